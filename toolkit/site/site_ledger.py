"""The ledger of a site, which knows the members and the base, and the ground on each side."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Self

import shapely
from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.section import Role, Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, SLIVER, TOUCH, XY, common, lines, window, without
from toolkit.model.result.understanding import Became, Entry, NamedMember, NamedStratum, Understanding
from toolkit.model.wording.messages import Message, in_turn, say
from toolkit.site.body import spans
from toolkit.site.ground_sides import GroundSide, ground_sides
from toolkit.site.ledger import Ledger, Record, Use, point_on, together
from toolkit.site.members import Member
from toolkit.site.reading import Site
from toolkit.site.sides import mirrored, right_of
from toolkit.site.unused_input import one_side_of


def named(member: Member, region: BaseGeometry | None = None, is_spaced: bool = False) -> NamedMember:
    """Returns a member as the result holds it, with another region if one is given."""
    return NamedMember(member.name, member.kind, member.title, member.region if region is None else region, is_spaced)


@frozen
class SiteLedger(Ledger):
    """This ledger accounts for a body that stands on a base and retains the ground behind it."""

    site: Site

    @classmethod
    def of(cls, site: Site) -> Self:
        """Returns the ledger of a site."""
        return cls(site.section, site.conditions, site)

    def understanding(self, entries: tuple[Entry, ...]) -> Understanding:
        """Returns the entries with the members, the base, the joints and the ground."""
        assumed = tuple(stretch for side in self.sides for stretch in side.assumed)
        return Understanding(entries, self.members, self.base, self.joints, self.virtual_back, assumed, self.strata)

    # The structure

    @property
    def base(self) -> tuple[XY, XY] | None:
        """The ends of the plane on which stability is checked."""
        return self.site.base.toe, self.site.base.heel

    @property
    def joints(self) -> tuple[tuple[XY, XY], ...]:
        """The ends of each joint."""
        found = []
        for level in self.site.joints:
            found += [((left, level), (right, level)) for left, right in spans(self.site.outline, level)]
        return tuple(found)

    @property
    def virtual_back(self) -> tuple[XY, XY] | None:
        """The plane through the soil on which the earth presses, if there is one."""
        return None

    @property
    def has_stem(self) -> bool:
        """Whether the upright part of the trunk is called the stem, and not the body."""
        return False

    @cached_property
    def members(self) -> tuple[NamedMember, ...]:
        """The stem or the body, all that stands out from it, and the parts that stand at intervals."""
        upright = self.without_projections(self.site.structural)
        trunk = named(Member("stem" if self.has_stem else "body", upright, 1))
        return (trunk, *map(named, self.projections), *self.ribs)

    @property
    def projections(self) -> list[Member]:
        """The members that stand out from the stem or the body."""
        found = self.site.members
        return [*found.footing, *found.overhangs, *found.parapets, *found.keys]

    def without_projections(self, region: BaseGeometry) -> BaseGeometry:
        """Returns a region less the projections, and less the hairlines that they would leave of it."""
        if not self.projections:
            return region
        rest = without(region, shapely.union_all([each.region for each in self.projections]))
        return common(rest, rest.buffer(-TOUCH, join_style="mitre").buffer(2 * TOUCH, join_style="mitre"))

    @property
    def ribs(self) -> list[NamedMember]:
        """The members that stand at intervals."""
        return [named(rib, is_spaced=True) for rib in self.site.ribs]

    def of_body(self, shape: Shape, piece: BaseGeometry, record: Record) -> list[Use]:
        """Returns what an outline became: bedding, a spaced part, mere weight, or members."""
        if any(piece in each.outlines for each in self.site.parts.bedding):
            return [self.left_out("bedding")]
        if self.conditions.materials[shape.name].spacing is not None:
            return [self._of_spaced(shape, piece)]
        keys, key_area = [], 0.0
        for key in self.keys:
            part = common(key.region, piece)
            if part.area > SLIVER:
                keys.append(self.of_key(key, part, record))
                key_area += part.area
        if key_area > piece.area - TOUCH * piece.length:
            return keys
        return [self._of_continuous(shape, piece), *keys]

    def _of_continuous(self, shape: Shape, piece: BaseGeometry) -> Use:
        if all(part.name != shape.name for part in self.site.parts.structural):
            return Use(Became.WEIGHT_ONLY, say("ledger.no_strength", material=shape.name))
        titles = [each.title for each in self.members_in(piece) if not each.is_spaced and each.kind != "key"]
        if not titles:
            return Use(Became.WEIGHT_ONLY, say("ledger.weight", material=shape.name))
        return Use(Became.MEMBER, say("ledger.member", members=together(titles), material=shape.name))

    @property
    def keys(self) -> list[NamedMember]:
        """The keys below the base."""
        return [member for member in self.members if member.kind == "key"]

    def of_key(self, key: NamedMember, part: BaseGeometry, record: Record) -> Use:
        """Returns what the part of an outline that is a key became."""
        if record.checks_member(key.name):
            return Use(Became.MEMBER, say("ledger.key_checked", member=key.title), part=part)
        return self.left_to_slip("key", part, is_warned_of=record.has_warned("warning.shear_key") is not None)

    def _of_spaced(self, shape: Shape, piece: BaseGeometry) -> Use:
        material = self.conditions.materials[shape.name]
        spread = say("ledger.spaced", thickness=material.thickness, spacing=material.spacing)
        titles = [each.title for each in self.members_in(piece) if each.is_spaced]
        if not titles:
            return Use(Became.WEIGHT_ONLY, in_turn([say("ledger.weight", material=shape.name), spread]))
        member = say("ledger.member", members=together(titles), material=shape.name)
        return Use(Became.MEMBER, in_turn([member, spread]))

    def of_other(self, shape: Shape, piece: BaseGeometry, record: Record) -> Use:
        """Returns what a thing of any other role became. A body is checked as if it had no piles."""
        if shape.role is not Role.PILE:
            return super().of_other(shape, piece, record)
        return self.left_out("piles", is_warned_of=self.conditions.settled.piles is None)  # a doubt, until settled

    # The ground

    @cached_property
    def sides(self) -> list[GroundSide]:
        """The ground in front and behind, where there is any."""
        return ground_sides(self.site)

    def of_ground(self, line: BaseGeometry) -> list[Use]:
        """Returns the sides on which a line is the surface, or why it is on neither."""
        uses = self._as_surface(line)
        if uses:
            return uses
        if self.site.outline.buffer(5 * TOUCH).covers(line):
            return [self.left_out("on_body")]
        is_warned_of = self.warns_of_overlap and any(side.reading.overlap for side in self.sides)
        return [self.left_out("under_ground", is_warned_of=is_warned_of)]

    @property
    def warns_of_overlap(self) -> bool:
        """Whether the engine itself warns of ground lines that lie one over another."""
        return True

    def _as_surface(self, line: BaseGeometry) -> list[Use]:
        uses = []
        for side in self.sides:
            if part := side.part_along(line):
                sentences = [self.ground_sentence(side), *side.sentences(part, self.section.placement)]
                became = Became.GROUND_IN_FRONT if side.is_front else Became.GROUND_BEHIND
                uses.append(Use(became, in_turn(sentences), part=part))
        return uses

    def ground_sentence(self, side: GroundSide) -> Message:
        """Returns what the ground on one side is."""
        return say("ledger.ground_in_front" if side.is_front else "ledger.ground_behind")

    @property
    def strata(self) -> tuple[NamedStratum, ...]:
        """The strata behind."""
        if self.site.back_ground is None or not self.site.soils:
            return ()
        return tuple(NamedStratum(each.soil.name, each.region) for each in self.site.behind.strata)

    @property
    def deepest_soil(self) -> float:
        """The level below which only a slip check looks at the soil."""
        return float(self.site.outline.bounds[1])

    def uses_of(self, shape: Shape, piece: shapely.Polygon | shapely.LineString, record: Record) -> list[Use]:
        """Returns what one line or region became. A soil's region may also be fill, or give the ground's surface."""
        uses = super().uses_of(shape, piece, record)
        if shape.role is not Role.SOIL or not piece.area:
            return uses
        more = []
        fill = common(piece, self.voids)
        if fill.area > SLIVER:
            more.append(Use(Became.FILL, say("ledger.fill", soil=shape.name), part=fill))
            if fill.area > piece.area - TOUCH * piece.length:
                return more
        if not self.section.of(Role.GROUND):
            more += self._as_surface(piece.boundary)
        if not more:
            return uses
        return [*(use for use in uses if use.became is not Became.LEFT_OUT), *more]

    @cached_property
    def voids(self) -> BaseGeometry:
        """The hollows in the body, in which a soil is fill."""
        return self.site.voids

    def of_soil(self, shape: Shape, piece: BaseGeometry, record: Record) -> list[Use]:
        """Returns a stratum, unless the soil lies where nothing is computed."""
        stratum = super().of_soil(shape, piece, record)
        if any(check.key == "liquefaction" for case in record.cases for check in case.checks):
            return stratum  # that check bores through all the ground
        if piece.bounds[3] <= self.deepest_soil:
            return [self.left_to_slip("soil_below")]
        if self._behind.intersects(piece) or self.uses_soil_in_front:
            return stratum
        return [self.left_to_slip("soil_in_front")]

    @property
    def uses_soil_in_front(self) -> bool:
        """Whether any check depends on the soil in front."""
        return True

    @cached_property
    def _behind(self) -> BaseGeometry:
        """All that is behind the structure, clear of its outline."""
        return right_of(self.site.outline).buffer(-TOUCH / 10, join_style="mitre")

    # The water and the loads

    def of_water(self, shape: Shape, line: BaseGeometry, record: Record) -> Use:
        """Returns the side that a water line is on, and its cases."""
        use = super().of_water(shape, line, record)
        if use.became is not Became.WATER:
            return self._taken_by_side(shape, line, record) or use
        front, back = (room.intersects(line) for room in self._rooms)
        if not (front or back):
            return self.left_out("on_body") if self._hides(line) else use
        if front and back:
            return use
        side = say("ledger.only_in_front" if front else "ledger.only_behind")
        return replace(use, message=in_turn([use.message, side]))

    def _taken_by_side(self, shape: Shape, line: BaseGeometry, record: Record) -> Use | None:
        """Returns the use of a water line of which cases take one side only, if it is on such a side."""
        sides = zip(("front", "back"), self._rooms, strict=True)
        names = [one_side_of(shape.name, side) for side, room in sides if room.intersects(line)]
        cases = [case.title for case in record.cases if case.water in names]
        return Use(Became.WATER, say("ledger.water_by_side", cases=together(cases))) if cases else None

    def _hides(self, line: BaseGeometry) -> bool:
        return bool(self.site.water_outline.buffer(TOUCH).covers(line))

    @cached_property
    def _rooms(self) -> tuple[BaseGeometry, BaseGeometry]:
        """All that is in front of the structure, and all that is behind it, clear of its outline."""
        outline = self.site.water_outline
        front, back = mirrored(right_of(mirrored(outline), with_crest=False)), right_of(outline, with_crest=False)
        return front.buffer(-2 * TOUCH, join_style="mitre"), back.buffer(-2 * TOUCH, join_style="mitre")

    def carried_between(self, shape: Shape, record: Record) -> XY:
        """Returns from and to which x a load stands on the structure. Further back it stands on the ground."""
        left, _, right, _ = self.site.outline.bounds
        return left, right

    def of_load(self, shape: Shape, line: BaseGeometry, record: Record) -> list[Use]:
        """Returns what a load stands on. A surcharge may stand on several things."""
        front, rear = self.carried_between(shape, record)
        if not self.conditions.loads[shape.name].is_spread:
            is_carried = point_on(line.envelope.centroid)[0] <= rear + TOUCH
            return [Use(Became.LINE_LOAD, say("ledger.line_on_structure" if is_carried else "ledger.line_on_ground"))]
        uses = []
        if part := _between(line, -FAR, front):
            is_warned_of = record.has_warned("warning.load_in_front", name=shape.name) is not None
            is_over_toe = part.bounds[2] > self.site.outline.bounds[0] + TOUCH
            leave = self.left_to_slip if is_over_toe else self.left_out
            uses.append(leave("load_in_front", part, is_warned_of))
        if part := _between(line, front, rear):
            uses.append(Use(Became.SURCHARGE_ON_STRUCTURE, say("ledger.as_surcharge_on_structure"), part=part))
        if part := _between(line, rear, FAR):
            key = "ledger.as_surcharge_onwards" if self._goes_on(shape, line) else "ledger.as_surcharge_on_ground"
            uses.append(Use(Became.SURCHARGE_ON_GROUND, say(key), part=part))
        return uses or super().of_load(shape, line, record)

    def _goes_on(self, shape: Shape, line: BaseGeometry) -> bool:
        """Returns whether a surcharge is taken to go on with the ground, past the drawn end."""
        strips = [strip for strip in self.site.surcharges if strip.name == shape.name]
        return any(strip.end == math.inf and strip.start <= line.bounds[2] for strip in strips)


def _between(line: BaseGeometry, left: float, right: float) -> BaseGeometry | None:
    """Returns the part of a line between two x, or None if that has no width to speak of."""
    start, _, end, _ = line.bounds
    if min(end, right) - max(start, left) <= 10 * TOUCH:
        return None
    return max(lines(line & window(left, right=right)), key=lambda part: part.bounds[2] - part.bounds[0])
