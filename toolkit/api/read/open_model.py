"""An IFC becomes a drawing of its sections, which is then checked as any other."""

from dataclasses import replace
from pathlib import Path

from importers.conditions import sources
from importers.conditions.text import Data
from importers.conditions.validation import structure_of
from importers.ifc import properties
from importers.ifc.document import IfcFile, open_ifc
from importers.ifc.element_roles import assign_roles
from importers.ifc.elements import elements_of
from importers.ifc.inventory import inventory_of_elements
from toolkit.api.find.job import Case
from toolkit.api.language import Speaker
from toolkit.api.read.cut_model import Model
from toolkit.api.read.cutter import Cutter
from toolkit.api.read.source import FileSource, reading_of, source_of, stored_conditions
from toolkit.model.conditions.keys import keys_of
from toolkit.model.conditions.tables import Reading
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.inventory import Inventory
from toolkit.model.wording.errors import InputError, naming, refuse
from toolkit.structures import engine_for, known_structures


def with_property_sets(base: sources.Stored, file: IfcFile) -> sources.Gathered:
    """Returns the conditions with those of the model's property sets merged in."""
    texts = properties.conditions_text(file.document, ())
    structure = sources.gather(base, texts).data.get("structure")
    is_known = isinstance(structure, str) and structure in known_structures()
    if texts and is_known:  # so each key's unit and shape are known
        texts = properties.conditions_text(file.document, list(keys_of(engine_for(str(structure)).conditions)))
    return sources.gather(base, texts)


def read_model(path: Path, data: bytes, case: Case | None, from_copy: bool, speaker: Speaker) -> FileSource:
    """Cuts a model, and returns the drawing of its sections as a source."""
    file = open_ifc(data)
    base = stored_conditions(path, properties.annotations(file.document), case, from_copy)
    return cut_model(path, data, Cutter(file), base, speaker)


def cut_model(path: Path, data: bytes, cutter: Cutter, base: sources.Stored, speaker: Speaker) -> FileSource:
    """Cuts a model that is already open, and returns the drawing of its sections as a source."""
    file = cutter.file
    whole = with_property_sets(base, file)
    speaker.hear(whole.data)
    if not whole.source:
        raise sources.none_found(path)
    with naming(whole.source):
        if "select" in whole.data:
            raise refuse("ifc_select")
    reading = reading_of(whole.data, whole.source)
    with naming(whole.source):
        structure = structure_of(whole.data, known_structures())
    cut = cutter.cut(whole.data, reading, structure)
    own = sources.merged(_without_keys_of_the_model(whole.data), cut.constants) | {"units": "m"}
    # The drawing of the sections can be checked without the model, and must then still know what was left open.
    unsettled = sorted({doubt.code for section in cut.sections for doubt in section.doubts})
    if cut.skipped:
        unsettled.append("uncut_stations")
    if unsettled:
        own["unsettled"] = unsettled
    source = source_of(path, data, cut.file, cut.drawing, sources.Stored(own, whole.source, None, "", False))
    metres = file.metres_per_unit(reading.units)[0]
    model = Model(file, metres, whole, cut.sections, properties.annotations(file.document), cut.skipped)
    conditions = replace(source.conditions, warnings=whole.warnings, standards=whole.standards)
    return replace(source, conditions=conditions, model=model)


def _without_keys_of_the_model(data: Data) -> Data:
    """Returns the conditions without those that say how to read the model, which do not hold for its drawing."""
    of_the_model = {*Reading.model_fields, "layers"} - {"gap"}
    return {key: value for key, value in data.items() if key not in of_the_model}


def inventory_of_model(
    path: Path, data: bytes, case: Path | None, units: str | None, cut: Cut | None, speaker: Speaker
) -> Inventory:
    """Returns what is read from a model. Conditions that cannot be used are a warning here."""
    file = open_ifc(data)
    warnings = list(file.warnings)
    try:
        whole = with_property_sets(stored_conditions(path, properties.annotations(file.document), case, False), file)
        given, reading = whole.data, reading_of(whole.data, whole.source)
    except InputError as error:
        given, reading = {}, Reading()
        warnings.append(error.message)
    speaker.hear(given)
    every = elements_of(file, units or reading.units)
    warnings += assign_roles(every, sources.patterns_in(given))
    if cut is None and reading.cut and len(set(reading.cut)) > 1:
        cut = Cut.through(*reading.cut)
    layers, doubts = inventory_of_elements(every, cut)
    metres = file.metres_per_unit(units or reading.units)[0]
    unit = {1.0: "m", 1e-3: "mm"}.get(metres, f"{metres:.9g} m")
    return Inventory(
        str(path), file.schema, unit, 1.0, tuple(layers), (), (*warnings, *doubts), has_conditions=bool(given)
    )
