"""The slip under a structure, with what may keep its circle from settling the matter."""

from dataclasses import replace
from functools import cached_property

from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.slip import UnaskedSlip
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import vertices
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, Verdict, not_checked
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.sides import outline_of
from toolkit.structures import known_structures
from toolkit.structures.cautions import Caution
from toolkit.structures.slip import reliability
from toolkit.structures.slip.check import Again, SlipCheck
from toolkit.structures.slip.solving import Critical
from toolkit.structures.slip.undrawn import continuations


@frozen
class SlipUnderStructure(SlipCheck):
    """The slip check of a structure that stands in the ground."""

    def run(self, sheet: Worksheet, case: Case, levels: tuple[float, float] | None = None) -> list[Caution]:
        """Checks one case. What an unasked check cannot compute is not checked, and is never refused."""
        if not isinstance(self.table, UnaskedSlip):
            return super().run(sheet, case, levels)
        sheet.assumptions.append(say("note.slip_by_default"))
        try:
            return super().run(sheet, case, levels)
        except InputError as error:
            sheet.step("slip", not_checked("slip", say("note.slip_not_computed", cause=error.message)))
            return []

    def judged(self, check: Check, solution: Critical, again: Again) -> Check:
        """Returns the check, as not checked where piles might hold the surface or undrawn ground might not."""
        if self.drawn:
            return check
        if check.verdict is Verdict.OK:
            return self._in_continued_ground(check, solution, again)
        tips = [end for line in self.section.lines(Role.PILE) for end in vertices(line)]
        if self.cuts_piles and any(map(solution.passes_above, tips)):
            return self._with_piles(check, again)
        return check

    def _in_continued_ground(self, check: Check, solution: Critical, again: Again) -> Check:
        """Returns a check that passed, unless it fails once the ground goes on past the edges of the drawing."""
        if self.table.ground_ends or not known_structures()[self.conditions.structure].slips_by_default:
            return check
        if not (self._has_cut_off_soils or reliability.is_held_by_edge(self.ground, solution)):
            return check
        other = again(self._continued)
        if other is None or check.limit is None or other.factor >= check.limit:
            return check
        return _undecided(check, say("note.slip_ground_ends", figures=check.statement, factor=other.factor))

    @cached_property
    def _has_cut_off_soils(self) -> bool:
        return bool(continuations(self.solid_section, outline_of(self.solid_section)))

    @cached_property
    def _continued(self) -> SlipCheck:
        return replace(self, table=self.table.model_copy(update={"ground_ends": "continued"}))

    def _with_piles(self, check: Check, again: Again) -> Check:
        """Returns a check that failed on a surface through piles. It stands only if one below their tips fails too."""
        below = again(replace(self, cuts_piles=False))
        if below and check.limit is not None and below.factor < check.limit:
            return check
        return _undecided(check, say(f"note.{check.key}_through_piles", figures=check.statement))


def _undecided(check: Check, reason: Message) -> Check:
    return replace(check, verdict=Verdict.NOT_CHECKED, reason=reason)
