"""Names roles and structures, and says in the page's terms why a point takes nothing."""

from toolkit.model.drawing.section import Role, spots_in
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Language, Message, say, topic
from toolkit.workbench.orders import Json

_MISSES = {
    "select_open": "page.miss_open",
    "select_leaks": "page.miss_open",
    "select_misses": "page.miss_no_face",
    "select_on_line": "page.miss_on_line",
    "select_no_line": "page.miss_no_line",
    "select_two_lines": "page.miss_two_lines",
    "select_in_body": "page.miss_in_body",
}


def role_title(role: Role, language: Language) -> str:
    """Returns what a role is called. One that has no words yet goes by its key."""
    entry = f"role_{role}"
    return say(f"page.{entry}").text(language) if entry in topic("page") else role.upper()


def structure_title(name: str) -> Message:
    """Returns what a structure is called."""
    return say(f"label.{name.replace('-', '_')}")


def miss_of(error: InputError, language: Language) -> Json:
    """Returns why a point takes nothing, with the two ends of the gap if its face is open."""
    fields = dict(error.cause.fields)
    message = say(_MISSES[error.code], **fields) if error.code in _MISSES else error.message
    return {"message": message.text(language), "gap": spots_in(error.message) if "gap" in fields else []}
