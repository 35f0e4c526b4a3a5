"""The section as understood: its members named, its base marked, and its ground as it was continued.

Members differ in tone, and whatever is no member in hatching or dashes, so that the figure reads in black and white.
"""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exporters.figure.boxes import grown
from exporters.figure.hatching import hatch, stipple
from exporters.figure.marks import Figure, Tone
from exporters.figure.names import Names
from exporters.figure.scales import Scales
from exporters.figure.table import shortened
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import FAR, TOUCH, XY, Box, between, common, lines, polygons, vertices
from toolkit.model.result.calculation import SectionResult
from toolkit.model.result.understanding import Became, Entry, NamedMember
from toolkit.model.wording.messages import Message, qualified, say
from toolkit.model.wording.names import printed

IN_FRONT, BEHIND, BELOW = 0.7, 1.3, 0.12  # sizes: how much ground is shown about the structure
FURTHEST = 1.3, 2.4  # sizes in front and behind: the figure reaches so far to show the ground's drawn end
ASSUMED = 0.4  # sizes: how much of the ground past that end is shown

_TRUNK, _OTHER = 0.76, 0.6  # the lightness of a tone, where 1 is white
_TONES = {"stem": _TRUNK, "body": _TRUNK, "platform": _TRUNK, "toe": 0.91, "heel": 0.91, "apron": 0.91}
_GROUNDS = (Became.GROUND, Became.GROUND_IN_FRONT, Became.GROUND_BEHIND)
_SURCHARGES = (Became.SURCHARGE, Became.SURCHARGE_ON_GROUND, Became.SURCHARGE_ON_STRUCTURE)
_UNUSED = (Became.LEFT_OUT, Became.SLIP_ONLY)
_LINE_PENS = {
    Became.CUTOFF: "body",
    Became.GATE: "body",
    Became.PROTECTION: "zone",
    Became.PRELOAD: "slip",
    Became.SLIP_CIRCLE: "slip",
    Became.SLIP_RANGE: "zone",
    Became.SUPPORT: "support",
}


def understood(result: SectionResult, scales: Scales) -> Figure:
    """Returns the figure of a section as it was understood."""
    sketch = _Understood(result, scales)
    sketch.draw_base()  # first, so that its name gets the place under it
    sketch.draw_members()
    for entry in result.ledger:
        sketch.draw_entry(entry)
    sketch.draw_planes()
    sketch.draw_assumed_ground()
    sketch.name_strata()
    return sketch.finish()


def _span(result: SectionResult, size: float) -> Box:
    """Returns the part of the section that is shown: the structure, and what is drawn near enough to matter."""
    section, understanding = result.calculation.section, result.understanding
    left, bottom, right, top = section.bounds
    if section.axes != "front":
        return left - IN_FRONT * size, bottom - (0.7 if section.relief else BELOW) * size, right + IN_FRONT * size, FAR
    near = shapely.box(*grown(section.bounds, FURTHEST[1] * size))
    for entry in understanding.ledger:
        if entry.role in (Role.PILE, Role.SOIL) and near.intersects(entry.geometry):
            depth = entry.geometry.bounds[1 if entry.role is Role.PILE else 3]
            bottom = min(bottom, max(depth - BELOW * size, near.bounds[1]))
    xs = [left - IN_FRONT * size, right + BEHIND * size]
    for stretch in understanding.assumed_ground:
        x = stretch.start[0]
        if stretch.is_past_end and left - FURTHEST[0] * size <= x <= near.bounds[2]:
            xs.append(x + math.copysign(ASSUMED * size, stretch.end[0] - x))
    return min(xs), bottom - BELOW * size, max(xs), top + FAR


