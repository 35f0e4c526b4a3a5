"""Doubts a drawing's unit and scale, from its dimensions, the height of its text and its size."""

import math
from collections.abc import Sequence
from statistics import median

import numpy as np

from importers.doubts.figures import dimensions_of, figures_of
from importers.doubts.surroundings import Surroundings
from importers.scale import header_unit
from toolkit.model.drawing.entities import Dimension
from toolkit.model.geometry import between
from toolkit.model.result.doubts import Alternative, Doubt, Setting, settled
from toolkit.model.wording.messages import say
from toolkit.model.working.units import METRES_PER

AGREES = 0.015  # of a dimension's length
ORDINARY_TEXT = 55.0  # units: higher text belongs to a drawing in mm at 1:20, and would be huge in cm
TEXT_IN_CM = 10.0, 45.0  # units: 2.5 mm high at 1:50 to 1:150 in cm, and too small to read in mm


def unit_doubts(section: Surroundings) -> list[Doubt]:
    """Returns the doubt about a section's unit or scale, if there is one.

    Dimensions speak first; the size and the text are asked only where those leave the unit open.
    """
    entities = dimensions_of(section)
    figures = figures_of(section)
    doubt = _doubt_of(entities, section, are_sure=True) or _doubt_of(figures, section, are_sure=False)
    if doubt and section.conditions.scale != 1:  # which says in so many words that the drawing is at full size
        return [doubt]
    if _is_unit_stated(section) or any(_confirms(each, section) for each in (*entities, *figures)):
        return []
    return _doubts_by_size(section, [each.text_height for each in entities if each.text_height])


def _is_unit_stated(section: Surroundings) -> bool:
    """Says whether the conditions, or the scales that the file itself states, give the unit."""
    return bool(section.conditions.units or section.conditions.scale or section.drawing.is_full_size)


def is_small(section: Surroundings) -> bool:
    """Says whether a section that is read in mm, on no one's word, is under a metre across."""
    return not _is_unit_stated(section) and section.scale.units == "mm" and section.size < 1000


def _reads_true(dimension: Dimension, metres_per_unit: float, units: Sequence[str]) -> bool:
    """Says whether a dimension's figure, in one of the units, is its length at that scale."""
    _, _, decimals = f"{dimension.figure:.6f}".rstrip("0").partition(".")
    last_digit = 10.0 ** -len(decimals)
    for name in [dimension.unit] if dimension.unit else units:
        length = dimension.length * metres_per_unit / METRES_PER[name]
        if abs(length - dimension.figure) <= max(AGREES * length, min(last_digit / 2, 0.1 * length)):
            return True
    return False


def _is_as_measured(dimension: Dimension) -> bool:
    """Says whether it only repeats its length in the drawing's units, whatever those are."""
    return not dimension.unit and _reads_true(dimension, 1.0, ["m"])


def _confirms(dimension: Dimension, section: Surroundings) -> bool:
    """Says whether a dimension shows that the scale which was taken is right."""
    return not _is_as_measured(dimension) and _reads_true(dimension, section.scale.metres_per_unit, ["mm", "m"])


def _agrees(dimension: Dimension, section: Surroundings) -> bool:
    """Says whether a dimension could be true at the scale that was taken.

    A figure in cm is believed only under a sure unit, since a sheet at 1:100 that is read in m gives the same.
    """
    units = ["mm", "m", section.scale.units]
    if section.scale.units in ("in", "ft"):
        units += ["in", "ft"]
    elif not section.scale.warnings:
        units.append("cm")
    return _is_as_measured(dimension) or _reads_true(dimension, section.scale.metres_per_unit, units)


def _doubt_of(dimensions: Sequence[Dimension], section: Surroundings, are_sure: bool) -> Doubt | None:
    """Returns a doubt about the longest dimension that disagrees with the drawing.

    Plain figures may be anything, so it takes two of different lengths, and most of them, to raise a doubt.
    """
    wrong = [each for each in dimensions if not _agrees(each, section)]
    if not wrong:
        return None
    longest = max(wrong, key=lambda each: each.length)
    fitting = _scale_that_fits(longest, section)
    alike = _true_at(fitting, dimensions)
    is_rescaled = 2 * len(alike) > len(dimensions)
    if not are_sure and not (is_rescaled and len({each.figure for each in alike}) > 1):
        return None
    return _dimension_doubt(longest, fitting if is_rescaled else None, section)


def _true_at(metres_per_unit: float | None, dimensions: Sequence[Dimension]) -> list[Dimension]:
    """Returns the dimensions that are true in mm or m at a scale, if there is one."""
    if not metres_per_unit:
        return []
    return [each for each in dimensions if _reads_true(each, metres_per_unit, ["mm", "m"])]


