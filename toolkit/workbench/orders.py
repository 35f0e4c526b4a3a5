"""What passes between the server and a worker."""

import json
from typing import Any

from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Language

Json = dict[str, Any]

STOP = "stop"  # sent in place of an order, while the job of the last one is no longer wanted


@frozen
class Order:
    """An order names a job by its module and function, and holds what the page has asked."""

    module: str
    job: str
    question: Json

    @property
    def language(self) -> Language:
        """The language of the page."""
        return "ja" if self.question.get("language") == "ja" else "en"

    @property
    def file(self) -> str | None:
        """The name of the drawing that it concerns, if any."""
        return self.question.get("file")


@frozen
class Reply:
    """A reply is one line for the page: the `step` that a job has come to, its `answer`, or its `refusal`."""

    line: bytes
    is_last: bool = False
    is_reading: bool = False  # the step is the reading of a file


def as_line(content: Json) -> bytes:
    """Returns something as one line of JSON."""
    return json.dumps(content, allow_nan=False, separators=(",", ":")).encode() + b"\n"


def refusal_of(error: InputError, language: Language) -> Json:
    """Returns a refusal as the page shows it, with the places in the drawing that it names."""
    from toolkit.model.drawing.section import spots_in

    return {"code": error.code, "message": error.message.text(language), "places": spots_in(error.message)}


def refusal_line(error: InputError, language: Language) -> bytes:
    """Returns the last line of a job that was refused."""
    return as_line({"refusal": refusal_of(error, language)})
