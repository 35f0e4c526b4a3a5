"""What a drawing or model holds, whether or not it has conditions."""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Literal

import shapely

from exporters.digest import sealed
from exporters.files import write_guarded
from importers import roles
from importers.conditions import sources
from importers.conditions.text import Data
from importers.conditions.validation import validate
from importers.files import read_bytes
from importers.formats import is_model
from importers.lookalikes import near_misses
from importers.sheets.inventory import inventory_of_layers, inventory_of_sheet
from toolkit.api.language import Speaker
from toolkit.api.read.source import Source, open_source, reading_of, source_of
from toolkit.model.conditions.tables import Reading
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.inventory import Inventory
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import Box
from toolkit.model.result.calculation import SectionResult, in_full
from toolkit.model.result.file_names import output_stem
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.working.units import METRES_PER


@frozen
class View:
    """A view holds the options of `inspect`, as they were typed."""

    units: str | None = None
    scale: str | None = None
    cut: str | None = None
    window: str | None = None


def inspect(path: Path, case: Path | None, view: View, speaker: Speaker) -> Inventory:
    """Returns what is read from a file. Conditions that cannot be used are a warning here."""
    with speaker.refusing():
        window = _window(view.window) if view.window else None
        data = read_bytes(path)
        if is_model(data):
            from toolkit.api.read.open_model import inventory_of_model

            cut = _plane(view.cut) if view.cut else None
            inventory = inventory_of_model(path, data, case, view.units, cut, speaker)
        else:
            inventory = _inventory_of_drawing(path, data, case, view, speaker)
        return replace(inventory, window=window)


def with_sections(inventory: Inventory, case: Path | None, view: View, speaker: Speaker) -> Inventory:
    """Returns an inventory with its sections as `check` understands them, or with why it cannot.

    There are none without conditions, nor where the view reads the file otherwise than they do.
    """
    if not inventory.has_conditions or view.units or view.scale or view.cut:
        return inventory
    from toolkit.api.calculate.sections import results_of
    from toolkit.api.read.open_drawing import read_input

    path = Path(inventory.file)
    try:
        with speaker.refusing():
            results = results_of(read_input(path, read_bytes(path), case, speaker), speaker)
    except InputError as error:
        is_said = error.message in inventory.warnings
        return inventory if is_said else replace(inventory, refusals=(error.message,))
    sections = [each for each in in_full(results) if _is_in_window(each, inventory.window)]
    return replace(inventory, sections=tuple(sections), refusals=tuple(each.message for each in results[0].skipped))


def _is_in_window(result: SectionResult, window: Box | None) -> bool:
    if window is None or result.cut:
        return True
    section = result.calculation.section
    return bool(shapely.box(*section.placement.box_in_drawing(section.bounds)).intersects(shapely.box(*window)))


def _inventory_of_drawing(path: Path, data: bytes, case: Path | None, view: View, speaker: Speaker) -> Inventory:
    file, drawing = open_source(path, data, None)
    given: Data = {}
    reading = Reading()
    titles: tuple[str, ...] = ()
    warnings = []
    try:
        base = sources.stored(path, drawing.annotations, case)
        if encoding := reading_of(base.data, base.source).encoding:
            file, drawing = open_source(path, data, encoding)
        source = source_of(path, data, file, drawing, base)
        reading = reading_of(source.conditions.data, source.conditions.source)
        roles.meanings(drawing.layers, sources.patterns_in(source.conditions.data))  # refuses an unknown role
        given = source.conditions.data
        titles = _frame_titles(source)
        warnings += [fault.cause for fault in source.faults]
    except InputError as error:
        warnings.append(error.message)
    speaker.hear(given)
    if not file.is_rescaled:
        reading = _as_typed(reading, view)

    patterns = sources.patterns_in(given)
    meanings = roles.meanings(drawing.layers, patterns)
    metres, faces, of_units = inventory_of_sheet(drawing, patterns, reading)
    layers, remarks = inventory_of_layers(drawing, meanings, metres, reading.gap)
    drawn = [layer.name for layer in layers if layer.lines]
    warnings += [*drawing.warnings, *of_units, *roles.unused_patterns(drawing.layers, patterns)]
    warnings += [*roles.preset_used(drawn, patterns), *near_misses(drawing.layers, patterns), *remarks]
    unit = _unit_name(metres, reading.scale)
    texts = tuple(text for text in drawing.texts if text.layer not in drawing.hidden_layers)
    found = Inventory(str(path), file.kind, unit, metres, tuple(layers), titles, tuple(warnings), tuple(faces), texts)
    return replace(found, has_conditions=bool(given) or _has_typed_conditions(meanings))


def _has_typed_conditions(meanings: Mapping[str, roles.Meaning]) -> bool:
    return any(each.role is Role.CASE for each in meanings.values())


def _frame_titles(source: Source) -> tuple[str, ...]:
    return tuple(frame.title or str(number) for number, frame in enumerate(source.frames, 1))


def _as_typed(reading: Reading, view: View) -> Reading:
    """Returns the reading with the units and scale of the command line in place of its own."""
    options = {"units": view.units, "scale": view.scale}
    typed = validate({key: value for key, value in options.items() if value}, Reading)
    return reading.model_copy(update=typed.model_dump(exclude_unset=True, warnings=False))


def _unit_name(metres: float, scale: float | None) -> str:
    """Returns `mm`, or `mm (1:50)` for a drawing in paper size."""
    if scale is None:
        return next(name for name, size in METRES_PER.items() if size == metres)
    unit = next(name for name, size in METRES_PER.items() if size * scale == metres)
    return f"{unit} (1:{scale:g})"


def _four_figures(option: str, typed: str) -> tuple[float, float, float, float]:
    with suppress(ValueError):
        x1, y1, x2, y2 = map(float, typed.split(","))
        if math.isfinite(x1 + y1 + x2 + y2) and (x1, y1) != (x2, y2):
            return x1, y1, x2, y2
    raise refuse("bad_option", option=option, value=typed, allowed="x1,y1,x2,y2")


def _plane(typed: str) -> Cut:
    x1, y1, x2, y2 = _four_figures("--cut", typed)
    return Cut.through((x1, y1), (x2, y2))


def _window(typed: str) -> Box:
    x1, y1, x2, y2 = _four_figures("--window", typed)
    if x1 == x2 or y1 == y2:
        raise refuse("bad_option", option="--window", value=typed, allowed="x1,y1,x2,y2")
    return min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)


def draw_inventory(
    inventory: Inventory, kind: Literal["svg", "png"], output: Path | None, force: bool, speaker: Speaker
) -> Path:
    """Writes the picture of what was read, and returns its path."""
    from exporters.inventory_picture import inventory_picture
    from exporters.typesetting.compiler import compiled

    path = Path(inventory.file)
    target = (output or path.parent) / f"{output_stem(path)}.inspect.{kind}"
    with speaker.refusing():
        picture = compiled(inventory_picture(inventory, speaker.language), kind)[0]
        write_guarded(target, sealed(picture), force)
    return target
