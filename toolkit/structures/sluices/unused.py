"""What the conditions give or the drawing shows that has no effect on a sluice."""

from toolkit.model.wording.messages import Message, say
from toolkit.structures.sluices.conditions import SluiceConditions
from toolkit.structures.sluices.culvert import Culvert

USED_LIMITS = {"slip", "stress_increase", "factors"}


def unused_input(culvert: Culvert) -> list[Message]:
    """Returns a warning for each thing that is there and has no effect."""
    return [*_of_joints(culvert), *_of_limits(culvert.conditions)]


def _of_joints(culvert: Culvert) -> list[Message]:
    warnings = []
    for number, table in enumerate(culvert.joint_tables, 1):
        if table.type in ("free", "rigid") and table.has_springs:
            warnings.append(say("warning.springs_unused", number=number))
    return warnings


def _of_limits(conditions: SluiceConditions) -> list[Message]:
    given: set[str] = set()
    for table in (conditions.limits.normal, conditions.limits.seismic, *(case.limits for case in conditions.cases)):
        if table:
            given |= table.model_fields_set
    return [say("warning.limit_unused", key=key) for key in sorted(given - USED_LIMITS)]
