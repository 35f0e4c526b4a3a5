"""Keeps a typed ground in step with the body. Levels that suited a lower wall would pass a higher one."""

import math
from typing import Any

import shapely

from importers.conditions.editing.paths import value_at
from toolkit.api.read.as_drawn import table_in
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import lines
from toolkit.model.result.calculation import SectionResult
from toolkit.model.wording.messages import say
from toolkit.structures import known_structures
from toolkit.workbench.pointing.editing import Editing
from toolkit.workbench.pointing.sheet import Sheet

AS_WRITTEN = 1e-3  # m: the page writes levels to the millimetre
OFF_TOP = 0.5  # m: a ground that is further from the top may have been typed for another wall


def follow_body(editing: Editing, before: Sheet, after: Sheet) -> None:
    """Takes the ground away with the last of its body, and keeps it at the top of a body that has gained a face."""
    ground = table_in(editing.data, "ground")
    if not ground or not before.pointer.has_faces_of_body:
        return
    if not after.pointer.has_faces_of_body:
        editing.remove(["ground"])
        if "front" in editing.data:
            editing.remove(["front"])
        editing.notes.append(say("page.point_ground_dropped"))
    elif ground.get("datum") == "base":
        _follow_top(editing, ground.get("back"), _height_of(before), _height_of(after))


def off_top_warnings(result: SectionResult) -> list[str]:
    """Warns of a typed ground that starts well off a wall's top, as after a change of scale or an edit in CAD."""
    section = result.calculation.section
    surfaces = [line for shape in section.of(Role.GROUND) if shape.is_stated for line in lines(shape.geometry)]
    if not (surfaces and section.of(Role.BODY) and known_structures()[result.structure].offers_ground):
        return []
    _, bottom, _, top = section.body.bounds
    level = max(min(line.boundary.geoms, key=section.body.distance).y for line in surfaces)
    if abs(level - top) <= OFF_TOP:
        return []
    return [say("page.point_ground_off_top", level=level - bottom, height=top - bottom).text(result.language)]


def _follow_top(editing: Editing, back: Any, old_top: float, new_top: float) -> None:
    level = value_at(back, (0, 1)) if isinstance(back, list) else back
    is_at_top = isinstance(level, int | float) and math.isclose(level, old_top, abs_tol=AS_WRITTEN)
    if is_at_top and abs(new_top - old_top) > AS_WRITTEN:
        editing.put(["ground", "back"], _raised(back, new_top - old_top))
        editing.notes.append(say("page.point_ground_followed", level=new_top))


def _height_of(sheet: Sheet) -> float:
    _, bottom, _, top = shapely.total_bounds(sheet.pointer.body())
    return float(top - bottom)


def _raised(side: Any, rise: float) -> object:
    """Returns a level or a profile, raised. A level that is written with its unit stays as it is."""
    if isinstance(side, list):
        return [[*pair[:-1], _raised(pair[-1], rise)] if isinstance(pair, list) else pair for pair in side]
    return round(side + rise, 3) if isinstance(side, int | float) else side
