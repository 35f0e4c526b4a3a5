"""Sizes a dam from a TOML file, and draws it."""

from pathlib import Path

from exporters.digest import sealed
from exporters.dxf.new_drawing import new_drawing
from exporters.files import write_guarded
from importers.conditions.text import dump, read_file
from importers.conditions.validation import validate
from toolkit.api.language import default_language
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Language
from toolkit.structures.dams.conditions import DamDraft
from toolkit.structures.dams.draft import draft


@frozen
class Drafted:
    """A drafted dam has its leading figures, and the drawing that was written of it."""

    figures: dict[str, float]
    written: Path
    language: Language
    warnings: list[str]


def draft_dam(path: Path, output: Path | None, language: Language | None, force: bool) -> Drafted:
    """Sizes the dam that a TOML file asks for, and writes it as `NAME.draft.dxf`."""
    target = (output or path.parent) / f"{path.stem}.draft.dxf"
    try:
        given = validate(read_file(path), DamDraft)
        language = language or given.language
        sized = draft(given)
        write_guarded(target, sealed(new_drawing(sized.layers, dump(sized.conditions))), force)
    except InputError as error:
        raise InputError(error.message, str(path), language or default_language()) from None
    language = language or default_language()
    return Drafted(sized.figures, target, language, [warning.text(language) for warning in sized.warnings])
