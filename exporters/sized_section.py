"""What the views say of a section that has been sized."""

from exporters.summary import Summary, utilisation
from toolkit.model.result.calculation import CaseResult, SectionResult
from toolkit.model.result.proposal import NOT_GOVERNING, Sizing
from toolkit.model.working.checks import Check, Verdict


def table(summary: Summary, sizing: Sizing) -> list[list[str]]:
    """Returns each dimension before and after, under a header."""
    is_found = summary.result.verdict is Verdict.OK and not sizing.is_withheld
    sized = "size_after" if is_found or not sizing.outline_after else "size_nearest"
    rows = [[summary.text(each.title), *each.shown] for each in sizing.resized]
    return [[summary.label(key) for key in ("size_dimension", "size_before", sized)], *rows]


def conclusion(summary: Summary, sizing: Sizing) -> list[str]:
    """Returns the change in concrete, the check that governs or those that still fail, and what cautions hide."""
    lines = [*map(summary.text, sizing.concrete), _outcome(summary, sizing), *map(summary.text, sizing.notes)]
    is_allowed = summary.result.verdict is Verdict.OK and not sizing.is_withheld
    if summary.result.cautions and is_allowed and "restraining_force" not in sizing.dimensions:
        lines.append(summary.label("size_hidden", checks=cautioned(summary)))
    return lines


def governing(result: SectionResult) -> tuple[CaseResult, Check]:
    """Returns the check that keeps a section from being smaller, or the worst of one that fails."""
    if result.verdict is not Verdict.OK:
        return result.worst_check
    sizing_checks = [(case, check) for case, check in result.governing_checks if check.key not in NOT_GOVERNING]
    return max(sizing_checks, key=lambda pair: pair[1].severity)


def _outcome(summary: Summary, sizing: Sizing) -> str:
    result = summary.result
    if sizing.is_withheld:
        return summary.label("size_withheld", checks=cautioned(summary))
    if result.verdict is Verdict.OK:
        case, check = governing(result)
        return summary.label("size_governs", check=check.title, case=case.title, utilisation=utilisation(check))
    if "restraining_force" in sizing.dimensions:
        return summary.label("size_restrain")
    if any(doubt.is_decisive for doubt in result.doubts):
        return summary.label("size_doubted")
    return summary.label("size_blocked", checks=failing(summary))


def failing(summary: Summary) -> str:
    """Returns the checks that do not pass, each with the case in which it is worst."""
    pairs = (pair for pair in summary.result.governing_checks if pair[1].verdict is not Verdict.OK)
    return ", ".join(summary.label("qualified", what=check.title, subject=case.title) for case, check in pairs)


def cautioned(summary: Summary) -> str:
    """Returns the checks that have a caution, each with its case, and the cases that have one as a whole."""
    names = []
    for case in summary.result.cases:
        titles = {check.id: check.title for check in case.checks}
        for check_id, _ in case.cautions:
            if check_id in titles:
                names.append(summary.label("qualified", what=titles[check_id], subject=case.title))
            else:
                names.append(summary.text(case.title))
    return ", ".join(dict.fromkeys(names))
