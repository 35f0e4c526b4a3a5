"""The least section that passes, found by trials on the same engines that check it."""

from toolkit.model.conditions import Conditions
from toolkit.model.result import Calculation
from toolkit.model.section import Section
from toolkit.model.sizing import Proposal, Resized
from toolkit.structures import Engine
from toolkit.structures.sizing.trials import Trials


def propose(engine: Engine, section: Section, conditions: Conditions) -> Proposal:
    """Where nothing passes, the nearest is proposed."""
    drawn = engine.run(section, conditions.as_trial(not (conditions.size and conditions.size.without_cautions)))
    if conditions.structure == "slope":
        return Proposal(section, {}, (Resized("restraining_force", None, _restraint(drawn)),))
    if conditions.structure == "sheet-pile":
        from toolkit.structures.sizing.piles import size_piles as sizer
    elif conditions.structure == "sluice":
        from toolkit.structures.sizing.bars import size_bars as sizer
    else:
        from toolkit.structures.sizing.bodies import size_body as sizer
    return sizer(Trials(engine, section, conditions, drawn))


def _restraint(drawn: Calculation) -> float | None:
    keys = "restraining_force", "restraining_force_max"
    return max(
        (each for case in drawn.cases for key in keys if (each := case.values.get(key)) is not None), default=None
    )
