"""Adds verdicts and diagrams as new statements at the end of an IFC's data, so that the rest stays as it was."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import ifcopenshell.guid
from ifcopenshell.util.element import get_container

from exporters.digest import BLANK_SEAL
from exporters.figure.marks import Figure, Label
from exporters.figure.pens import PENS
from exporters.ifc.removal import without_ours
from exporters.summary import Summary
from toolkit.model.drawing.entities import OWN_PREFIX
from toolkit.model.geometry import XY
from toolkit.model.result.calculation import SectionResult, Skipped, governing
from toolkit.model.result.record import ANNOTATION_TYPE, CHECK_SET, RECORD_SET, Record, SectionRecord, tally
from toolkit.model.version import VERSION
from toolkit.model.wording.messages import Language
from toolkit.model.working.checks import Verdict, worst

_KINDS = {str: "IfcText", float: "IfcReal"}


def annotated_model(
    document: Any,
    text: bytes,
    metres: float,
    results: Sequence[SectionResult],
    figures: Sequence[Figure],
    conditions: str,
    seal: bool,
) -> bytes:
    """Returns the model's text with our statements in place of any earlier ones.

    `metres` is the model's unit, and `figures` are those that lie on the sections.
    """
    clean = without_ours(document, text)
    last_id = max(map(int, re.findall(rb"#(\d+)\s*=", text)))
    writer = _Writer(document, metres, last_id)
    for result, figure in zip(results, figures, strict=True):
        writer.diagrams(result, figure)
    verdicts = _verdicts(results)
    for element, properties in verdicts.items():
        writer.property_set(document.by_guid(element), CHECK_SET, properties)
    words = tally(str(each["Verdict"]) for each in verdicts.values())
    record = Record(tuple(SectionRecord.of(result, in_model=True) for result in results), words)
    kept = {"Conditions": conditions, "Record": " ".join(record.as_lines())}
    if seal:
        kept["Seal"] = BLANK_SEAL
    writer.property_set(writer.project, RECORD_SET, kept)
    newline = "\r\n" if b"\r\n" in text[:200] else "\n"
    added = "".join(f"{each.to_string(True)};{newline}" for each in writer.added)
    end = clean.rindex(b"ENDSEC")
    return clean[:end] + added.encode() + clean[end:]


def _verdicts(results: Sequence[SectionResult]) -> dict[str, dict[str, object]]:
    """Returns the properties of each element that a cut crosses. A skipped section with no cut counts against all."""
    crossing: dict[str, list[SectionResult]] = {}
    for result in results:
        assert result.cut
        for element in result.cut.elements:
            crossing.setdefault(element, []).append(result)
    missed: dict[str, list[Skipped]] = {}
    for skipped in results[0].skipped:
        elements = skipped.cut.elements if skipped.cut else tuple(crossing)
        for element in elements:
            missed.setdefault(element, []).append(skipped)
    return {
        element: _verdict(crossing.get(element, []), missed.get(element, []), results[0].language)
        for element in crossing | missed
    }


def _verdict(every: Sequence[SectionResult], skipped: Sequence[Skipped], language: Language) -> dict[str, object]:
    """Returns an element's properties. The verdict is in English, for filters; remarks are in the reader's language."""
    verdicts = [each.verdict for each in every]
    if skipped:
        verdicts.append(Verdict.NOT_CHECKED)
    properties: dict[str, object] = {"Verdict": worst(verdicts).word.text("en")}
    if every:
        properties |= _findings(every, language)
    properties["Skipped"] = "\n".join(each.message.text(language) for each in skipped)
    return properties | {"Program": f"danmen {VERSION}"}


def _findings(every: Sequence[SectionResult], language: Language) -> dict[str, object]:
    """Returns the figures of the section that governs an element, and the cautions and doubts of them all."""
    verdict = worst(each.verdict for each in every)
    result = governing(each for each in every if each.verdict is verdict)
    case, check = result.worst_check
    doubts = (doubt.message.text(language) for each in (result, *every) for doubt in each.doubts)
    return {
        "GoverningCheck": check.id,
        "GoverningCase": case.name,
        "Section": result.name,
        "Station": result.cut and result.cut.station,
        "Utilisation": check.utilisation,
        "Cautions": "\n".join(dict.fromkeys(text for each in every for text in each.cautions)),
        "Doubts": "\n".join(dict.fromkeys(doubts)),
        "Warnings": "\n".join(result.warnings),
        "NotAsked": Summary(result).not_asked,
    }


def _lines_by_layer(figure: Figure) -> dict[str, dict[str, list[Sequence[XY]]]]:
    """Returns the strokes and the outlines of the tips, sorted by layer and then by pen."""
    chains = [(each.pen, each.points) for each in figure.strokes]
    chains += [(each.pen, (*each.points, each.points[0])) for each in figure.tips]
    layers: dict[str, dict[str, list[Sequence[XY]]]] = {}
    for pen, points in sorted(chains, key=lambda each: (PENS[each[0]].layer, each[0])):
        layers.setdefault(PENS[pen].layer, {}).setdefault(pen, []).append(points)
    return layers


class _Writer:
    """A writer adds entities to a model, numbered after the file's last, and keeps a list of them."""

    def __init__(self, document: Any, metres: float, last_id: int) -> None:
        self.document = document
        self.metres = metres
        self.last_id = last_id
        self.added: list[Any] = []
        self.styles: dict[str, Any] = {}
        self.project = document.by_type("IfcProject")[0]
        contexts = document.by_type("IfcGeometricRepresentationContext", include_subtypes=False)
        self.context = max(contexts, key=lambda each: (each.CoordinateSpaceDimension, each.ContextType == "Model"))

    def new(self, kind: str, *values: Any, **named: Any) -> Any:
        """Adds an entity, and returns it."""
        self.last_id += 1
        self.added.append(self.document.create_entity(kind, *values, id=self.last_id, **named))
        return self.added[-1]

    def rooted(self, kind: str, name: str | None, **named: Any) -> Any:
        """Adds an entity that has a global id and an owner, and returns it."""
        return self.new(kind, ifcopenshell.guid.new(), self.project.OwnerHistory, name, **named)

    def property_set(self, owner: Any, name: str, properties: dict[str, Any]) -> None:
        """Gives `owner` a set of those properties that have a value."""
        given = {
            key: value if isinstance(value, str) else float(value)
            for key, value in properties.items()
            if value not in (None, "")
        }
        values = {key: self.document.create_entity(_KINDS[type(value)], value) for key, value in given.items()}
        singles = [self.new("IfcPropertySingleValue", key, None, value) for key, value in values.items()]
        own = self.rooted("IfcPropertySet", name, HasProperties=singles)
        self.rooted("IfcRelDefinesByProperties", None, RelatedObjects=[owner], RelatingPropertyDefinition=own)

    def point(self, x: float, y: float, z: float = 0.0) -> Any:
        """Adds a point that is given in metres, and returns it."""
        return self.new("IfcCartesianPoint", [round(float(each), 6) / self.metres for each in (x, y, z)])

    def style(self, pen: str) -> Any:
        """Returns the style of a pen's colour, and adds it if it is new."""
        ink = PENS[pen].ink
        if ink not in self.styles:
            colour = self.new("IfcColourRgb", None, *(each / 255 for each in bytes.fromhex(ink[1:])))
            style = self.new("IfcCurveStyle", None, None, None, colour)
            if self.document.schema == "IFC2X3":
                style = self.new("IfcPresentationStyleAssignment", [style])
            self.styles[ink] = style
        return self.styles[ink]

    def diagrams(self, result: SectionResult, figure: Figure) -> None:
        """Adds an annotation for each of our layers, and one for the text. Their x and y are the section's."""
        assert result.cut
        cut = result.cut
        placement = replace(result.calculation.section.placement, mirrored=False)
        dx, dy = cut.direction
        origin = self.point(*cut.origin)
        normal = self.new("IfcDirection", (dy, -dx, 0.0))
        along = self.new("IfcDirection", (dx, dy, 0.0))
        plane = self.new("IfcAxis2Placement3D", origin, normal, along)
        made = []

        def at(point: XY) -> Any:
            x, y = placement.to_drawing(point)
            return self.point(x - cut.shift, y)

        def annotation(name: str, kind: str, items: list[Any]) -> None:
            shape = self.new("IfcShapeRepresentation", self.context, "Annotation", kind, items)
            place = self.new("IfcLocalPlacement", None, plane)
            whole = self.new("IfcProductDefinitionShape", None, None, [shape])
            about = {"Description": result.name, "ObjectType": ANNOTATION_TYPE, "ObjectPlacement": place}
            made.append(self.rooted("IfcAnnotation", OWN_PREFIX + name, Representation=whole, **about))

        for layer, by_pen in _lines_by_layer(figure).items():
            annotation(layer, "GeometricCurveSet", [self._curves(pen, lines, at) for pen, lines in by_pen.items()])
        annotation("TEXT", "Annotation2D", [self._text(label, at) for label in figure.labels])
        if cut.elements:
            self._put_beside(self.document.by_guid(cut.elements[0]), made)

    def _curves(self, pen: str, lines: Sequence[Sequence[XY]], at: Callable[[XY], Any]) -> Any:
        polylines = [self.new("IfcPolyline", list(map(at, points))) for points in lines]
        curves = self.new("IfcGeometricCurveSet", polylines)
        self.new("IfcStyledItem", curves, [self.style(pen)])
        return curves

    def _text(self, label: Label, at: Callable[[XY], Any]) -> Any:
        left, bottom, right, top = label.box
        extent = self.new("IfcPlanarExtent", float(right - left) / self.metres, float(top - bottom) / self.metres)
        corner = self.new("IfcAxis2Placement3D", at((left, bottom)))
        return self.new("IfcTextLiteralWithExtent", label.plain, corner, "RIGHT", extent, "bottom-left")

    def _put_beside(self, element: Any, annotations: list[Any]) -> None:
        """Puts annotations in the site or storey that holds an element, if any does."""
        home = element if element.is_a("IfcSite") else get_container(element)
        if home:
            self.rooted("IfcRelContainedInSpatialStructure", None, RelatedElements=annotations, RelatingStructure=home)
