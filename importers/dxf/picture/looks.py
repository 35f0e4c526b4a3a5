"""The colour, line type and weight of an entity, which may be its own, its layer's or its block reference's."""

import math
from contextlib import suppress
from typing import Any, NamedTuple

from ezdxf import colors
from ezdxf.entities import DXFTagStorage

from importers.dxf.text import decoded

BY_LAYER, BY_BLOCK = "BYLAYER", "BYBLOCK"
FOREGROUND = "#000000"  # colour 7, which is white on a black screen and black on paper
WEIGHT_BY_LAYER, WEIGHT_BY_BLOCK = -1, -2
USUAL_WEIGHT = 25
MOST_DASHES = 24  # in one period of a line type

_PROPERTIES = ("layer", "color", "true_color", "linetype", "lineweight", "ltscale", "transparency")
_HAS_OWN_ALPHA = 0x02000000
_DASH_CODE = 49


class Look(NamedTuple):
    """A look is an entity's layer and pen. It is `BY_LAYER` only on layer 0, which a block's reference replaces."""

    layer: str
    colour: str = FOREGROUND  # as #rrggbb
    line_type: str = ""  # its name in capitals
    weight: int = USUAL_WEIGHT  # in hundredths of a millimetre
    dash_scale: float = 1.0
    opacity: float = 1.0


class Looks:
    """Looks hold the layers and line types of one document, and give each entity its look."""

    def __init__(self, document: Any) -> None:
        self._layers = {decoded(layer.dxf.name).casefold(): layer for layer in document.layers}
        self._line_types = {each.dxf.name.upper(): each for each in document.linetypes}
        self._dash_scale = document.header.get("$LTSCALE", 1.0)
        self._known: dict[tuple[Any, ...], Look] = {}

    def of_entity(self, entity: Any) -> Look:
        """Returns an entity's look, as far as it is known outside the block that holds it."""
        # Asking the library for an attribute that is not set is slow, and most are not.
        stored = entity.graphic_properties() if isinstance(entity, DXFTagStorage) else vars(entity.dxf)
        key = tuple(map(stored.get, _PROPERTIES))
        if key not in self._known:
            self._known[key] = self._with_layer(_own_look(stored))
        return self._known[key]

    def within(self, own: Look, reference: Look) -> Look:
        """Returns the look of something in a block, once a reference has placed it."""
        if own.layer == "0":
            own = self._with_layer(own._replace(layer=reference.layer))
        return own._replace(
            colour=reference.colour if own.colour == BY_BLOCK else own.colour,
            line_type=reference.line_type if own.line_type == BY_BLOCK else own.line_type,
            weight=reference.weight if own.weight == WEIGHT_BY_BLOCK else own.weight,
        )

    def settled(self, look: Look) -> Look:
        """Returns the look of something in the model space, where nothing is left to a layer or a block."""
        return self.within(_from_layer(look, self.of_layer("0")), Look("0"))

    def of_layer(self, name: str) -> Look:
        """Returns the look that a layer gives. One that is not in the table gives the usual."""
        layer = self._layers.get(name.casefold())
        if layer is None:
            return Look(name)
        dxf = layer.dxf
        colour = _colour(abs(dxf.color), dxf.get("true_color"))
        if colour in (BY_LAYER, BY_BLOCK):
            colour = FOREGROUND
        weight = dxf.lineweight if dxf.lineweight >= 0 else USUAL_WEIGHT
        opacity = 1.0
        with suppress(Exception):  # it is kept in extended data, which may hold anything
            opacity = 1.0 - layer.transparency
        return Look(name, colour, dxf.linetype.upper(), weight, opacity=opacity)

    def is_frozen(self, name: str) -> bool:
        """Says whether a layer is frozen."""
        layer = self._layers.get(name.casefold())
        return layer is not None and bool(layer.is_frozen())

    def is_off(self, name: str) -> bool:
        """Says whether CAD hides a layer, because it is off or frozen."""
        layer = self._layers.get(name.casefold())
        return layer is not None and bool(layer.is_off() or layer.is_frozen())

    def dashes(self, look: Look) -> tuple[float, ...]:
        """Returns the lengths of a look's dashes and gaps in turn, or none for a continuous line."""
        line_type = self._line_types.get(look.line_type)
        if line_type is None:
            return ()
        scale = look.dash_scale * self._dash_scale
        lengths = [tag.value * scale for tag in line_type.pattern_tags.tags if tag.code == _DASH_CODE][:MOST_DASHES]
        if not (math.isfinite(sum(lengths)) and min(lengths, default=0) < 0):
            return ()
        return _in_turn(lengths)

    def _with_layer(self, look: Look) -> Look:
        if look.layer == "0":
            return look
        return _from_layer(look, self.of_layer(look.layer))


def _own_look(stored: dict[str, Any]) -> Look:
    weight = stored.get("lineweight", WEIGHT_BY_LAYER)
    transparency = stored.get("transparency") or 0
    return Look(
        layer=decoded(stored.get("layer", "0")),
        colour=_colour(stored.get("color", colors.BYLAYER), stored.get("true_color")),
        line_type=stored.get("linetype", BY_LAYER).upper(),
        weight=weight if weight >= WEIGHT_BY_BLOCK else USUAL_WEIGHT,
        dash_scale=stored.get("ltscale", 1.0),
        opacity=(transparency & 0xFF) / 0xFF if transparency & _HAS_OWN_ALPHA else 1.0,
    )


def _from_layer(look: Look, layer: Look) -> Look:
    """Returns a look with whatever it leaves to its layer filled in."""
    return look._replace(
        colour=layer.colour if look.colour == BY_LAYER else look.colour,
        line_type=layer.line_type if look.line_type == BY_LAYER else look.line_type,
        weight=layer.weight if look.weight == WEIGHT_BY_LAYER else look.weight,
        opacity=layer.opacity if look.opacity == 1.0 else look.opacity,
    )


def _colour(index: int, true_colour: int | None) -> str:
    if true_colour is not None:
        return f"#{true_colour & 0xFFFFFF:06x}"
    return indexed_colour(index)


def indexed_colour(index: int) -> str:
    """Returns what one of CAD's numbered colours stands for."""
    if index == colors.BYBLOCK:
        return BY_BLOCK
    if not 0 < index < colors.BYLAYER:
        return BY_LAYER
    if index == colors.WHITE:
        return FOREGROUND
    return f"#{colors.DXF_DEFAULT_COLORS[index]:06x}"


def _in_turn(lengths: list[float]) -> tuple[float, ...]:
    """Returns a line type's elements, among which a gap is negative, as a dash and a gap in turn."""
    pairs = [[0.0, 0.0]]
    for length in lengths:
        if length < 0:
            pairs[-1][1] -= length
        elif pairs[-1][1] > 0:
            pairs.append([length, 0.0])
        else:
            pairs[-1][0] += length
    return tuple(length for pair in pairs for length in pair)
