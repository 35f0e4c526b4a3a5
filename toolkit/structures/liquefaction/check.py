"""The check for liquefaction in one case. A stratum that liquefies stops an OK until the conditions deal with it."""

from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from functools import cached_property

from toolkit.mechanics.ground.liquefaction import Point, Resistance, Sand, Shaking, resistance
from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.liquefaction import Liquefaction
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Section
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import Column, Table
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message, listed, say
from toolkit.model.working.checks import Check, Verdict, compare, not_checked
from toolkit.model.working.diagrams import Subject, Trace
from toolkit.model.working.quantity import Origin, Quantity, define, measured
from toolkit.model.working.units import COEFFICIENT, LENGTH, PRESSURE, RATIO, SMALL_LENGTH, Unit
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.standards.figures import standard_of
from toolkit.structures.liquefaction import soils
from toolkit.structures.liquefaction.borings import Boring, Borings
from toolkit.structures.liquefaction.shaking import require_known_cases, shakings_of

STEP = "liquefaction"
PER_CENT = Unit("%", 1)
COLUMNS = (
    Column("liquefaction_depth", "x", LENGTH),
    Column("liquefaction_total", "σ_v", PRESSURE),
    Column("liquefaction_effective", "σ'_v", PRESSURE),
    Column("liquefaction_n1", "N_1", RATIO),
    Column("liquefaction_na", "N_a", RATIO),
    Column("liquefaction_strength", "R", COEFFICIENT),
    Column("liquefaction_shear", "L", COEFFICIENT),
    Column("liquefaction_factor", "F_L", RATIO),
)


@frozen
class Finding:
    """A finding is the resistance of one soil down one boring, under one shaking."""

    name: str
    boring: Boring
    shaking: Shaking
    slices: Sequence[tuple[float, float]]
    points: Sequence[Resistance]

    @cached_property
    def worst(self) -> Resistance:
        return min(self.points, key=lambda each: each.factor.value)

    @property
    def factor(self) -> float:
        return self.worst.factor.value


