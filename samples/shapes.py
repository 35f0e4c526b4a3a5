"""A sample is layers of lines, in metres."""

Line = list[tuple[float, float]]
Layers = dict[str, list[Line]]


def closed(*points: tuple[float, float]) -> Line:
    """Returns the outline through the points."""
    return [*points, points[0]]


def box(left: float, bottom: float, right: float, top: float) -> Line:
    """Returns the outline of a rectangle."""
    return closed((left, bottom), (right, bottom), (right, top), (left, top))


def level(y: float, start: float, end: float) -> Line:
    """Returns a level line."""
    return [(start, y), (end, y)]
