"""The pages and schemas that are made from the code and the tests."""

import json
from collections.abc import Callable

from docs.generate import keys, schemas, verification

FILES: dict[str, Callable[[], str]] = {
    "docs/keys.md": keys.page,
    "docs/verification.md": verification.page,
    "toolkit/model/schemas/conditions.json": lambda: _as_json(schemas.conditions()),
    "toolkit/model/schemas/result.json": lambda: _as_json(schemas.result()),
}


def _as_json(schema: schemas.Schema) -> str:
    """Returns a schema as JSON, with one line to each definition."""
    lines = (
        f"{json.dumps(name)}: {json.dumps(each, ensure_ascii=False)}" for name, each in schema["definitions"].items()
    )
    head = json.dumps({key: each for key, each in schema.items() if key != "definitions"}, indent=1, ensure_ascii=False)
    return head[:-2] + ',\n "definitions": {\n  ' + ",\n  ".join(lines) + "\n }\n}\n"
