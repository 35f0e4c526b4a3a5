"""The picture of what was read from a file: its lines by role, its faces by number, and each section as understood."""

import math
from collections.abc import Sequence
from functools import partial

import shapely
from shapely import LineString, Polygon

from exporters.figure.boxes import grown, size_of
from exporters.figure.hatching import hatch
from exporters.figure.marks import Figure, Label
from exporters.figure.placing import Callout, Placer
from exporters.figure.scales import scales_for
from exporters.figure.table import shortened
from exporters.figure.understood import understood
from exporters.inventory import MOST_FACES, MOST_LISTED
from exporters.typesetting.compiler import FONT, literal
from exporters.typesetting.drawing import PRELUDE, drawn, fitted
from toolkit.model.drawing.inventory import Inventory, LayerInventory
from toolkit.model.drawing.lettering import CAP_HEIGHT
from toolkit.model.geometry import XY, Box, between, lines, vertices
from toolkit.model.result.calculation import SectionResult
from toolkit.model.wording.messages import Language, say

WIDTH, LETTERING = 260.0, 3.2  # mm, of the picture
LEGIBLE = 0.4  # of that lettering: the drawing's own text is left out where it would be smaller
MOST_TEXTS = 300

_PENS = {"body": "body", "pile": "body", "ground": "earth", "water": "profile", "load": "load", "soil": "reaction"}


def inventory_picture(inventory: Inventory, language: Language) -> str:
    """Returns the picture as Typst source."""
    picture = _Picture(inventory, language)
    for layer in inventory.layers:
        picture.draw_layer(layer)
    if picture.is_for_choosing:
        picture.draw_texts()
        picture.number_faces()
    picture.draw_coordinates()
    figure = picture.finished()
    em = picture.em
    settings = f"#set page(width:auto,height:auto,margin:4mm,fill:white)\n#set text(font:{literal(FONT)})"
    as_read = f"#{drawn(figure, figure.box, LETTERING / em, em)}"
    return "\n".join([settings, PRELUDE, as_read, *_as_understood(inventory.sections)])


def _as_understood(sections: Sequence[SectionResult]) -> list[str]:
    """Returns a grid of the sections as they are understood, each under its name. Many stand side by side."""
    if not sections:
        return []
    columns = math.ceil(math.sqrt(len(sections) / 2))
    width = WIDTH if columns == 1 else 0.65 * WIDTH
    cells = []
    for section in sections:
        name = shortened(section.name, 30)
        title = literal(say("label.placed", place=say("ledger.title"), what=name).text(section.language))
        figure = fitted(partial(understood, section), scales_for(section), (width, 0.55 * width), LETTERING)
        cells.append(f"stack(spacing:4mm,text(size:{1.3 * LETTERING:.2f}mm,{title}),{figure})")
    return [f"#v(6mm)\n#grid(columns:{columns},gutter:10mm,{','.join(cells)})"]


def _is_for_choosing(inventory: Inventory) -> bool:
    """Returns whether to offer faces: in a window, or where the layers do not give one structure."""
    if not inventory.faces:
        return False
    bodies = sum(len(layer.regions) for layer in inventory.layers if layer.role and "body" in layer.role)
    has_subject = any(layer.role not in (None, "frame", "case") and layer.lines for layer in inventory.layers)
    return not has_subject or bodies > 1 or bool(inventory.window)


