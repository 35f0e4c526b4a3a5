"""What the views say of a section that has been sized."""

from exporters.summary import Summary, utilisation
from toolkit.model.result.proposal import Sizing
from toolkit.model.working.checks import Verdict


def table(summary: Summary, sizing: Sizing) -> list[list[str]]:
    """Returns each dimension before and after, under a header."""
    sized = "size_after" if summary.result.verdict is Verdict.OK or not sizing.outline_after else "size_nearest"
    rows = [[summary.text(each.title), *each.shown] for each in sizing.resized]
    return [[summary.label(key) for key in ("size_dimension", "size_before", sized)], *rows]


def conclusion(summary: Summary, sizing: Sizing) -> list[str]:
    """Returns the change in concrete, and the check that governs or those that still fail."""
    result = summary.result
    case, check = result.worst_check
    if result.verdict is Verdict.OK:
        last = summary.label("size_governs", check=check.title, case=case.title, utilisation=utilisation(check))
    elif "restraining_force" in sizing.dimensions:
        last = summary.label("size_restrain")
    else:
        failing = (pair for pair in result.governing_checks if pair[1].verdict is not Verdict.OK)
        names = (summary.label("qualified", what=check.title, subject=case.title) for case, check in failing)
        last = summary.label("size_blocked", checks=", ".join(names))
    lines = [*map(summary.text, sizing.concrete), last]
    if result.cautions:
        lines.append(summary.label("size_cautions"))
    return lines
