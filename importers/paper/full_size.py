"""Brings a sheet to full size, though its parts may be at different scales."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ezdxf import bbox, transform, units
from ezdxf.document import Drawing as Document
from ezdxf.math import Matrix44

from importers.dxf.bounds import box_around, corners_of
from importers.dxf.document import DxfFile
from importers.dxf.shapes import flat
from importers.losses import kinds_of, with_losses
from toolkit.model.drawing.entities import Unread
from toolkit.model.geometry import XY
from toolkit.model.wording.messages import say


def at_full_size(
    kind: str, document: Document, parts: Sequence[tuple[Any, XY]], losses: Sequence[tuple[Unread, XY]], corner: XY
) -> DxfFile:
    """Returns the sheet at full size. The parts at the commonest scale stay, and the rest go to their right.

    `parts` pairs each entity with its scale across and up, and `losses` likewise each that could not be converted.
    """
    scales = [scale for scale, _ in Counter(scale for _, scale in parts).most_common()]
    matrices: dict[XY, Matrix44] = {}
    lost, right = [], None
    for across, up in scales:
        entities = [entity for entity, scale in parts if scale == (across, up)]
        matrix = Matrix44.translate(-corner[0], -corner[1], 0) @ Matrix44.scale(across, up, across)
        if len(scales) > 1 and (box := bbox.extents(entities, fast=True)).has_data:
            start, end = matrix.transform(box.extmin).x, matrix.transform(box.extmax).x
            shift = 0.0 if right is None else round(right - start + 0.1 * (end - start), -3) + 1000.0
            matrix, right = matrix @ Matrix44.translate(shift, 0, 0), end + shift
        matrices[across, up] = matrix
        for failure in transform.inplace(entities, matrix):
            lost.append(Unread(failure.entity.dxf.layer, failure.entity.dxftype(), is_lost=True))
    lost += [_moved(loss, matrices.get(scale)) for loss, scale in losses]
    document.units, document.encoding = units.MM, "cp932"
    warnings = (say("warning.mixed_scales", scales=", ".join(map(_named, scales))),) if len(scales) > 1 else ()
    file = DxfFile(document, False, "\r\n", warnings, kind, scales not in ([], [(1, 1)]))
    return with_losses(file, lost, kinds_of(lost))


def _moved(loss: Unread, matrix: Matrix44 | None) -> Unread:
    if loss.bounds is None or matrix is None:
        return replace(loss, bounds=None)
    return replace(loss, bounds=box_around(flat(matrix.transform_vertices(corners_of(loss.bounds)))))


def _named(scale: XY) -> str:
    across, up = scale
    return f"1:{across:g}" if across == up else f"1:{across:g} × 1:{up:g}"
