"""BCF 2.1: a topic for each check that fails, each doubt that decides, and each station that was skipped."""

import datetime
import io
import math
import uuid
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from xml.etree.ElementTree import Element, SubElement, tostring

from exporters.digest import BLANK_SEAL
from exporters.summary import Summary
from toolkit.model.drawing.cut import Cut
from toolkit.model.frozen import frozen
from toolkit.model.geometry import between
from toolkit.model.result.calculation import SectionResult
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Verdict


@frozen
class _View:
    """A view is a camera that looks square at a cut."""

    cut: Cut
    x: float  # of the point that it looks at, along the cut
    level: float
    distance: float


@frozen
class _Topic:
    """A topic is one fault, with the elements that it concerns and a view of them."""

    identity: tuple[object, ...]  # the same from one check to the next
    kind: str
    title: str
    description: str
    elements: tuple[str, ...]
    view: _View | None


def topics(results: Sequence[SectionResult]) -> bytes:
    """Returns the archive. Each topic has a folder, whose own entry some readers need."""
    found = [topic for result in results for topic in _of_section(result)]
    found += _of_skipped(results)
    by_guid = {uuid.uuid5(uuid.NAMESPACE_OID, repr(each.identity)): each for each in found}
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.comment = BLANK_SEAL.encode()
        archive.writestr("bcf.version", _xml(_with(Element("Version", VersionId="2.1"), {"DetailedVersion": "2.1"})))
        for guid, topic in by_guid.items():
            view = str(uuid.uuid5(guid, "view"))
            archive.writestr(f"{guid}/", b"", zipfile.ZIP_STORED)
            archive.writestr(f"{guid}/markup.bcf", _xml(_markup(topic, str(guid), view)))
            archive.writestr(f"{guid}/viewpoint.bcfv", _xml(_viewpoint(topic, view)))
    return data.getvalue()


def _of_section(result: SectionResult) -> Iterator[_Topic]:
    assert result.cut
    summary = Summary(result)
    elements = result.cut.elements
    view = _view_of(result)
    for case in result.cases:
        for check in (each for each in case.checks if each.verdict is Verdict.NG):
            title = f"{summary.name}: {summary.text(check.title)} NG ({summary.text(case.title)})"
            identity = elements, result.name, case.name, check.id
            yield _Topic(identity, "Error", title, summary.text(check.statement), elements, view)
    for doubt in (each for each in result.doubts if each.is_decisive):
        title = summary.text(say("label.topic_doubt", name=summary.name))
        identity = elements, result.name, doubt.code, doubt.question.text("en")
        yield _Topic(identity, "Warning", title, summary.text(doubt.message), elements, view)


def _of_skipped(results: Sequence[SectionResult]) -> Iterator[_Topic]:
    """Yields a topic for each skipped station.

    It has no section, so it is seen as the nearest one that was checked is.
    """
    language = results[0].language
    for skipped in results[0].skipped:
        elements: tuple[str, ...] = ()
        view = None
        if cut := skipped.cut:
            views = [_view_of(each) for each in results]
            nearest = min(views, key=lambda each: math.dist(each.cut.origin, cut.origin))
            elements = cut.elements
            view = replace(nearest, cut=cut)
        title = say("label.topic_skipped", name=skipped.name).text(language)
        identity = elements, skipped.name, skipped.cause.key
        yield _Topic(identity, "Error", title, skipped.cause.text(language), elements, view)


def _view_of(result: SectionResult) -> _View:
    assert result.cut
    section = result.calculation.section
    left, bottom, right, top = section.bounds
    x, level = section.placement.to_drawing(between((left, bottom), (right, top), 0.5))
    return _View(result.cut, x - result.cut.shift, level, 2.0 * max(right - left, top - bottom))


def _xml(root: Element) -> bytes:
    text: bytes = tostring(root, "utf-8", xml_declaration=True)
    return text


def _markup(topic: _Topic, guid: str, view: str) -> Element:
    facts = {
        "Title": topic.title,
        "CreationDate": datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds"),
        "CreationAuthor": "danmen",
        "Description": topic.description,
    }
    markup = Element("Markup")
    _with(SubElement(markup, "Topic", Guid=guid, TopicType=topic.kind, TopicStatus="Open"), facts)
    _with(SubElement(markup, "Viewpoints", Guid=view), {"Viewpoint": "viewpoint.bcfv"})
    return markup


def _with(parent: Element, children: Mapping[str, object]) -> Element:
    """Gives an element children, and returns it. A tuple becomes X, Y and Z."""
    for tag, value in children.items():
        if isinstance(value, tuple):
            _with(SubElement(parent, tag), dict(zip("XYZ", value, strict=True)))
        else:
            SubElement(parent, tag).text = str(value)
    return parent


def _viewpoint(topic: _Topic, guid: str) -> Element:
    root = Element("VisualizationInfo", Guid=guid)
    components = SubElement(root, "Components")
    if topic.elements:  # the schema allows no empty selection
        selection = SubElement(components, "Selection")
        for element in topic.elements:
            SubElement(selection, "Component", IfcGuid=element)
    SubElement(components, "Visibility", DefaultVisibility="true")
    if topic.view is None:
        return root
    cut = topic.view.cut
    level = topic.view.level
    eye = cut.advanced(-topic.view.distance).at(topic.view.x)
    camera = {"CameraViewPoint": (*eye, level), "CameraDirection": (*cut.axis, 0.0), "CameraUpVector": (0.0, 0.0, 1.0)}
    _with(SubElement(root, "PerspectiveCamera"), camera | {"FieldOfView": 60})
    plane = {"Location": (*cut.origin, level), "Direction": (-cut.axis[0], -cut.axis[1], 0.0)}
    _with(SubElement(SubElement(root, "ClippingPlanes"), "ClippingPlane"), plane)
    return root
