"""Takes what we added out of an IFC's text, and leaves every other statement byte for byte."""

import re
from collections.abc import Iterable
from typing import Any

from toolkit.model.result.record import ANNOTATION_TYPE, CHECK_SET, RECORD_SET

_STATEMENT = re.compile(rb"/\*.*?\*/|'[^']*'|#(\d+)\s*=(?:[^;']++|'[^']*+')*+;(?:\r?\n)?", re.DOTALL)
_THEIRS = ("IfcOwnerHistory", "IfcRepresentationContext")


def without_ours(document: Any, text: bytes) -> bytes:
    """Returns a model's text without our entities.

    Another program may since have put our entities into its own relations, or shared its points with them.
    """
    roots = [each for each in document.by_type("IfcPropertySet") if each.Name in (CHECK_SET, RECORD_SET)]
    roots += [each for each in document.by_type("IfcAnnotation") if each.ObjectType == ANNOTATION_TYPE]
    if not roots:
        return text
    rewritten = _rewritten(document, _with_styles(document, roots), {each.id() for each in roots})

    def statement(found: re.Match[bytes]) -> bytes:
        if found[1] is None:  # a comment or a string
            return found[0]
        return rewritten.get(int(found[1]), found[0])

    return _STATEMENT.sub(statement, text)


def _with_styles(document: Any, roots: Iterable[Any]) -> dict[int, Any]:
    """Returns all that the roots are made of, and its styles."""
    ours = _reached(document, roots)
    styles = [each for each in document.by_type("IfcStyledItem") if each.Item and each.Item.id() in ours]
    return ours | _reached(document, styles)


def _rewritten(document: Any, ours: dict[int, Any], roots: set[int]) -> dict[int, bytes]:
    """Returns the new text of each statement that changes, which is empty for one that goes. What is shared stays."""
    shared = []
    rewritten: dict[int, bytes] = {}
    for number, entity in ours.items():
        for user in document.get_inverse(entity):
            if user.id() in ours:
                continue
            if number in roots or user.is_a("IfcPresentationLayerAssignment"):
                if user.id() not in rewritten:
                    rewritten[user.id()] = _without(user, ours)
            else:
                shared.append(entity)
    return rewritten | dict.fromkeys(ours.keys() - _reached(document, shared).keys(), b"")


def _reached(document: Any, starts: Iterable[Any]) -> dict[int, Any]:
    """Returns by number the entities that `starts` refer to, however indirectly, short of the designer's own."""
    found: dict[int, Any] = {}
    waiting = list(starts)
    while waiting:
        entity = waiting.pop()
        if entity.id() and entity.id() not in found and not any(map(entity.is_a, _THEIRS)):
            found[entity.id()] = entity
            waiting += document.traverse(entity, 1)[1:]
    return found


def _without(relation: Any, ours: dict[int, Any]) -> bytes:
    """Returns a relation's statement less our entities, or nothing if it then relates nothing."""

    def is_ours(value: Any) -> bool:
        return hasattr(value, "id") and value.id() in ours

    for value in relation:
        members = value if isinstance(value, tuple) else (value,)
        if members and all(map(is_ours, members)):
            return b""
    listed = re.compile(r"'[^']*'|\(#[#\d,]+\)(?<!\)\))")

    def shortened(found: re.Match[str]) -> str:
        if found[0][0] == "'":
            return found[0]
        kept = [each for each in found[0][1:-1].split(",") if int(each[1:]) not in ours]
        return f"({','.join(kept)})"

    return f"{listed.sub(shortened, relation.to_string(True))};\n".encode()
