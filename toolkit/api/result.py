"""What `check` returns."""

from typing import Any

from exporters.json_document import document
from toolkit.model.result.calculation import Run


class Result(Run):
    """A result has the `verdict`, the `sections`, the files `written`, and the `errors` of unusable inputs."""

    def to_dict(self) -> dict[str, Any]:
        """Returns the document that `danmen check --json` prints."""
        return document(self)

    def _repr_html_(self) -> str:
        from html import escape

        from exporters.notebook import html

        return "".join([*map(html, self.sections), *(f"<pre>{escape(str(error))}</pre>" for error in self.errors)])
