"""Reinforced-concrete stresses along one span, with the box as a T."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from toolkit.mechanics.ground.elastic_foundation import Response
from toolkit.mechanics.members.concrete import mean_shear, tee_stresses
from toolkit.mechanics.members.cracked_section import CrackedSection
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import Item
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, Place, compare, not_checked
from toolkit.model.working.quantity import Origin, Quantity, define, greatest, least, measured
from toolkit.model.working.units import LENGTH, RATIO, STEEL_AREA, STRESS, WHOLE_FORCE, WHOLE_MOMENT
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.standards.bars import bar_area
from toolkit.standards.concrete import Allowable
from toolkit.structures.cuts import increased
from toolkit.structures.limits import Criteria
from toolkit.structures.sluices.barrel import Properties
from toolkit.structures.sluices.boxes import Box
from toolkit.structures.sluices.conditions import SlabBars, SluiceConditions, Span

MIN_PITCH = 0.05  # m

Face = Literal["top", "bottom"]
Stretch = tuple[Properties, Response]  # a block, and the response along it


@frozen
class _Cut:
    items: list[Item]
    concrete: Quantity
    steel: Quantity


@frozen
class Stresses:
    conditions: SluiceConditions
    criteria: Criteria
    allowable: Allowable
    with_axial_force: bool

    @property
    def _ratio(self) -> Quantity:
        figure = self.criteria.standard.figure("reinforced_concrete", "modular_ratio")
        return figure.quantity("modular_ratio", "n", RATIO, self.conditions.reinforcement.modular_ratio)

    def check(self, sheet: Worksheet, place: Place, span: Span, stretches: Sequence[Stretch]) -> None:
        if span.top is None or span.bottom is None:
            sheet.step(
                "verdicts", not_checked("stress", say("note.no_span_bars", span=place.name.split("_")[1])), place=place
            )
            return
        bars: dict[Face, SlabBars] = {"top": span.top, "bottom": span.bottom}
        increase, given = self.criteria.stress_increase, self.conditions.reinforcement.allowable_stress
        steel = self.criteria.standard.figure(self.criteria.kind, "steel").quantity(
            "allowable_steel", "σ_sa", STRESS, given
        )
        for box in (each.block.box for each, _ in stretches):
            for face, thickness in zip(bars, (box.top_slab, box.bottom_slab), strict=True):
                if (cover := getattr(span, face).cover) >= thickness:
                    raise refuse("cover_too_deep", member=f"{place.name}.{face}", cover=cover, thickness=thickness)
                if bars[face].count * MIN_PITCH > 2 * box.flange:  # in two layers
                    raise refuse(
                        "bars_do_not_fit", member=f"{place.name}.{face}", count=bars[face].count, width=box.flange
                    )
        checks: list[Check] = []
        concrete = []
        edges = [self._edges(bars, *stretch) for stretch in stretches if self.with_axial_force]
        for face in bars:
            if self.with_axial_force:
                cuts = [self._with_axial_force(face, bars, *s, e) for s, e in zip(stretches, edges, strict=True)]
            else:
                cuts = [self._in_bending(face, bars, *stretch) for stretch in stretches]
            cut = max(cuts, key=lambda each: each.steel.value)
            own = Place(f"{place.name}_{face}", say("label.placed", place=place.title, what=say(f"label.{face}_bars")))
            sheet.step("stresses", *cut.items, cut.concrete, cut.steel, place=own)
            checks.append(compare(f"{face}_steel", cut.steel, "≤", increased(steel, increase)))
            concrete += [each.concrete.value for each in cuts]
        concrete += [-float(each.min()) for each in edges]
        most = define("compressive_stress", "σ_c", STRESS, max(concrete), origin=Origin.SEARCHED)
        tau = max((self._shear(bars, *stretch) for stretch in stretches), key=lambda each: each.value)
        checks.append(compare("compression", most, "≤", increased(self.allowable.compression, increase)))
        checks.append(compare("shear", tau, "≤", increased(self.allowable.shear, increase)))
        sheet.step("verdicts", *checks, place=place)

    def _shear(self, bars: dict[Face, SlabBars], block: Properties, found: Response) -> Quantity:
        """The simpler convention takes the whole height for the effective depth."""
        box = block.block.box
        height = measured("height", "H", LENGTH, box.height)
        depth = define("effective_depth", "d", LENGTH, height - max(each.cover for each in bars.values()))
        force = define(
            "shear_force", "S", WHOLE_FORCE, found.shear[np.abs(found.shear).argmax()], origin=Origin.SEARCHED
        )
        return mean_shear(
            force, measured("web_width", "b_0", LENGTH, box.web) * (depth if self.with_axial_force else height)
        )

    def _in_bending(self, face: Face, bars: dict[Face, SlabBars], block: Properties, found: Response) -> _Cut:
        box, stretching = block.block.box, found.moment * (1 if face == "bottom" else -1)
        at = int(stretching.argmax())
        moment = define("bending_moment", "M", WHOLE_MOMENT, max(stretching[at], 0.0), origin=Origin.SEARCHED)
        flange = measured("flange_thickness", "t", LENGTH, box.top_slab if face == "bottom" else box.bottom_slab)
        depth = define(
            "effective_depth",
            "d",
            LENGTH,
            measured("height", "H", LENGTH, box.height) - stated(bars[face], "cover", "d'", LENGTH, face),
        )
        stresses = tee_stresses(moment, depth, _steel(bars[face], face), self._ratio, _width(box), flange)
        return _Cut([measured("station", "x", LENGTH, found.x[at]), moment], stresses.concrete, stresses.steel)

    def _edges(self, bars: dict[Face, SlabBars], block: Properties, found: Response) -> np.ndarray:
        box, ratio = block.block.box, self._ratio.value
        inner = box.bottom_slab, box.height - box.top_slab
        slabs = (0.0, inner[0], box.flange), (*inner, box.web), (inner[1], box.height, box.flange)
        layers = [(_level(face, each, box), ratio * _steel(each, face).value) for face, each in bars.items()]
        return np.array(CrackedSection(slabs, layers, block.centroid.value).edge_stresses(found.axial, found.moment))

    def _with_axial_force(
        self, face: Face, bars: dict[Face, SlabBars], block: Properties, found: Response, edges: np.ndarray
    ) -> _Cut:
        box = block.block.box
        share = _level(face, bars[face], box) / box.height
        at = int((edges[0] + (edges[1] - edges[0]) * share).argmax())
        figures = (
            ("station", "x", LENGTH, found.x[at]),
            ("axial_force", "N", WHOLE_FORCE, found.axial[at]),
            ("bending_moment", "M", WHOLE_MOMENT, found.moment[at]),
            ("edge_stress_bottom", "σ_b", STRESS, edges[0, at]),
            ("edge_stress_top", "σ_t", STRESS, edges[1, at]),
        )
        *actions, lower, upper = (define(*each, origin=Origin.SEARCHED) for each in figures)
        level, height = (
            define("bar_level", "y_s", LENGTH, _level(face, bars[face], box)),
            measured("height", "H", LENGTH, box.height),
        )
        steel = define(
            "steel_stress", "σ_s", STRESS, greatest(0, self._ratio * (lower + (upper - lower) * level / height))
        )
        shape = [
            _width(box),
            measured("web_width", "b_0", LENGTH, box.web),
            measured("flange_thickness", "t_t", LENGTH, box.top_slab, "top"),
            measured("flange_thickness", "t_b", LENGTH, box.bottom_slab, "bottom"),
            *(_steel(each, name) for name, each in bars.items()),
        ]
        concrete = define("compressive_stress", "σ_c", STRESS, greatest(0, -least(lower, upper)))
        return _Cut(
            [*actions, *shape, say("note.cracked_box", centroid=block.centroid.value), lower, upper], concrete, steel
        )


def _width(box: Box) -> Quantity:
    return measured("flange_width", "B", LENGTH, box.flange)


def _level(face: Face, bars: SlabBars, box: Box) -> float:
    return bars.cover if face == "bottom" else box.height - bars.cover


def _steel(bars: SlabBars, face: Face) -> Quantity:
    area = define("bar_area", "a_s", STEEL_AREA, bar_area(bars.bar), bars.bar, Origin.GIVEN)
    return define("steel_area", f"A_s{face[0]}", STEEL_AREA, bars.count * area, face)
