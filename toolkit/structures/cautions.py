"""Cautions: checks that pass as asked for, and would fail by plainer mechanics."""

from collections.abc import Iterable

from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, Verdict

Caution = tuple[str, Message]  # with the id of its check; empty for the case as a whole


def cautions(case: Message, checks: Iterable[Check], others: Iterable[tuple[Message, Check]]) -> list[Caution]:
    """`others` pairs each second opinion with what it did differently."""
    passed = {check.id: check for check in checks if check.verdict is Verdict.OK}
    return [
        (
            first.id,
            say(
                "caution.would_fail",
                case=case,
                check=first.title,
                first=first.statement,
                reason=reason,
                second=other.statement
                if other.title == first.title
                else say("label.placed", place=other.title, what=other.statement),
            ),
        )
        for reason, other in others
        if other.verdict is Verdict.NG and (first := passed.get(other.id))
    ]
