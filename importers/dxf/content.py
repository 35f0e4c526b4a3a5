"""What a block or the model space shows, and how a block reference places it."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

from ezdxf.math import Matrix44

from importers.dxf.bounds import EVERYWHERE, box_around, corners_of
from importers.dxf.dimensions import Span
from importers.dxf.shapes import Points, flat
from toolkit.model.drawing.entities import Curve, Text, Unread, Unshown
from toolkit.model.geometry import XY, Box


@dataclass
class Content:
    """Content is the entities of a block or of the model space, in its own coordinates."""

    curves: list[Curve] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    spans: list[Span] = field(default_factory=list)
    lettering: list[Points] = field(default_factory=list)
    annotations: list[Text] = field(default_factory=list)
    unshown: set[Unshown] = field(default_factory=set)

    @property
    def layers(self) -> set[str]:
        """Returns the layers that hold a curve, a text or an unread entity."""
        return {each.layer for group in (self.curves, self.texts, self.unread) for each in group}

    def only_on(self, is_kept: Callable[[str], bool]) -> "Content":
        """Returns what a reference on a frozen layer leaves of this block, given the layers that are kept."""
        return Content(
            curves=[each for each in self.curves if is_kept(each.layer)],
            texts=[each for each in self.texts if is_kept(each.layer)],
            unread=[each for each in self.unread if is_kept(each.layer)],
            annotations=self.annotations,
            unshown=self.unshown | {Unshown(layer, "frozen_block") for layer in self.layers if not is_kept(layer)},
        )

    def place(self, block: "Content", reference: "Reference") -> None:
        """Adds a block's content where a reference puts it."""
        self.curves += map(reference.curve, block.curves)
        self.texts += map(reference.text, block.texts)
        self.annotations += map(reference.text, block.annotations)
        self.unread += map(reference.unread, block.unread)
        self.spans += map(reference.span, block.spans)
        self.lettering += map(reference.points, block.lettering)
        self.unshown |= {replace(each, layer=reference.layer_for(each.layer)) for each in block.unshown}


@dataclass
class Reference:
    """A reference is one placing of a block. What is on layer 0 of the block takes the reference's layer."""

    matrix: Matrix44
    layer: str

    def layer_for(self, own: str) -> str:
        """Returns the layer on which an entity of the block is shown, given its own."""
        return self.layer if own == "0" else own

    def points(self, points: Iterable[XY]) -> Points:
        """Returns points of the block, as placed."""
        return flat(self.matrix.transform_vertices(points))

    def curve(self, curve: Curve) -> Curve:
        """Returns a curve of the block, as placed."""
        finer = curve.finer
        return Curve(
            self.layer_for(curve.layer),
            curve.entity,
            self.points(curve.points),
            curve.filled,
            (lambda: self.points(finer())) if finer else None,
            (self.layer, *map(self.layer_for, curve.hosts)),
        )

    def text(self, text: Text) -> Text:
        """Returns a text of the block, as placed."""
        (at,) = self.points([text.at])
        return Text(self.layer_for(text.layer), text.content, at, text.height * self.matrix.uy.magnitude)

    def unread(self, unread: Unread) -> Unread:
        """Returns an unread entity of the block, as placed."""
        return replace(unread, layer=self.layer_for(unread.layer), bounds=self._box(unread.bounds))

    def span(self, span: Span) -> Span:
        """Returns a dimension of the block, as placed."""
        start, end, foot = self.points([span.start, span.end, span.foot])
        height = span.text_height * self.matrix.uy.magnitude
        return replace(span, layer=self.layer_for(span.layer), start=start, end=end, foot=foot, text_height=height)

    def _box(self, box: Box | None) -> Box | None:
        if box is None:
            return None
        if not all(map(math.isfinite, box)):
            return EVERYWHERE
        return box_around(self.points(corners_of(box)))
