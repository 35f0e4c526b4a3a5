"""What was read from a file: as JSON, as text, and as a picture."""

import math
from collections.abc import Iterator
from typing import Any

import shapely
from shapely import LineString, Polygon

from exporters.figure.marks import Figure, Label
from exporters.figure.placing import Callout, Placer
from exporters.figure.table import shortened
from exporters.terminal import table_lines
from toolkit.model.geometry import XY, between, lines, vertices
from toolkit.model.lettering import printable
from toolkit.model.section import Placement
from toolkit.model.survey import Gap, LayerSurvey, Survey
from toolkit.model.version import RESULT_FORMAT, VERSION
from toolkit.model.wording import Language, say

MOST_LISTED = 8  # regions or gaps of one layer, in text and in the picture
WIDTH, LETTERING = 260.0, 3.2  # mm, of the picture

_PENS = {"body": "body", "pile": "body", "ground": "earth", "water": "profile", "load": "load", "soil": "reaction"}


def _size(layer: LayerSurvey) -> XY | None:
    if not layer.lines:
        return None
    left, bottom, right, top = shapely.total_bounds(layer.lines).tolist()
    return right - left, top - bottom


def survey_document(survey: Survey, language: Language) -> dict[str, Any]:
    def in_drawing(*figures: float) -> list[float]:
        return [each / survey.metres_per_unit for each in figures]

    def region(each: Polygon) -> dict[str, Any]:
        return {"area": each.area, "holes": len(each.interiors), "bounds": in_drawing(*each.bounds)}

    def gap(each: Gap) -> dict[str, Any]:
        middle = between(each.start, each.end, 0.5)
        return {"at": in_drawing(*middle), "width": math.dist(each.start, each.end), "closed": each.is_closed}

    layers = [
        {
            "name": layer.name,
            "role": layer.role,
            **dict(layer.facts),
            "size": _size(layer),
            "curves": len(layer.lines),
            "texts": layer.texts,
            "regions": list(map(region, layer.regions)),
            "gaps": list(map(gap, layer.gaps)),
        }
        for layer in survey.layers
    ]
    facts = {"file": survey.file, "kind": survey.kind, "units": survey.units, "metres_per_unit": survey.metres_per_unit}
    rest = {"frames": survey.frames, "layers": layers, "warnings": [each.text(language) for each in survey.warnings]}
    return {"format": RESULT_FORMAT, "version": VERSION, **facts, **rest}


def survey_text(survey: Survey, language: Language) -> str:
    def words(key: str, **fields: object) -> str:
        return printable(say(f"label.{key}", **fields).text(language))

    def details(layer: LayerSurvey) -> Iterator[str]:
        at = Placement((0.0, 0.0), survey.metres_per_unit).describe
        for each in layer.regions[:MOST_LISTED]:
            place = at(vertices(each.point_on_surface())[0])
            yield words("region", area=each.area, holes=len(each.interiors), at=place)
        for gap in layer.gaps[:MOST_LISTED]:
            width = 1e3 * math.dist(gap.start, gap.end)
            yield words("gap_closed" if gap.is_closed else "gap_open", start=at(gap.start), end=at(gap.end), gap=width)
        if more := sum(max(len(each) - MOST_LISTED, 0) for each in (layer.regions, layer.gaps)):
            yield words("more_in_json", count=more)

    def row(layer: LayerSurvey) -> list[str]:
        size = _size(layer)
        counts = map(str, (len(layer.lines), layer.texts, len(layer.regions)))
        name = " ".join([layer.name, *(value for _, value in layer.facts if value)])
        return [
            printable(name),
            printable((layer.role or "-").upper()),
            f"{size[0]:.3f} x {size[1]:.3f}" if size else "-",
            *counts,
        ]

    layers = sorted(survey.layers, key=lambda layer: layer.role is None)
    header = [words(f"survey_{key}") for key in ("layer", "role", "size", "curves", "texts", "regions")]
    text = [words("survey", file=survey.file, kind=survey.kind, units=survey.units), ""]
    text += table_lines([header, *map(row, layers)], range(2, 6))
    for layer in layers:
        if own := list(details(layer)):
            text += ["", printable(layer.name), *(f"  {line}" for line in own)]
    text += ["", words("frames", names=", ".join(survey.frames))] * bool(survey.frames)
    text += [""] * bool(survey.warnings) + [
        words("placed", place=say("label.warning"), what=e) for e in survey.warnings
    ]
    return "\n".join(text)


def survey_picture(survey: Survey, language: Language) -> str:
    """As Typst source. Where any layer has a role, it shows those layers and what is about them."""
    from exporters.typesetting.compiler import FONT, literal
    from exporters.typesetting.drawing import PRELUDE, drawn

    shown = [layer for layer in survey.layers if layer.role and layer.lines] or [e for e in survey.layers if e.lines]
    left, bottom, right, top = shapely.total_bounds(
        [e for layer in shown for e in layer.lines] or shapely.box(0, 0, 1, 1)
    )
    size = max(right - left, 1.4 * (top - bottom)) or 1.0
    em, figure, callouts = LETTERING * size / WIDTH, Figure(), []
    view = shapely.box(left, bottom, right, top).buffer(size / 30, join_style="mitre")
    figure.line("construction", *vertices(view), thin=True)

    def callout(pen: str, text: str, at: XY) -> Callout:
        return Callout((Label(pen, text, (0.0, 0.0), em),), at, (0.3, 1.0))

    for layer in survey.layers:
        pen = _PENS.get(layer.role.partition("-")[0], "slip") if layer.role else "soil"
        for line in (part for each in layer.lines for part in lines(each if view.covers(each) else each & view)):
            figure.line(pen, *vertices(line))
        if layer not in shown:
            continue
        title = (
            shortened(layer.name, 16)
            + f" → {layer.role.upper()}" * bool(layer.role and layer.role != layer.name.lower())
            if layer.role
            else shortened(layer.name, 16)
        )
        for region in layer.regions[:MOST_LISTED] if layer.role != "frame" else ():
            callouts.append(callout(pen, f"{title}: {region.area:.4g} m²", vertices(region.point_on_surface())[0]))
            for stroke in _hatching(region, em) if pen == "body" else ():
                figure.line("soil", *vertices(stroke), thin=True)
        if not layer.regions:
            longest = max(layer.lines, key=lambda line: line.length)
            callouts.append(callout(pen, title, vertices(longest.interpolate(0.6, normalized=True))[0]))
        for gap in [each for each in layer.gaps if not each.is_closed][:MOST_LISTED]:
            middle = between(gap.start, gap.end, 0.5)
            figure.line("ng", *vertices(shapely.Point(middle).buffer(em, 6)))
            text = say("label.gap", gap=1e3 * math.dist(gap.start, gap.end)).text(language)
            callouts.append(callout("ng", text, middle))
    placer = Placer(figure, [], em)
    for each in callouts:
        placer.place(each)
    settings = f"#set page(width:auto,height:auto,margin:4mm,fill:white)\n#set text(font:{literal(FONT)})"
    return "\n".join([settings, PRELUDE, f"#{drawn(figure, figure.box, LETTERING / em, em)}"])


def _hatching(region: Polygon, pitch: float) -> list[LineString]:
    left, bottom, right, top = region.bounds
    starts = (left - (top - bottom) + pitch * step for step in range(int((right - left + top - bottom) / pitch) + 1))
    return lines(region & shapely.MultiLineString([[(x, bottom), (x + top - bottom, top)] for x in starts]))
