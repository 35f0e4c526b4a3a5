"""The least section that passes, found by trials on the same engines that check it."""

from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Section
from toolkit.model.result.calculation import Calculation
from toolkit.model.result.proposal import Proposal, Resized
from toolkit.sizing.trials import Trials
from toolkit.structures import Engine


def propose(engine: Engine, section: Section, conditions: Conditions) -> Proposal:
    """Where nothing passes, the nearest is proposed."""
    drawn = engine.run(section, conditions.as_trial(not (conditions.size and conditions.size.without_cautions)))
    if conditions.structure == "slope":
        return Proposal(section, {}, (Resized("restraining_force", None, _restraint(drawn)),))
    if conditions.structure == "sheet-pile":
        from toolkit.sizing.piles import size_piles as sizer
    elif conditions.structure == "sluice":
        from toolkit.sizing.bars import size_bars as sizer
    else:
        from toolkit.sizing.bodies import size_body as sizer
    return sizer(Trials(engine, section, conditions, drawn))


def _restraint(drawn: Calculation) -> float | None:
    keys = "restraining_force", "restraining_force_max"
    return max(
        (each for case in drawn.cases for key in keys if (each := case.values.get(key)) is not None), default=None
    )
