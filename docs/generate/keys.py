"""The reference of conditions."""

from toolkit.model.conditions.keys import ITEM, NAME, Key, keys_of
from toolkit.structures import PACKAGES, engine_for

HEAD = """# Every key

Made by `python -m docs.generate` from the schema. [Conditions](conditions.md) and each structure's page explain how
the keys work together. The Japanese name may be typed in place of the key. Where no default is shown, the key is
optional, or its default is the standard's or follows from other keys. *Required* holds once the key's table is there.
"""
KINDS = {package.replace("_", " "): engine_for(structure).conditions for structure, package in PACKAGES.items()}


def _row(key: Key) -> tuple[str, ...]:
    name = f"`{key.path[-1]}`"
    values = ", ".join(f"`{each}`" for each in key.choices) or (key.measure.span if key.measure else "")
    values = "; ".join(filter(None, (values, f"as `{key.shape}`" * (key.shape[0] in "[{"))))
    values = values or {"true": "true, false", "4": "a count"}.get(key.shape, "text")
    default = "required" if key.required else "" if key.default in (None, {}) else _written(key.default)
    return name, key.title.text("ja"), key.title.text("en"), default, values


def _written(default: object) -> str:
    if isinstance(default, float):
        return f"{default:g}"
    return f"`{str(default).lower() if isinstance(default, bool) else default}`"


def _heading(path: tuple[str, ...]) -> str:
    name = ".".join("NAME" if part == NAME else part for part in path if part != ITEM)
    return f"`[[{name}]]`" if path[-1:] == (ITEM,) else f"`[{name}]`" if name else "At the top"


def page() -> str:
    tables: dict[tuple[str, ...], dict[tuple[str, ...], list[str]]] = {}
    for users, kind in KINDS.items():
        for key in (each for each in keys_of(kind) if not each.is_table):
            tables.setdefault(key.path[:-1], {}).setdefault(_row(key), []).append(users)
    alike: dict[str, list[str]] = {}
    for path, own in tables.items():
        order = [row[0] for row in own]
        rows = dict(sorted(own.items(), key=lambda entry: order.index(entry[0][0])))
        lines = (
            f"| {' | '.join(row)} | {'all' if len(e) == len(KINDS) else ', '.join(e)} |" for row, e in rows.items()
        )
        alike.setdefault("\n".join(lines), []).append(_heading(path))
    header = "| Key | Japanese | Meaning | Default | Values | For |\n|---|---|---|---|---|---|"
    parts = (
        f"## {first}\n\n" + f"Likewise {', '.join(others)}.\n\n" * bool(others) + f"{header}\n{rows}\n"
        for rows, (first, *others) in alike.items()
    )
    return "\n".join([HEAD, *parts])
