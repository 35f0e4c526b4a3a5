"""The least section that passes, found by trials on the same engines that check it."""

from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Section
from toolkit.model.result.calculation import Calculation
from toolkit.model.result.proposal import Proposal, Resized
from toolkit.sizing.trials import Trials
from toolkit.structures import Engine, known_structures


def propose(engine: Engine, section: Section, conditions: Conditions) -> Proposal:
    """Returns the least section that passes, or else the nearest. Only the sizer that is used is loaded."""
    needs_cautions = conditions.size is not None and conditions.size.without_cautions
    drawn = engine.run(section, conditions.as_trial(verdicts_only=not needs_cautions))
    match known_structures()[conditions.structure].sizer:
        case "restraint":
            return Proposal(section, {}, (Resized("restraining_force", None, _restraint(drawn)),))
        case "piles":
            from toolkit.sizing.piles import size_piles as sizer
        case "bars":
            from toolkit.sizing.bars import size_bars as sizer
        case "body":
            from toolkit.sizing.bodies import size_body as sizer
    return sizer(Trials(engine, section, conditions, drawn))


def _restraint(drawn: Calculation) -> float | None:
    """Returns the greatest restraining force (必要抑止力) that any case needs."""
    forces = []
    for case in drawn.cases:
        forces += [case.values.get("restraining_force"), case.values.get("restraining_force_max")]
    return max((each for each in forces if each is not None), default=None)
