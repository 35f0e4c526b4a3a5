"""What was read from a file, whether or not it has conditions. Lengths are in metres, about the file's own origin."""

from shapely import LineString, Polygon

from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.wording import Message


@frozen
class Gap:
    start: XY
    end: XY
    is_closed: bool


@frozen
class LayerSurvey:
    name: str
    role: str | None  # with the name after it, as `soil-clay`
    regions: tuple[Polygon, ...]
    lines: tuple[LineString, ...]  # all that is drawn
    gaps: tuple[Gap, ...] = ()
    texts: int = 0
    facts: tuple[tuple[str, str], ...] = ()  # of an element of a model


@frozen
class Survey:
    file: str
    kind: str
    units: str
    metres_per_unit: float
    layers: tuple[LayerSurvey, ...]
    frames: tuple[str, ...]
    warnings: tuple[Message, ...]
