"""Where a text stands, and how it is set. The page has the font, so it is the page that measures and breaks rows."""

import math
import re
from typing import Any

from ezdxf import const
from ezdxf.math import X_AXIS, Vec3
from ezdxf.tools.text import MTextContext, MTextParser, TokenType

from importers.dxf.picture.looks import BY_LAYER, Look, indexed_colour
from importers.dxf.picture.marks import Anchor, Lettering, Setting
from importers.dxf.shapes import flat
from importers.dxf.text import decoded, text_of
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.lettering import CAP_HEIGHT, fixed_pitch_width, is_wide

LONGEST = 20_000  # characters of one text
STROKED_EM = 1.1  # heights: a kanji of an SHX font is hardly larger than a capital
NARROWEST = 0.1  # heights: an MTEXT that is narrower has been given no width
STEEPEST_SLANT = 85.0  # degrees

_FIXED_PITCH = re.compile(r"msgothic|msmincho|^@?ms (ゴシック|明朝|gothic|mincho)")
_ACROSS = {const.CENTER: 0.5, const.RIGHT: 1.0, 4: 0.5}
_ALIGNED, _MIDDLE, _FITTED = 3, 4, 5  # among the horizontal alignments of a TEXT
_ANCHORS: tuple[Anchor, ...] = ("baseline", "bottom", "middle", "top")
_PARAGRAPH_ACROSS = {1: 0.0, 2: 1.0, 3: 0.5}
_VERTICAL_STYLE = 4


class Font:
    """A font is what a text style says about the size and run of its characters."""

    def __init__(self, style: Any, is_sized_by_em: bool) -> None:
        file = fold(decoded(style.dxf.font))
        family = fold(decoded(style.get_extended_font_data()[0]))
        self.is_sized_by_em = is_sized_by_em
        self.is_stroked = not family and not file.endswith((".ttf", ".ttc", ".otf"))
        self.is_fixed_pitch = any(map(_FIXED_PITCH.search, (file, family)))
        self.is_upright = "@" in (file[:1], family[:1])
        self.runs_down = bool(style.dxf.flags & _VERTICAL_STYLE)
        self.stretch = style.dxf.width if style.dxf.width > 0 else 1.0

    def em_of(self, text: str) -> float:
        """Returns the size of the font for a text, in heights of that text."""
        if self.is_sized_by_em:
            return 1.0
        if self.is_stroked and not text.isascii() and any(map(is_wide, text)):
            return STROKED_EM
        return 1 / CAP_HEIGHT

    def length_of(self, text: str) -> float:
        """Returns the length of one row in heights, or 0 if that depends on the page's font."""
        if not self.is_fixed_pitch or "\n" in text:
            return 0.0
        return self.em_of(text) * fixed_pitch_width(text)


def line_of_text(entity: Any, look: Look, font: Font) -> Lettering:
    """Returns a TEXT, or an attribute of one row."""
    stored = vars(entity.dxf)
    text = text_of(entity, look.layer).content[:LONGEST]
    horizontal = stored.get("halign", 0)
    vertical = stored.get("valign", 0)
    height = entity.dxf.height
    at = stored.get("insert", Vec3())
    second = stored.get("align_point", at)
    direction = Vec3.from_deg_angle(stored.get("rotation", 0.0))
    setting = Setting(font.em_of(text), length=font.length_of(text), is_upright=font.is_upright or font.runs_down)
    if horizontal in (_ALIGNED, _FITTED) and not at.isclose(second):
        direction = (second - at).normalize()
        setting = setting._replace(length=at.distance(second) / (height * _stretch_of(stored)))
    elif horizontal or vertical:
        at = second
        anchor: Anchor = "middle" if horizontal == _MIDDLE else _ANCHORS[vertical]
        setting = setting._replace(across=_ACROSS.get(horizontal, 0.0), anchor=anchor)
    if font.runs_down:
        direction = direction.orthogonal(ccw=False)
        setting = setting._replace(anchor="middle")

    vectors = [at, *_axes(direction * height, stored)]
    if "extrusion" in stored:
        vectors = list(entity.ocs().points_to_wcs(vectors))
    point, run, rise = flat(vectors)
    return Lettering(look, text, point, run, rise, setting)


def _axes(baseline: Vec3, stored: dict[str, Any]) -> tuple[Vec3, Vec3]:
    """Returns one height of a TEXT along its baseline and up its stems, as it is stretched, slanted and mirrored."""
    lean = min(max(math.remainder(stored.get("oblique", 0.0), 180), -STEEPEST_SLANT), STEEPEST_SLANT)
    along = baseline * _stretch_of(stored)
    up = baseline.orthogonal() + baseline * math.tan(math.radians(lean))
    mirroring = stored.get("text_generation_flag", 0)
    if mirroring & const.MIRROR_X:
        along = -along
    if mirroring & const.MIRROR_Y:
        up = -up
    return along, up


def _stretch_of(stored: dict[str, Any]) -> float:
    width: float = stored.get("width", 1.0)
    return width if width > 0 else 1.0  # some programs write 0 for none


def paragraphs(entity: Any, look: Look, font: Font) -> Lettering:
    """Returns an MTEXT. All of it takes the height, width, colour and alignment that its first word has."""
    dxf = entity.dxf
    text = text_of(entity, look.layer).content[:LONGEST].rstrip("\n")
    first = _format_of_first_word(entity, font)
    row, column = divmod(dxf.attachment_point - 1, 3)
    direction = entity.get_text_direction()
    direction = direction.normalize() if direction.magnitude else X_AXIS
    along = direction * first.cap_height * first.width_factor
    up = dxf.extrusion.cross(direction).normalize(first.cap_height)
    width = dxf.get("width", 0.0)
    across = column / 2
    if width < NARROWEST * first.cap_height:
        width = 0.0
    else:
        across = _PARAGRAPH_ACROSS.get(first.paragraph.align, across)
    setting = Setting(
        em=font.em_of(text),
        across=across,
        anchor=_ANCHORS[-1 - row],
        wrap=width / along.magnitude,
        pitch=5 / 3 * dxf.line_spacing_factor,
        is_upright=font.is_upright,
    )
    point, run, rise = flat([dxf.insert + direction * width * (across - column / 2), along, up])
    return Lettering(_coloured(look, first), text, point, run, rise, setting)


def _format_of_first_word(entity: Any, font: Font) -> MTextContext:
    outermost = MTextContext()
    outermost.cap_height = entity.dxf.char_height
    outermost.width_factor = font.stretch
    outermost.aci = const.BYLAYER
    if "\\" not in entity.text:
        return outermost
    tokens = MTextParser(entity.text[:LONGEST], outermost)
    return next((token.ctx for token in tokens if token.type == TokenType.WORD), outermost)


def _coloured(look: Look, words: MTextContext) -> Look:
    """Returns a look in the colour that an MTEXT's own codes give, if they give one."""
    if words.rgb:
        return look._replace(colour="#{:02x}{:02x}{:02x}".format(*words.rgb))
    colour = indexed_colour(words.aci)
    return look if colour == BY_LAYER else look._replace(colour=colour)
