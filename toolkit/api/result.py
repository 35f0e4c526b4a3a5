"""What `check` returns."""

from typing import Any

from exporters.json_document import document
from toolkit.model.result import Run


class Result(Run):
    """`verdict`, `sections`, the files `written`, and the `errors` of inputs that could not be used."""

    def to_dict(self) -> dict[str, Any]:
        """The document that `danmen check --json` prints."""
        return document(self)
