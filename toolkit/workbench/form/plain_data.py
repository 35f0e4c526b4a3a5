"""Conditions as the page can be sent them."""

import math
from typing import Any

from importers.conditions.editing.rewriting import held_by
from toolkit.model.wording.errors import InputError
from toolkit.workbench.orders import Json


def data_in(text: str) -> Json:
    """Returns the conditions in a text as JSON, or none if it cannot be parsed."""
    try:
        data: Json = as_json(held_by(text))
    except InputError:
        return {}
    return data


def as_json(value: Any) -> Any:
    """Returns a value in which what TOML has and JSON lacks, such as a date or `nan`, has become text."""
    if isinstance(value, dict):
        return {key: as_json(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [as_json(each) for each in value]
    is_finite = isinstance(value, float) and math.isfinite(value)
    return value if value is None or is_finite or isinstance(value, str | int) else str(value)
