"""Rowe's correction (ロウの方法) of the virtual beam, for the stiffness of the pile against that of the ground."""

from fractions import Fraction

from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import compare
from toolkit.model.working.quantity import Expression, Quantity, define, greatest, measured
from toolkit.model.working.units import COEFFICIENT, FORCE, LENGTH, MOMENT, RATIO, UNIT_WEIGHT
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.structures.sheet_piles.layout import Layout
from toolkit.structures.sheet_piles.record import needed_mark
from toolkit.structures.sheet_piles.situation import PileSituation


@frozen
class Corrected:
    """These are the tie reaction and the moment after the correction."""

    reaction: Quantity
    moment: Quantity
    moment_factor: float


def corrected_by_rowe(
    sheet: Worksheet,
    layout: Layout,
    situation: PileSituation,
    rigidity: Quantity | None,
    forces: tuple[Quantity, Quantity],
) -> Corrected:
    """Checks Rowe's embedment, and returns the reaction and the moment of `forces` raised. Neither is ever lowered."""
    if rigidity is None:
        raise refuse("rowe_needs")
    assert layout.support
    kind = "seismic" if situation.kh else "normal"
    height = measured("support_level", "y_T", LENGTH, layout.support)
    modulus = stated(layout.conditions.sheet_pile, "rowe_modulus", "l_h", UNIT_WEIGHT)
    similarity = define("similarity_number", "ω", RATIO, modulus * height**4 / rigidity)
    stiffness = define("relative_stiffness", "s_R", COEFFICIENT, 1 / similarity ** Fraction(1, 5))

    def line(name: str, offset: str) -> Expression:
        slope, rest = (
            situation.criteria.standard.figure("rowe", f"{kind}_{name}_{each}") for each in ("slope", offset)
        )
        sloping = slope.value * stiffness
        formula = sloping + rest.value if offset == "base" else sloping - rest.value
        return slope.rule(
            f"rowe_{name}", {"embedment": "δ_R", "moment": "μ_R", "reaction": "τ_R"}[name], RATIO, formula
        )

    needed = define("rowe_embedment_required", "D_R", LENGTH, line("embedment", "deduction") * height)
    drawn = measured("embedment", "D", LENGTH, -layout.toe)
    on_moment = greatest(1, line("moment", "base"))
    reaction = define("corrected_reaction", "A_R", FORCE, greatest(1, line("reaction", "base")) * forces[0])
    moment = define("corrected_moment", "M_R", MOMENT, on_moment * forces[1])
    sheet.step("rowe", say("note.rowe"), compare("rowe_embedment", drawn, "≥", needed), reaction, moment)
    sheet.diagrams.append(needed_mark(needed, layout.top - layout.toe))
    return Corrected(reaction, moment, on_moment.value)
