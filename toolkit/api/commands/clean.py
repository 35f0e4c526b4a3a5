"""Gives a drawing or a model back without our annotations, and keeps the conditions that were edited in it."""

from collections.abc import Callable, Sequence
from pathlib import Path

from exporters.digest import BLANK_SEAL, is_untouched, sealed, with_plain_seal
from exporters.dxf.annotation import restore
from exporters.dxf.encoding import to_bytes
from exporters.files import guard, write_guarded
from importers.conditions import sources
from importers.files import read_bytes
from importers.formats import is_model
from toolkit.api.language import Speaker
from toolkit.api.read.source import open_source, reading_of, source_of
from toolkit.model.drawing.entities import Text
from toolkit.model.drawing.lettering import printable
from toolkit.model.frozen import frozen
from toolkit.model.result.file_names import output_stem
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message, say, wordings


@frozen
class Cleaned:
    """A cleaned file is a drawing or a model without our annotations, as yet unwritten."""

    data: bytes
    suffix: str
    warnings: tuple[Message, ...]
    annotations: Sequence[Text]  # that were taken out
    gather: Callable[[sources.Stored], sources.Gathered]  # merges in the conditions that the designer has typed


def clean(path: Path, output: Path | None, force: bool, speaker: Speaker) -> tuple[list[Path], list[Message]]:
    """Writes the cleaned file, and beside it any conditions that it would lose. Returns the files and the warnings."""
    with speaker.refusing():
        found = cleaned(path, read_bytes(path))
        target = (output or path.parent) / f"{output_stem(path)}.clean{found.suffix}"
        files = {target: found.data}
        warnings = list(found.warnings)
        if _would_lose_conditions(found, path, target):
            kept = target.with_suffix(".toml")
            files[kept] = _conditions_file(sources.copy_in(found.annotations), path, speaker)
            warnings.append(say("warning.conditions_kept", file=kept.name, drawing=target.name))
        changed = [each for each in files if not (each.is_file() and read_bytes(each) == files[each])]
        if not force:
            for each in changed:
                guard(each)
        for each in reversed(changed):  # the drawing is never there without its conditions
            write_guarded(each, files[each], force)
        return list(files), warnings


def cleaned(path: Path, data: bytes) -> Cleaned:
    """Returns a drawing or a model without anything of ours."""
    if is_model(data):
        return _cleaned_model(data)
    file, drawing = open_source(path, data, None)
    encoding = sources.leniently(sources.copy_in(drawing.annotations)).get("encoding")
    if isinstance(encoding, str):
        file, drawing = open_source(path, data, reading_of({"encoding": encoding}, "").encoding)
    restore(file.document, drawing)
    bare = with_plain_seal(to_bytes(file.document, file.binary, file.newline))

    def gather(base: sources.Stored) -> sources.Gathered:
        return source_of(path, data, file, drawing, base).conditions

    return Cleaned(bare, ".dxf", file.warnings, drawing.annotations, gather)


def _cleaned_model(data: bytes) -> Cleaned:
    from exporters.ifc.removal import without_ours
    from importers.ifc import properties
    from importers.ifc.document import open_ifc
    from toolkit.api.read.open_model import with_property_sets

    file = open_ifc(data)

    def gather(base: sources.Stored) -> sources.Gathered:
        return with_property_sets(base, file)

    return Cleaned(without_ours(file.document, file.text), ".ifc", (), properties.annotations(file.document), gather)


def _would_lose_conditions(found: Cleaned, path: Path, target: Path) -> bool:
    """Returns whether a check of the cleaned `target` would have other conditions than our copy gives."""
    if not sources.copy_in(found.annotations):
        return False
    try:
        in_drawing = found.gather(sources.stored(path, found.annotations, None, from_copy=True))
        return in_drawing.fingerprint != found.gather(sources.stored(target, (), None)).fingerprint or _is_kept(target)
    except InputError:  # what cannot be read is still the designer's work
        return True


def _is_kept(target: Path) -> bool:
    """Returns whether conditions were kept for `target` before, so that they are named again."""
    kept = target.with_suffix(".toml")
    return kept.is_file() and is_untouched(read_bytes(kept))


def _conditions_file(copy: str, path: Path, speaker: Speaker) -> bytes:
    headings = [f"# {each}" for each in wordings("label.conditions_copy").values()]
    lines = [line for line in copy.split("\n") if line not in headings]
    heading = say("label.conditions_from", file=printable(path.name)).text(speaker.language)
    return sealed("\n".join([f"# {heading}", *lines, f"# {BLANK_SEAL}", ""]).encode(errors="replace"))