class _Understood:
    """The figure in the making holds its lines, and the labels and hatching that are yet to be placed."""

    def __init__(self, result: SectionResult, scales: Scales) -> None:
        self.language = result.language
        self.understanding = result.understanding
        self.scales = scales
        self.em = scales.em
        self.span = shapely.box(*_span(result, scales.size))
        self.body = result.calculation.section.body
        self.figure = Figure()
        self.names = Names(scales.em)
        self.hatched: list[tuple[str, BaseGeometry]] = []

    def draw_members(self) -> None:
        """Draws each member in its tone, or hatched if it stands at intervals, and names it."""
        for number, member in enumerate(self.understanding.members):
            title = member.title
            if member.is_spaced:
                title = qualified(title, say("ledger.at_intervals"))
                self._draw_spaced(member.region)
            elif member.region.area:
                self._tone(member, number)
                self._draw("soil", member.region)
            else:
                self._draw("body", member.region)
            self._name_part(title, self._own_region(member))

    def _own_region(self, member: NamedMember) -> BaseGeometry:
        """Returns what is a member's alone. A slab's region holds its parapet, and a rib's may hold a shelf."""
        region = member.region
        smaller = [each.region for each in self.understanding.members if 0 < each.region.area < region.area]
        if not smaller:
            return region
        own = region - shapely.union_all(smaller).buffer(TOUCH, join_style="mitre")
        return own if own.area else region

    def _name_part(self, title: Message, geometry: BaseGeometry) -> None:
        """Names a member or another part of the structure, within it or by a leader that ends on it."""
        shown = lines(self._shown(geometry))
        if shown:
            self._tie(title, shown, self._outwards(geometry))
        else:
            self._name("text", title, geometry, self._outwards(geometry))

    def _tie(self, title: Message, subject: Sequence[LineString], towards: XY) -> None:
        viewed = self.scales.shape(shapely.MultiLineString(subject))
        self.names.of("text", self._text(title), viewed, self.scales.view(towards))

    def _tone(self, member: NamedMember, number: int) -> None:
        lightness = _TONES.get(member.kind, _OTHER)
        if member.kind == "span":
            lightness = _TONES["toe"] if number % 2 else _TRUNK
        rings = shapely.get_rings(polygons(self.scales.shape(member.region)))
        self.figure.tones.append(Tone(lightness, tuple(tuple(vertices(ring)) for ring in rings)))

    def _draw_spaced(self, region: BaseGeometry) -> None:
        self._draw("before", region)
        self.hatched.append(("spaced", region))

    def draw_entry(self, entry: Entry) -> None:
        """Draws one line or region as what it became."""
        if not self.span.intersects(entry.geometry):
            return
        if entry.role is Role.BODY:
            self._draw_part(entry)
        elif entry.became in _GROUNDS:
            self._draw("ground", entry.geometry)
        elif entry.became is Became.FILL:
            self.hatched.append(("fill", entry.geometry))
            self._name("soil", qualified(entry.became.word, entry.name), entry.geometry, (1.0, 0.3))
        elif entry.became is Became.WATER:
            self._draw_water(entry)
        elif entry.became in _SURCHARGES:
            self._draw_surcharge(entry)
        elif entry.became is Became.LINE_LOAD:
            self._draw_line_load(entry)
        else:
            self._draw_other(entry)

    def _draw_part(self, entry: Entry) -> None:
        """Draws an outline of the body. One that is no member is hatched and named."""
        region = entry.geometry
        if entry.became is Became.MEMBER:
            if not entry.is_spaced:
                self._draw("body", region)
            return
        if entry.is_spaced:
            self._draw_spaced(region)
            title = qualified(self._marked(entry, entry.name), say("ledger.at_intervals"))
        elif entry.became is Became.WEIGHT_ONLY:
            self._draw("body", region)
            self.hatched.append(("weight", region))
            title = self._marked(entry, entry.name)
        elif entry.reason == "key":
            return  # it is drawn as a member, and the ledger says that it does not count
        else:
            self._draw("before", region)
            self.hatched.append(("unused", region))
            title = self._marked(entry, say("ledger.blinding") if entry.reason == "bedding" else entry.layer)
        self._name_part(title, region)

    def _draw_other(self, entry: Entry) -> None:
        geometry = entry.geometry
        if entry.role is Role.SOIL:
            self._draw("before" if entry.became is Became.LEFT_OUT else "soil", geometry)
            if entry.name not in self._strata:
                title = self._marked(entry, entry.name) if entry.became in _UNUSED else entry.name
                self._name("soil", title, geometry, (0.0, -1.0))
        elif entry.became in _UNUSED:
            self._draw("construction" if entry.role is not Role.PILE else "before", geometry)
            self._name("soil", self._marked(entry, entry.layer), geometry, (0.3, -1.0))
        elif entry.became in _LINE_PENS:
            pen = _LINE_PENS[entry.became]
            self._draw(pen, geometry)
            self._name(pen, qualified(entry.became.word, entry.name), geometry, (-0.3, -1.0))

    def _marked(self, entry: Entry, what: Message | str) -> Message:
        name = shortened(printed(what, self.language), 14) if isinstance(what, str) else what
        return say("ledger.marked", what=name, how=say(f"ledger.mark_{entry.became.name.lower()}"))

    def _draw_water(self, entry: Entry) -> None:
        for line in lines(self._shown(entry.geometry) - self.body):
            if line.length < 2 * self.em:
                continue
            points = vertices(self.scales.shape(line))
            self.figure.line("level", *points)
            is_left = line.centroid.x < self.body.centroid.x if not self.body.is_empty else line.centroid.x < 0
            starts_left = line.coords[0][0] < line.coords[-1][0]
            at = vertices(line.interpolate(0.25 if is_left == starts_left else 0.75, normalized=True))[0]
            x, y = self.scales.view(at)
            half, height = 0.35 * self.em, 0.6 * self.em
            self.figure.line("level", (x, y), (x - half, y + height), (x + half, y + height), (x, y), thin=True)
            title = qualified(entry.became.word, entry.name)
            self._call("level", title, at, (1.0, 0.8), key=f"{entry.layer} {is_left}")

    def _draw_surcharge(self, entry: Entry) -> None:
        """Draws a row of arrows that stand on the load's line, and names the load above it."""
        for line in lines(self._shown(entry.geometry)):
            count, rise = max(1, round(line.length / (1.6 * self.em))), 1.2 * self.em
            places = (line.interpolate(step / count, normalized=True) for step in range(count + 1))
            feet = [self.scales.view((point.x, point.y)) for point in places]
            self.figure.line("load", *((x, y + rise) for x, y in feet), thin=True)
            for x, y in feet:
                self.figure.arrow("load", (x, y + rise), (x, y), 0.45 * self.em, thin=True)
            x, y = vertices(line.interpolate(0.5, normalized=True))[0]
            self._call("load", entry.name, (x, y + rise), (0.0, 1.0))

    def _draw_line_load(self, entry: Entry) -> None:
        """Rings the place of a line load. Its size and direction are in the figure of each case."""
        left, _, right, top = entry.geometry.bounds
        at = (left + right) / 2, top
        self._draw("load", entry.geometry)
        self._draw("load", shapely.Point(at).buffer(0.25 * self.em, 4))
        self._call("load", entry.name, (at[0], top + 0.25 * self.em), (-0.5, 1.0))

    def draw_base(self) -> None:
        """Draws the base as a heavy line between two triangles."""
        understanding = self.understanding
        if understanding.base:
            toe, heel = understanding.base
            self._draw("bar", LineString([toe, heel]))
            for x, y in map(self.scales.view, (toe, heel)):
                half, height = 0.3 * self.em, 0.6 * self.em
                self.figure.tones.append(Tone(0.0, (((x, y), (x - half, y - height), (x + half, y - height)),)))
                self.figure.line("text", (x, y), (x - half, y - height), (x + half, y - height), (x, y), thin=True)
            keys = shapely.union_all([each.region for each in understanding.members if each.kind == "key"])
            base = LineString([toe, heel])
            self._tie(say("ledger.base"), lines(base - keys.buffer(self.em / 2)) or [base], (0.0, -1.0))

    def draw_planes(self) -> None:
        """Draws the joints and the virtual back."""
        understanding = self.understanding
        for start, end in understanding.joints:
            self._draw("thrust-line", LineString([start, end]))
            self._call("thrust-line", Became.JOINT.word, min(start, end), (-1.0, 0.2))
        if understanding.virtual_back:
            self._draw("deflection", LineString(understanding.virtual_back))
            self._call("deflection", say("ledger.virtual_back"), between(*understanding.virtual_back, 0.65), (1.0, 0.0))

    def draw_assumed_ground(self) -> None:
        """Draws, dashed, the ground that is not in the drawing."""
        for number, stretch in enumerate(self.understanding.assumed_ground):
            end = between(stretch.start, stretch.end, FAR) if stretch.is_past_end else stretch.end
            for line in lines(self._shown(LineString([stretch.start, end]))):
                self._draw("assumed", line)
                if line.length < self.em:
                    continue
                middle = vertices(line.centroid)[0]
                self._call("assumed", say("ledger.assumed_ground"), middle, (0.0, -1.0), key=f"assumed {number}")

    @cached_property
    def _strata(self) -> dict[Message | str, BaseGeometry]:
        """The part of each stratum in which its name may stand: behind a structure, and within the figure."""
        left, bottom, right, top = self.span.bounds
        if self.understanding.assumed_ground:
            structure = [self.body, *(each.region for each in self.understanding.members if each.kind == "sheet-pile")]
            left = float(shapely.total_bounds(structure)[2])
        rooms = {}
        for stratum in self.understanding.strata:
            room = common(stratum.region, shapely.box(left, bottom, right, top)) - self.body
            if room.area > 4 * self.em**2:
                rooms[stratum.name] = room
        return rooms

    def name_strata(self) -> None:
        """Names each stratum where the calculation takes it to be. One that does not count is marked so."""
        for name, room in self._strata.items():
            own = [entry for entry in self.understanding.ledger if entry.role is Role.SOIL and entry.name == name]
            is_unused = bool(own) and all(entry.became in _UNUSED for entry in own) and name != self._first_soil
            self._name("soil", self._marked(own[0], name) if is_unused else name, room, (1.0, 1.0))
            if isinstance(name, Message):  # silt, whose top need not be drawn
                self.hatched.append(("fill", room))

    @property
    def _first_soil(self) -> Message | str:
        """The soil that takes all the ground that no other claims, whatever is drawn of it."""
        return self.understanding.strata[0].name

    def _shown(self, geometry: BaseGeometry) -> BaseGeometry:
        return shapely.clip_by_rect(geometry, *self.span.bounds)

    def _draw(self, pen: str, geometry: BaseGeometry) -> None:
        edges: Iterable[BaseGeometry] = [*lines(geometry), *(region.boundary for region in polygons(geometry))]
        for edge in edges:
            for line in lines(self._shown(edge).simplify(self.em / 50)):
                self.figure.line(pen, *vertices(self.scales.shape(line)))

    def _outwards(self, region: BaseGeometry) -> XY:
        """Returns the side on which a part's name is best written, if it does not fit within."""
        if self.body.is_empty or not region.area:
            return -1.0, 0.0
        return (1.0, 0.6) if region.centroid.x > self.body.centroid.x + self.em else (-1.0, 0.6)

    def _name(self, pen: str, title: Message | str, geometry: BaseGeometry, towards: XY) -> None:
        """Names a region within it if there is room, and otherwise by a leader; and a line beside its middle."""
        shown = self._shown(geometry)
        if regions := polygons(shown):
            region = self.scales.shape(max(regions, key=lambda part: part.area))
            self.names.of(pen, self._text(title), region, self.scales.view(towards))
        elif found := lines(shown):
            longest = max(found, key=lambda line: line.length)
            self._call(pen, title, vertices(longest.interpolate(0.5, normalized=True))[0], towards)

    def _call(self, pen: str, title: Message | str, at: XY, towards: XY, key: str = "") -> None:
        self.names.beside(pen, self._text(title), self.scales.view(at), self.scales.view(towards), key)

    def _text(self, title: Message | str) -> str:
        return shortened(printed(title, self.language) if isinstance(title, str) else title.text(self.language), 24)

    def finish(self) -> Figure:
        """Places the labels, hatches about them, and returns the figure."""
        solid = shapely.union_all([shapely.Polygon(part.exterior) for part in polygons(self.body)])
        self.names.write_on(self.figure, keep_off=self.scales.shape(solid))
        lettering = shapely.union_all([shapely.box(*grown(label.box, 0.1 * self.em)) for label in self.figure.labels])
        for kind, region in self.hatched:
            self._hatch(kind, self.scales.shape(region) - lettering)
        return self.figure

    def _hatch(self, kind: str, region: BaseGeometry) -> None:
        if kind == "fill":
            stipple(self.figure, "text", region, 0.5 * self.em)
        elif kind == "spaced":
            hatch(self.figure, "soil", region, 1.2 * self.em, leans_right=False)
        else:
            hatch(self.figure, "soil", region, 0.45 * self.em)
        if kind == "unused":
            hatch(self.figure, "soil", region, 0.45 * self.em, leans_right=False)
