"""Which way is level in a drawing whose UCS or saved view is turned."""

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
    angle: float = 0.0  # degrees anticlockwise from the drawing's x axis to the section's level
    warnings: tuple[Message, ...] = ()
    doubts: tuple[Doubt, ...] = ()


def tilt_of(drawing: Drawing, curves: Sequence[Curve], stated: float | None) -> Tilt:
    """Goes by the section's own level and plumb lines, and doubts where those and the screen disagree."""
    if stated is not None:
        return Tilt(stated)
    view, ucs = (math.remainder(angle, 360) for angle in (drawing.view_angle, drawing.ucs_angle))
    angle = view if abs(view) > TRUE else ucs
    if abs(angle) <= TRUE:
        return Tilt()
    fits_world, fits_turned = (_square_share(curves, each) >= TELLING for each in (0.0, angle))
    is_shown_turned = abs(view) > TRUE
    if fits_world and not (fits_turned and is_shown_turned):
        return Tilt()
    if fits_turned and is_shown_turned and not fits_world:
        return Tilt(angle, warnings=(say("warning.read_upright", angle=angle),))
    angles = (angle, 0.0) if fits_turned and not fits_world else (0.0, angle)
    readings = tuple(
        Alternative(say("doubt.level_at", angle=each), (Setting(("tilt",), round(each, 6)),)) for each in angles
    )
    return Tilt(angles[0], doubts=(Doubt("tilt", say("doubt.tilt", angle=angle), curves[0].points[0], readings),))


def _square_share(curves: Sequence[Curve], angle: float) -> float:
    """Returns the share of the curves' length that is level or plumb, if level runs at that angle."""
    steps = np.concatenate([np.diff(curve.points, axis=0) for curve in curves])
    lengths, directions = np.hypot(*steps.T), np.degrees(np.arctan2(steps[:, 1], steps[:, 0]))
    off_square = np.abs((directions - angle + 45) % 90 - 45)
    return float(lengths[off_square <= TRUE].sum() / (lengths.sum() or 1.0))
