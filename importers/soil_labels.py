"""Soil constants that are written in the drawing, as `γ=18kN/m3 φ=30° c=0`."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString, Point, Polygon

from importers.label_pieces import SYMBOL, whole_labels
from importers.regions import regions_of
from importers.roles import Meaning
from toolkit.model.drawing.entities import Curve, Drawing, Text, fold
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import vertices
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.units import DEGREE, PRESSURE, UNIT_WEIGHT, parse_measure

Constants = dict[str, float]

MOST_UNUSED = 3  # labels that are warned of

_INDEX = r"['′’]?_?(?:cu|cd|uu|[duks])?\d?['′’]?"  # of a strength: its test or kind, or the stratum
_KEYS = {
    "saturated_unit_weight": (r"[γr]\s*_?sat(?:\d(?=\s*[=:]))?|飽和単位体積重量", UNIT_WEIGHT),
    "submerged_unit_weight": (r"[γr]\s*(?:['′’]|_?sub)(?:\d(?=\s*[=:]))?|水中単位体積重量", UNIT_WEIGHT),
    "unit_weight": (
        r"(?:γ|gamma)(?:\s*_?[ts]?\d(?=\s*[=:])|\s*_?[ts])?|rt?(?=\s*=[\s\d.]+[kt])|(?:湿潤)?単位(?:体積)?重量",
        UNIT_WEIGHT,
    ),
    "friction_angle": (rf"(?:[φϕø∅ψф]|phi)(?:{_INDEX}(?=\s*[=:])|['′’du])?|内部摩擦角|せん断抵抗角", DEGREE),
    "cohesion": (rf"c{_INDEX}(?=\s*[=:])|粘着力", PRESSURE),
}
_AS_MEANT = str.maketrans({"º": "°", "゜": "°", "≒": "=", "≈": "="})
_NAME = "|".join(f"(?P<{key}>{pattern})" for key, (pattern, _) in _KEYS.items())
_NUMBER = r"[-+]?(?:\d{1,3}(?:,\d{3})+|\d+(?:,\d+)?)(?:\.\d*)?"
_UNIT = r"°|度|[a-z]+\s*/\s*[a-z]+\^?\d?|[a-z]+(?![a-z'′’_]*\s*[=:])"
_ASSIGNMENT = rf"(?i)(?<![a-zα-ω])(?:{_NAME})\s*[=:]?\s*(?P<number>{_NUMBER})(?:\s*\(?(?P<unit>{_UNIT}))?"


def constants_in(label: str) -> list[tuple[str, float]]:
    """φ is also a pipe's diameter, so alone it needs its degree sign."""
    text = unicodedata.normalize("NFKC", label.translate(_AS_MEANT))
    matches, found = list(re.finditer(_ASSIGNMENT, text)), []
    for match in matches:
        key, unit = next(key for key in _KEYS if match[key]), match["unit"] or ""
        number = re.sub(r",(?=\d{3}(?!\d))", "", match["number"]).replace(",", ".")
        value = parse_measure(number + unit, _KEYS[key][1])
        is_bare = len(matches) == 1 or not re.search("[=:角]", match[0])
        if is_bare and key == "friction_angle" and (not unit or value is None):
            continue
        if value is None and SYMBOL.search(text):
            raise refuse("label_unit", label=" ".join(label.split())[:60], unit=unit)
        found += [(key, round(value, 6))] if value is not None else []
    return found


@frozen
class _Place:
    layer: str
    region: Polygon | None  # None for a soil that is drawn by its top


