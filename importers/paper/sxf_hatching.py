"""Has the library give an SXF's hatched areas as fills. Left to itself, it gives the lines of their patterns."""

from collections.abc import Iterator
from typing import Any


def hatching_as_fills(parsed: Any) -> set[int]:
    """Turns each hatch of a parsed file into a fill of one colour, and returns the ids that those fills will have."""
    return _in_p21(parsed) if parsed["format"] == "p21" else _in_sfc(parsed)


def records_of(entity: Any) -> list[Any]:
    """Returns the records of an entity of P21, which has one or several."""
    return list(entity.get("records") or [entity["record"]])


def _in_sfc(parsed: Any) -> set[int]:
    hatched = set()
    for feature in parsed["typed_features"]:
        if feature["kind"] in ("fill_area_style_hatching", "fill_area_style_tiles"):
            feature["kind"] = "fill_area_style_colour"
            if patterns := feature.get("patterns"):
                feature["style"]["color_code"] = patterns[0]["color_code"]
            hatched.add(feature["id"])
    return hatched


def _in_p21(parsed: Any) -> set[int]:
    found = set()
    for entity in parsed["entities"]:
        for record in records_of(entity):
            if record["keyword"] in ("FILL_AREA_STYLE_HATCHING", "FILL_AREA_STYLE_TILES"):
                record["keyword"] = "FILL_AREA_STYLE_COLOUR"
                found.add(entity["id"])
    for keyword in ("FILL_AREA_STYLE", "PRESENTATION_STYLE_ASSIGNMENT", "STYLED_ITEM"):  # each refers to the last
        found = {entity["id"] for entity in parsed["entities"] if _refers(entity, keyword, found)}
    return found


def _refers(entity: Any, keyword: str, ids: set[int]) -> bool:
    own = [record["parameters"] for record in records_of(entity) if record["keyword"] == keyword]
    return not ids.isdisjoint(_references(own))


def _references(value: Any) -> Iterator[int]:
    if isinstance(value, dict) and value.get("kind") == "reference":
        yield value["value"]
    elif isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from _references(part)
