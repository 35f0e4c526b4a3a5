"""Draws a section for the page: as the check understood it, or before that as it is drawn."""

from itertools import pairwise

import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.api.read.as_drawn import AsDrawn
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import (
    FAR,
    TOUCH,
    between,
    common,
    joined,
    lines,
    polygons,
    vertices,
    window,
    without,
    without_slivers,
)
from toolkit.model.result.calculation import SectionResult
from toolkit.model.result.understanding import Became, Entry, NamedMember
from toolkit.model.wording.messages import Language, Message, qualified, say
from toolkit.model.wording.names import printed
from toolkit.workbench.orders import Json
from toolkit.workbench.pointing.marks import Marks, mark_of, pen_of
from toolkit.workbench.pointing.words import role_title

_GROUNDS = (Became.GROUND, Became.GROUND_IN_FRONT, Became.GROUND_BEHIND)
_MEMBERS = (Became.MEMBER, Became.PILE, Became.TIE, Became.ANCHOR)
_UNUSED = (Became.LEFT_OUT, Became.SLIP_ONLY)
_TRUNKS = ("stem", "body", "platform")  # kinds of member; the others are tinted to stand apart from them


def drawn_view(drawn: AsDrawn, language: Language) -> Json:
    """Returns the shapes of a section that has not been checked, each named by its role."""
    section = drawn.section
    marks = Marks(section.placement, drawn.bounds, section.body)
    for shape in sorted(section.shapes, key=lambda each: each.role is not Role.SOIL):
        label = role_title(shape.role, language)
        if shape.name and shape.role is not Role.BODY:
            label = printed(shape.name, language, shape.role)
        marks.add(pen_of(shape.role), shape.geometry, label, shape.is_stated)
    lowest = section.placement.upright((0.0, drawn.bounds[1]))[1] * section.placement.metres_per_unit
    return marks.view(drawn.name) | {"lowest": lowest, "metres_per_unit": section.placement.metres_per_unit}


def understood_view(result: SectionResult, frame: Polygon | None) -> Json:
    """Returns a section with its members, strata and all else that the check made of it, and its ledger."""
    section = result.calculation.section
    sketch = _Sketch(result, frame)
    sketch.add_strata()
    sketch.add_members()
    for entry in result.ledger:
        sketch.add_entry(entry)
    sketch.add_assumed()
    ledger = [
        {
            "layer": entry.layer,
            "became": entry.became.word.text(result.language),
            "message": entry.message.text(result.language),
            "at": entry.at,
            "mark": mark_of(entry.geometry, section.placement, _pen_of(entry)),
        }
        for entry in result.ledger
    ]
    return sketch.marks.view(result.name) | {"ledger": ledger}


def _pen_of(entry: Entry) -> str:
    if entry.became in _UNUSED:
        return "left-out"
    if entry.became is Became.WEIGHT_ONLY:
        return "weight"
    return pen_of(entry.role)


def _strips_under(surface: BaseGeometry) -> list[Polygon]:
    """Returns all that lies beneath some lines, as a strip for each segment."""
    segments = (segment for line in lines(surface) for segment in pairwise(vertices(line)))
    return [Polygon([start, end, (end[0], -FAR), (start[0], -FAR)]) for start, end in segments if start[0] != end[0]]


