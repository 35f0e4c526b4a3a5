"""What every question of the page holds."""

from typing import Any

from pydantic import BaseModel, ConfigDict

from toolkit.model.wording.messages import Language


class Question(BaseModel):
    """A question is what the page sends with a job. A job that needs more subclasses it."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)

    language: Language = "en"


class Draft(Question):
    """A draft is a drawing as the engineer has it on the page, saved or not. The server keeps none between jobs."""

    file: str
    text: str = ""  # of the conditions, as TOML
    stamp: str = ""  # of the files that the page follows; another stamp means that one has been saved
    change: dict[str, Any] | None = None  # to the section's shape, which is being tried


class OfSection(Draft):
    """This is a question about one of a draft's sections, by its place among those that could be checked."""

    section: int = 0
