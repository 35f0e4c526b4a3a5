"""Joins and divides the bands of a back."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from toolkit.mechanics.earth.soil import CLEAR, Band, Soil
from toolkit.model.geometry import distinct


def alike_bands_as_one(bands: Sequence[Band]) -> list[Band]:
    """Joins neighbouring bands under water whose soils differ only in name, as each band has one apparent kh."""
    joined: list[Band] = []
    for band in bands:
        above = joined[-1] if joined else None
        if above and above.wet and band.wet and _are_alike(above.soil, band.soil):
            joined[-1] = replace(above, bottom=band.bottom)
        else:
            joined.append(band)
    return joined


def _are_alike(first: Soil, second: Soil) -> bool:
    if first.name == second.name or first.gradient or second.gradient:
        return False
    keys = "saturated", "submerged", "friction", "cohesion"
    return all(getattr(first, key).value == getattr(second, key).value for key in keys)


def divided(band: Band, cuts: Iterable[float]) -> list[Band]:
    """Returns a band in parts between the levels that fall within it."""
    inner = distinct((cut for cut in cuts if band.bottom + CLEAR < cut < band.top - CLEAR), CLEAR)
    return [replace(band, top=top, bottom=bottom) for top, bottom in pairwise([band.top, *inner[::-1], band.bottom])]
