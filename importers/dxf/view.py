"""How a drawing was turned on the screen when it was saved."""

import math
from typing import Any

from ezdxf.document import Drawing as Document
from ezdxf.math import X_AXIS, Y_AXIS, Z_AXIS, Vec3


def ucs_angle(document: Document) -> float:
    """Returns the degrees anticlockwise from the world's x axis to the saved UCS's; 0 for one that is not in plan."""
    axes = [(document.header.get("$UCSXDIR", X_AXIS), document.header.get("$UCSYDIR", Y_AXIS))]
    if (viewport := _active_viewport(document)) is not None:
        axes.append((viewport.dxf.get("ucs_xaxis", X_AXIS), viewport.dxf.get("ucs_yaxis", Y_AXIS)))
    for x_axis, y_axis in axes:
        across = Vec3(x_axis)
        if _points_up(across.cross(Vec3(y_axis))) and (angle := _within_half_a_turn(across.angle_deg)):
            return angle
    return 0.0


def view_angle(document: Document) -> float:
    """Returns the degrees anticlockwise from the world's x axis to the direction that runs right on the screen."""
    viewport = _active_viewport(document)
    if viewport is None or not _points_up(Vec3(viewport.dxf.get("direction", Z_AXIS))):
        return 0.0
    return _within_half_a_turn(-viewport.dxf.view_twist)  # the twist turns the drawing, not the screen


def _active_viewport(document: Document) -> Any:
    """Returns the current viewport, which is the first of several, or None."""
    return next(iter(document.viewports.get_config("*Active")), None)


def _points_up(direction: Vec3) -> bool:
    return bool(direction.z > 1e6 * direction.magnitude_xy)


def _within_half_a_turn(degrees: float) -> float:
    if not math.isfinite(degrees):
        return 0.0
    return round(math.remainder(degrees, 360), 9) + 0.0  # never -0.0
