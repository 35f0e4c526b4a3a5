"""The line types and widths of SXF, and the widths of its texts, as a DXF has them."""

from typing import Any

from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from toolkit.model.drawing.lettering import fixed_pitch_width

# Each dash of the format's line types, in mm on paper. A gap follows every one.
_LONG, _DASH, _SHORT, _DOT = 12.0, 6.0, 3.5, 0.25
_DASHES = {
    "dashed": (_DASH,),
    "dashed spaced": (_DASH,),
    "long dashed dotted": (_LONG, _DOT),
    "long dashed double-dotted": (_LONG, _DOT, _DOT),
    "long dashed triplicate-dotted": (_LONG, _DOT, _DOT, _DOT),
    "dotted": (_DOT,),
    "chain": (_LONG, _SHORT),
    "chain double dash": (_LONG, _SHORT, _SHORT),
    "dashed dotted": (_DASH, _DOT),
    "double-dashed dotted": (_DASH, _DASH, _DOT),
    "dashed double-dotted": (_DASH, _DOT, _DOT),
    "double-dashed double-dotted": (_DASH, _DASH, _DOT, _DOT),
    "dashed triplicate-dotted": (_DASH, _DOT, _DOT, _DOT),
    "double-dashed triplicate-dotted": (_DASH, _DASH, _DOT, _DOT, _DOT),
}
_GAP, _WIDE_GAP = 1.5, 6.0


def pen_of(style: Any, document: Any) -> dict[str, Any]:
    """Returns a line's weight and type as attributes, and defines that type. One of the user's own is continuous."""
    weight = min(VALID_DXF_LINEWEIGHTS, key=lambda each: abs(each - 100 * style.line_width_mm))
    dashes = _DASHES.get(style.line_type)
    if dashes is None:
        return {"lineweight": weight}
    name = "SXF_" + style.line_type.upper().replace(" ", "_")
    if name not in document.linetypes:
        gap = _WIDE_GAP if style.line_type == "dashed spaced" else _GAP
        elements = [length for dash in dashes for length in (dash, -gap)]
        document.linetypes.add(name, [sum(map(abs, elements)), *elements], description=style.line_type)
    return {"lineweight": weight, "linetype": name}


def stretch_of(text: Any) -> float:
    """Returns the factor that brings a text which runs across to the width that it states."""
    natural = text.height * fixed_pitch_width(text.text)
    runs_across = text.direction == 1
    if not (runs_across and natural > 0 and 0.1 < text.width / natural < 10):
        return 1.0
    return float(text.width / natural)
