"""Decides which way is level in a drawing whose UCS or saved view is turned."""

import math
from collections.abc import Sequence

import numpy as np

from toolkit.model.drawing.entities import Curve, Drawing
from toolkit.model.frozen import frozen
from toolkit.model.result.doubts import Alternative, Doubt, Setting
from toolkit.model.wording.messages import Message, say

TRUE = 0.02  # degrees: a line this near to level or plumb was drawn so
TELLING = 0.1  # of the length of a section's lines


@frozen
class Tilt:
    """A tilt is the angle at which a section is read, with what is to be said of that."""

    angle: float = 0.0  # degrees anticlockwise from the drawing's x axis to the section's level
    warnings: tuple[Message, ...] = ()
    doubts: tuple[Doubt, ...] = ()


def tilt_of(drawing: Drawing, curves: Sequence[Curve], stated: float | None) -> Tilt:
    """Returns the tilt that is stated, or that the section's own level and plumb lines show.

    It is in doubt where those lines and the screen disagree.
    """
    if stated is not None:
        return Tilt(stated)
    view = math.remainder(drawing.view_angle, 360)
    if abs(view) > TRUE:
        return _in_turned_view(curves, view)
    ucs = math.remainder(drawing.ucs_angle, 360)
    if abs(ucs) > TRUE:
        return _in_turned_ucs(curves, ucs)
    return Tilt()


def _in_turned_view(curves: Sequence[Curve], angle: float) -> Tilt:
    fits_world, fits_view = _fits(curves, 0.0), _fits(curves, angle)
    if fits_world and not fits_view:
        return Tilt()
    if fits_view and not fits_world:
        return Tilt(angle, warnings=(say("warning.read_upright", angle=angle),))
    return _in_doubt(curves, angle, is_turned=False)


def _in_turned_ucs(curves: Sequence[Curve], angle: float) -> Tilt:
    """Returns the tilt where only the UCS is turned, which alone does not show that the section is."""
    if _fits(curves, 0.0):
        return Tilt()
    return _in_doubt(curves, angle, is_turned=_fits(curves, angle))


def _in_doubt(curves: Sequence[Curve], angle: float, is_turned: bool) -> Tilt:
    """Returns the tilt at an angle if `is_turned`, and else none, with the other as a second reading."""
    taken, other = (angle, 0.0) if is_turned else (0.0, angle)
    readings = tuple(
        Alternative(say("doubt.level_at", angle=each), (Setting(("tilt",), round(each, 6)),)) for each in (taken, other)
    )
    return Tilt(taken, doubts=(Doubt("tilt", say("doubt.tilt", angle=angle), curves[0].points[0], readings),))


def _fits(curves: Sequence[Curve], angle: float) -> bool:
    """Says whether a telling share of the curves' length is level or plumb, if level runs at that angle."""
    steps = np.concatenate([np.diff(curve.points, axis=0) for curve in curves])
    lengths = np.hypot(*steps.T)
    if lengths.sum() == 0:
        return False
    directions = np.degrees(np.arctan2(steps[:, 1], steps[:, 0]))
    off_square = np.abs((directions - angle + 45) % 90 - 45)
    return bool(lengths[off_square <= TRUE].sum() / lengths.sum() >= TELLING)
