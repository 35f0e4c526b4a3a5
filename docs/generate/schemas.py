"""JSON Schemas of the conditions and of the result."""

import types
import typing
from collections.abc import Mapping
from typing import Annotated, Any, Literal

from pydantic import BaseModel

from toolkit.model.conditions.keys import title_of
from toolkit.model.conditions.measures import Measure
from toolkit.model.version import RESULT_FORMAT
from toolkit.model.working.checks import Verdict
from toolkit.structures import PACKAGES, engine_for

Schema = dict[str, Any]
DIALECT = {"$schema": "http://json-schema.org/draft-04/schema#"}  # the newest that Taplo, in editors, is known to read
_PLAIN = {str: "string", bool: "boolean", int: "integer"}


def _of(annotation: Any, path: tuple[str, ...], tables: Schema) -> Schema:
    origin, parts = typing.get_origin(annotation), typing.get_args(annotation)
    if origin is Annotated:
        if measure := next((each for each in parts if isinstance(each, Measure)), None):
            return {"type": ["number", "string"], "minimum": measure.least, "maximum": measure.most}
        return _of(parts[0], path, tables)
    if origin is Literal:
        return {"enum": list(parts)}
    if origin in (typing.Union, types.UnionType):
        options = [_of(each, path, tables) for each in parts if each is not type(None)]
        return options[0] if len(options) == 1 else {"anyOf": options}
    if origin is tuple:
        items = [_of(each, path, tables) for each in parts]
        return {"type": "array", "items": items, "minItems": len(items), "maxItems": len(items)}
    if origin is list:
        return {"type": "array", "items": _of(parts[0], path, tables)}
    if origin in (dict, Mapping):
        return {"type": "object", "additionalProperties": _of(parts[1], path, tables)}
    return {"type": _PLAIN[annotation]} if annotation in _PLAIN else _table(annotation, path, tables)


def _table(kind: type[BaseModel], path: tuple[str, ...], tables: Schema) -> Schema:
    name = f"{kind.__module__.rpartition('.')[2]}.{kind.__name__}"
    if name not in tables:
        properties = {}
        for key, field in kind.model_fields.items():
            title, own = title_of((*path, key)), _of(field.rebuild_annotation(), (*path, key), tables)
            own = {"allOf": [own]} if "$ref" in own else own
            properties[key] = {"description": f"{title.text('en')} / {title.text('ja')}"} | own
        required = [key for key, field in kind.model_fields.items() if field.is_required()]
        tables[name] = {"type": "object", "properties": properties, "additionalProperties": False}
        tables[name] |= {"required": required} if required else {}
    return {"$ref": f"#/definitions/{name}"}


def conditions() -> Schema:
    tables: Schema = {}
    cases = [
        {"allOf": [{"properties": {"structure": {"enum": [name]}}}, _table(engine_for(name).conditions, (), tables)]}
        for name in PACKAGES
    ]
    top = {"title": "danmen conditions", "type": "object", "required": ["structure"]}
    return (
        DIALECT | top | {"properties": {"structure": {"enum": list(PACKAGES)}}, "anyOf": cases, "definitions": tables}
    )


def _object(**properties: Schema) -> Schema:
    """Open, since a later release may add to it."""
    return {"type": "object", "properties": properties, "required": list(properties)}


def _list(item: Schema) -> Schema:
    return {"type": "array", "items": item}


def _or_null(schema: Schema) -> Schema:
    return {"anyOf": [schema, {"type": "null"}]}


def result() -> Schema:
    text, figure, size = {"type": "string"}, {"type": ["number", "null"]}, {"type": ["number", "string", "null"]}
    verdict, check, case, section, sizing = (
        {"$ref": f"#/definitions/{name}"} for name in ("verdict", "check", "case", "section", "sizing")
    )
    texts, values, line = _list(text), {"type": "object", "additionalProperties": figure}, _list(_list(figure))
    whole = _object(
        format={"enum": [RESULT_FORMAT]},
        version=text,
        verdict=verdict,
        governing_section={"type": ["integer", "null"]},
        sections=_list(section),
        written=texts,
        errors=_list(_object(file=text, code=text, message=text)),
    )
    parts = {
        "verdict": {"enum": [each.value for each in Verdict]},
        "check": _object(
            id=text, value=figure, limit=figure, verdict=verdict, utilisation=figure, reason=_or_null(text)
        ),
        "case": _object(name=text, verdict=verdict, values=values, checks=_list(check)),
        "section": _object(
            **dict.fromkeys(("file", "name", "fingerprint", "conditions_fingerprint", "governing_case"), text),
            **dict.fromkeys(("elements", "warnings", "cautions", "suggestions", "assumptions", "not_asked"), texts),
            structure={"enum": list(PACKAGES)},
            verdict=verdict,
            station=figure,
            cut=_or_null(line),
            values=values,
            changes=_or_null(_list(_object(case=text, id=text, before=_or_null(verdict), verdict=verdict))),
            sizing=_or_null(sizing),
            cases=_list(case),
        ),
        "doubt": _object(
            code=text,
            message=text,
            at=_or_null(_list(figure)),
            decisive={"type": "boolean"},
            readings=_list({"$ref": "#/definitions/reading"}),
        ),
        "reading": _object(
            meaning=text,
            verdict=_or_null(verdict),
            case=_or_null(text),
            check=_or_null(check),
            settle=_list(_object(line=text, conditions={"type": "object"})),
        ),
        "sizing": _object(
            dimensions={"type": "object", "additionalProperties": _object(before=size, after=size)},
            area_before=figure,
            area_after=figure,
            outline_before=_list(line),
            outline_after=_list(line),
            governing=_object(case=text, id=text),
            prevented_by=texts,
        ),
    }
    # Not required, since the results of 0.1.0 have none.
    parts["section"]["properties"]["doubts"] = _list({"$ref": "#/definitions/doubt"})
    about = "What check and size print with --json, in kN, m, kN/m² and degrees."
    return DIALECT | {"title": "danmen result", "description": about} | whole | {"definitions": parts}
