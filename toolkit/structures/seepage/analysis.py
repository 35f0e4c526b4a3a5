"""The seepage analysis of a section, case by case. Slopes and structures say in subclasses where their water is."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.seepage.domain import Domain
from toolkit.mechanics.slip.slope import Field
from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.groundwater import Groundwater
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Section
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import case_title
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import not_checked
from toolkit.model.working.quantity import Quantity
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.cautions import Caution
from toolkit.structures.seepage.figure import flow_net
from toolkit.structures.seepage.record import at_head, check_exit, critical_gradient, record_exit, record_flow
from toolkit.structures.seepage.soil import PerviousGround
from toolkit.structures.seepage.solution import Seepage, solved


@frozen
class Setting:
    """A setting is the ground of one case with its openings, and the level of the water in each drain."""

    ground: PerviousGround
    domain: Domain
    drain_levels: Sequence[float | None]
    notes: Sequence[Message] = ()
    warnings: Sequence[Message] = ()
    fault: Message | None = None  # why the water as it is drawn cannot be solved for


@frozen
class SeepageAnalysis(ABC):
    """A seepage analysis solves each state of the water once, and writes it down in every case that has it."""

    section: Section
    conditions: Conditions
    table: Groundwater
    cases: Sequence[Case]

    @abstractmethod
    def water_in(self, case: Case) -> Hashable | None:
        """Returns what tells a case's water from that of others, or None for a dry case."""

    @abstractmethod
    def setting_of(self, case: Case) -> Setting:
        """Returns the ground and the openings of a case that has water."""

    @property
    @abstractmethod
    def frame(self) -> BaseGeometry:
        """The part of the section in which the flow net is drawn."""

    def greater_head_in(self, case: Case) -> Quantity | None:
        """Returns a greater head difference than the case's own, if the exit gradient is to be judged at that."""
        return None

    @cached_property
    def chosen(self) -> list[str]:
        """The names of the cases in which the seepage is computed. By default those are all that have water."""
        names = [case.name for case in self.cases]
        if self.table.cases is None:
            return [case.name for case in self.cases if self.water_in(case) is not None] or names
        for name in self.table.cases or [""]:
            if name not in names:
                raise refuse("seepage_case_unknown", name=name, known=", ".join(names))
        return self.table.cases

    @property
    def not_asked(self) -> list[str]:
        """The names of what is left unchecked."""
        names = [f"seepage.{case.name}" for case in self.cases if case.name not in self.chosen and self.table.cases]
        if self.table.allowable_gradient is None and self.table.gradient_factor is None:
            names.append("exit_gradient")
        return names

    def seepage_in(self, case: Case) -> Seepage | None:
        """Returns the seepage of a case, or None if it is not asked for or has no answer."""
        if case.name not in self.chosen or self.water_in(case) is None:
            return None
        answer = self._answer(case)[1]
        return answer if isinstance(answer, Seepage) else None

    def setting_in(self, case: Case) -> Setting:
        """Returns the setting in which a case was solved."""
        return self._answer(case)[0]

    def pore_pressure_in(self, case: Case) -> Field | None:
        """Returns the pore pressure of a case at any points, if its seepage is known."""
        seepage, unit_weight = self.seepage_in(case), self.conditions.water_unit_weight
        if seepage is None:
            return None
        return lambda x, y: np.asarray(unit_weight * seepage.pressure_head_at(x, y))

    def run(self, sheet: Worksheet, case: Case) -> list[Caution]:
        """Writes down and draws the seepage of one case, and returns its cautions."""
        if case.name not in self.chosen:
            return []
        if self.water_in(case) is None:
            sheet.step("seepage", not_checked("seepage", say("note.seepage_without_water")))
            return []
        setting, answer = self._answer(case)
        sheet.assumptions += setting.notes
        sheet.warnings += setting.warnings
        if not isinstance(answer, Seepage):
            sheet.step("seepage", not_checked("seepage", answer))
            return []
        record_flow(sheet, setting.ground, answer)
        gradient = record_exit(sheet, setting.ground, answer)
        critical = critical_gradient(setting.ground, answer)
        judged = at_head(gradient, answer, self.greater_head_in(case))
        check_exit(sheet, self.table, judged, critical)
        if self.conditions.in_full:
            sheet.diagrams += flow_net(answer, self.frame, gradient)
        if "exit_gradient" not in self.not_asked or judged.value <= critical.value:
            return []
        fields = {"case": case_title(case.name), "gradient": judged.value, "critical": critical.value}
        return [("", say("caution.critical_gradient", **fields))]

    def _answer(self, case: Case) -> tuple[Setting, Seepage | Message]:
        water = self.water_in(case)
        if water not in self._answers:
            setting = self.setting_of(case)
            answer = setting.fault or solved(setting.domain, self.table)
            if isinstance(answer, Seepage):
                answer = replace(answer, drains=tuple(zip(setting.ground.drains, setting.drain_levels, strict=True)))
            self._answers[water] = setting, answer
        return self._answers[water]

    @cached_property
    def _answers(self) -> dict[Hashable, tuple[Setting, Seepage | Message]]:
        return {}
