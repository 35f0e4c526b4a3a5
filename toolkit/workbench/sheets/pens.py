"""How a look is painted on a white sheet."""

from typing import NamedTuple

from importers.dxf.picture.looks import FOREGROUND, USUAL_WEIGHT, Look

INK = "#1c2630"
LIGHTEST = 0.27  # the relative luminance that has a contrast of 3.3 to 1 with white
NEARLY_WHITE = 0.9  # a grey as light as this was chosen as the foreground of a black screen
GAMMA = 2.2
WIDEST = 3.0  # px
FAINTEST = 0.1  # the opacity of a mark that is meant to have none


class Pen(NamedTuple):
    """A pen has its width in pixels, and its dashes in the drawing's units."""

    colour: str
    opacity: float = 1.0
    width: float = 1.0
    dashes: tuple[float, ...] = ()


def line_pen(look: Look, dashes: tuple[float, ...]) -> Pen:
    """Returns the pen of a line or a text. The usual weight, and any less, is one pixel."""
    width = min(max(look.weight / USUAL_WEIGHT, 1.0), WIDEST)
    return Pen(legible(look.colour), max(look.opacity, FAINTEST), width, dashes)


def wash_pen(look: Look) -> Pen:
    """Returns the pen of a filled area, which may be as light as it likes."""
    return Pen(INK if look.colour == FOREGROUND else look.colour, max(look.opacity, FAINTEST))


def legible(colour: str) -> str:
    """Returns a colour in its own hue, darkened as far as a thin line needs to be seen on white."""
    channels = bytes.fromhex(colour[1:])
    red, green, blue = ((each / 255) ** GAMMA for each in channels)
    luminance = 0.2126 * red + 0.7152 * green + 0.0722 * blue
    if colour == FOREGROUND or min(red, green, blue) > NEARLY_WHITE:
        return INK
    if luminance <= LIGHTEST:
        return colour
    share = (LIGHTEST / luminance) ** (1 / GAMMA)
    return "#" + bytes(round(each * share) for each in channels).hex()
