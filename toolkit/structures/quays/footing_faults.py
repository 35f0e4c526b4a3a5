"""What may leave a gravity quay with less to stand on, or less weight to hold it, than its checks count on."""

import shapely
from shapely import LineString, Point

from toolkit.model.drawing.section import Role
from toolkit.model.geometry import TOUCH, vertices
from toolkit.model.result.doubts import Alternative, Doubt, Setting
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, not_checked
from toolkit.structures.quays.quay import GravityQuay

GAP = 0.05  # m: less than this under or along the base is a slip of the drawing


def overhang_check(quay: GravityQuay) -> Check | None:
    """Returns a check that stops an OK where the ground falls away beneath the toe, and nothing fills the gap."""
    toe, heel = quay.base.toe, quay.base.heel
    if quay.front_ground is None or quay.front_ground.profile.at(0.0) > toe[1] - GAP:
        return None
    section = quay.section
    under_base = LineString([(toe[0], toe[1] - GAP), (heel[0], heel[1] - GAP)])
    crossings = vertices(under_base & shapely.union_all(section.lines(Role.GROUND)))
    width = min((x - toe[0] for x, _ in crossings), default=0.0)
    if width <= GAP:
        return None
    in_gap = Point(toe[0] + width / 2, toe[1] - GAP)
    if any(region.covers(in_gap) for region in (section.body, *section.regions(Role.SOIL))):
        return None
    return not_checked("base_support", say("note.toe_overhangs", width=width))


def line_load_doubts(quay: GravityQuay) -> list[Doubt]:
    """Doubts each weight on the wall that may come and go, since the wall may stand only while it is there."""
    doubts = []
    for load in quay.line_loads:
        is_on_wall = load.at[0] <= quay.body.solid.bounds[2] + TOUCH and load.at[1] >= quay.base.toe[1]
        is_weight = load.vertical is not None and load.vertical.value > 0
        if not is_on_wall or not is_weight or quay.conditions.loads[load.name].permanent is not None:
            continue
        path = "loads", load.name, "permanent"
        readings = (
            Alternative(say("doubt.load_stays"), (Setting(path, True),)),
            Alternative(say("doubt.load_leaves"), (Setting(path, False),)),
        )
        at = quay.section.placement.to_drawing(load.at)
        doubts.append(Doubt("moving_load", say("doubt.moving_load", name=load.name), at, readings))
    return doubts
