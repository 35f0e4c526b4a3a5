"""Takes what we added out of an IFC's text, and leaves every other statement byte for byte."""

import re
from collections.abc import Iterable
from typing import Any

from toolkit.model.result.record import ANNOTATION_TYPE, CHECK_SET, RECORD_SET

_STATEMENT = re.compile(rb"/\*.*?\*/|'[^']*'|#(\d+)\s*=(?:[^;']++|'[^']*+')*+;(?:\r?\n)?", re.DOTALL)
_THEIRS = ("IfcOwnerHistory", "IfcRepresentationContext")


def without_ours(document: Any, text: bytes) -> bytes:
    """Another program may since have put our entities into its own relations, or shared its points with them."""
    roots = [each for each in document.by_type("IfcPropertySet") if each.Name in (CHECK_SET, RECORD_SET)]
    roots += [each for each in document.by_type("IfcAnnotation") if each.ObjectType == ANNOTATION_TYPE]
    if not roots:
        return text
    ours, ids = _reached(document, roots), {each.id() for each in roots}
    styles = [each for each in document.by_type("IfcStyledItem") if each.Item and each.Item.id() in ours]
    ours |= _reached(document, styles)
    shared = []
    rewritten: dict[int, bytes] = {}
    for number, entity in ours.items():
        for user in (each for each in document.get_inverse(entity) if each.id() not in ours):
            if number in ids or user.is_a("IfcPresentationLayerAssignment"):
                rewritten[user.id()] = rewritten.get(user.id()) or _without(user, ours)
            else:
                shared.append(entity)
    rewritten |= dict.fromkeys(ours.keys() - _reached(document, shared).keys(), b"")
    return _STATEMENT.sub(lambda found: rewritten.get(int(found[1] or 0), found[0]), text)


def _reached(document: Any, starts: Iterable[Any]) -> dict[int, Any]:
    found, waiting = dict[int, Any](), list(starts)
    while waiting:
        entity = waiting.pop()
        if entity.id() and entity.id() not in found and not any(map(entity.is_a, _THEIRS)):
            found[entity.id()] = entity
            waiting += document.traverse(entity, 1)[1:]
    return found


def _without(relation: Any, ours: dict[int, Any]) -> bytes:
    """Its statement less our entities; nothing if it then relates nothing."""

    def is_ours(value: Any) -> bool:
        return hasattr(value, "id") and value.id() in ours

    for value in relation:
        if all(map(is_ours, value)) and value if isinstance(value, tuple) else is_ours(value):
            return b""
    listed = re.compile(r"'[^']*'|\(#[#\d,]+\)(?<!\)\))")

    def shortened(found: re.Match[str]) -> str:
        if found[0][0] == "'":
            return found[0]
        return f"({','.join(each for each in found[0][1:-1].split(',') if int(each[1:]) not in ours)})"

    return f"{listed.sub(shortened, relation.to_string(True))};\n".encode()
