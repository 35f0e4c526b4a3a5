"""The body as it is drawn, with the dimensions by which it can be stretched."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon

from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.geometry import TOUCH, polygons, without
from toolkit.site.sides import one_piece
from toolkit.sizing.adjoining_lines import Stretching, noded
from toolkit.sizing.outline import Apron, Outline
from toolkit.sizing.trials import Trials
from toolkit.sizing.underside import Underside, underside_of


class DrawnBody:
    """A drawn body has been turned to face left. Its sizes are given in the order of `outline.drawn`."""

    def __init__(self, trials: Trials) -> None:
        self.trials = trials
        self.is_mirrored = trials.drawn.section.placement.mirrored
        self.section = self._facing_left(trials.section)
        self.outline = _outline(trials, self.section)
        self.start = tuple(self.outline.drawn.values())

    def area(self, point: Sequence[float]) -> float:
        """Returns the area at some sizes."""
        return self.area_of(self.stretching(point))

    def area_of(self, stretching: Stretching) -> float:
        """Returns the area of a stretching, in which a pier counts by its share of the length."""
        materials = self.trials.conditions.materials
        parts = _own_parts(self.section, self.outline.underside)
        return sum(stretching.region(each.geometry).area * materials[each.name].share for each in parts)

    def _facing_left(self, section: Section) -> Section:
        return noded(section.reframed(mirror=self.is_mirrored))

    def sized(self, stretching: Stretching, section: Section) -> Section:
        """Returns some reading of the drawing with its body stretched, facing as it was read."""
        facing = self.section if section is self.trials.section else self._facing_left(section)
        return stretching.section(facing).reframed(mirror=self.is_mirrored)

    def stretching(self, point: Sequence[float]) -> Stretching:
        """Returns the stretching to some sizes."""
        return self.stretching_to(dict(zip(self.outline.drawn, point, strict=True)))

    def stretching_to(self, sizes: Mapping[str, float]) -> Stretching:
        """Returns the stretching to some sizes by name. Any other stays exactly as drawn."""
        fixed = self.trials.bounds.fixed
        front_stays = "front" in fixed or (self.trials.rules.front_stays and "back" not in fixed)
        return Stretching(self.outline, sizes, front_stays)


def has_lost_a_part(section: Section) -> bool:
    """Returns whether a part has shrunk to nothing, as a counterfort does with its heel."""
    return any(part.geometry.area < TOUCH for part in section.of(Role.BODY))


def _outline(trials: Trials, section: Section) -> Outline:
    """Returns the outline of the continuous parts. Piers and gates ride on it."""
    underside = underside_of(trials, section) if trials.is_wall else None
    main = tuple(each for each in _own_parts(section, underside) if trials.conditions.materials[each.name].share == 1)
    if trials.rules.precast:
        solid = _with_open_cells(trials, section)
    else:
        solid = Polygon(one_piece(replace(section, shapes=main)).exterior)
    held = [*main, *section.of(Role.JOINT)]
    if underside is None:
        held += section.of(Role.PILE)
    features = shapely.get_coordinates([each.geometry for each in held])
    apron = _apron(trials, section) if trials.rules.has_apron else None
    is_faced = trials.rules.faced and len(main) > 1
    return Outline(solid, features, _holes(main, solid, section), apron, is_faced, underside)


def _with_open_cells(trials: Trials, section: Section) -> Polygon:
    """Returns the outline as the quay's engine found it, with its filled cells that have no bottom."""
    from toolkit.structures.quays.quay import GravityQuay

    return GravityQuay(section, trials.conditions).outline


def _own_parts(section: Section, underside: Underside | None) -> list[Shape]:
    """Returns the parts of the body, without piles and replacement concrete."""
    others = underside.pile_layers | underside.replacement_layers if underside else frozenset()
    return [each for each in section.of(Role.BODY) if each.layer not in others]


def _holes(main: Sequence[Shape], solid: Polygon, section: Section) -> list[Polygon]:
    """Returns the holes in each material, and then the voids that several materials enclose."""
    holes = []
    for shape in main:
        for region in polygons(shape.geometry):
            holes += [Polygon(ring) for ring in region.interiors]
    voids = [each for each in polygons(without(solid, section.body)) if each.buffer(-TOUCH).area]
    return holes + [each for each in voids if not any(map(each.intersects, holes))]


def _apron(trials: Trials, section: Section) -> Apron:
    """Returns the apron as the weir's engine found it, in the coordinates of `section`."""
    from toolkit.structures.weirs.weir import Weir

    site = Weir(trials.drawn.section, trials.conditions)
    x, y = np.subtract(site.section.body.bounds[:2], section.body.bounds[:2]).tolist()
    return Apron(site.apron_level - y, site.apron_start - x)
