"""What the conditions give or the drawing shows that has no effect on a sluice."""

from toolkit.model.drawing.section import Role
from toolkit.model.wording.messages import Message, say
from toolkit.structures.sluices.conditions import SluiceConditions
from toolkit.structures.sluices.culvert import Culvert
from toolkit.structures.sluices.layout import Layout

USED_LIMITS = {"slip", "stress_increase", "factors"}


def unused_input(culvert: Culvert) -> list[Message]:
    """Returns a warning for each thing that is there and has no effect."""
    return [*_of_barrel(culvert.ground.layout), *_of_joints(culvert), *_of_limits(culvert.conditions)]


def _of_barrel(layout: Layout) -> list[Message]:
    warnings = []
    for shape in layout.section.of(Role.BODY):
        if all(block.material != shape.name for block in layout.blocks):
            warnings.append(say("warning.material_in_no_block", layer=shape.layer))
    return warnings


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
