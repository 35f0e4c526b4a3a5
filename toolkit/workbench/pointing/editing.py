"""Gathers the changes to the conditions that one action on the Drawing tab makes."""

from copy import deepcopy
from typing import Any

from importers.conditions.text import Data
from toolkit.model.wording.messages import Language, Message
from toolkit.workbench.orders import Json


class Editing:
    """An editing records changes as the page's `edit` takes them, and keeps the conditions that they lead to."""

    def __init__(self, data: Data, language: Language) -> None:
        self.data = deepcopy(data)
        self.language = language
        self.changes: list[Json] = []
        self.notes: list[Message] = []  # of what else was changed, or is left to the engineer

    @property
    def cases(self) -> list[Data]:
        """The load cases that are listed, or none if they are not all tables."""
        cases = self.data.get("cases")
        if isinstance(cases, list) and all(isinstance(case, dict) for case in cases):
            return cases
        return []

    def put(self, path: list[str], value: Any) -> None:
        """Gives a key a value."""
        table = self.data
        for key in path[:-1]:
            table = table.setdefault(key, {})
        table[path[-1]] = deepcopy(value)
        self.changes.append({"path": path, "value": value})

    def remove(self, path: list[str | int]) -> None:
        """Takes away a key, or an item of a list."""
        table: Any = self.data
        for key in path[:-1]:
            table = table[key]
        del table[path[-1]]
        self.changes.append({"path": path})

    def put_list(self, table: str, key: str, items: list[Any]) -> None:
        """Sets a list in a table. An empty list goes, and so does a table that is then empty."""
        if items:
            self.put([table, key], items)
        else:
            self.remove_entry(table, key)

    def remove_entry(self, table: str, key: str) -> None:
        """Takes a key out of a table, and the table too if it is then empty."""
        if self.data[table].keys() == {key}:
            self.remove([table])
        else:
            self.remove([table, key])

    def put_in_case(self, place: int, key: str, value: Any) -> None:
        """Gives a key of one case a value."""
        self.data["cases"][place][key] = value
        self.changes.append({"path": ["cases", place, key], "value": value})

    def add_case(self, case: Data) -> None:
        """Adds a case after the others."""
        self.data["cases"].append(case)
        self.changes.append({"merge": {"cases": [case]}})

    def answer(self) -> Json:
        """Returns the changes and the notes, for the page."""
        return {"changes": self.changes, "notes": [note.text(self.language) for note in self.notes]}
