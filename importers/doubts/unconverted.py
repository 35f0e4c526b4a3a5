"""Doubts what a file holds near the section and could not be read."""

from collections.abc import Collection

from importers import roles
from importers.doubts.surroundings import Surroundings
from importers.losses import kinds_of
from toolkit.model.drawing.entities import Unread, overlap
from toolkit.model.geometry import XY, Box
from toolkit.model.result.doubts import Alternative, Doubt, settled
from toolkit.model.wording.messages import listed, say


def unconverted_doubts(section: Surroundings, left_out: Collection[str]) -> list[Doubt]:
    """Doubts what a conversion lost near the section, and what cannot be read within a selected body.

    `left_out` names the layers that `[select]` did not look at.
    """
    is_selected = section.has_selected_body

    def matters(unread: Unread) -> bool:
        if unread.layer in left_out or roles.is_ignored(unread.layer, section.conditions.layers):
            return False
        if unread.is_lost:
            return unread.bounds is None or overlap(unread.bounds, section.reach)
        return is_selected and unread.bounds is not None and overlap(unread.bounds, section.box(0.0, 0.0))

    found = [each for each in section.drawing.unread if matters(each)]
    if not found:
        return []
    kinds = kinds_of(found)
    layers = listed(sorted({each.layer for each in found if each.layer}), 4)
    question = say("doubt.unconverted", what=listed([f"{kind} ({n})" for kind, n in kinds.items()], 6), layers=layers)
    readings = (
        Alternative(say("doubt.no_part"), (settled("unconverted", "left-out"),)),
        Alternative(say("doubt.a_part"), (), is_computable=False),
    )
    at = section.middle
    if bounds := found[0].bounds:
        at = _nearest_in(bounds, at)
    return [Doubt("unconverted", question, at, readings)]


def _nearest_in(box: Box, point: XY) -> XY:
    """Returns the point of a box that is nearest to another point."""
    left, bottom, right, top = box
    x, y = point
    return min(max(x, left), right), min(max(y, bottom), top)
