"""An IFC becomes a drawing of its sections, which is then checked as any other."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from exporters.dxf.new_drawing import new_document
from exporters.figure.marks import Figure
from exporters.ifc.annotation import annotated_model
from importers.conditions import sources
from importers.conditions.validation import structure_of
from importers.dxf.document import DxfFile
from importers.dxf.entities import read_drawing
from importers.ifc import properties
from importers.ifc.document import IfcFile, open_ifc
from importers.ifc.elements import assign_roles, elements_of
from importers.ifc.inventory import inventory_of_elements
from importers.ifc.sections import CutSection, sections_of
from toolkit.api.language import Speaker
from toolkit.api.read.source import Source, reading_of, source_of
from toolkit.model.conditions.keys import keys_of
from toolkit.model.conditions.tables import Reading
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.entities import Text
from toolkit.model.drawing.inventory import Inventory
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import SectionResult, Skipped
from toolkit.model.wording.errors import InputError, naming, refuse
from toolkit.model.wording.messages import say
from toolkit.structures import engine_for, known_structures

_LEFT_OUT = ("warning.ifc_no_role", "warning.ifc_pattern_unused")


@frozen
class Model:
    file: IfcFile
    metres_per_unit: float
    conditions: sources.Gathered  # with the keys that only a model has
    sections: list[CutSection]
    annotations: list[Text]
    skipped: tuple[Skipped, ...] = ()  # the stations at which no section could be cut

    def explained(self, error: InputError) -> InputError:
        """The engines speak of layers. Elements that were left out are the likeliest cause."""
        if error.message.key == "error.in_file":  # a fault of the conditions
            return error
        doubts = (each for section in self.sections for each in section.warnings if each.key in _LEFT_OUT)
        message = error.message
        for doubt in list(dict.fromkeys(doubts))[:2]:
            message = refuse("followed", cause=message, more=doubt).message
        return refuse("followed", cause=message, more=say("note.ifc_layers"))

    def annotated(self, results: Sequence[SectionResult], figures: Sequence[Figure], seal: bool) -> bytes:
        file = self.file
        return annotated_model(
            file.document, file.text, self.metres_per_unit, results, figures, self.conditions.copy(), seal
        )


def _conditions(path: Path, file: IfcFile, case: Path | None, from_copy: bool) -> sources.Gathered:
    return with_property_sets(sources.stored(path, properties.annotations(file.document), case, from_copy), file)


def with_property_sets(base: sources.Stored, file: IfcFile) -> sources.Gathered:
    """Returns the conditions with those of the model's property sets merged in."""
    texts = properties.conditions_text(file.document, ())
    structure = sources.gather(base, texts).data.get("structure")
    if (
        texts and isinstance(structure, str) and structure in known_structures()
    ):  # so each key's unit and shape are known
        texts = properties.conditions_text(file.document, list(keys_of(engine_for(structure).conditions)))
    return sources.gather(base, texts)


def read_model(path: Path, data: bytes, case: Path | None, from_copy: bool, speaker: Speaker) -> Source:
    whole = _conditions(path, file := open_ifc(data), case, from_copy)
    speaker.hear(whole.data)
    if not whole.source:
        raise refuse("no_conditions", file=sources.beside(path).name)
    with naming(whole.source):
        if "select" in whole.data:
            raise refuse("ifc_select")
    reading = reading_of(whole.data, whole.source)
    with naming(whole.source):
        structure = structure_of(whole.data, known_structures())
    cut = sections_of(file, whole.data, reading, structure)
    own = {key: value for key, value in whole.data.items() if key not in {*Reading.model_fields, "layers"} - {"gap"}}
    own = sources.merged(own, cut.constants) | {"units": "m"}
    # The drawing of the sections can be checked without the model, and must then still know what was left open.
    unsettled = sorted({doubt.code for section in cut.sections for doubt in section.doubts})
    if cut.skipped:
        unsettled.append("uncut_stations")
    if unsettled:
        own["unsettled"] = unsettled
    drawn = DxfFile(new_document(cut.lines, cut.titles), False, "\n", ())
    source = source_of(path, data, drawn, read_drawing(drawn), sources.Stored(own, whole.source, None, "", False))
    metres = file.metres_per_unit(reading.units)[0]
    model = Model(file, metres, whole, cut.sections, properties.annotations(file.document), cut.skipped)
    return replace(source, conditions=replace(source.conditions, warnings=whole.warnings), model=model)


def inventory_of_model(
    path: Path, data: bytes, case: Path | None, units: str | None, cut: Cut | None, speaker: Speaker
) -> Inventory:
    file = open_ifc(data)
    warnings = list(file.warnings)
    try:
        whole = _conditions(path, file, case, False)
        given, reading = whole.data, reading_of(whole.data, whole.source)
    except InputError as error:
        given, reading = {}, Reading()
        warnings.append(error.message)
    speaker.hear(given)
    every = elements_of(file, units or reading.units)
    warnings += assign_roles(every, sources.patterns_in(given))
    layers, doubts = inventory_of_elements(
        every, cut or (Cut.through(*reading.cut) if reading.cut and len(set(reading.cut)) > 1 else None)
    )
    metres = file.metres_per_unit(units or reading.units)[0]
    unit = {1.0: "m", 1e-3: "mm"}.get(metres, f"{metres:.9g} m")
    return Inventory(str(path), file.schema, unit, 1.0, tuple(layers), (), (*warnings, *doubts))
