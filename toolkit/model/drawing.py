"""A drawing as read from any format: layered curves and text, in its own units and coordinates."""

import math
import unicodedata
from collections.abc import Callable, Container
from dataclasses import field, replace

from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.wording import Message

OWN_PREFIX = "DANMEN-"
CONDITIONS_LAYER, CHECKS_LAYER = "DANMEN-CONDITIONS", "DANMEN-CHECKS"


def fold(name: str) -> str:
    """A name without regard to letter case or character width."""
    return unicodedata.normalize("NFKC", name).strip().casefold()


def is_ours(layer: str) -> bool:
    return layer.upper().startswith(OWN_PREFIX)


@frozen
class Curve:
    """Flattened into points. A closed curve repeats its first point."""

    layer: str
    entity: str  # how a message names it
    points: tuple[XY, ...]
    filled: bool = False  # the boundary of a hatch or a solid fill
    finer: Callable[[], tuple[XY, ...]] | None = field(default=None, compare=False)  # if `points` are only rough

    @property
    def is_finite(self) -> bool:
        return math.isfinite(sum(map(sum, self.points)))


@frozen
class Text:
    layer: str
    content: str
    at: XY
    height: float


@frozen
class Unread:
    """An entity that has a shape which the importer cannot use."""

    layer: str
    entity: str
    is_reference: bool = False  # to a drawing that is not in the file


@frozen
class Drawing:
    curves: tuple[Curve, ...]
    texts: tuple[Text, ...]
    unread: tuple[Unread, ...]
    lettering: tuple[tuple[XY, ...], ...]  # outlines of text and dimensions, for annotations to keep clear of
    metres_per_unit: float | None  # what the file claims
    hidden_layers: frozenset[str] = frozenset()
    warnings: tuple[Message, ...] = ()
    annotations: tuple[Text, ...] = ()  # our copy of the conditions, and our verdicts

    @property
    def layers(self) -> list[str]:
        return sorted({each.layer for group in (self.curves, self.texts, self.unread) for each in group})

    def refined(self, layers: Container[str]) -> "Drawing":
        """Arcs are flattened finely only where they count, since a large drawing has very many."""
        curves = (
            Curve(each.layer, each.entity, each.finer(), each.filled) if each.finer and each.layer in layers else each
            for each in self.curves
        )
        return replace(self, curves=tuple(curves))
