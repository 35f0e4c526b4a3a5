"""The seepage through an embankment, a levee or a cut, and the water that it gives to the slip."""

from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import Stratum
from toolkit.mechanics.seepage.contours import free_surface, merged, wet_parts
from toolkit.mechanics.seepage.domain import Domain, Opening
from toolkit.mechanics.seepage.mesh import Mesh
from toolkit.model.conditions.cases import Case
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, Profile, centroid, lines, vertices
from toolkit.model.result.calculation import case_title
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.diagrams import Subject, Trace
from toolkit.site import constants
from toolkit.site.cutoffs import cutoff_lines
from toolkit.site.sides import STUB, profile_of
from toolkit.site.unused_input import water_of
from toolkit.structures.cautions import Caution
from toolkit.structures.seepage.analysis import SeepageAnalysis, Setting
from toolkit.structures.seepage.figure import free_surface_traces
from toolkit.structures.seepage.floor import floored
from toolkit.structures.seepage.ponds import (
    ASTRAY,
    Pond,
    drain_level,
    drain_openings,
    pond_openings,
    ponds_of,
    side_openings,
    unheld_water,
)
from toolkit.structures.seepage.soil import SIDE, PerviousGround
from toolkit.structures.slip.ground import slope_ground
from toolkit.structures.slip.water import Waters


@frozen
class SlopeSeepage(SeepageAnalysis):
    """The seepage analysis of a slope."""

    @cached_property
    def ground(self) -> PerviousGround:
        """The soil in which the water flows."""
        piles = tuple(cutoff_lines(self.section))
        return PerviousGround(self._floored[0], self.section.body, piles, self.conditions, self.table)

    @cached_property
    def _floored(self) -> tuple[tuple[Stratum, ...], Message]:
        soils = constants.soils(self.conditions)
        return floored(self.section, self.table, lambda depth: slope_ground(self.section, soils, depth))

    @property
    def floor_note(self) -> Message:
        """Where the impervious floor is taken."""
        return self._floored[1]

    @property
    def frame(self) -> BaseGeometry:
        return self.ground.region.envelope

    def water_in(self, case: Case) -> str | None:
        return water_of(case, self.section)

    def water_lines(self, case: Case) -> list[LineString]:
        """Returns the lines of a case's water."""
        name = self.water_in(case)
        drawn = [] if name is None else self.section.lines(Role.WATER, name)
        return [
            line
            for line in lines(shapely.line_merge(shapely.MultiLineString(drawn)))
            if np.ptp(line.bounds[::2]) > TOUCH
        ]

    def has_water_table(self, case: Case) -> bool:
        """Returns whether a case's water is drawn sloping, as a water table that was observed is."""
        return any(np.ptp(line.bounds[1::2]) > ASTRAY for line in self.water_lines(case))

    def blind_drains(self, case: Case) -> list[Caution]:
        """Returns a caution for each drain that is drawn with no way out to the open."""
        found = []
        for drain in self.ground.drains:
            if drain.distance(self.ground.air) > SIDE:
                at = self.section.placement.describe(centroid(drain))
                found.append(("", say("caution.blind_drain", case=case_title(case.name), at=at)))
        return found

    def setting_of(self, case: Case) -> Setting:
        ground, water = self.ground, self.water_lines(case)
        ponds = ponds_of(ground, water)
        openings = [
            *pond_openings(ground, ponds),
            *side_openings(ground, water, self.section.lines(Role.GROUND)),
            *drain_openings(ground, ponds),
            Opening(ground.surface, name="ground"),
        ]
        domain = ground.domain(openings)
        notes = [say("note.seepage_in_slope"), self.floor_note, *map(self.note_on, domain.openings)]
        levels = [drain_level(ground, drain, ponds) for drain in ground.drains]
        unheld = unheld_water(ground, water, domain)
        fault = say("note.water_unheld", at=self.section.placement.describe(unheld)) if unheld else None
        return Setting(ground, domain, levels, list(dict.fromkeys(notes)), self._idle_lines(water, domain), fault)

    def _idle_lines(self, water: list[LineString], domain: Domain) -> list[Message]:
        """Warns of each water line that gives no head."""
        levels = [each.level for each in domain.openings if each.level is not None]
        warnings = []
        for line in water:
            _, lowest, _, highest = line.bounds
            if not any(lowest - STUB <= level <= highest + STUB for level in levels):
                warnings.append(
                    say("warning.water_gives_no_head", at=self.section.placement.describe(vertices(line)[0]))
                )
        return warnings

    def note_on(self, opening: Opening) -> Message:
        """Returns what an opening is, with the place at which its water stands."""
        if opening.level is None:
            return say("note.opening_drain" if opening.name == "drain" else "note.opening_weeps")
        left, _, right, _ = opening.line.bounds
        at = self.section.placement.describe(((left + right) / 2, opening.level))
        return say("note.opening_side" if opening.name == "side" else "note.opening_water", at=at)

    def water_in_slip(self, case: Case) -> list[Trace]:
        """Returns the free surface of a case, for the figure of its slip."""
        seepage = self.seepage_in(case)
        if seepage is None:
            return []
        traces = free_surface_traces(seepage.flow.mesh, seepage.flow.pressure_heads, self.frame)
        return [replace(each, title=None, subject=Subject.SLIP) for each in traces]

    def waters_in(self, case: Case) -> Waters | None:
        """Returns the water that the seepage gives to the slip, or None if it has no answer."""
        seepage = self.seepage_in(case)
        if seepage is None:
            return None
        ponds = ponds_of(self.ground, self.water_lines(case))
        flooded = [
            region & shapely.box(*region.bounds[:3], level) for region, level in seepage.drains if level is not None
        ]
        top = top_of_water(seepage.flow.mesh, seepage.flow.pressure_heads, ponds, flooded)
        return Waters(top, top, self.pore_pressure_in(case))


def top_of_water(mesh: Mesh, pressure_heads: np.ndarray, ponds: list[Pond], flooded: list[BaseGeometry]) -> Profile:
    """Returns the top of the ponds, of the saturated soil and of `flooded` regions. The soil below weighs as wet."""
    left, bottom, right, _ = mesh.domain.region.bounds
    tops = [LineString([(left - STUB, bottom), (right + STUB, bottom)])]
    tops += free_surface(mesh, pressure_heads)
    tops += merged(wet_parts(np.column_stack([mesh.points, pressure_heads])[mesh.outline]))
    tops += [line for region in flooded if region.area for line in lines(region.boundary)]
    tops = lines(shapely.MultiLineString(tops).simplify(5 * TOUCH, preserve_topology=False))
    tops += [LineString([(pond.left, pond.level), (pond.right, pond.level)]) for pond in ponds]
    points = vertices(LineString(profile_of(tops)[0].part(left + SIDE, right - SIDE)).simplify(TOUCH))
    return Profile(tuple(points))
