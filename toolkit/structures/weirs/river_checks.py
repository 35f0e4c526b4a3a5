"""The checks that depend on the river alone: apron, seepage and bed protection. An earthquake does not change them."""

from toolkit.model.frozen import frozen
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import not_checked
from toolkit.model.working.diagrams import Diagram
from toolkit.model.working.worksheet import ChecksOnly, Worksheet
from toolkit.structures.asked_seepage import uplift_the_other_way
from toolkit.structures.cautions import Opinion
from toolkit.structures.weirs.apron import check_apron_length, check_apron_thickness
from toolkit.structures.weirs.flow import River, ever_flows, record_hydraulics
from toolkit.structures.weirs.profile import flow_diagrams
from toolkit.structures.weirs.protection import asks_for_protection, check_protection
from toolkit.structures.weirs.seepage import check_piping, creep_trace, record_creep_path
from toolkit.structures.weirs.situation import WeirSituation
from toolkit.structures.weirs.weir import Weir

State = tuple[float, float, float | None, bool]  # the two levels, any discharge per metre, and if the seepage is known


@frozen
class _Checked:
    case: Message
    diagrams: list[Diagram]


class RiverChecks:
    """Checks each state of the river once, in the first case that has it."""

    def __init__(self) -> None:
        self._checked: dict[State, _Checked] = {}

    def run(self, sheet: Worksheet, situation: WeirSituation) -> list[Opinion]:
        """Writes the checks, or says in which case they are. Returns the second opinions on them."""
        weir, river = situation.site, situation.river
        discharge = river.overflow.q.value if river.overflow else None
        state = river.levels.upstream, river.levels.downstream, discharge, situation.seepage is not None
        if earlier := self._checked.get(state):
            sheet.step("hydraulics", say("note.as_in_case", case=earlier.case))
            record_hydraulics(sheet, weir, river)
            sheet.diagrams += earlier.diagrams
            return []
        record_hydraulics(sheet, weir, river)
        check_apron_length(sheet, weir, river)
        opinions = _check_seepage(sheet, situation)
        diagrams = [creep_trace(weir), *_check_bed(sheet, weir, river)]
        sheet.diagrams += diagrams
        self._checked[state] = _Checked(situation.title, diagrams)
        return opinions


def _check_seepage(sheet: Worksheet, situation: WeirSituation) -> list[Opinion]:
    weir, river = situation.site, situation.river
    record_creep_path(sheet, weir)
    opinions = check_piping(sheet, weir, river.greatest_head)
    check_apron_thickness(sheet, weir, river, situation.lifting_seepage)
    if situation.seepage:
        other = ChecksOnly()
        check_apron_thickness(other, weir, river, None if situation.by_seepage else situation.seepage)
        opinions += [(uplift_the_other_way(situation.by_seepage), check) for check in other.checks]
    return opinions


def _check_bed(sheet: Worksheet, weir: Weir, river: River) -> list[Diagram]:
    """Checks the bed protection, and returns the diagrams of the flow over it."""
    if river.overflow:
        return flow_diagrams(weir, river.overflow, check_protection(sheet, weir, river.overflow))
    if asks_for_protection(weir) and not ever_flows(weir):
        sheet.step("protection", not_checked("protection", say("note.no_flow")))
    return []
