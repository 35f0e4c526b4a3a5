"""Holds the structure as it is drawn, and what lies near enough to matter to it."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from importers.roles import SELECTED, Meaning, is_ignored
from importers.scale import Scale, Sizes
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.entities import Curve, Drawing, Text
from toolkit.model.drawing.section import Placement, Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, Box

BESIDE, ABOVE = 2.5, 1.0  # sizes of a structure: what is further off to a side, or above or below, cannot load it
ABOUT_A_SLOPE = 0.15  # of its ground's width


@frozen
class Surroundings:
    """Surroundings are a section and all about it, in its drawing's own coordinates and units."""

    drawing: Drawing
    conditions: Conditions
    meanings: Mapping[str, Meaning]
    curves: Sequence[Curve]  # those that have a role
    scale: Scale

    def of(self, role: Role) -> list[Curve]:
        """Returns the curves that have a role."""
        return [curve for curve in self.curves if self.meanings[curve.layer].role is role]

    @cached_property
    def drawn_meanings(self) -> set[Meaning]:
        """The meanings that have at least one curve."""
        return {self.meanings[curve.layer] for curve in self.curves}

    def is_left_out(self, layer: str) -> bool:
        """Says whether a layer is switched off or ignored, and so raises no doubt."""
        return layer in self.drawing.hidden_layers or is_ignored(layer, self.conditions.layers)

    @cached_property
    def corners(self) -> np.ndarray:
        """The vertices of the structure, or of a slope's ground."""
        subjects = (curve for role in self.conditions.subject for curve in self.of(Role(role)))
        return np.array([point for curve in subjects for point in curve.points])

    @property
    def has_selected_body(self) -> bool:
        """Whether `[select]` gave the body."""
        return any(curve.layer.startswith(SELECTED) for curve in self.of(Role.BODY))

    @property
    def sizes(self) -> Sizes:
        """The sizes that this kind of section may have."""
        return Sizes.of(type(self.conditions))

    @cached_property
    def size(self) -> float:
        """The larger side of the box about the structure."""
        return float(np.ptp(self.corners, axis=0).max())

    @property
    def middle(self) -> XY:
        """The middle of the box about the structure."""
        x, y = ((self.corners.min(axis=0) + self.corners.max(axis=0)) / 2).tolist()
        return x, y

    def box(self, beside: float, above: float) -> Box:
        """Returns the box about the structure, with margins in its own size."""
        margin = np.array([beside, above]) * self.size
        return (*(self.corners.min(axis=0) - margin).tolist(), *(self.corners.max(axis=0) + margin).tolist())

    @property
    def reach(self) -> Box:
        """The box within which a line could bear on the section."""
        return self.box(0.0, ABOUT_A_SLOPE) if self.sizes.is_ground else self.box(BESIDE, ABOVE)

    def texts_in(self, box: Box) -> list[Text]:
        """Returns the texts that start within a box."""
        left, bottom, right, top = box
        return [text for text in self.drawing.texts if left <= text.at[0] <= right and bottom <= text.at[1] <= top]

    def describe(self, point: XY) -> str:
        """Returns a point of the drawing as the designer's CAD program shows it."""
        placement = Placement((0.0, 0.0), self.scale.metres_per_unit)
        return placement.describe(placement.from_drawing(point))
