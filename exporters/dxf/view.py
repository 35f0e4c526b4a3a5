"""The extents of a drawing, and the view on which it opens. The saved UCS, snap and grid are left as they are."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from ezdxf.document import Drawing as Document
from ezdxf.math import Z_AXIS, Vec2, Vec3

from exporters.dxf.arrangement import SCREEN, as_array
from exporters.figure.boxes import box_about
from toolkit.model.drawing.entities import Drawing
from toolkit.model.geometry import XY

MARGIN = 1.1
_PLOTS_A_WINDOW = 4


def set_extents(document: Document, drawing: Drawing, corners: Sequence[XY]) -> None:
    """Sets the extents, from which Jw_cad takes its scale.

    The header and the layout must both be set, or saving resets them.
    """
    points = as_array([corners, *(curve.points for curve in drawing.curves), *drawing.lettering])
    points = points[np.isfinite(points).all(axis=1)]
    if len(points):
        space = document.modelspace()
        document.header["$EXTMIN"] = space.dxf.extmin = *points.min(axis=0).tolist(), 0.0
        document.header["$EXTMAX"] = space.dxf.extmax = *points.max(axis=0).tolist(), 0.0


def open_on(document: Document, corners: Sequence[XY], rotation: float = 0.0) -> None:
    """Makes the drawing open on `corners`. A view that has no twist of its own is turned to show `rotation` level."""
    viewport = _only_viewport(document)
    if viewport is None:
        return
    view = viewport.dxf
    if not Vec3(view.direction).is_parallel(Z_AXIS) or view.direction[2] <= 0:
        view.direction = Z_AXIS
    if rotation and not view.view_twist:
        view.view_twist = -rotation % 360
    middle, size = _middle_and_size([Vec2(each).rotate_deg(view.view_twist) for each in corners])
    # LibreCAD knows no twist and no target, and puts twice the centre at the top right corner of its window. So the
    # centre is set for LibreCAD, and the target, from which AutoCAD measures it, makes up the difference.
    plain_middle, plain_size = _middle_and_size([Vec2(each) for each in corners])
    view.aspect_ratio = SCREEN
    view.height = MARGIN * max(size.y, plain_size.y, max(size.x, plain_size.x) / SCREEN)
    view.center = (plain_middle + Vec2(SCREEN, 1.0) * view.height / 2) / 2
    _set_target(document, viewport, (middle - Vec2(view.center)).rotate_deg(-view.view_twist))
    document.header["$TILEMODE"] = 1


def reset_target(document: Document) -> None:
    """Keeps the view as it is, with its target back at the origin."""
    viewport = _only_viewport(document)
    if viewport is not None and Vec3(viewport.dxf.direction).is_parallel(Z_AXIS):
        view = viewport.dxf
        view.center = Vec2(view.center) + Vec2(view.target).rotate_deg(view.view_twist)
        _set_target(document, viewport, Vec2(0.0, 0.0))


def _only_viewport(document: Document) -> Any:
    """Returns the active viewport, or None for a screen that the designer has divided."""
    viewports = document.viewports.get_config("*Active") or [document.viewports.new("*Active")]
    return viewports[0] if len(viewports) == 1 else None


def _middle_and_size(points: Sequence[Vec2]) -> tuple[Vec2, Vec2]:
    left, bottom, right, top = box_about((each.x, each.y) for each in points)
    low, high = Vec2(left, bottom), Vec2(right, top)
    return (low + high) / 2, high - low


def _set_target(document: Document, viewport: Any, target: Vec2) -> None:
    """Moves the view's target.

    A saved plot window is measured from it too, and must stay where it is on the drawing.
    """
    view, plot = viewport.dxf, document.modelspace().dxf
    shift = (Vec2(view.target) - target).rotate_deg(view.view_twist)
    view.target = Vec3(target)
    if plot.plot_type == _PLOTS_A_WINDOW:
        plot.plot_window_x1, plot.plot_window_x2 = plot.plot_window_x1 + shift.x, plot.plot_window_x2 + shift.x
        plot.plot_window_y1, plot.plot_window_y2 = plot.plot_window_y1 + shift.y, plot.plot_window_y2 + shift.y
