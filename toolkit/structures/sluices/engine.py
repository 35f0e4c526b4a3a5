"""Checks a sluice culvert along its length, case by case."""

from dataclasses import field, replace
from functools import cached_property
from itertools import groupby

import numpy as np
import shapely

from toolkit.mechanics.ground.elastic_foundation import Joint, respond, respond_without_tension
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import Calculation, Column, Table, case_title
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, Place, Verdict
from toolkit.model.working.quantity import measured
from toolkit.model.working.units import FORCE, LENGTH, RATIO, WHOLE_FORCE, WHOLE_MOMENT
from toolkit.model.working.worksheet import Worksheet
from toolkit.site import constants
from toolkit.site.unused_input import check_input_is_used
from toolkit.standards.concrete import allowable_stresses
from toolkit.standards.figures import standard
from toolkit.structures import Engine
from toolkit.structures.cautions import Caution, cautions
from toolkit.structures.limits import Criteria
from toolkit.structures.load_cases import calculation
from toolkit.structures.sluices import barrel, spans
from toolkit.structures.sluices.barrel import Applied, Options, Properties
from toolkit.structures.sluices.conditions import SluiceCase, SluiceConditions, SluiceJoint, Span
from toolkit.structures.sluices.figure import diagrams
from toolkit.structures.sluices.ground import Ground, record_ground
from toolkit.structures.sluices.layout import lay_out, numbered_tables
from toolkit.structures.sluices.levee import Levee
from toolkit.structures.sluices.stresses import Stresses

ROLES = (Role.BODY, Role.GROUND, Role.SOIL, Role.WATER, Role.LOAD, Role.JOINT, Role.BOX, Role.BLOCK, Role.PRELOAD)
SWITCHES = ("rigid_spans", "camber_at_stations", "haunches", "axial_force")


def check_sluice(section: Section, conditions: SluiceConditions) -> Calculation:
    summary = Worksheet()
    summary.warnings += [
        *check_input_is_used(section, conditions, conditions.cases, ROLES),
        *constants.doubtful_soils(conditions),
    ]
    layout = lay_out(section, conditions)
    ground = Ground(layout, conditions, Levee(layout.section, constants.soils(conditions)))
    culvert = _Culvert(ground, Options(**{key: getattr(conditions.barrel, key) for key in SWITCHES}))
    summary.step("section", measured("barrel_length", "L_t", LENGTH, layout.length))
    summary.warnings += [*layout.warnings, *ground.warnings, *culvert.doubts]
    changed = [key for key in SWITCHES if getattr(culvert.options, key) != getattr(Options(), key)]
    summary.assumptions += [*layout.notes, *ground.notes, *(say(f"note.barrel_{key}") for key in changed)]
    summary.assumptions += [say("note.joints_free")] * any(not each.model_fields_set for each in culvert.joint_tables)

    left, _, right, top = shapely.total_bounds(
        [layout.section.body, *(each.region for each in ground.levee.fill)]
    ).tolist()
    shown = replace(layout.section, extent=(left, -conditions.settlement.influence_depth, right, top))
    return calculation(shown, conditions, summary, conditions.cases, culvert.check_case, culvert.not_asked)


