"""The water of one case, as lines across the whole section."""

from shapely import LineString

from toolkit.mechanics.slip.slope import Field
from toolkit.model.conditions.cases import Case
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, TOUCH, XY, Profile, vertices
from toolkit.model.wording.errors import refuse
from toolkit.site.sides import outline_of, profile_of, water_on_both_sides
from toolkit.site.unused_input import water_of


@frozen
class Waters:
    """The waters are the line that gives pore pressure, and the surface of standing water."""

    piezometric: Profile | None = None
    free: Profile | None = None  # what stands in the open
    pore_pressure: Field | None = None  # from a seepage analysis, in place of the piezometric line's


def slope_waters(section: Section, case: Case, surface: Profile) -> Waters:
    """Returns the water of a slope, which is one drawn line."""
    name = water_of(case, section)
    if name is None:
        return Waters()
    line, overlap = profile_of(section.lines(Role.WATER, name))
    if overlap:
        raise refuse(
            "water_overlap", layer=section.of(Role.WATER, name)[0].layer, at=section.placement.describe(overlap)
        )

    before = [(-x, y) for x, y in reversed(_beyond(line.mirrored(), surface.mirrored()))]
    whole = Profile((*before, *line.points, *_beyond(line, surface)))
    return Waters(whole, whole)


def _beyond(line: Profile, ground: Profile) -> list[XY]:
    """Returns a line's points past its right end. It is level, but one that ends in the ground stays in it."""
    x, y = line.points[-1]
    if y > max(ground.at(x - TOUCH), ground.at(x + TOUCH)) + 10 * TOUCH:
        return []
    crossings = vertices(LineString(ground.part(x)) & LineString([(x, y), (FAR, y)]))
    places = sorted([*(point for point in ground.points if point[0] > x), *crossings], key=lambda point: point[0])
    return [(px, min(y, py)) for px, py in places if x < px < FAR]


def structure_waters(section: Section, case: Case, levels: tuple[float, float] | None) -> Waters:
    """Returns the water about a structure. `levels` are those in front and behind, where they are not drawn.

    Each side has its own level, or is dry down to the underside. Under the body the head falls evenly.
    """
    solid = outline_of(section)
    _, bottom, _, top = solid.bounds
    if levels is not None:
        front, back = (Profile(((0.0, level),)) for level in levels)
    elif (name := water_of(case, section)) is not None:
        drawn = water_on_both_sides(section, name, solid)
        front, back = (each or Profile(((0.0, bottom),)) for each in drawn)
    else:
        return Waters()
    front = front.mirrored()
    crest = max(x for x, y in vertices(solid) if y >= top - TOUCH) - TOUCH
    xs = [x for x, y in vertices(solid) if y <= bottom + 0.25 * (top - bottom)]
    return Waters(
        Profile((*front.part(right=min(xs)), *back.part(max(xs)))),
        Profile((*front.part(right=crest), *back.part(crest))),
    )
