"""Messages that are put into English or Japanese only when shown."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

Language = Literal["en", "ja"]

CATALOGUE = Path(__file__).with_name("catalogue")


@cache
def topic(name: str) -> dict[str, dict[Language, str]]:
    """One file of the catalogue: key, then language."""
    return tomllib.loads((CATALOGUE / f"{name}.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Message:
    """A catalogue key, `topic.entry`, and what fills its fields. A field may itself be a message."""

    key: str
    fields: tuple[tuple[str, object], ...] = ()

    def text(self, language: Language = "en") -> str:
        name, entry = self.key.split(".")
        fields = {field: value.text(language) if isinstance(value, Message) else value for field, value in self.fields}
        return topic(name)[entry][language].format(**fields)

    def __str__(self) -> str:
        return self.text()


def say(key: str, /, **fields: object) -> Message:
    return Message(key, tuple(fields.items()))


def listed(names: Sequence[str], most: int = 12) -> str:
    return ", ".join([*names[:most], *["..."] * (len(names) > most)]) or "-"


def qualified(message: Message, subject: Message | str) -> Message:
    """`message (subject)`, or the message alone where there is no subject."""
    return say("label.qualified", what=message, subject=subject) if subject else message


def by_case(messages: Mapping[Message, Sequence[Message]]) -> list[Message]:
    """What holds in every case is said once; the rest names its case."""
    lists = list(messages.values())
    common = [message for message in lists[0] if all(message in others for others in lists)]
    own = [(case, message) for case, each in messages.items() for message in each if message not in common]
    return [*common, *(say("label.in_case", case=case, what=message) for case, message in own)]
