"""Takes apart the entities that CAD draws from simpler ones. Nothing is added to their document."""

from collections.abc import Iterable
from typing import Any

import ezdxf
from ezdxf.math import Vec3
from ezdxf.proxygraphic import ProxyGraphic
from ezdxf.render.arrows import ARROWS
from ezdxf.render.mleader import RenderEngine

COMPOSITES = {"LEADER", "MLEADER", "MULTILEADER", "MLINE"}


def parts_of(entity: Any) -> Iterable[Any]:
    """Returns the lines, arrows and text of a leader or a multiline, or the picture that any other entity carries."""
    if entity.dxftype() in ("MLEADER", "MULTILEADER"):
        return _LeaderParts(entity, entity.doc).run()
    if entity.dxftype() in COMPOSITES:
        return list(entity.virtual_entities())
    return list(ProxyGraphic(entity.proxy_graphic).virtual_entities())  # with no document, it adds no text styles


class _LeaderParts(RenderEngine):
    """This draws a multileader's arrows as they are, where the library would add a block for each kind."""

    def create_arrow_block(self, name: str) -> str:
        return name

    def add_arrow(self, name: str, location: Vec3, direction: Vec3, scale: float, color: int) -> None:
        if name in self.doc.blocks:
            super().add_arrow(name, location, direction, scale, color)
            return
        attributes = self.leader_line_attribs(color)
        angle = direction.angle_deg + 180
        self.entities += ARROWS.virtual_entities(ARROWS.closed_filled, location, scale, angle, dxfattribs=attributes)


class Draughtsman:
    """A draughtsman draws the dimensions that a file leaves to CAD, in a document of its own."""

    def __init__(self, document: Any) -> None:
        self._styles = document.dimstyles
        self._scratch: Any = None

    def parts_of(self, dimension: Any) -> list[Any]:
        """Returns the lines, arrows and figure of a dimension that has no block."""
        if self._scratch is None:
            self._scratch = ezdxf.new()
        attributes = dimension.dxfattribs(drop={"handle", "owner", "geometry", "dimstyle"})
        copy = self._scratch.modelspace().new_entity(dimension.dxftype(), attributes)
        style = copy.override()
        style.update(self._figures_of_style(dimension))
        style.render()
        parts: list[Any] = []
        for part in copy.get_geometry_block():
            parts += part.virtual_entities() if part.dxftype() == "INSERT" else [part]
        return parts

    def _figures_of_style(self, dimension: Any) -> dict[str, Any]:
        """Returns the sizes and switches of a dimension's style, without the names of its blocks and fonts."""
        name = dimension.dxf.dimstyle
        if name not in self._styles:
            return {}
        stated = self._styles.get(name).dxfattribs() | dimension.override().dimstyle_attribs
        return {key: value for key, value in stated.items() if key.startswith("dim") and not isinstance(value, str)}
