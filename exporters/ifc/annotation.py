"""Adds verdicts and diagrams as new statements at the end of an IFC's data, so that the rest stays as it was."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

import ifcopenshell.guid
from ifcopenshell.util.element import get_container

from exporters.digest import BLANK_SEAL
from exporters.figure.marks import Figure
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
    """`metres` is the model's unit, and `figures` are those that lie on the sections."""
    clean, writer = (
        without_ours(document, text),
        _Writer(document, metres, max(map(int, re.findall(rb"#(\d+)\s*=", text)))),
    )
    crossing: dict[str, list[SectionResult]] = {}
    for result, figure in zip(results, figures, strict=True):
        assert result.cut
        writer.diagrams(result, figure)
        for element in result.cut.elements:
            crossing.setdefault(element, []).append(result)
    missed: dict[str, list[Skipped]] = {}
    for skipped in results[0].skipped:
        for element in skipped.cut.elements if skipped.cut else crossing:
            missed.setdefault(element, []).append(skipped)
    verdicts = {
        element: _verdict(crossing.get(element, []), missed.get(element, []), results[0].language)
        for element in crossing | missed
    }
    for element, properties in verdicts.items():
        writer.property_set(document.by_guid(element), CHECK_SET, properties)
    words = tally(str(each["Verdict"]) for each in verdicts.values())
    record = Record(tuple(SectionRecord.of(result, in_model=True) for result in results), words)
    kept = {"Conditions": conditions, "Record": " ".join(record.as_lines()), "Seal": BLANK_SEAL * seal}
    writer.property_set(writer.project, RECORD_SET, kept)
    end, newline = clean.rindex(b"ENDSEC"), "\r\n" if b"\r\n" in text[:200] else "\n"
    return clean[:end] + "".join(f"{each.to_string(True)};{newline}" for each in writer.added).encode() + clean[end:]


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


class _Writer:
    def __init__(self, document: Any, metres: float, last_id: int) -> None:
        self.document, self.metres, self.last_id = document, metres, last_id
        self.added: list[Any] = []
        self.styles: dict[str, Any] = {}
        self.project = document.by_type("IfcProject")[0]
        contexts = document.by_type("IfcGeometricRepresentationContext", include_subtypes=False)
        self.context = max(contexts, key=lambda each: (each.CoordinateSpaceDimension, each.ContextType == "Model"))

    def new(self, kind: str, *values: Any, **named: Any) -> Any:
        self.last_id += 1
        self.added.append(self.document.create_entity(kind, *values, id=self.last_id, **named))
        return self.added[-1]

    def rooted(self, kind: str, name: str | None, **named: Any) -> Any:
        return self.new(kind, ifcopenshell.guid.new(), self.project.OwnerHistory, name, **named)

    def property_set(self, owner: Any, name: str, properties: dict[str, Any]) -> None:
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
        return self.new("IfcCartesianPoint", [round(float(each), 6) / self.metres for each in (x, y, z)])

    def style(self, pen: str) -> Any:
        ink = PENS[pen].ink
        if ink not in self.styles:
            colour = self.new("IfcColourRgb", None, *(each / 255 for each in bytes.fromhex(ink[1:])))
            style = self.new("IfcCurveStyle", None, None, None, colour)
            self.styles[ink] = (
                self.new("IfcPresentationStyleAssignment", [style]) if self.document.schema == "IFC2X3" else style
            )
        return self.styles[ink]

    def diagrams(self, result: SectionResult, figure: Figure) -> None:
        """An annotation for each of our layers, and one for the text. Their x and y are the section's."""
        assert result.cut
        cut, placement = result.cut, replace(result.calculation.section.placement, mirrored=False)
        (dx, dy), made = cut.direction, []
        directions = (self.new("IfcDirection", each) for each in ((dy, -dx, 0.0), (dx, dy, 0.0)))
        plane = self.new("IfcAxis2Placement3D", self.point(*cut.origin), *directions)

        def at(point: XY) -> Any:
            x, y = placement.to_drawing(point)
            return self.point(x - cut.shift, y)

        def annotation(name: str, kind: str, items: list[Any]) -> None:
            shape = self.new("IfcShapeRepresentation", self.context, "Annotation", kind, items)
            place, whole = (
                self.new("IfcLocalPlacement", None, plane),
                self.new("IfcProductDefinitionShape", None, None, [shape]),
            )
            about = {"Description": result.name, "ObjectType": ANNOTATION_TYPE, "ObjectPlacement": place}
            made.append(self.rooted("IfcAnnotation", OWN_PREFIX + name, Representation=whole, **about))

        chains = [(each.pen, each.points) for each in figure.strokes]
        chains += [(each.pen, (*each.points, each.points[0])) for each in figure.tips]
        chains.sort(key=lambda each: (PENS[each[0]].layer, each[0]))
        for layer, own in groupby(chains, lambda each: PENS[each[0]].layer):
            sets = []
            for pen, lines in groupby(own, lambda each: each[0]):
                curves = [self.new("IfcPolyline", list(map(at, points))) for _, points in lines]
                sets.append(self.new("IfcGeometricCurveSet", curves))
                self.new("IfcStyledItem", sets[-1], [self.style(pen)])
            annotation(layer, "GeometricCurveSet", sets)
        texts = []
        for label in figure.labels:
            left, bottom, right, top = label.box
            extent = self.new("IfcPlanarExtent", float(right - left) / self.metres, float(top - bottom) / self.metres)
            corner = self.new("IfcAxis2Placement3D", at((left, bottom)))
            texts.append(self.new("IfcTextLiteralWithExtent", label.plain, corner, "RIGHT", extent, "bottom-left"))
        annotation("TEXT", "Annotation2D", texts)
        element = self.document.by_guid(cut.elements[0]) if cut.elements else None
        if home := element and (element if element.is_a("IfcSite") else get_container(element)):
            self.rooted("IfcRelContainedInSpatialStructure", None, RelatedElements=made, RelatingStructure=home)
