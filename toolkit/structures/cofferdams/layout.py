"""The drawn pile of a cofferdam, with its tie or its struts. The origin is where the pile meets the pit's floor."""

from shapely import LineString, Polygon

from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY
from toolkit.model.wording.errors import refuse
from toolkit.site.facing import facing_downstream, facing_left
from toolkit.site.ground import levels_at_faces
from toolkit.structures.anchorages.layout import REACH, read_anchorage, straight_ends
from toolkit.structures.cofferdams.conditions import CofferdamConditions
from toolkit.structures.sheet_piles.layout import WallLayout, site_about_seabed

LEVEL = 0.02  # the greatest slope of a strut


@frozen
class PitLayout(WallLayout[CofferdamConditions]):
    """This layout adds the struts."""

    struts: tuple[tuple[XY, XY], ...] = ()  # from the highest, and each from the pit to the wall

    @property
    def supports(self) -> list[float]:
        """The levels of the struts from the highest, or that of the tie."""
        if self.tie:
            return [self.tie[0][1]]
        return [at_wall[1] for _, at_wall in self.struts]

    @property
    def support(self) -> float | None:
        """The highest level at which the pile is held."""
        return next(iter(self.supports), None)

    @property
    def depth(self) -> float:
        """The depth of the pit below the ground behind, or below the pile's head where that holds back water."""
        return self.top if self.top > 10 * TOUCH else self.head


def lay_out_pit(section: Section, conditions: CofferdamConditions) -> PitLayout:
    """Returns the layout of a drawn section, with the pit on the left."""
    site, toe = site_about_seabed(section, conditions, _facing_pit)
    section, solid = site.section, site.outline
    top = max(site.retained_level, 0.0)
    struts = _struts(section, conditions, solid)
    anchorage = None if struts else read_anchorage(section, conditions, solid, from_x=0.0)
    layout = PitLayout(site, conditions, top, toe, anchorage, platform=None, rows=(), struts=tuple(struts))
    if any(level <= 10 * TOUCH for level in layout.supports):
        raise refuse("support_below_floor")
    return layout


def _facing_pit(section: Section, outline: Polygon, conditions: Conditions) -> Section:
    """Returns the section with the lower ground on its left, or on a level bed the lower water."""
    left, right = levels_at_faces(section, outline)
    if abs(left - right) <= TOUCH and section.of(Role.WATER):
        return facing_downstream(section, outline, conditions)
    return facing_left(section, outline, conditions)


def _struts(section: Section, conditions: CofferdamConditions, solid: Polygon) -> list[tuple[XY, XY]]:
    """Returns the struts from the highest. They are the lines of a tie's role that run into the pit."""
    lines = section.lines(Role.TIE)
    in_front = [line for line in lines if line.centroid.x < 0]
    if not in_front:
        if conditions.strut:
            raise refuse("table_not_drawn", table="strut", layer="STRUT")
        return []
    if len(in_front) < len(lines):
        raise refuse("ties_and_struts")
    _refuse_anchorage(section, conditions)
    return sorted((_strut(line, section, solid) for line in in_front), key=lambda strut: -strut[1][1])


def _strut(line: LineString, section: Section, solid: Polygon) -> tuple[XY, XY]:
    far, near = straight_ends(line, section, "STRUT")
    if line.distance(solid) > REACH or abs(far[1] - near[1]) > LEVEL * (near[0] - far[0]):
        raise refuse("strut_misplaced", at=section.placement.describe(near))
    return far, (0.0, near[1])


def _refuse_anchorage(section: Section, conditions: CofferdamConditions) -> None:
    """Refuses what belongs to a tie, on a wall that has struts."""
    if section.of(Role.ANCHOR):
        raise refuse("ties_and_struts")
    for key in ("tie", "anchor"):
        if key in conditions.model_fields_set:
            raise refuse("table_not_drawn", table=key, layer=key.upper())
