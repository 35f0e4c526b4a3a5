"""What the page shows of a section that is being changed."""

import math
from functools import partial
from typing import Any

from exporters.summary import Summary, utilisation
from importers.conditions.text import Data
from toolkit.model.conditions.keys import KeyPath, title_of
from toolkit.model.geometry import TOUCH, XY
from toolkit.model.result.calculation import SectionResult
from toolkit.model.result.proposal import Resized
from toolkit.model.wording.messages import Language, say, topic
from toolkit.model.wording.names import printed
from toolkit.model.working.units import fixed
from toolkit.sizing.by_hand.corners import edges_of
from toolkit.workbench.changes.in_hand import InHand
from toolkit.workbench.orders import Json

DEEPEST_ROW = 3  # keys within tables that lie deeper share a row, as the size and spacing of some bars do


def shape_view(hand: InHand, language: Language) -> Json:
    """Returns a section's corners, edges and named dimensions, with the axes that put them on the drawing."""
    workpiece = hand.workpiece
    dimensions = []
    for each in workpiece.dimensions:
        ends = list(map(hand.to_page, each.ends))
        title = each.title.text(language)
        dimensions.append({"name": each.name, "title": title, "value": each.value, "kind": each.kind, "ends": ends})
    edges = edges_of(workpiece.members)
    unit_points: list[XY] = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0)]
    return {
        "axes": list(map(hand.placement.to_drawing, unit_points)),
        "corners": list(map(hand.to_page, workpiece.corners)),
        "edges": [{"points": list(map(hand.to_page, e.points)), "axis": e.axis, "slides": e.slides} for e in edges],
        "dimensions": dimensions,
        "bounded": workpiece.bounded,
    }


def comparison_view(before: InHand, after: InHand, language: Language) -> Json:
    """Returns the verdicts, checks, dimensions and areas of a section before and after a change."""
    return {
        "judgements": [_judgement(each.result, language) for each in (before, after)],
        "checks": _checks(before.result, after.result),
        "dimensions": _dimensions(before, after, language) or _corners(before, after, language),
        "areas": [before.workpiece.area, after.workpiece.area],
        "conditions": _conditions(before.part.gathered.data, after.part.gathered.data, language),
    }


def _judgement(result: SectionResult | None, language: Language) -> Json:
    if result is None:
        return {"text": say("page.change_cannot_check").text(language), "pen": "not-checked"}
    return vars(Summary(result).overall)


def _checks(before: SectionResult | None, after: SectionResult | None) -> list[Json]:
    """Returns each check in the case where it is worst, on either side. One side may lack it."""
    rows: dict[str, Json] = {}
    for side, result in ((1, after), (0, before)):
        if result is None:
            continue
        summary = Summary(result)
        for case, check in result.governing_checks:
            row = rows.setdefault(check.id, {"id": check.id, "title": summary.text(check.title), "sides": [None, None]})
            row["sides"][side] = {
                "case": summary.text(case.title),
                "utilisation": check.utilisation,
                "text": utilisation(check),
                "judgement": vars(summary.judgement(check.verdict, case.cautions_on(check))),
            }
    return list(rows.values())


def _dimensions(before: InHand, after: InHand, language: Language) -> list[Json]:
    """Returns the dimensions that differ."""
    old, new = _values(before), _values(after)
    rows = []
    for name in old | new:
        resized = Resized(name, old.get(name), new.get(name))
        if len(set(resized.shown)) > 1:
            rows.append({"title": resized.title.text(language), "sides": resized.shown})
    return rows


def _corners(before: InHand, after: InHand, language: Language) -> list[Json]:
    """Returns each corner that has moved, from the nearest that it may have been. This tells what no dimension does."""
    old, new = ([hand.to_page(each) for each in hand.workpiece.corners] for hand in (before, after))
    left = _absent(old, new)
    rows = []
    for corner in _absent(new, old):
        was = min(left, key=partial(math.dist, corner), default=None)
        sides = [_shown(was and list(was)), _shown(list(corner))]
        rows.append({"title": say("page.compare_corner").text(language), "sides": sides})
    return rows


def _absent(corners: list[XY], others: list[XY]) -> list[XY]:
    return [corner for corner in corners if all(math.dist(corner, each) > TOUCH / 2 for each in others)]


def _values(hand: InHand) -> dict[str, float]:
    return {each.name: each.value for each in hand.workpiece.dimensions} | hand.workpiece.extent


def _conditions(before: Data, after: Data, language: Language) -> list[Json]:
    """Returns each key of the design's conditions that differs. Those that only say what to read are left out."""
    old, new = _leaves(before), _leaves(after)
    changed: dict[KeyPath, list[KeyPath]] = {}
    for path in old | new:
        if old.get(path) != new.get(path) and path[0] not in ("select", "layers", "pick", "units"):
            changed.setdefault(path if path[0] == "cases" else path[:DEEPEST_ROW], []).append(path)
    rows = []
    for row, paths in changed.items():
        sides = [", ".join(_shown(side[path]) for path in paths if path in side) or "-" for side in (old, new)]
        rows.append({"title": _title(row, language), "sides": sides})
    return rows


def _title(path: KeyPath, language: Language) -> str:
    """Returns a key in words, after those of the tables that it lies in."""
    words = []
    for end, part in enumerate(path, 1):
        if isinstance(part, int):
            words.append(str(part + 1))
        elif f"member_{part}" in topic("label"):
            words.append(say(f"label.member_{part}").text(language))
        elif part in topic("key"):
            words.append(title_of(tuple(map(str, path[:end]))).text(language))
        else:
            words.append(printed(part, language))
    return " › ".join(words[-2:])


def _leaves(value: Any, path: KeyPath = ()) -> dict[KeyPath, Any]:
    if isinstance(value, list) and all(isinstance(each, dict) for each in value):
        value = dict(enumerate(value))
    if not isinstance(value, dict):
        return {path: value}
    found: dict[KeyPath, Any] = {}
    for key, each in value.items():
        found |= _leaves(each, (*path, key))
    return found


def _shown(value: Any) -> str:
    if value is None:
        return "-"
    if isinstance(value, list):
        return f"({', '.join(map(_shown, value))})"
    return fixed(value, 3) if isinstance(value, float) else str(value)