class _Sketch:
    """A sketch gathers the marks of one result."""

    def __init__(self, result: SectionResult, frame: Polygon | None) -> None:
        section = result.calculation.section
        self.language = result.language
        self.understanding = result.understanding
        bounds = section.body.bounds if section.axes == "barrel" else section.bounds
        self.marks = Marks(section.placement, bounds, section.body, frame)

    def add_strata(self) -> None:
        """Tints each stratum where the calculation takes it to be, in tones that alternate."""
        earth = self._earth()
        for number, (name, region) in enumerate(self._strata().items()):
            shown = without_slivers(common(region, earth))
            self.marks.add("stratum-other" if number % 2 else "stratum", shown, self._text(name))

    def _strata(self) -> dict[Message | str, BaseGeometry]:
        """Returns the region of each stratum.

        Those of the calculation hold behind a structure. Under it and in front, a soil that is drawn closed is shown.
        """
        found: dict[Message | str, BaseGeometry] = {}
        for stratum in self.understanding.strata:
            found[stratum.name] = joined([stratum.region, found.get(stratum.name, Polygon())])
        drawn = [each for each in self.understanding.ledger if each.became is Became.STRATUM and each.geometry.area]
        for entry in sorted(drawn, key=lambda each: -each.geometry.area):
            region = joined(polygons(entry.geometry))
            if entry.name in found:
                region = common(region, window(right=self.marks.bounds[2]))
            found = {name: without(other, region) for name, other in found.items()}
            found[entry.name] = joined([region, found.get(entry.name, Polygon())])
        return found

    def _earth(self) -> BaseGeometry:
        """Returns what is shown of the earth. A stratum's own region goes on through the air in front of a wall."""
        shown = self.marks.within(window())
        surfaces = [entry.geometry for entry in self.understanding.ledger if entry.became in _GROUNDS]
        if surfaces:
            surfaces += self._assumed_ground()
            surfaces += [LineString(part.exterior) for part in polygons(self.marks.body)]
            beneath = joined([strip for each in surfaces for strip in _strips_under(each)])
            seamless = beneath.buffer(TOUCH, join_style="mitre").buffer(-TOUCH, join_style="mitre")
            shown = common(shown, seamless)
        return without(shown, self.marks.body)

    def _assumed_ground(self) -> list[BaseGeometry]:
        found = []
        for stretch in self.understanding.assumed_ground:
            end = between(stretch.start, stretch.end, FAR) if stretch.is_past_end else stretch.end
            found.append(self.marks.within(LineString([stretch.start, end])))
        return found

    def add_members(self) -> None:
        """Tints and names the members."""
        for number, member in enumerate(self.understanding.members):
            title = qualified(member.title, say("ledger.at_intervals")) if member.is_spaced else member.title
            is_trunk = member.kind in _TRUNKS or (member.kind == "span" and number % 2 == 0)
            self.marks.add("body" if is_trunk else "member", self._own_region(member), self._text(title))

    def _own_region(self, member: NamedMember) -> BaseGeometry:
        """Returns what is a member's alone. A slab's region holds its parapet, and a rib's may hold a shelf."""
        region = member.region
        smaller = [each.region for each in self.understanding.members if 0 < each.region.area < region.area]
        own = region - shapely.union_all(smaller).buffer(TOUCH / 10, join_style="mitre")
        return own if own.area else region

    def add_entry(self, entry: Entry) -> None:
        """Draws one line or region as what it became, unless it is drawn as a member."""
        geometry = entry.geometry
        if entry.became in _MEMBERS and any(each.region.intersects(geometry) for each in self.understanding.members):
            return
        if entry.became is Became.STRATUM:  # which is tinted already
            geometry = shapely.GeometryCollection([*lines(geometry), *(each.boundary for each in polygons(geometry))])
        self.marks.add(_pen_of(entry), geometry, self._label_of(entry), entry.is_stated)

    def _label_of(self, entry: Entry) -> str:
        """Returns the name that an entry has on the drawing, which is empty if it is named there already."""
        name = self._text(entry.name)
        is_named = any(mark.get("label") == name for mark in self.marks.found)
        if entry.role in (Role.SOIL, Role.LOAD) and entry.became not in (*_UNUSED, Became.FILL):
            return "" if is_named else name
        return self._text(qualified(entry.became.word, entry.name))

    def add_assumed(self) -> None:
        """Draws what is in no drawing: the ground past its drawn ends, the virtual back and the joints."""
        understanding = self.understanding
        for line in self._assumed_ground():
            self.marks.add("assumed", line)
        if understanding.virtual_back:
            self.marks.add("plane", LineString(understanding.virtual_back), self._text(say("ledger.virtual_back")))
        for joint in understanding.joints:
            self.marks.add("plane", LineString(joint))

    def _text(self, title: Message | str) -> str:
        return printed(title, self.language) if isinstance(title, str) else title.text(self.language)
