"""What `check` returns."""

from textwrap import shorten
from typing import Any

from exporters.json_document import document
from toolkit.model.result.calculation import Run

MOST_SHOWN = 6  # sections in a `repr`, and as many errors


class Result(Run):
    """A result has the `verdict`, the `sections`, the files `written`, and the `errors` of unusable inputs."""

    def to_dict(self) -> dict[str, Any]:
        """Returns the document that `danmen check --json` prints."""
        return document(self)

    def __repr__(self) -> str:
        counts = f"sections: {len(self.sections)}, written: {len(self.written)}, errors: {len(self.errors)}"
        worst_first = sorted(self.sections, key=lambda each: -each.verdict.rank)
        lines = _first_few([repr(each) for each in worst_first[:MOST_SHOWN]], len(self.sections))
        lines += _first_few([shorten(f"error: {each}", 200) for each in self.errors[:MOST_SHOWN]], len(self.errors))
        return "\n  ".join([f"<Result: {self.verdict}, {counts}", *lines]) + ">"

    def _repr_html_(self) -> str:
        from html import escape

        from exporters.notebook import html

        return "".join([*map(html, self.sections), *(f"<pre>{escape(str(error))}</pre>" for error in self.errors)])


def _first_few(lines: list[str], count: int) -> list[str]:
    if count > len(lines):
        return [*lines, f"... and {count - len(lines)} more"]
    return lines
