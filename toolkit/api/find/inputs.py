"""Which files a run takes: folders and wildcards spelt out, without the outputs of the last run."""

import glob
import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from exporters.files import guard
from toolkit.api.find.job import Options, annotated_path
from toolkit.api.language import default_language
from toolkit.model.result.file_names import base_name, is_checked
from toolkit.model.wording.errors import InputError, refuse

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
    sources = [each for each in found if each.stem == base_name(each)]
    names = {each.stem for each in sources}
    exported = {each.with_suffix("") for each in sources if not _is_dwg(each)}
    # A DWG gives way to its export. An output that someone has edited is their work, and is checked.
    return [
        each
        for each in found
        if not (_is_dwg(each) and each.with_suffix("") in exported)
        and not (each.stem != base_name(each) and base_name(each) in names and _is_untouched(each))
    ]


def _is_dwg(path: Path) -> bool:
    return path.suffix.lower() == ".dwg"


def _within(folder: Path) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(each for each in folders if not each.startswith("."))
        yield from (Path(parent, each) for each in sorted(names) if not each.startswith((".", "~$")))


def gathered(named: Sequence[Path], options: Options) -> tuple[list[Path], Options, list[InputError]]:
    """Returns the files to check, the options with those among them that may write nothing, and the refusals."""
    language, found = options.language or default_language(), {path: spelt_out(path) for path in named}
    errors = [InputError(refuse("no_drawings").message, str(path), language) for path in found if not found[path]]
    paths = list({os.path.realpath(path): path for paths in found.values() for path in paths}.values())
    if not options.write:
        return paths, options, errors
    # A shell's `*.dxf` also names the outputs of the last run. One that is untouched is about to be made afresh.
    remade = {_place(annotated_path(path, None)) for path in paths if annotated_path(path, None) != path}
    paths = [path for path in paths if not (_place(path) in remade and _is_untouched(path))]
    owners: dict[str, Path] = {}
    outranked, refused = set(), set()
    for path in sorted(paths, key=lambda each: (annotated_path(each, None) != each, not is_checked(each))):
        target = annotated_path(path, options.output)
        owner = owners.setdefault(_place(target), path)
        if owner == path:
            continue
        if is_checked(owner) and _place(annotated_path(owner, None)) == _place(annotated_path(path, None)):
            outranked.add(path.absolute())
        else:
            refused.add(path)
            errors.append(InputError(refuse("output_clash", other=owner, path=target).message, str(path), language))
    return [path for path in paths if path not in refused], replace(options, outranked=frozenset(outranked)), errors


def _place(path: Path) -> str:
    return os.path.normcase(os.path.realpath(path))


def _is_untouched(path: Path) -> bool:
    try:
        guard(path)
    except InputError:
        return False
    return True