def read_labels(
    drawing: Drawing, meanings: Mapping[str, Meaning], defined: Sequence[str]
) -> tuple[Drawing, dict[str, Constants], list[Message]]:
    """By soil. Where the regions of one layer are labelled differently, each becomes a soil on a layer of its own."""
    roles = (Role.SOIL,) if defined else (Role.SOIL, Role.GROUND)
    layers = [layer for layer, meaning in meanings.items() if meaning.role in roles]
    ignored = {layer for layer, meaning in meanings.items() if meaning.role is Role.CASE}
    texts = whole_labels([text for text in drawing.texts if text.layer not in ignored])
    texts = [
        text
        for text in texts
        if re.search(_ASSIGNMENT, unicodedata.normalize("NFKC", text.content.translate(_AS_MEANT)))
    ]
    if not texts:
        return drawing, {}, []
    ground, labelled, unused = _Ground(drawing, meanings, layers), dict[_Place, list[Text]](), list[Message]()
    for text in sorted(texts, key=lambda each: (-each.at[1], each.at[0])):
        if place := ground.place_of(text):
            labelled.setdefault(place, []).append(text)
        elif _gives_an_angle(text.content):
            unused.append(say("warning.label_unused", label=text.one_line[:60]))
    found = {place: each for place, texts in labelled.items() if (each := _agreed(place.layer, texts))}
    soils: dict[str, Constants] = {}
    for layer in dict.fromkeys(place.layer for place in found):
        own = {place: each for place, each in found.items() if place.layer == layer}
        name = meanings[layer].name or next(iter(defined), "backfill")
        name = next((each for each in defined if fold(each) == fold(name)), name)
        if len({frozenset(each.items()) for each in own.values()}) > 1 and set(own) == set(ground.places(layer)):
            drawing = _relayered(drawing, layer, name, list(own))
            soils |= {f"{name}-{number}": each for number, each in enumerate(own.values(), 1)}
        else:
            soils[name] = _agreed(layer, [text for place in own for text in labelled[place]], soils.get(name))
    return drawing, soils, unused[:MOST_UNUSED]


def _gives_an_angle(label: str) -> bool:
    with suppress(InputError):
        return "friction_angle" in dict(constants_in(label))
    return False


def _agreed(layer: str, texts: Sequence[Text], earlier: Constants | None = None) -> Constants:
    """A bare `c=` may be anything."""
    found = dict(earlier or {})
    for key, value in (pair for text in texts for pair in constants_in(text.content)):
        if found.setdefault(key, value) != value:
            raise refuse("labels_disagree", layer=layer, key=key, first=found[key], second=value)
    return found if set(found) - {"cohesion"} else {}


def _relayered(drawing: Drawing, layer: str, name: str, places: Sequence[_Place]) -> Drawing:
    rings = [(number, ring) for number, place in enumerate(places, 1) for ring in shapely.get_rings(place.region)]
    curves = [Curve(f"SOIL-{name}-{number}", layer, tuple(vertices(ring))) for number, ring in rings]
    return replace(drawing, curves=(*(curve for curve in drawing.curves if curve.layer != layer), *curves))


class _Ground:
    def __init__(self, drawing: Drawing, meanings: Mapping[str, Meaning], layers: Sequence[str]) -> None:
        def read(layers: Sequence[str], filled: bool) -> list[LineString]:
            own = (each for each in drawing.curves if each.layer in layers and each.is_finite)
            return [LineString(each.points) for each in own if each.filled is filled]

        def regions(layers: Sequence[str]) -> list[Polygon]:
            drawn, fills = read(layers, False), read(layers, True)
            size = max((line.length for line in (*drawn, *fills)), default=0.0)
            return regions_of(drawn, fills, 5e-4 * size) if size else []

        self.layers, self.meanings = layers, meanings
        self.body = shapely.union_all(regions([layer for layer, each in meanings.items() if each.role is Role.BODY]))
        self.regions = [_Place(layer, region) for layer in layers for region in regions([layer])]
        self.tops = {layer: read([layer], False) for layer in layers if not self.places(layer)}

    def places(self, layer: str) -> list[_Place]:
        return [place for place in self.regions if place.layer == layer]

    def place_of(self, text: Text) -> _Place | None:
        point = Point(text.at)
        if self.body.covers(point) and text.layer not in self.layers:
            return None
        if around := [
            (place.region.area, place) for place in self.regions if place.region and place.region.covers(point)
        ]:
            return min(around, key=lambda each: each[0])[1]
        if text.layer in self.layers:
            return _Place(text.layer, None)
        return self._under_top(point)

    def _under_top(self, point: Point) -> _Place | None:
        """No further down than a third of that top's width, beyond which a text is a note."""
        above = []
        for layer, drawn in ((layer, drawn) for layer, drawn in self.tops.items() if drawn):
            left, _, right, _ = shapely.total_bounds(drawn).tolist()
            probe = LineString([(point.x, point.y), (point.x, point.y + (right - left) / 3)])
            if (levels := shapely.get_coordinates(shapely.intersection(probe, np.array(drawn)))[:, 1]).size:
                above.append((round(float(levels.min()), 6), self.meanings[layer].role is Role.GROUND, layer))
        return _Place(min(above)[2], None) if above else None