@frozen
class LiquefactionCheck:
    """A liquefaction check judges each sandy stratum near a structure, case by case."""

    section: Section
    conditions: Conditions
    unjudged: dict[str, None] = field(default_factory=dict)  # the soils, so far, that lack an N value or any water

    @property
    def table(self) -> Liquefaction:
        return self.conditions.liquefaction or Liquefaction()

    @cached_property
    def borings(self) -> Borings:
        return Borings(self.section, self.conditions, self._figure("greatest_depth"))

    def _figure(self, key: str) -> float:
        return standard_of(self.conditions).figure("liquefaction", key).value

    @property
    def not_asked(self) -> list[str]:
        """The names of what could not be judged."""
        return [f"liquefaction.{name}" for name in self.unjudged]

    def remark(self, summary: Worksheet, cases: Sequence[Case]) -> None:
        """Says what the conditions have ruled out."""
        seismic = [case.name for case in cases if case.seismic]
        require_known_cases(self.table, seismic)
        if not seismic:
            summary.warnings.append(say("warning.liquefaction_without_earthquake"))
            return
        for name, soil in self.conditions.soils.items():
            if soil.liquefaction:
                summary.assumptions.append(say(f"note.liquefaction_{soil.liquefaction.replace('-', '_')}", soil=name))
            elif soils.is_sandy(soil) and soils.is_ruled_out_by_grading(soil):
                summary.assumptions.append(say("note.liquefaction_by_grading", soil=name))

    @cached_property
    def _suspects(self) -> list[str]:
        """The soils that might liquefy."""
        return [name for name, soil in self.conditions.soils.items() if soils.might_liquefy(soil)]

    @cached_property
    def _measured(self) -> list[str]:
        """Those of them that have an N value."""
        return [name for name in self._suspects if self.conditions.soils[name].n_value is not None]

    def run(self, sheet: Worksheet, case: Case, levels: tuple[float, float] | None) -> None:
        """Checks one case. `levels` are the water's, in front and behind, where the engine computes them."""
        if not case.seismic:
            return
        if not soils.is_wet(self.section, self.conditions, case, levels is not None):
            self.unjudged.update(dict.fromkeys(self._measured))
            if self._measured:
                sheet.assumptions.append(say("note.liquefaction_dry"))
            return
        try:
            saturated = {name: self._saturated_borings(name, case, levels) for name in self._suspects}
        except InputError as error:
            self.unjudged.update(dict.fromkeys(self._suspects))
            if self._measured:
                sheet.step(STEP, not_checked(STEP, say("note.liquefaction_not_computed", cause=error.message)))
            return
        self._judge(sheet, case, saturated)

    def _judge(self, sheet: Worksheet, case: Case, saturated: Mapping[str, Sequence[Boring]]) -> None:
        findings = []
        for name, borings in saturated.items():
            if name in self._measured and borings:
                findings.append(self._worst_finding(name, borings, case))
            elif name in self._measured:
                sheet.assumptions.append(say("note.liquefaction_above_water", soil=name))
            elif borings:
                self._note_unmeasured(sheet, name)
        if findings:
            self._record(sheet, findings)

    def _saturated_borings(self, name: str, case: Case, levels: tuple[float, float] | None) -> list[Boring]:
        """Returns the borings in which a soil is under a shallow water table, within the depth that is judged."""
        borings = self.borings.through(name, case, levels)
        shallow = [each for each in borings if each.top - each.water <= self._figure("deepest_water")]
        return [each for each in shallow if any(each.saturated_slices(name, self.borings.greatest_depth))]

    def _note_unmeasured(self, sheet: Worksheet, name: str) -> None:
        """Lists a saturated sand that has no N value, and warns of it if it seems loose."""
        soil = self.conditions.soils[name]
        if soil.liquefaction is None:
            self.unjudged[name] = None
        if soils.seems_loose(soil) and not standard_of(self.conditions).follows("textbook"):
            sheet.warnings.append(say("warning.loose_sand", soil=name, phi=soil.friction_angle))

    def _worst_finding(self, name: str, borings: Sequence[Boring], case: Case) -> Finding:
        sand, findings = self._sand(name), []
        for shaking in shakings_of(case, self.conditions):
            for boring in borings:
                slices = list(boring.saturated_slices(name, self.borings.greatest_depth))
                points = [resistance(sand, _point(boring, sum(each) / 2, name), shaking) for each in slices]
                findings.append(Finding(name, boring, shaking, slices, points))
        return min(findings, key=lambda each: round(each.factor, 6))

    def _sand(self, name: str) -> Sand:
        soil = self.conditions.soils[name]

        def if_given(key: str, symbol: str, unit: Unit) -> Quantity | None:
            return None if getattr(soil, key) is None else stated(soil, key, symbol, unit, name)

        return Sand(
            name,
            blows=stated(soil, "n_value", "N", RATIO, name),
            fines=stated(soil, "fines_content", "FC", PER_CENT, name),
            grain=if_given("d50", "D_50", SMALL_LENGTH),
            overburden=if_given("n_overburden", "σ'_vb", PRESSURE),
            edition=self.table.edition,
        )

    def _record(self, sheet: Worksheet, findings: Sequence[Finding]) -> None:
        """Writes down each soil's worst boring, and the check of those that are not allowed for."""
        limit = (
            standard_of(self.conditions).figure("liquefaction", "factor").quantity("liquefaction_limit", "F_La", RATIO)
        )
        depth, water = self._figure("greatest_depth"), self._figure("deepest_water")
        sheet.step(STEP, say("note.liquefaction_method", edition=str(self.table.edition), depth=depth, water=water))
        checks, liquefied = [], []
        for finding in findings:
            check = compare(STEP, finding.worst.factor, "≥", limit)
            sheet.use(self._sand(finding.name).fines)
            sheet.step(STEP, finding.shaking.khg, self._whereabouts(finding), _table(finding), finding.worst.factor)
            if check.verdict is not Verdict.OK:
                sheet.diagrams.append(_liquefied_stretch(finding, limit.value))
            if check.verdict is not Verdict.OK and self._is_allowed_for(finding.name):
                sheet.warnings.append(say("warning.liquefaction_allowed_for", soil=finding.name, factor=finding.factor))
                continue
            checks.append(check)
            if check.verdict is not Verdict.OK:
                liquefied.append(finding.name)
        if checks:
            sheet.step(STEP, _governing(checks, liquefied))

    def _whereabouts(self, finding: Finding) -> Message:
        boring = finding.boring
        at = self.section.placement.describe((boring.x, boring.top))
        return say("note.liquefaction_boring", soil=finding.name, at=at, water=boring.top - boring.water)

    def _is_allowed_for(self, name: str) -> bool:
        """Returns whether the conditions say that a soil's liquefaction is allowed for, or reduce it for the piles."""
        of_piles = getattr(getattr(self.conditions, "piles", None), "soils", {})
        is_reduced = any(
            fold(key) == fold(name) and each.seismic_reduction is not None for key, each in of_piles.items()
        )
        return is_reduced or self.conditions.soils[name].liquefaction == "allowed-for"


def _point(boring: Boring, level: float, name: str) -> Point:
    total, effective = boring.stresses(level)
    return Point(
        measured("liquefaction_depth", "x", LENGTH, boring.top - level, name),
        define("liquefaction_total", "σ_v", PRESSURE, total, name, Origin.SEARCHED),
        define("liquefaction_effective", "σ'_v", PRESSURE, effective, name, Origin.SEARCHED),
    )


def _table(finding: Finding) -> Table:
    rows = []
    for each in finding.points:
        point = each.point
        figures = point.depth, point.total, point.effective, each.normalised, each.corrected, each.strength, each.shear
        rows.append(tuple(figure.value for figure in (*figures, each.factor)))
    return Table("liquefaction", COLUMNS, tuple(rows))


def _liquefied_stretch(finding: Finding, limit: float) -> Trace:
    slices = [ends for ends, each in zip(finding.slices, finding.points, strict=True) if each.factor.value < limit]
    points = (finding.boring.x, slices[0][0]), (finding.boring.x, slices[-1][1])
    title = say("label.liquefied", soil=finding.name)
    return Trace(title, "force", points, (finding.worst.factor,), Subject.LIQUEFACTION)


def _governing(checks: Sequence[Check], liquefied: Sequence[str]) -> Check:
    """Returns the worst check. It is no NG, since whether the structure stands in such ground is not computed."""
    worst = max(checks, key=lambda check: check.severity)
    worst = worst.beating(check for check in checks if check is not worst)
    if not liquefied:
        return worst
    reason = say("note.liquefies", soils=listed(liquefied), figures=worst.statement, soil=liquefied[0])
    return replace(worst, verdict=Verdict.NOT_CHECKED, reason=reason)
