"""Cautions: checks that pass as asked for, and would fail by plainer mechanics."""

from collections.abc import Iterable

from toolkit.model.checks import Check, Verdict
from toolkit.model.wording import Message, say


def cautions(
    case: Message, checks: Iterable[Check], others: Iterable[tuple[Message, Check]]
) -> list[tuple[str, Message]]:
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
                second=other.statement,
            ),
        )
        for reason, other in others
        if other.verdict is Verdict.NG and (first := passed.get(other.id))
    ]
