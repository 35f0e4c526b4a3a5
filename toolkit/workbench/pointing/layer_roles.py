"""Says which role each layer has, and changes that under `[layers]`."""

from collections.abc import Sequence

from importers import roles
from importers.conditions import sources
from toolkit.model.drawing.section import Role
from toolkit.model.wording.messages import say
from toolkit.workbench.orders import Json
from toolkit.workbench.pointing.choosing import Choosing
from toolkit.workbench.pointing.sheet import Sheet

IGNORE = "ignore"


def layer_views(sheet: Sheet) -> list[Json]:
    """Returns each layer with the role that it has, and with what it has that by."""
    patterns = sources.patterns_in(sheet.data)
    meanings = roles.meanings(sheet.drawing.layers, patterns)
    listed = [pattern for _, pattern in roles.listed_patterns(patterns)]
    views = []
    for layer in sheet.drawing.layers:
        meaning = meanings.get(layer)
        is_listed = any(roles.matches(layer, pattern) for pattern in listed)
        role = IGNORE if roles.is_ignored(layer, patterns) else ""
        views.append(
            {
                "name": layer,
                "role": meaning.role if meaning else role,
                "title": _as_spelt(meaning, patterns) if meaning else "",
                "is_by_name": meaning is not None and not is_listed,
            }
        )
    return views


def _as_spelt(meaning: roles.Meaning, patterns: roles.Patterns) -> str:
    """Returns the name in a meaning as `[layers]` spells it."""
    same = (key.partition("-")[2] for key in patterns if roles.by_name(key) == meaning)
    return next(same, meaning.name)


def give_layers_role(choosing: Choosing, layers: Sequence[str], key: str) -> None:
    """Lists layers under a key of `[layers]`, and under no other. With an empty key, their own names decide."""
    editing = choosing.editing
    every = choosing.before.drawing.layers
    for own, value in sources.patterns_in(editing.data).items():
        patterns = [value] if isinstance(value, str) else value
        kept = _without(patterns, layers, every)
        if own != "preset" and kept != patterns:
            editing.put_list("layers", own, kept)
    if not key:
        return
    if key != IGNORE:
        choosing.give(key)
        key = choosing.spelt_in("layers", key)
    if key.partition("-")[0] == Role.BODY and choosing.before.pointer.has_faces_of_body:
        editing.notes.append(say("page.layer_body_replaced"))
    value = sources.patterns_in(editing.data).get(key, [])
    patterns = [value] if isinstance(value, str) else value
    editing.put(["layers", key], [*patterns, *map(roles.pattern_of, layers)])


def _without(patterns: Sequence[str], layers: Sequence[str], every: Sequence[str]) -> list[str]:
    """Returns the patterns without some layers. A wildcard that takes one gives way to the other layers' names."""
    kept = []
    for pattern in patterns:
        if any(roles.matches(layer, pattern) for layer in layers):
            kept += [roles.pattern_of(each) for each in every if each not in layers and roles.matches(each, pattern)]
        else:
            kept.append(pattern)
    return kept
