"""Reads the soil constants that are written in the drawing, as `γ=18kN/m3 φ=30° c=0`."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString, Point, Polygon

from importers.labels.label_pieces import SYMBOL, whole_labels
from importers.linework.regions import regions_of
from importers.roles import Meaning, layers_with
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
    """Returns the constants that a label gives, each as its key in the conditions and its value.

    φ is also a pipe's diameter, so alone it needs its degree sign.
    """
    text = _normalised(label)
    matches = list(re.finditer(_ASSIGNMENT, text))
    found = []
    for match in matches:
        key, value = _key_and_value(match)
        unit = match["unit"] or ""
        is_bare = len(matches) == 1 or not re.search("[=:角]", match[0])
        if is_bare and key == "friction_angle" and (not unit or value is None):
            continue
        if value is not None:
            found.append((key, round(value, 6)))
        elif SYMBOL.search(text):
            raise refuse("label_unit", label=" ".join(label.split())[:60], unit=unit)
    return found


def _normalised(label: str) -> str:
    return unicodedata.normalize("NFKC", label.translate(_AS_MEANT))


def _key_and_value(assignment: re.Match[str]) -> tuple[str, float | None]:
    """Returns the constant that is assigned, and its value, which is None if the unit does not suit it."""
    key = next(key for key in _KEYS if assignment[key])
    _, dimension = _KEYS[key]
    without_thousands = re.sub(r",(?=\d{3}(?!\d))", "", assignment["number"])
    number = without_thousands.replace(",", ".")
    return key, parse_measure(number + (assignment["unit"] or ""), dimension)


@frozen
class _Place:
    """A place is the region or the stratum that a label stands in."""

    layer: str
    region: Polygon | None  # None for a soil that is drawn by its top


def read_labels(
    drawing: Drawing, meanings: Mapping[str, Meaning], defined: Sequence[str]
) -> tuple[Drawing, dict[str, Constants], list[Message]]:
    """Returns the drawing, the constants that its labels give for each soil, and warnings of labels in no soil.

    `defined` names the soils of the conditions. Where the regions of one layer are labelled differently, each
    becomes a soil on a layer of its own in the drawing that is returned.
    """
    labels = _labels_in(drawing, meanings)
    if not labels:
        return drawing, {}, []
    ground = _Ground(drawing, meanings, _soil_layers(meanings, defined))
    labelled, unused = _by_place(labels, ground)
    soils: dict[str, Constants] = {}
    for layer, by_place in _constants_by_layer(labelled).items():
        name = _soil_name(meanings[layer], defined)
        if _is_several_soils(by_place, ground.places(layer)):
            drawing = _relayered(drawing, layer, name, list(by_place))
            for number, constants in enumerate(by_place.values(), 1):
                soils[f"{name}-{number}"] = constants
        else:
            own = [text for place in by_place for text in labelled[place]]
            soils[name] = _agreed(layer, own, soils.get(name))
    return drawing, soils, unused[:MOST_UNUSED]


def _labels_in(drawing: Drawing, meanings: Mapping[str, Meaning]) -> list[Text]:
    """Returns the texts that assign a soil constant, but for those that are read as conditions."""
    of_conditions = layers_with(meanings, Role.CASE)
    texts = whole_labels([text for text in drawing.texts if text.layer not in of_conditions])
    return [text for text in texts if re.search(_ASSIGNMENT, _normalised(text.content))]


def _soil_layers(meanings: Mapping[str, Meaning], defined: Sequence[str]) -> list[str]:
    """Returns the layers that a label can be of. The ground's are among them only if no soil is defined."""
    roles = (Role.SOIL,) if defined else (Role.SOIL, Role.GROUND)
    return [layer for layer, meaning in meanings.items() if meaning.role in roles]


def _by_place(labels: Sequence[Text], ground: "_Ground") -> tuple[dict[_Place, list[Text]], list[Message]]:
    """Returns the labels of each place from the top down, and a warning of each that gives an angle in no soil."""
    labelled: dict[_Place, list[Text]] = {}
    unused = []
    for text in sorted(labels, key=lambda each: (-each.at[1], each.at[0])):
        if place := ground.place_of(text):
            labelled.setdefault(place, []).append(text)
        elif _gives_an_angle(text.content):
            unused.append(say("warning.label_unused", label=text.one_line[:60]))
    return labelled, unused


def _constants_by_layer(labelled: Mapping[_Place, Sequence[Text]]) -> dict[str, dict[_Place, Constants]]:
    """Returns the constants of each place that has any, by layer."""
    found: dict[str, dict[_Place, Constants]] = {}
    for place, texts in labelled.items():
        if constants := _agreed(place.layer, texts):
            found.setdefault(place.layer, {})[place] = constants
    return found


