"""Which files a run takes: folders and wildcards spelt out, without the outputs of the last run."""

import glob
import os
from collections.abc import Iterator, Sequence
from pathlib import Path

from exporters.files import guard
from toolkit.api.job import Options, annotated_path
from toolkit.api.language import default_language
from toolkit.model.errors import InputError, refuse
from toolkit.model.file_names import base_name, is_checked

SUFFIXES = (".dxf", ".ifc", ".ifczip", ".jww", ".sfc", ".p21", ".dwg")


def spelt_out(path: Path) -> list[Path]:
    """Only `*` and `?` are wildcards, since names may hold brackets. Windows leaves them to the program."""
    if os.path.isdir(path):  # noqa: PTH112, unlike Path.is_dir it never raises
        found = list(_within(path))
    elif not os.path.lexists(path) and set(str(path)) & set("*?"):
        matches = map(Path, sorted(glob.glob(str(path).replace("[", "[[]"), recursive=True)))  # noqa: PTH207
        found = [each for match in matches for each in (_within(match) if match.is_dir() else [match])]
    else:
        return [path]
    found = [each for each in dict.fromkeys(found) if each.suffix.lower() in SUFFIXES]
    sources = {each.stem for each in found if each.stem == base_name(each) and each.suffix.lower() != ".dwg"}
    return [each for each in found if not _is_derived(each, base_name(each) in sources)]


def _within(folder: Path) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(each for each in folders if not each.startswith("."))
        yield from (Path(parent, each) for each in sorted(names) if not each.startswith((".", "~$")))


def _is_derived(path: Path, has_source: bool) -> bool:
    """An output that someone has edited is their work, and is checked."""
    if path.suffix.lower() == ".dwg":
        return has_source
    return has_source and path.stem != base_name(path) and _is_untouched(path)


def gathered(named: Sequence[Path], options: Options) -> tuple[list[Path], list[InputError]]:
    language, found = options.language or default_language(), {path: spelt_out(path) for path in named}
    errors = [InputError(refuse("no_drawings").message, str(path), language) for path in found if not found[path]]
    unique = {os.path.realpath(path): path for paths in found.values() for path in paths}
    if not options.write:
        return list(unique.values()), errors
    # A shell's `*.dxf` also names the outputs of the last run. One that is untouched is about to be made afresh.
    remade = {os.path.realpath(annotated_path(path, None)) for path in unique.values() if not is_checked(path)}
    owners: dict[str, Path] = {}
    for real, path in sorted(unique.items(), key=lambda entry: entry[0] not in remade):  # edits win a clash
        if real in remade and _is_untouched(path):
            continue
        target = annotated_path(path, options.output)
        if (owner := owners.setdefault(os.path.normcase(os.path.realpath(target)), path)) != path:
            errors.append(InputError(refuse("output_clash", other=owner, path=target).message, str(path), language))
    kept = set(owners.values())
    return [path for path in unique.values() if path in kept], errors


def _is_untouched(path: Path) -> bool:
    try:
        guard(path)
    except InputError:
        return False
    return True