def _dimension_doubt(shown: Dimension, rescaled: float | None, section: Surroundings) -> Doubt:
    """Returns the doubt between the drawing and a dimension. `rescaled` is the scale that suits most dimensions."""
    metres = section.scale.metres_per_unit
    taken = Alternative(say("doubt.as_drawn", size=section.size * metres), (settled("dimensions", "overruled"),))
    if rescaled:
        other = Alternative(say("doubt.as_dimensioned", size=section.size * rescaled), _settings(rescaled, section))
    else:
        other = Alternative(say("doubt.redrawn"), (), is_computable=False)
    at = between(shown.start, shown.end, 0.5)
    question = say("doubt.dimensions", at=section.describe(at), figure=shown.figure, length=shown.length * metres)
    return Doubt("dimensions", question, at, (taken, other), stops_ok=True)


def _scale_that_fits(dimension: Dimension, section: Surroundings) -> float | None:
    """Returns the metres for each unit at which a dimension is true and the structure has a likely size."""
    units = [dimension.unit] if dimension.unit else ["mm", "m"]
    scales = (dimension.figure * METRES_PER[name] / dimension.length for name in units)
    return next((each for each in scales if section.sizes.allows(section.size * each)), None)


def _settings(metres_per_unit: float, section: Surroundings) -> tuple[Setting, ...]:
    """Returns the lines of conditions that give a scale: a unit, a paper scale, or both."""
    conditions = section.conditions
    for name, metres in METRES_PER.items():
        if conditions.scale is None and math.isclose(metres, metres_per_unit, rel_tol=1e-3):
            return (Setting(("units",), name),)
    is_header_right = section.scale.units == header_unit(section.drawing.metres_per_unit) and conditions.scale is None
    units = conditions.units or (section.scale.units if is_header_right else "mm")
    ratio = metres_per_unit / METRES_PER[units]
    scale = Setting(("scale",), f"1:{ratio:.4g}" if ratio >= 1 else f"{1 / ratio:.4g}:1")
    return (scale,) if units == (conditions.units or "mm") else (Setting(("units",), units), scale)


def _looks_metric(section: Surroundings) -> bool:
    """Says whether a section in feet is very small, or is drawn in tenths, which are no whole inches."""
    lengths = section.corners - section.corners.min(axis=0)
    is_very_small = section.size * METRES_PER["ft"] < 2 * section.sizes.usual[0]
    return is_very_small or (_are_whole(lengths * 20) and not _are_whole(lengths * 12))


def _are_whole(figures: np.ndarray) -> bool:
    return bool(np.allclose(figures, np.round(figures), rtol=0, atol=1e-3))


def _doubts_by_size(section: Surroundings, heights: Sequence[float]) -> list[Doubt]:
    """Doubts a unit where another one would give a more usual structure, or text of a more usual height."""
    size, taken = section.size, section.scale.units
    heights = [*heights, *(text.height for text in section.texts_in(section.reach))]
    text = median(heights) if heights else 0.0
    key, others = _rival_units(section, text)
    readings = [
        Alternative(say("doubt.in_units", units=name, size=size * METRES_PER[name]), (Setting(("units",), name),))
        for name in (taken, *others)
    ]
    is_guessed = taken != header_unit(section.drawing.metres_per_unit)
    if is_guessed and not others and size * METRES_PER[taken] > section.sizes.usual[1]:
        readings.append(Alternative(say("doubt.on_paper"), (Setting(("scale",), "1:100"),), is_computable=False))
    if len(readings) == 1:
        return []
    question = say(key, units=taken, size=size * METRES_PER[taken], text=text)
    return [Doubt("units", question, section.middle, tuple(readings))]


def _rival_units(section: Surroundings, text: float) -> tuple[str, list[str]]:
    """Returns the question, and the units that fit as well as the one taken. `text` is the usual text's height."""
    taken = section.scale.units
    usual = _other_usual_units(section)
    if not section.sizes.is_usual(section.size * METRES_PER[taken]):
        is_cleared = is_small(section) and text >= ORDINARY_TEXT
        return "doubt.units_size", [] if is_cleared else usual
    if taken == "mm":
        could_be_cm = "cm" in usual and TEXT_IN_CM[0] <= text < TEXT_IN_CM[1]
        return "doubt.units_text", ["cm"] if could_be_cm else []
    if taken == "ft":
        could_be_metres = "m" in usual and _looks_metric(section)
        return "doubt.units_feet", ["m"] if could_be_metres else []
    return "doubt.units_header", _rivals_of_inches(section, usual)


def _other_usual_units(section: Surroundings) -> list[str]:
    """Returns the other units, metric or the header's, in which the structure has a usual size."""
    known = dict.fromkeys(("mm", "cm", "m", header_unit(section.drawing.metres_per_unit) or "m"))
    others = [name for name in known if name != section.scale.units]
    return [name for name in others if section.sizes.is_usual(section.size * METRES_PER[name])]


def _rivals_of_inches(section: Surroundings, usual: Sequence[str]) -> list[str]:
    """Returns the other likely units under a header that says inches, which may never have been set."""
    size, sizes, taken = section.size, section.sizes, section.scale.units
    if taken == "m" and "in" in usual:
        return ["in"]
    if taken == "in" and size <= 2 * sizes.usual[1]:
        return ["m"]
    if taken == "in" and "cm" in usual and sizes.allows(size * METRES_PER["mm"]):
        return ["cm"]
    return []
