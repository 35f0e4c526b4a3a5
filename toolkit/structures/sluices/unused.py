"""What the conditions give or the drawing shows that has no effect on a sluice."""

from toolkit.model.drawing.section import Role
from toolkit.model.wording.messages import Message, say
from toolkit.site.unused_input import water_of
from toolkit.structures.sluices.conditions import SluiceConditions
from toolkit.structures.sluices.culvert import Culvert
from toolkit.structures.sluices.ground import Ground
from toolkit.structures.sluices.layout import Layout

USED_LIMITS = {"slip", "stress_increase", "factors", "factors.slip"}


def unused_input(culvert: Culvert) -> list[Message]:
    """Returns a warning for each thing that is there and has no effect."""
    return [
        *_of_materials(culvert.ground.layout),
        *_of_cross_sections(culvert.ground.layout),
        *_of_joints(culvert),
        *_of_ground(culvert.ground),
        *_of_limits(culvert.conditions),
    ]


def _of_materials(layout: Layout) -> list[Message]:
    warnings = []
    for shape in layout.section.of(Role.BODY):
        if all(block.material != shape.name for block in layout.blocks):
            warnings.append(say("warning.material_in_no_block", layer=shape.layer))
    return warnings


def _of_cross_sections(layout: Layout) -> list[Message]:
    warnings = []
    for shape in layout.section.of(Role.BOX):
        if all(block.box.name != (shape.name or shape.layer) for block in layout.blocks):
            warnings.append(say("warning.box_in_no_block", layer=shape.layer))
    lined = dict.fromkeys(block.box.name for block in layout.blocks if block.box.has_lining)
    warnings += [say("warning.lining_left_out", box=name) for name in lined]
    return warnings


def _of_ground(ground: Ground) -> list[Message]:
    section, conditions = ground.layout.section, ground.conditions
    warnings = []
    if not any(ground.sublayers):
        warnings += [say("warning.only_for_clay", layer=shape.layer) for shape in section.of(Role.PRELOAD)]
    warnings += [
        say("warning.consolidating_sand", soil=name)
        for name, soil in conditions.soils.items()
        if soil.type == "sand" and soil.consolidation
    ]
    if conditions.slip is None:
        warnings += _for_slip_alone(ground)
    return warnings


def _for_slip_alone(ground: Ground) -> list[Message]:
    """Returns warnings of the water lines and strata that only a slip check could use."""
    section = ground.layout.section
    waters = {water_of(case, section) for case in ground.conditions.cases}  # any other is warned of already
    warnings = []
    for shape in section.of(Role.WATER):
        if shape.name and shape.name in waters:
            warnings.append(say("warning.water_not_a_load", layer=shape.layer))
    used = {*ground.soils_under, *(stratum.soil.name for stratum in ground.levee.fill)}
    for shape in section.of(Role.SOIL):
        if shape.name not in used:
            warnings.append(say("warning.soil_out_of_reach", layer=shape.layer))
    return warnings


def _of_joints(culvert: Culvert) -> list[Message]:
    warnings = []
    if culvert.conditions.joints and not culvert.joint_tables:
        warnings.append(say("warning.no_joint_drawn"))
    for number, table in enumerate(culvert.joint_tables, 1):
        if table.type in ("free", "rigid") and table.has_springs:
            warnings.append(say("warning.springs_unused", number=number))
    return warnings


def _of_limits(conditions: SluiceConditions) -> list[Message]:
    given: set[str] = set()
    for table in (conditions.limits.normal, conditions.limits.seismic, *(case.limits for case in conditions.cases)):
        if table:
            given |= table.model_fields_set
        if table and table.factors:
            given |= {f"factors.{key}" for key in table.factors.model_fields_set}
    for name, material in conditions.materials.items():
        if material.allowable_tension is not None:
            given.add(f"materials.{name}.allowable_tension")
    return [say("warning.limit_unused", key=key) for key in sorted(given - USED_LIMITS)]
