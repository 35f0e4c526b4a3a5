"""A drawing as read from any format: layered curves and text, in its own units and coordinates."""

import unicodedata
from dataclasses import dataclass

from toolkit.model.geometry import XY
from toolkit.model.wording import Message

OWN_PREFIX = "DANMEN-"
CONDITIONS_LAYER = "DANMEN-CONDITIONS"


def fold(name: str) -> str:
    """A name without regard to letter case or character width."""
    return unicodedata.normalize("NFKC", name).strip().casefold()


def is_ours(layer: str) -> bool:
    return layer.upper().startswith(OWN_PREFIX)


@dataclass(frozen=True)
class Curve:
    """Flattened into points. A closed curve repeats its first point."""

    layer: str
    entity: str  # how a message names it
    points: tuple[XY, ...]
    filled: bool = False  # the boundary of a hatch or a solid fill


@dataclass(frozen=True)
class Text:
    layer: str
    content: str
    at: XY
    height: float


@dataclass(frozen=True)
class Unread:
    """An entity that has a shape which the importer cannot use."""

    layer: str
    entity: str


@dataclass(frozen=True)
class Drawing:
    curves: tuple[Curve, ...]
    texts: tuple[Text, ...]
    unread: tuple[Unread, ...]
    lettering: tuple[tuple[XY, ...], ...]  # outlines of text and dimensions, for annotations to keep clear of
    metres_per_unit: float | None  # what the file claims
    hidden_layers: frozenset[str] = frozenset()
    warnings: tuple[Message, ...] = ()
