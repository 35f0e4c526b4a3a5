"""The ground, water and loads that the conditions place, as the lines that would have been drawn."""

import math
from dataclasses import replace

import shapely
from shapely import LineString, MultiLineString, Polygon

from toolkit.model.conditions.tables import Conditions, Load, Water
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.geometry import FAR, TOUCH, centroid, lines, vertices
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.site.sides import ground_beside, mirrored, outline_of, profile_of, right_of
from toolkit.site.undrawn_ground import stated_ground, zero_level

POST = 0.1  # m: the line that marks a load at a point


def with_stated(section: Section, conditions: Conditions) -> Section:
    """Returns the section with what the conditions place in it. Water and loads are placed by the ground."""
    return _with_water_and_loads(_with_ground(section, conditions), conditions)


def _with_ground(section: Section, conditions: Conditions) -> Section:
    if conditions.ground is None:
        return section
    if drawn := section.of(Role.GROUND):
        raise refuse("drawn_and_stated", layer=drawn[0].layer, table="[ground]")
    ground = stated_ground(section, _solid(section), conditions.ground, conditions)
    note = say(f"note.ground_from_{conditions.ground.datum}")
    return replace(section, shapes=(*section.shapes, ground), assumptions=(*section.assumptions, note))


def _with_water_and_loads(section: Section, conditions: Conditions) -> Section:
    waters = {"": conditions.water} if conditions.water else {}
    waters |= {fold(name): water for name, water in conditions.waters.items()}
    loads = {name: load for name, load in conditions.loads.items() if (load.start, load.end) != (None, None)}
    for role, names in ((Role.WATER, waters), (Role.LOAD, loads)):
        if twice := [shape for name in names for shape in section.of(role, name)]:
            raise refuse("drawn_and_stated", layer=twice[0].layer, table=_table_of(twice[0]))
    if not (waters or loads):
        return section
    is_sided = loads or any(water.level is None for water in waters.values())
    flip = bool(is_sided) and _faces_right(section, conditions)
    facing = section.reframed(mirror=flip)
    shapes = [_water(facing, name, water) for name, water in waters.items()]
    shapes += [_load(facing, name, load, conditions.structure == "sluice") for name, load in loads.items()]
    sunk = [
        each for each in shapes if each.role is Role.WATER and each.geometry.bounds[3] < _bounds(section)[1] - TOUCH
    ]
    notes = [note for note in section.assumptions if not (waters and note.key == "note.no_water")]
    return replace(
        section,
        shapes=(*section.shapes, *replace(facing, shapes=tuple(shapes)).reframed(mirror=flip).shapes),
        warnings=(*section.warnings, *(say("warning.water_below", key=shape.layer) for shape in sunk)),
        assumptions=(*notes, say("note.stated", keys=", ".join(shape.layer for shape in shapes))),
    )


def _table_of(shape: Shape) -> str:
    if shape.role is Role.LOAD:
        return f"[loads.{shape.name}]"
    return f"[waters.{shape.name}]" if shape.name else "[water]"


def _solid(section: Section) -> Polygon | None:
    if not (section.of(Role.BODY) or section.lines(Role.PILE, "")):
        return None
    return outline_of(replace(section, extent=(0.0, 0.0, 0.0, 0.0)))


def _ground(section: Section) -> list[LineString]:
    return section.lines(Role.GROUND) or [LineString(region.exterior) for region in section.regions(Role.SOIL)]


def _bounds(section: Section) -> tuple[float, float, float, float]:
    return (_solid(section) or MultiLineString(_ground(section))).bounds


def _span(section: Section) -> tuple[float, float]:
    left, bottom, right, top = _bounds(section)
    xs = [x for line in _ground(section) for x, _ in vertices(line)]
    return min([left - (top - bottom), *xs]), max([right + (top - bottom), *xs])


def _faces_right(section: Section, conditions: Conditions) -> bool:
    """The front has the lower ground. A dam's weight lies upstream, which must say the same."""
    if conditions.front or conditions.structure == "sluice":
        return conditions.front != "left"
    if (solid := _solid(section)) is None:
        points = profile_of(_ground(section))[0].points
        return points[-1][1] < points[0][1] - TOUCH
    sides = ground_beside(section.reframed(mirror=True), mirrored(solid), False), ground_beside(section, solid, False)
    left, right = (side.profile.points[0][1] if side else -math.inf for side in sides)
    leans_left = centroid(solid)[0] < (solid.bounds[0] + solid.bounds[2]) / 2
    if (
        left == right
        or abs(left - right) <= TOUCH
        or (conditions.structure == "gravity-dam" and leans_left != (right < left))
    ):
        raise refuse("front_needed")
    return right < left


def _water(section: Section, name: str, water: Water) -> Shape:
    key, solid = f"[waters.{name}]" if name else "[water]", _solid(section)
    sides = water.front, water.back
    if (water.level is None) == (sides == (None, None)) or (water.level is None and solid is None):
        raise refuse("water_keys", key=key)
    zero = zero_level(section, water.datum, _bounds(section)[1])
    left, right = _span(section)

    def across(level: float) -> LineString:
        if abs(zero + level) > FAR / 10:
            raise refuse("water_far", key=key, distance=abs(zero + level))
        return LineString([(left, round(zero + level, 8)), (right, round(zero + level, 8))])

    if water.level is not None:
        return Shape(Role.WATER, name, key, across(water.level), is_stated=True)
    assert solid
    rooms = mirrored(right_of(mirrored(solid), False)), right_of(solid, False)
    parts = (lines(across(level) & room) for level, room in zip(sides, rooms, strict=True) if level is not None)
    return Shape(
        Role.WATER, name, key, MultiLineString([max(each, key=lambda line: line.length) for each in parts]), True
    )


def _load(section: Section, name: str, load: Load, is_barrel: bool) -> Shape:
    """Back from the rear edge of the top; on a barrel, from its land end."""
    key, solid = f"[loads.{name}]", _solid(section)
    if load.start is None or (load.end is not None and (load.end <= load.start or not load.is_spread)):
        raise refuse("load_extent", key=key)
    whole = shapely.union_all([*_ground(section), solid])
    _, _, right, top = _bounds(section)
    crest = [x for x, y in vertices(solid or whole) if y >= top - 3 * TOUCH]
    origin, back = (right, -1.0) if is_barrel else (max(crest) if solid else min(crest), 1.0)
    start = origin + back * load.start
    last = _bounds(section)[0] if is_barrel else max(_span(section)[1], start + 1.0)
    end = last if load.end is None else origin + back * load.end

    def level(x: float) -> float:
        cut = (solid if is_barrel and solid else whole) & LineString([(x, -FAR), (x, FAR)])
        return top if cut.is_empty else float(cut.bounds[3])

    points = (
        [(start, level(start)), (end, level(start))]
        if load.is_spread
        else [(start, level(start) - POST), (start, level(start))]
    )
    return Shape(Role.LOAD, name, key, LineString(points), is_stated=True)
