"""A sample is layers of lines, in metres."""

Line = list[tuple[float, float]]
Layers = dict[str, list[Line]]


def closed(*points: tuple[float, float]) -> Line:
    return [*points, points[0]]


def box(left: float, bottom: float, right: float, top: float) -> Line:
    return closed((left, bottom), (right, bottom), (right, top), (left, top))


def level(y: float, start: float, end: float) -> Line:
    return [(start, y), (end, y)]