class _Picture:
    """A picture in the making holds what is drawn, and the labels that are yet to be placed."""

    def __init__(self, inventory: Inventory, language: Language) -> None:
        self.inventory = inventory
        self.language = language
        self.figure = Figure()
        self.callouts: list[Callout] = []
        self.has_roles = any(each.role and each.lines for each in inventory.layers)
        self.is_for_choosing = _is_for_choosing(inventory)
        bounds = self._bounds()
        width, height = size_of(bounds)
        size = max(width, 1.4 * height)
        if size == 0:
            size = 1.0
        self.view = shapely.box(*grown(bounds, 0.0 if inventory.window else size / 30))
        self.em = LETTERING * size / WIDTH
        self.figure.line("construction", *vertices(self.view), thin=True)

    def _bounds(self) -> Box:
        """Returns the window; else the box of the layers that have a role, where they make one section; else of all."""
        if self.inventory.window_in_metres:
            return self.inventory.window_in_metres
        every = [line for layer in self.inventory.layers for line in layer.lines]
        with_a_role = [line for layer in self.inventory.layers if layer.role for line in layer.lines]
        shown = with_a_role if with_a_role and not self.is_for_choosing else every
        left, bottom, right, top = shapely.total_bounds(shown or shapely.box(0, 0, 1, 1)).tolist()
        return left, bottom, right, top

    def _call(self, pen: str, text: str, at: XY, size: float = 1.0) -> None:
        if self.view.covers(shapely.Point(at)):
            self.callouts.append(Callout((Label(pen, text, (0.0, 0.0), size * self.em),), at, (0.3, 1.0)))

    def draw_layer(self, layer: LayerInventory) -> None:
        """Draws a layer's lines. Its name, regions and gaps are marked if it has a role, or if nothing else is."""
        pen = _PENS.get(layer.role.partition("-")[0], "slip") if layer.role else "soil"
        parts = lines(shapely.clip_by_rect(shapely.MultiLineString(layer.lines), *self.view.bounds))
        for line in parts:
            self.figure.line(pen, *vertices(line.simplify(self.em / 50)), thin=self.is_for_choosing)
        is_background = layer.role is None and (self.has_roles or self.is_for_choosing)
        if parts and not is_background:
            self._name_layer(layer, pen, max(parts, key=lambda line: line.length))
            self._ring_gaps(layer)

    def _name_layer(self, layer: LayerInventory, pen: str, longest: LineString) -> None:
        """Writes a layer's name in each of its regions with the area, or else on its longest line."""
        title = shortened(layer.name, 16)
        if layer.role and layer.role != layer.name.lower():
            title += f" → {layer.role.upper()}"
        if self.is_for_choosing or not layer.regions:
            self._call(pen, title, vertices(longest.interpolate(0.6, normalized=True))[0])
        elif layer.role != "frame":
            for region in layer.regions[:MOST_LISTED]:
                self._call(pen, f"{title}: {region.area:.4g} m²", vertices(region.point_on_surface())[0])
                if pen == "body":
                    self._hatch("soil", region)

    def _ring_gaps(self, layer: LayerInventory) -> None:
        open_gaps = [each for each in layer.gaps if not each.is_closed]
        for gap in open_gaps[:MOST_LISTED]:
            middle = between(gap.start, gap.end, 0.5)
            if self.view.covers(shapely.Point(middle)):
                self.figure.line("ng", *vertices(shapely.Point(middle).buffer(self.em, 6)))
            self._call("ng", say("label.gap", gap=1e3 * math.dist(gap.start, gap.end)).text(self.language), middle)

    def _hatch(self, pen: str, region: Polygon, leans_right: bool = True) -> None:
        hatch(self.figure, pen, region & self.view, self.em, leans_right)

    def draw_texts(self) -> None:
        """Draws as much of the drawing's own text as can be read, by which the engineer knows the place."""
        metres = self.inventory.metres_per_unit
        labels = []
        for text in sorted(self.inventory.texts, key=lambda each: -each.height):
            em = text.height * metres / CAP_HEIGHT
            at = text.at[0] * metres, text.at[1] * metres
            if em >= LEGIBLE * self.em:
                label = Label("soil", shortened(text.content, 30), at, min(em, 2 * self.em))
                if self.view.covers(shapely.box(*label.box)):
                    labels.append(label)
        self.figure.labels += labels[:MOST_TEXTS]

    def number_faces(self) -> None:
        """Outlines, hatches and numbers the faces that can be selected."""
        metres = self.inventory.metres_per_unit
        for face in self.inventory.faces_shown[:MOST_FACES]:
            for line in lines(face.region.boundary & self.view):
                self.figure.line("selected", *vertices(line))
            self._hatch("selected", face.region, leans_right=face.number % 2 == 0)
            point = shapely.Point(face.point[0] * metres, face.point[1] * metres)
            at = vertices(point if self.view.covers(point) else (face.region & self.view).point_on_surface())[0]
            self.figure.line("ng", *vertices(shapely.Point(at).buffer(self.em / 8, 3)))
            self._call("ng", str(face.number), at, size=1.4)

    def draw_coordinates(self) -> None:
        """Marks the drawing's own coordinates along two edges, from which a point or a window can be read."""
        metres = self.inventory.metres_per_unit
        em = self.em
        left, bottom, right, top = self.view.bounds
        rough = max(right - left, top - bottom) / metres / 12
        power = 10.0 ** math.floor(math.log10(rough))
        step = next(each * power for each in (1, 2, 5, 10) if each * power >= rough)

        def marks(low: float, high: float) -> list[tuple[float, str]]:
            counts = range(math.ceil(low / metres / step), math.floor(high / metres / step) + 1)
            return [(count * step * metres, f"{count * step:.12g}") for count in counts]

        for x, figure in marks(left, right):
            self.figure.line("text", (x, bottom), (x, bottom - em / 2), thin=True)
            self.figure.labels.append(
                Label("soil", figure, (x - 0.25 * em * len(figure), bottom - 1.5 * em), 0.85 * em)
            )
        for y, figure in marks(bottom, top):
            self.figure.line("text", (left, y), (left - em / 2, y), thin=True)
            self.figure.labels.append(
                Label("soil", figure, (left - 0.7 * em, y - 0.3 * em), 0.85 * em, flush_right=True)
            )

    def finished(self) -> Figure:
        """Places the labels, and returns the figure."""
        placer = Placer(self.figure, [], self.em)
        for callout in self.callouts:
            placer.place(callout)
        return self.figure
