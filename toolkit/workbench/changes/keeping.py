"""Keeps a change as a new drawing with conditions of its own, beside the drawing that it was tried on."""

import os
import re
from contextlib import suppress
from itertools import count
from pathlib import Path

from exporters.dxf.annotation import restore
from exporters.dxf.encoding import to_bytes
from exporters.files import writing
from importers.conditions import sources
from importers.conditions.editing.lines import ended
from importers.conditions.editing.rewriting import rewritten
from importers.conditions.text import parse
from toolkit.api.language import Speaker
from toolkit.api.read.held_file import HeldFile
from toolkit.api.read.source import FileSource, open_source, reading_of, source_of
from toolkit.api.write.sized_drawing import drawn_into
from toolkit.model.progress import report_progress
from toolkit.model.result.file_names import base_name, stems_of
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Language, say
from toolkit.workbench.changes.change import Change, marks_of
from toolkit.workbench.changes.making import part_in
from toolkit.workbench.changes.original import Original
from toolkit.workbench.folder import has_stem, names_in

LONGEST_NAME = 120

_NO_NAME = re.compile(r'[<>:"/\\|?*\0-\x1f]|^[.~ ]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)', re.IGNORECASE)


def free_name(path: Path) -> str:
    """Returns the first of NAME-2, NAME-3 and so on that no file beside a drawing has, whatever its kind."""
    taken = names_in(path.parent)
    stem = base_name(path)
    numbered = re.fullmatch(r"(.+)-([2-9]|[1-9]\d)", stem)
    if numbered and has_stem(taken, numbered[1]):  # it is itself such a drawing
        stem = numbered[1]
    return next(name for name in (f"{stem}-{number}" for number in count(2)) if not has_stem(taken, name))


def target_for(path: Path, name: str) -> Path:
    """Returns where the new drawing of a name goes, and refuses a name that is taken or is no ordinary one."""
    stem = re.sub(r"(?i)\.dxf$", "", name.strip())
    if not stem or len(stem) > LONGEST_NAME or _NO_NAME.search(stem):
        raise refuse("keep_name")
    target = path.with_name(f"{stem}.dxf")
    if len(stems_of(target)) > 1:
        raise refuse("keep_name_ours", ending=Path(stem).suffix)
    for other in path.parent.iterdir():  # another drawing of that name would take the new conditions for its own
        if other.stem.casefold() == stem.casefold():
            raise refuse("keep_name_taken", file=other.name)
    return target


def keep(path: Path, text: str, change: Change, target: Path, language: Language) -> None:
    """Writes the new drawing and its conditions, once they have been found to read as the change was tried."""
    report_progress(say("page.reading_file", file=path.name))
    held = HeldFile(path)  # of its own, since it is drawn into
    original = Original(held.source(text, Speaker(path, language)), held.stored(text))
    tried = original.changed(change)
    outcome = original.outcome(change)

    report_progress(say("page.change_drawing", file=target.name))
    source = drawn_into(original.source, outcome.plan)
    file = source.file
    restore(file.document, source.drawing)
    drawing = to_bytes(file.document, file.binary, file.newline, keep_code_page="encoding" in outcome.data)
    conditions = rewritten(ended(text), outcome.data)
    _require_as_tried(tried, change, target, drawing, conditions)

    files = {target.with_suffix(".toml"): conditions.encode()} if conditions.strip() else {}
    _create(files | {target: drawing})


def _require_as_tried(tried: FileSource, change: Change, target: Path, drawing: bytes, conditions: str) -> None:
    """Refuses a new drawing that `check` would not read as the same sections under the same conditions."""
    stored = sources.Stored(parse(conditions), target.with_suffix(".toml").name, None, "", False, target.parent)
    file, drawn = open_source(target, drawing, reading_of(stored.data, stored.source).encoding)
    kept = source_of(target, drawing, file, drawn, stored)
    for frame in (each.frame for each in change.sections):
        one, other = part_in(tried, frame), part_in(kept, frame)
        is_same_shape = marks_of(one.section) == marks_of(other.section)
        if not is_same_shape or one.gathered.fingerprint != other.gathered.fingerprint:
            raise refuse("keep_misread")


def _create(files: dict[Path, bytes]) -> None:
    """Writes some files that do not exist yet, all or none."""
    made = []
    try:
        for path, data in files.items():
            with writing(path), path.open("xb") as file:
                made.append(path)
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
    except BaseException:
        for path in made:
            with suppress(OSError):
                path.unlink()
        raise
