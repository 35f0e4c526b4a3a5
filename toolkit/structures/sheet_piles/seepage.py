"""The seepage round the toe of a sheet pile, where it is to be computed."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from toolkit.model.drawing.section import Role
from toolkit.model.geometry import FAR
from toolkit.structures.asked_seepage import Levels, seepage_under
from toolkit.structures.quays.conditions import QuayCase
from toolkit.structures.sheet_piles.layout import AnyLayout
from toolkit.structures.situation import Situation

if TYPE_CHECKING:
    from toolkit.structures.seepage.under_structure import SeepageUnderStructure


def seepage_round_pile(
    layout: AnyLayout, cases: Sequence[QuayCase], situation_in: Callable[[QuayCase], Situation]
) -> "SeepageUnderStructure | None":
    """Returns the analysis, if one is asked for. Where a pit's plan is given, no water crosses its middle."""
    section, pit = layout.site.section, layout.conditions.excavation
    widths = [each for each in (pit.width, pit.length, pit.diameter) if each]
    middle = -min(widths) / 2 if widths else -FAR

    def levels_in(case: QuayCase) -> Levels:
        situation = situation_in(case)
        return situation.front_water, situation.back_water

    return seepage_under(section, layout.conditions, cases, levels_in, section.lines(Role.PILE, ""), middle)
