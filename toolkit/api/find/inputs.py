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
from toolkit.model.wording.messages import Message

SUFFIXES = (".dxf", ".ifc", ".ifczip", ".jww", ".sfc", ".p21", ".dwg")


def spelt_out(path: Path) -> list[Path]:
    """Returns the drawings that a file, a folder or a wildcard names.

    Only `*` and `?` are wildcards, since names may hold brackets. Windows leaves them to the program.
    """
    if os.path.isdir(path):  # noqa: PTH112, unlike Path.is_dir it never raises
        found = list(_within(path))
    elif not os.path.lexists(path) and set(str(path)) & set("*?"):
        found = list(_matching(path))
    else:
        return [path]
    drawings = [each for each in dict.fromkeys(found) if each.suffix.lower() in SUFFIXES]
    return _without_copies(drawings)


def _matching(wildcard: Path) -> Iterator[Path]:
    for name in sorted(glob.glob(str(wildcard).replace("[", "[[]"), recursive=True)):  # noqa: PTH207
        if Path(name).is_dir():
            yield from _within(Path(name))
        else:
            yield Path(name)


def _without_copies(drawings: Sequence[Path]) -> list[Path]:
    """Leaves out a DWG that has an export, and our outputs. One that someone has edited is their work, and stays."""
    originals = [each for each in drawings if each.stem == base_name(each)]
    names = {each.stem for each in originals}
    exported = {each.with_suffix("") for each in originals if not _is_dwg(each)}

    def is_copy(path: Path) -> bool:
        if _is_dwg(path) and path.with_suffix("") in exported:
            return True
        return path.stem != base_name(path) and base_name(path) in names and _is_untouched(path)

    return [each for each in drawings if not is_copy(each)]


def _is_dwg(path: Path) -> bool:
    return path.suffix.lower() == ".dwg"


def _within(folder: Path) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(each for each in folders if not each.startswith("."))
        yield from (Path(parent, each) for each in sorted(names) if not each.startswith((".", "~$")))


def gathered(named: Sequence[Path], options: Options) -> tuple[list[Path], Options, list[InputError]]:
    """Returns the files to check, the options with those among them that may write nothing, and the refusals."""
    language = options.language or default_language()
    by_real_path: dict[str, Path] = {}
    errors = []
    for name in dict.fromkeys(named):
        found = spelt_out(name)
        if not found:
            errors.append(InputError(refuse("no_drawings").message, str(name), language))
        by_real_path |= {os.path.realpath(path): path for path in found}
    paths = list(by_real_path.values())
    if not options.write:
        return paths, options, errors

    paths = _without_those_remade(paths)
    outranked, clashes = _sharing_an_output(paths, options.output)
    errors += [InputError(message, str(path), language) for path, message in clashes.items()]
    return [path for path in paths if path not in clashes], replace(options, outranked=outranked), errors


def _without_those_remade(paths: Sequence[Path]) -> list[Path]:
    """Leaves out the untouched outputs that are about to be made afresh, which a shell's `*.dxf` also names."""
    remade = {_place(annotated_path(path, None)) for path in paths if annotated_path(path, None) != path}
    return [path for path in paths if not (_place(path) in remade and _is_untouched(path))]


def _sharing_an_output(paths: Sequence[Path], folder: Path | None) -> tuple[frozenset[Path], dict[Path, Message]]:
    """Returns the inputs that give way to their own edited copy, and those whose output is another input's."""
    owners: dict[str, Path] = {}
    outranked, clashes = set(), {}
    for path in sorted(paths, key=lambda each: (annotated_path(each, None) != each, not is_checked(each))):
        target = annotated_path(path, folder)
        owner = owners.setdefault(_place(target), path)
        if owner == path:
            continue
        if is_checked(owner) and _place(annotated_path(owner, None)) == _place(annotated_path(path, None)):
            outranked.add(path.absolute())
        else:
            clashes[path] = refuse("output_clash", other=owner, path=target).message
    return frozenset(outranked), clashes


def _place(path: Path) -> str:
    return os.path.normcase(os.path.realpath(path))


def _is_untouched(path: Path) -> bool:
    try:
        guard(path)
    except InputError:
        return False
    return True
