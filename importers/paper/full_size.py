"""Brings a sheet to full size, though its parts may be at different scales."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ezdxf import bbox, transform, units
from ezdxf.document import Drawing as Document
from ezdxf.math import Matrix44

from importers.dxf.document import DxfFile
from toolkit.model.geometry import XY
from toolkit.model.wording import Message, say


def at_full_size(
    kind: str, document: Document, parts: Sequence[tuple[Any, XY]], losses: Sequence[str], corner: XY
) -> DxfFile:
    """`parts` pairs each entity with its scale across and up. The commonest stays; the rest go to its right."""
    scales = [scale for scale, _ in Counter(scale for _, scale in parts).most_common()]
    right = None
    for across, up in scales:
        entities = [entity for entity, scale in parts if scale == (across, up)]
        matrix = Matrix44.translate(-corner[0], -corner[1], 0) @ Matrix44.scale(across, up, across)
        if len(scales) > 1 and (box := bbox.extents(entities, fast=True)).has_data:
            start, end = matrix.transform(box.extmin).x, matrix.transform(box.extmax).x
            shift = 0.0 if right is None else round(right - start + 0.1 * (end - start), -3) + 1000.0
            matrix, right = matrix @ Matrix44.translate(shift, 0, 0), end + shift
        losses = [*losses, *transform.inplace(entities, matrix).messages()]
    document.units, document.encoding = units.MM, "cp932"
    named = ", ".join(f"1:{across:g}" + f" × 1:{up:g}" * (up != across) for across, up in scales)
    warnings: list[Message] = [say("warning.mixed_scales", scales=named)] * (len(scales) > 1)
    warnings += [say("warning.not_converted", what="; ".join(dict.fromkeys(losses))[:300])] * bool(losses)
    return DxfFile(document, False, "\r\n", False, tuple(warnings), kind, scales not in ([], [(1, 1)]))
