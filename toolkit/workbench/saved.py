"""The conditions that are saved for a drawing: finding them, and replacing them so that `check` uses the new ones."""

import os
from pathlib import Path

from exporters.files import write_atomically
from importers.conditions import sources
from importers.conditions.standard_files import is_standard
from importers.conditions.text import read_text
from importers.files import read_bytes
from toolkit.api.language import Speaker
from toolkit.model.drawing.entities import OWN_PREFIX
from toolkit.model.result.file_names import is_our_output
from toolkit.model.wording.errors import InputError, refuse
from toolkit.workbench.desk import Desk


def text_beside(drawing: Path) -> str | None:
    """Returns the text of a drawing's `NAME.toml`, or None if it has none. An office's standard is none."""
    file = sources.beside(drawing)
    if not os.path.isfile(file):  # noqa: PTH113, it never raises
        return None
    text = read_text(file)
    return None if is_standard(sources.leniently(text)) else text


def saved_text(desk: Desk, name: str) -> tuple[str, bool]:
    """Returns the text of the conditions that `check` would use, and whether the drawing's own copy rules.

    Where `NAME.toml` says the same as that copy, its text is the one returned, since it has the comments.
    """
    drawing = desk.folder.path_of(name)
    beside = text_beside(drawing)
    if beside is not None and not is_our_output(drawing):
        return beside, False
    copied = _copy_in(desk, name)
    if not copied:
        return beside or "", False
    if beside is not None and _fingerprint(desk, name, beside) == _fingerprint(desk, name, copied):
        return beside, True
    return copied, is_our_output(drawing)


def _copy_in(desk: Desk, name: str) -> str:
    """Returns a drawing's copy of its conditions. One that cannot be read has none, and its check will say why."""
    drawing = desk.folder.path_of(name)
    try:
        is_packed = drawing.suffix.lower() in (".dwg", ".ifczip")
        if is_packed or OWN_PREFIX.rstrip("-").encode() in read_bytes(drawing):  # a large sheet is slow to open
            return desk.held(name).copied
    except InputError:
        pass
    return ""


def _fingerprint(desk: Desk, name: str, text: str) -> str:
    """Returns what is the same for two texts that give a drawing the same conditions."""
    held = desk.held(name)
    try:
        source = held.source(text, Speaker(held.path, None))
    except InputError:
        return text
    return (source.model.conditions if source.model else source.conditions).fingerprint


def write_beside(drawing: Path, text: str, before: str, overwrite: bool) -> None:
    """Writes a drawing's `NAME.toml`, unless that has come to hold something else than `before`.

    With `overwrite` it is written even so, and what it held is kept as `NAME.toml.bak`.
    """
    file = sources.beside(drawing)
    found = text_beside(drawing)
    if found is None and os.path.lexists(file):
        raise refuse("name_of_standard", file=file.name)
    if found == text:
        return
    if found not in (None, before):
        if not overwrite:
            raise refuse("changed_elsewhere", file=file.name)
        write_atomically(file.with_name(f"{file.name}.bak"), read_bytes(file))

    def last_look() -> None:
        if text_beside(drawing) != found:
            raise refuse("changed_elsewhere", file=file.name)

    write_atomically(file, text.encode(), last_look)
