"""Brings a sheet to full size, though its parts may be at different scales."""

from collections.abc import Mapping, Sequence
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
    groups = _by_scale(parts)
    matrices = _enlargements(groups, corner)
    lost = []
    for scale, entities in groups.items():
        for failure in transform.inplace(entities, matrices[scale]):
            lost.append(Unread(failure.entity.dxf.layer, failure.entity.dxftype(), is_lost=True))
    lost += [_moved(loss, matrices.get(scale)) for loss, scale in losses]
    document.units = units.MM
    document.encoding = "cp932"
    warnings = []
    if len(groups) > 1:
        warnings.append(say("warning.mixed_scales", scales=", ".join(map(_named, groups))))
    is_rescaled = any(scale != (1, 1) for scale in groups)
    file = DxfFile(
        document, binary=False, newline="\r\n", warnings=tuple(warnings), converted_from=kind, is_rescaled=is_rescaled
    )
    return with_losses(file, lost, kinds_of(lost))


def _by_scale(parts: Sequence[tuple[Any, XY]]) -> dict[XY, list[Any]]:
    """Returns the entities at each scale, with the commonest scale first."""
    groups: dict[XY, list[Any]] = {}
    for entity, scale in parts:
        groups.setdefault(scale, []).append(entity)
    return dict(sorted(groups.items(), key=lambda group: -len(group[1])))


def _enlargements(groups: Mapping[XY, Sequence[Any]], corner: XY) -> dict[XY, Matrix44]:
    """Returns the transform that brings each scale to full size, to the right of those before it."""
    matrices = {}
    right = None  # of what has been placed so far
    for (across, up), entities in groups.items():
        matrix = Matrix44.translate(-corner[0], -corner[1], 0) @ Matrix44.scale(across, up, across)
        if len(groups) > 1 and (box := bbox.extents(entities, fast=True)).has_data:
            start, end = matrix.transform(box.extmin).x, matrix.transform(box.extmax).x
            shift = 0.0 if right is None else round(right - start + 0.1 * (end - start), -3) + 1000.0
            matrix = matrix @ Matrix44.translate(shift, 0, 0)
            right = end + shift
        matrices[across, up] = matrix
    return matrices


def _moved(loss: Unread, matrix: Matrix44 | None) -> Unread:
    if loss.bounds is None or matrix is None:
        return replace(loss, bounds=None)
    return replace(loss, bounds=box_around(flat(matrix.transform_vertices(corners_of(loss.bounds)))))


def _named(scale: XY) -> str:
    across, up = scale
    return f"1:{across:g}" if across == up else f"1:{across:g} × 1:{up:g}"