@frozen
class _Culvert:
    ground: Ground
    options: Options
    _blocks: dict[bool, list[Properties]] = field(default_factory=dict)

    @property
    def conditions(self) -> SluiceConditions:
        return self.ground.conditions

    @cached_property
    def joint_tables(self) -> list[SluiceJoint]:
        return numbered_tables(self.conditions.joints, SluiceJoint, "joints", len(self.ground.layout.ends) - 2)

    @cached_property
    def joints(self) -> list[Joint]:
        return [barrel.joint_of(table, number) for number, table in enumerate(self.joint_tables, 1)]

    @cached_property
    def span_tables(self) -> list[Span]:
        return numbered_tables(self.conditions.spans, Span, "spans", len(self.ground.layout.ends) - 1)

    @cached_property
    def stresses_asked(self) -> bool:
        material = barrel.concrete_of(self.ground.layout, self.conditions)[1]
        return material.has_strength or bool(self.conditions.spans or self.conditions.reinforcement.model_fields_set)

    @property
    def not_asked(self) -> list[str]:
        names = "opening", "offset", "angle"
        unlimited = [
            name for name in names if any(getattr(each, f"allowable_{name}") is None for each in self.joint_tables)
        ]
        return [*["stress"] * (not self.stresses_asked), *unlimited]

    @property
    def doubts(self) -> list[Message]:
        pairs = enumerate(self.joint_tables, 1)
        idle = [
            n for n, each in pairs if each.type in ("free", "rigid") and (each.axial or each.shear or each.rotation)
        ]
        tables = (
            self.conditions.limits.normal,
            self.conditions.limits.seismic,
            *(c.limits for c in self.conditions.cases),
        )
        unused = {key for each in tables if each for key in each.model_fields_set} - {
            "slip",
            "stress_increase",
            "factors",
        }
        return [
            *(say("warning.springs_unused", number=number) for number in idle),
            *(say("warning.limit_unused", key=key) for key in sorted(unused)),
        ]

    def blocks(self, options: Options) -> list[Properties]:
        if options.haunches not in self._blocks:
            self._blocks[options.haunches] = barrel.properties_of(self.ground, options)
        return self._blocks[options.haunches]

    def check_case(self, sheet: Worksheet, case: SluiceCase) -> list[Caution]:
        """The ground and the blocks are the same in every case, and stand in the first."""
        if case is self.conditions.cases[0]:
            record_ground(sheet, self.ground)
            for each in self.blocks(self.options):
                span, number = each.block.span, each.block.number
                place = Place(
                    f"block_{span}_{number}", say("label.block", span=span, number=number, box=each.block.box.name)
                )
                sheet.step("block", each.weight, each.water, each.area, each.centroid, *each.subgrade, place=place)
        lifts = self._run(sheet, case, self.options)
        if case.seismic:
            sheet.use(constants.stated(case, "kh", "k_h", RATIO))
            sheet.warnings.append(say("warning.no_barrel_inertia"))
        others: dict[str, tuple[Message, Check]] = {}
        opinions = [(reason, self, options) for reason, options in self._other_options(lifts)]
        if self.conditions.settlement.stations:
            opinions.append(("close_stations", self._with_close_stations, self.options))
        for reason, culvert, options in opinions * self.conditions.in_full:
            culvert._run(second := Worksheet(), case, options)
            if culvert is not self:
                record_ground(second, culvert.ground)
            for check in (check for check in second.checks if check.verdict is Verdict.NG):
                others.setdefault(check.id, (say(f"caution.{reason}"), check))
        return [*cautions(case_title(case.name), sheet.checks, others.values()), *self._slip(sheet, case)]

    @cached_property
    def _with_close_stations(self) -> "_Culvert":
        table = self.conditions.settlement.model_copy(update={"stations": None})
        return replace(
            self, ground=replace(self.ground, conditions=self.conditions.model_copy(update={"settlement": table}))
        )

    def _other_options(self, lifts: bool) -> list[tuple[str, Options]]:
        used, others = self.options, {}
        others[replace(used, axial_force=True)] = "axial_force"
        others.setdefault(Options(), "plain_barrel")
        if lifts:
            others[replace(used, no_tension=True)] = "no_tension"
        if any(each.allowable_opening for each in self.joint_tables):
            others[replace(used, edge_opening=True)] = "edge_opening"
        if self.conditions.settlement.loaded_breadth is None:
            others[replace(used, breadth=self.ground.area[0].value)] = "long_levee"
        return [(reason, options) for options, reason in others.items() if options != used]

    def _slip(self, sheet: Worksheet, case: SluiceCase) -> list[Caution]:
        """Of the levee beside the barrel."""
        if self.conditions.slip is None:
            return []
        from toolkit.structures.slip.check import SlipCheck

        section = self.ground.layout.section
        bare = replace(section, shapes=tuple(each for each in section.shapes if each.role is not Role.BODY))
        conditions = self.conditions.model_copy(update={"loads": {}, "front": None})
        return SlipCheck(bare, conditions, self.conditions.slip, False).run(
            sheet, case.model_copy(update={"loads": []})
        )

    def _run(self, sheet: Worksheet, case: SluiceCase, options: Options) -> bool:
        """Returns whether the barrel lifts off."""
        ground, conditions, blocks = self.ground, self.conditions, self.blocks(options)
        criteria, loads = (
            Criteria(standard("sluice"), case, conditions.limits),
            barrel.applied_loads(ground.layout, conditions, case),
        )
        stiffer = criteria.standard.figure(criteria.kind, "subgrade").quantity("subgrade_factor", "f_k", RATIO)
        beam, owners = barrel.beam_of(ground, blocks, self.joints, loads, case.full, stiffer.value, options)
        found = respond(beam)
        lifts = bool((found.w - found.ground).min() < -spans.NO_GAP)
        freed = respond_without_tension(beam) if lifts else found
        found = freed if options.no_tension and freed else found
        sheet.step(
            "barrel_loads",
            say("note.beam"),
            say("note.barrel_full" if case.full else "note.barrel_empty"),
            stiffer,
            *_tables(loads),
        )
        sheet.diagrams += diagrams(ground, found, loads)

        name, material = barrel.concrete_of(ground.layout, conditions)
        stresses = Stresses(
            conditions, criteria, allowable_stresses(name, material, criteria.standard, True), options.axial_force
        )
        starts, marked, wholes = (
            np.searchsorted(owners, range(len(blocks) + 1)),
            np.array(barrel.marked_places(ground, loads)),
            [],
        )
        for number, group in groupby(enumerate(blocks), lambda each: each[1].block.span):
            own, place = list(group), Place(f"span_{number}", say("label.span", number=number))
            stretches = [(block, spans.part(found, starts[n], starts[n + 1])) for n, block in own]
            extent = starts[own[0][0]], starts[own[-1][0] + 1]
            wholes.append(spans.part(found, *extent))
            spans.record_span(sheet, place, wholes[-1], marked)
            spans.check_contact(sheet, place, conditions.barrel, stretches, freed and spans.part(freed, *extent))
            if self.stresses_asked:
                stresses.check(sheet, place, self.span_tables[number - 1], stretches)
        for number, (table, joint) in enumerate(zip(self.joint_tables, self.joints, strict=True), 1):
            beside = next(each for each in blocks if each.block.span > number)
            arms = beside.block.box.height - beside.centroid.value, beside.centroid.value
            spans.check_joint(
                sheet, number, table, joint, wholes[number - 1], wholes[number], arms if options.edge_opening else None
            )
        return lifts


def _tables(loads: list[Applied]) -> list[Table]:
    x = Column("station", "x", LENGTH)
    point = (
        x,
        Column("point_axial", "P", WHOLE_FORCE),
        Column("point_vertical", "V", WHOLE_FORCE),
        Column("point_moment", "M", WHOLE_MOMENT),
    )
    spread = x, Column("distributed_axial", "p", FORCE), Column("distributed", "q", FORCE)
    points = tuple((each.start, each.axial[0], each.vertical[0], each.moment) for each in loads if each.is_point)
    ends = tuple(
        row for q in loads if not q.is_point for row in zip((q.start, q.end), q.axial, q.vertical, strict=True)
    )
    return [Table("point_loads", point, points)] * bool(points) + [Table("spread_loads", spread, ends)] * bool(ends)


ENGINE = Engine(SluiceConditions, check_sluice)
