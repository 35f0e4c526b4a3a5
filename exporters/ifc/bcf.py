"""BCF 2.1: a topic for each check that fails, with its elements selected and the camera on the section."""

import datetime
import io
import uuid
import zipfile
from collections.abc import Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement, tostring

from exporters.seal import BLANK_SEAL
from exporters.summary import Summary
from toolkit.model.checks import Verdict
from toolkit.model.geometry import between
from toolkit.model.result import SectionResult


def topics(results: Sequence[SectionResult]) -> bytes:
    """A topic keeps its identity from one check to the next."""
    files = {"bcf.version": _with(Element("Version", VersionId="2.1"), {"DetailedVersion": "2.1"})}
    for result in results:
        summary = Summary(result)
        assert result.cut
        pairs = [(case, check) for case in result.cases for check in case.checks if check.verdict is Verdict.NG]
        for case, check in pairs:
            topic = uuid.uuid5(uuid.NAMESPACE_OID, repr((result.cut.elements, result.name, case.name, check.id)))
            view, markup = str(uuid.uuid5(topic, "view")), Element("Markup")
            facts = {
                "Title": f"{summary.name}: {summary.text(check.title)} NG ({summary.text(case.title)})",
                "CreationDate": datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds"),
                "CreationAuthor": "danmen",
                "Description": summary.text(check.statement),
            }
            _with(SubElement(markup, "Topic", Guid=str(topic), TopicType="Error", TopicStatus="Open"), facts)
            _with(SubElement(markup, "Viewpoints", Guid=view), {"Viewpoint": "viewpoint.bcfv"})
            files |= {f"{topic}/markup.bcf": markup, f"{topic}/viewpoint.bcfv": _viewpoint(result, view)}
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.comment = BLANK_SEAL.encode()
        for name, root in files.items():
            archive.writestr(name, tostring(root, "utf-8", xml_declaration=True))
    return data.getvalue()


def _with(parent: Element, children: Mapping[str, object]) -> Element:
    for tag, value in children.items():
        if isinstance(value, tuple):
            _with(SubElement(parent, tag), dict(zip("XYZ", value, strict=True)))
        else:
            SubElement(parent, tag).text = str(value)
    return parent


def _viewpoint(result: SectionResult, guid: str) -> Element:
    assert result.cut
    cut, section, root = result.cut, result.calculation.section, Element("VisualizationInfo", Guid=guid)
    components = SubElement(root, "Components")
    selection = SubElement(components, "Selection")
    for element in cut.elements:
        SubElement(selection, "Component", IfcGuid=element)
    SubElement(components, "Visibility", DefaultVisibility="true")
    left, bottom, right, top = section.bounds
    x, level = section.placement.to_drawing(between((left, bottom), (right, top), 0.5))
    eye = cut.advanced(-2.0 * max(right - left, top - bottom)).at(x - cut.shift)
    camera = {"CameraViewPoint": (*eye, level), "CameraDirection": (*cut.axis, 0.0), "CameraUpVector": (0.0, 0.0, 1.0)}
    _with(SubElement(root, "PerspectiveCamera"), camera | {"FieldOfView": 60})
    plane = {"Location": (*cut.origin, level), "Direction": (-cut.axis[0], -cut.axis[1], 0.0)}
    _with(SubElement(SubElement(root, "ClippingPlanes"), "ClippingPlane"), plane)
    return root
