"""The slip of each face of a levee (裏のり, 表のり), with the factor that it needs."""

import math
from dataclasses import KW_ONLY, replace
from typing import Literal

from shapely import MultiLineString
from shapely.geometry.base import BaseGeometry

from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.frozen import frozen
from toolkit.model.geometry import lines
from toolkit.model.result.calculation import CaseResult, Item
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, Place
from toolkit.model.working.quantity import Quantity, define
from toolkit.model.working.units import RATIO
from toolkit.standards.figures import standard_of
from toolkit.structures.floods.bank import Bank
from toolkit.structures.floods.slip import SlipInFlood
from toolkit.structures.levees.conditions import LeveeConditions

Face = Literal["landside", "riverside"]
FACES: tuple[Face, ...] = ("landside", "riverside")
SLIPS = ("slip", "slip_noncircular")


@frozen
class FaceSlip(SlipInFlood):
    """The slip of one face."""

    _: KW_ONLY
    direction: int
    usual: Quantity  # the factor that the standard asks of this face

    @property
    def directions(self) -> tuple[int, ...]:
        return (self.direction,)

    def _required(self, case: Case) -> Quantity:
        if is_factor_given(self.conditions, case) or case.seismic:
            return super()._required(case)
        return self.usual


def is_factor_given(conditions: Conditions, case: Case) -> bool:
    """Returns whether the conditions give the factor that a case's slip needs. It then holds for both faces."""
    if conditions.slip and conditions.slip.required_factor:
        return True
    tables = [each for each in (case.limits, conditions.limits.normal) if each]
    return any(each.slip or (each.factors and each.factors.slip) for each in tables)


def uncut_landside_factor(conditions: LeveeConditions) -> Quantity:
    """Returns 1.2 α1 α2."""
    standard, levee = standard_of(conditions), conditions.levee
    basic = standard.figure("levee", "landside").quantity("levee_basic_factor", "F_0a", RATIO)
    history = standard.figure("levee", f"history_{levee.history}").quantity("levee_history", "α_1", RATIO)
    ground = standard.figure("levee", "suspect_ground" if levee.suspect_ground else "sound_ground")
    return define("levee_uncut_factor", "F_1a", RATIO, basic * history * ground.quantity("levee_ground", "α_2", RATIO))


def usual_factor(face: Face, conditions: LeveeConditions) -> Quantity:
    """Returns the factor that the standard asks of a face. That of the landside is cut to one decimal."""
    standard = standard_of(conditions)
    if face == "riverside":
        return standard.figure("levee", "riverside").quantity("slip_limit", "F_ca", RATIO)
    uncut = uncut_landside_factor(conditions)
    beyond = round(uncut.value - math.floor(10 * uncut.value + 1e-9) / 10, 12)
    return define("slip_limit", "F_ca", RATIO, uncut - define("levee_cut_off", "ΔF", RATIO, max(beyond, 0.0)))


def with_own_lines(section: Section, bank: Bank, face: Face) -> Section:
    """Returns a section without the `SLIP` lines of the other face. A range of entry over the crest is of both."""

    def belongs(shape: Shape, piece: BaseGeometry) -> bool:
        left, _, right, _ = piece.bounds
        places = (left, right) if shape.name == "entry" else (piece.centroid.x,)
        return any(bank.is_riverside(x) == (face == "riverside") for x in places)

    shapes = [shape for shape in section.shapes if shape.role is not Role.SLIP]
    for shape in section.of(Role.SLIP):
        if own := [piece for piece in lines(shape.geometry) if belongs(shape, piece)]:
            shapes.append(replace(shape, geometry=MultiLineString(own)))
    return replace(section, shapes=tuple(shapes))


def on_its_face(case: CaseResult, face: Face) -> CaseResult:
    """Returns a case whose slip checks are named after its face, so that every summary lists both faces."""
    place = Place(face, say(f"label.case_{face}"))

    def placed(item: Item) -> Item:
        return replace(item, place=place) if isinstance(item, Check) and item.key in SLIPS else item

    steps = tuple(replace(step, items=tuple(map(placed, step.items))) for step in case.steps)
    cautions = tuple((f"{face}.{key}" if key in SLIPS else key, message) for key, message in case.cautions)
    return replace(case, steps=steps, cautions=cautions)
