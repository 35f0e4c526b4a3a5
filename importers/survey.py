"""Surveys every layer of a drawing."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString, affinity

from importers.linework import join_ends
from importers.outlines import WORTH_SAYING, Outlines
from importers.regions import open_gaps, regions_of
from importers.roles import Meaning
from importers.scale import Sizes, choose_scale
from toolkit.model.conditions import Reading
from toolkit.model.drawing import Curve, Drawing
from toolkit.model.errors import InputError
from toolkit.model.geometry import XY, polygons
from toolkit.model.section import Placement, Role
from toolkit.model.survey import Gap, LayerSurvey
from toolkit.model.units import METRES_PER
from toolkit.model.wording import Message, say

FINEST = 5e-4  # of a layer's size: in a small part, no wider a gap is closed


def scale_of(drawing: Drawing, meanings: Mapping[str, Meaning], reading: Reading) -> tuple[float, list[Message]]:
    """As a check would take it; with no body or ground to go by, the header's unit, or else millimetres."""
    if reading.units or reading.scale:
        return METRES_PER[reading.units or "mm"] * (reading.scale or 1), []
    for roles in ((Role.BODY, Role.PILE), (Role.GROUND,)):
        own = (each for each in drawing.curves if each.layer in meanings and meanings[each.layer].role in roles)
        if points := [point for curve in own if curve.is_finite for point in curve.points]:
            try:
                size = float(np.ptp(points, axis=0).max())
                scale = choose_scale(size, reading, drawing.metres_per_unit, Sizes((1.0, 100.0), Role.GROUND in roles))
            except InputError:
                break
            return scale.metres_per_unit, list(scale.warnings)
    return drawing.metres_per_unit or 1e-3, [say("warning.units_unknown")] * (not drawing.metres_per_unit)


def survey_layers(
    drawing: Drawing, meanings: Mapping[str, Meaning], metres: float, gap: float
) -> tuple[list[LayerSurvey], list[Message]]:
    curves: dict[str, list[Curve]] = {layer: [] for layer in drawing.layers}
    for curve in drawing.refined(curves).curves:
        curves[curve.layer] += [curve] * curve.is_finite
    texts, warnings = Counter(text.layer for text in drawing.texts), list[Message]()
    layers = [_layer(name, meanings.get(name), own, metres, gap, warnings) for name, own in curves.items()]
    unread = {(each.layer, each.entity.partition(" #")[0], each.is_reference) for each in drawing.unread}
    warnings += [
        say(f"warning.{'unresolved_reference' if is_reference else 'unread_entity'}", layer=layer, entity=entity)
        for layer, entity, is_reference in sorted(unread)
    ]
    return [replace(layer, texts=texts[layer.name]) for layer in layers], warnings


def _layer(
    name: str, meaning: Meaning | None, curves: Sequence[Curve], metres: float, gap: float, warnings: list[Message]
) -> LayerSurvey:
    role = "-".join(filter(None, (meaning.role, meaning.name))) if meaning else None
    if not curves:
        return LayerSurvey(name, role, (), ())
    every = np.array([point for curve in curves for point in curve.points])
    origin, size = every.min(axis=0), float(np.ptp(every, axis=0).max()) * metres
    local = [LineString((np.array(curve.points) - origin) * metres) for curve in curves]
    drawn, fills = ([line for line, e in zip(local, curves, strict=True) if e.filled is kind] for kind in (False, True))
    reach = gap if meaning and size > 0.3 else min(gap, FINEST * size) or gap
    regions = regions_of(drawn, fills, reach)
    if meaning and meaning.role is Role.BODY and size > 0.3:
        try:
            reader = Outlines(name, Placement((origin[0], origin[1]), metres), warnings, gap)
            regions = sorted(polygons(reader.solid(drawn, fills)), key=lambda region: -region.area)
        except InputError as error:
            warnings.append(error.message)

    def back(point: XY) -> XY:
        return point[0] + origin[0] * metres, point[1] + origin[1] * metres

    gaps = [Gap(back(start), back(end), False) for start, end in open_gaps(drawn, reach)]
    closed = (each for each in join_ends(drawn, reach).gaps if each[0] > WORTH_SAYING)
    gaps += [Gap(back((x - width / 2, y)), back((x + width / 2, y)), True) for width, (x, y) in closed]
    lines = shapely.transform(local, lambda points: points + origin * metres)
    return LayerSurvey(
        name, role, tuple(affinity.translate(each, *back((0, 0))) for each in regions), tuple(lines), tuple(gaps)
    )