def _soil_name(meaning: Meaning, defined: Sequence[str]) -> str:
    """Returns the soil that a layer draws, spelt as the conditions spell it if they have it."""
    name = meaning.name or next(iter(defined), "backfill")
    return next((each for each in defined if fold(each) == fold(name)), name)


def _is_several_soils(by_place: Mapping[_Place, Constants], regions: Sequence[_Place]) -> bool:
    """Says whether every region of a layer is labelled, and not all alike."""
    distinct = {frozenset(constants.items()) for constants in by_place.values()}
    return len(distinct) > 1 and set(by_place) == set(regions)


def _gives_an_angle(label: str) -> bool:
    with suppress(InputError):
        return "friction_angle" in dict(constants_in(label))
    return False


def _agreed(layer: str, texts: Sequence[Text], earlier: Constants | None = None) -> Constants:
    """Returns the constants that some labels give together, and refuses labels that disagree.

    A bare `c=` may be anything, so it gives none.
    """
    found = dict(earlier or {})
    for key, value in (pair for text in texts for pair in constants_in(text.content)):
        if found.setdefault(key, value) != value:
            raise refuse("labels_disagree", layer=layer, key=key, first=found[key], second=value)
    return found if set(found) - {"cohesion"} else {}


def _relayered(drawing: Drawing, layer: str, name: str, places: Sequence[_Place]) -> Drawing:
    """Returns the drawing with each region of a layer on a numbered soil layer of its own."""
    rings = [(number, ring) for number, place in enumerate(places, 1) for ring in shapely.get_rings(place.region)]
    curves = [Curve(f"SOIL-{name}-{number}", layer, tuple(vertices(ring))) for number, ring in rings]
    return replace(drawing, curves=(*(curve for curve in drawing.curves if curve.layer != layer), *curves))


class _Ground:
    """The ground is the soils of a drawing, as regions or by their tops, among which a label is placed."""

    def __init__(self, drawing: Drawing, meanings: Mapping[str, Meaning], layers: Sequence[str]) -> None:
        self.layers = layers
        self.meanings = meanings
        self.body = shapely.union_all(_regions_on(drawing, layers_with(meanings, Role.BODY)))
        self.regions = [_Place(layer, region) for layer in layers for region in _regions_on(drawing, {layer})]
        self.tops = {layer: _lines_on(drawing, {layer}, filled=False) for layer in layers if not self.places(layer)}

    def places(self, layer: str) -> list[_Place]:
        """Returns the regions of one layer."""
        return [place for place in self.regions if place.layer == layer]

    def place_of(self, text: Text) -> _Place | None:
        """Returns the smallest region about a text, or else the stratum that it is of."""
        point = Point(text.at)
        if self.body.covers(point) and text.layer not in self.layers:
            return None
        areas = {place: place.region.area for place in self.regions if place.region and place.region.covers(point)}
        if areas:
            return min(areas, key=lambda place: areas[place])
        if text.layer in self.layers:
            return _Place(text.layer, None)
        return self._under_top(point)

    def _under_top(self, point: Point) -> _Place | None:
        """Returns the stratum whose top is next above a point.

        A text that is further down than a third of that top's width is a note.
        """
        above = []
        for layer, drawn in self.tops.items():
            if not drawn:
                continue
            left, _, right, _ = shapely.total_bounds(drawn).tolist()
            probe = LineString([(point.x, point.y), (point.x, point.y + (right - left) / 3)])
            levels = shapely.get_coordinates(shapely.intersection(probe, np.array(drawn)))[:, 1]
            if levels.size:
                is_ground = self.meanings[layer].role is Role.GROUND  # which gives way to a soil at the same level
                above.append((round(float(levels.min()), 6), is_ground, layer))
        if not above:
            return None
        _, _, layer = min(above)
        return _Place(layer, None)


def _lines_on(drawing: Drawing, layers: set[str], filled: bool) -> list[LineString]:
    return [LineString(curve.points) for curve in drawing.on(layers) if curve.is_finite and curve.filled is filled]


def _regions_on(drawing: Drawing, layers: set[str]) -> list[Polygon]:
    drawn = _lines_on(drawing, layers, filled=False)
    fills = _lines_on(drawing, layers, filled=True)
    size = max((line.length for line in (*drawn, *fills)), default=0.0)
    return regions_of(drawn, fills, 5e-4 * size) if size else []
