"""The least section that passes, found by trials on the same engines that check it."""

from importlib import import_module

from toolkit.model.conditions import Conditions
from toolkit.model.result import Calculation
from toolkit.model.section import Section
from toolkit.model.sizing import Proposal, Resized
from toolkit.structures import Engine
from toolkit.structures.sizing.trials import Trials

_SIZERS = {"sheet-pile": ("piles", "size_piles"), "sluice": ("bars", "size_bars")}


def propose(engine: Engine, section: Section, conditions: Conditions) -> Proposal:
    """Where nothing passes, the nearest is proposed."""
    drawn = engine.run(section, conditions.as_trial(not (conditions.size and conditions.size.without_cautions)))
    if conditions.structure == "slope":
        return Proposal(section, {}, (Resized("restraining_force", None, _restraint(drawn)),))
    module, name = _SIZERS.get(conditions.structure, ("bodies", "size_body"))
    proposal: Proposal = getattr(import_module(f"{__name__}.{module}"), name)(
        Trials(engine, section, conditions, drawn)
    )
    return proposal


def _restraint(drawn: Calculation) -> float | None:
    keys = "restraining_force", "restraining_force_max"
    return max(
        (each for case in drawn.cases for key in keys if (each := case.values.get(key)) is not None), default=None
    )
