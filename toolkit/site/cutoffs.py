"""Tells the piles that stop seepage from those between which water passes."""

import re

from shapely import LineString

from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role, Section, Shape

CUTOFF_NAMES = re.compile("cut.?off|sheet|stream|矢板|止水|遮水|しゃ水|上流|下流")


def is_bearing_pile(shape: Shape) -> bool:
    """Returns whether a pile is on a layer with a name, and that name does not say that it is a cutoff."""
    return bool(shape.name) and not CUTOFF_NAMES.search(fold(shape.name))


def cutoff_lines(section: Section) -> list[LineString]:
    """Returns the lines of the piles that stop seepage."""
    names = dict.fromkeys(shape.name for shape in section.of(Role.PILE) if not is_bearing_pile(shape))
    return [line for name in names for line in section.lines(Role.PILE, name)]
