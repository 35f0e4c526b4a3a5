"""Puts what there is to say of a draft's keys as the page shows it."""

from collections.abc import Sequence

from importers.conditions.editing.paths import ORDERED, value_at, with_value
from importers.conditions.text import Data
from toolkit.api.read.as_drawn import table_in
from toolkit.api.read.blank_conditions import Content
from toolkit.model.conditions.guidance import guidance_on
from toolkit.model.conditions.keys import KeyPath
from toolkit.model.conditions.shapes import Shape
from toolkit.model.wording.messages import Language, topic
from toolkit.workbench.form.defaults import Default
from toolkit.workbench.form.effective import Effective
from toolkit.workbench.form.faults import Fault
from toolkit.workbench.form.outline import printed_name, title_in
from toolkit.workbench.form.plain_data import as_json
from toolkit.workbench.orders import Json


def review_of(
    effective: Effective, root: Shape, faults: Sequence[Fault], defaults: Sequence[Default], language: Language
) -> Json:
    """Returns a review. The order of names goes as lists, since a script sorts the keys that are numbers."""
    data = effective.data
    lacking = _lacking_entries([*effective.from_model, *(fault.path for fault in faults)], root, effective.stated)
    with_lacking = data
    for path in lacking:
        with_lacking = with_value(with_lacking, path, {})
    set_by_drawing = [
        {"path": path, "value": as_json(value_at(data, path)), "source": source.text(language)}
        for path, source in effective.set_by_drawing.items()
    ]
    return {
        "faults": [_fault_view(fault, root, data, language) for fault in faults],
        "defaults": [_default_view(each, language) for each in defaults],
        "set_by_drawing": set_by_drawing,
        "lacking": lacking,
        "order": {table: list(table_in(data, table)) for (table,) in ORDERED},
        "titles": _titles_of_names(with_lacking, effective.content, language),
        "layers": effective.layers,
        "drawn": effective.drawn_keys,
    }


def _lacking_entries(keys: list[KeyPath], root: Shape, data: Data) -> list[KeyPath]:
    """Returns the named entries that some keys lie in, and the conditions do not have."""
    paths = (key[:depth] for key in keys for depth in range(1, len(key) + 1))
    named = (path for path in paths if root.nearest(path[:-1])[0].kind == "named")
    return list(dict.fromkeys(path for path in named if value_at(data, path) is None))


def _titles_of_names(data: Data, content: Content, language: Language) -> dict[str, dict[str, str]]:
    """Returns how each name prints, by its table."""
    names = {table: [*table_in(data, table), *content.names(guidance_on((table,)).role)] for (table,) in ORDERED}
    cases = data["cases"] if isinstance(data.get("cases"), list) else [{"name": "normal"}]
    names["cases"] = [str(value_at(case, ("name",))) for case in cases]
    return {table: {name: printed_name(name, table, language) for name in own} for table, own in names.items()}


def _fault_view(fault: Fault, root: Shape, data: Data, language: Language) -> Json:
    """Returns a fault, under the titles of its key and of the table or entry that holds that."""
    titles = []
    for depth, part in enumerate(fault.path, 1):
        shape, known = root.nearest(fault.path[:depth])
        name = part if isinstance(part, str) else str(value_at(data, (*known, "name")) or part + 1)
        if len(known) < depth and name in topic("key"):  # a key of another structure
            shape = Shape((name,), "value")
        elif len(known) < depth:
            shape = root
        titles.append(title_in(shape, language) or printed_name(name, fault.path[0], language))
    return {
        "path": fault.path,
        "title": " › ".join(titles[-2:]) or "TOML",
        "message": fault.message.text(language) if fault.message else "",
        "is_missing": fault.is_missing,
        "is_unknown": fault.is_unknown,
    }


def _default_view(default: Default, language: Language) -> Json:
    return {
        "path": default.path,
        "figure": default.figure,
        "source": default.source.text(language),
        "is_of_result": default.is_of_result,
    }
