"""Nominal areas of deformed bars (異形棒鋼, JIS G 3112)."""

_SQUARE_MILLIMETRES = {
    "D6": 31.67,
    "D10": 71.33,
    "D13": 126.7,
    "D16": 198.6,
    "D19": 286.5,
    "D22": 387.1,
    "D25": 506.7,
    "D29": 642.4,
    "D32": 794.2,
    "D35": 956.6,
    "D38": 1140.0,
    "D41": 1340.0,
    "D51": 2027.0,
}


def bar_area(size: str) -> float:
    """Returns the nominal area of one bar, in m²."""
    return _SQUARE_MILLIMETRES[size] * 1e-6
