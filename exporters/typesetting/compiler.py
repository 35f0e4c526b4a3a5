"""Compiles Typst source with the fonts that come with the package."""

import importlib.util
from functools import cache
from typing import Any, Literal

FONT = "Noto Sans JP"
PIXELS_PER_INCH = 150

_OUR_SIGNS = dict.fromkeys(map(ord, "²³·≤≥−–"))


def literal(text: str) -> str:
    """A Typst string: whatever it holds is text."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


@cache
def _fonts(with_system: bool) -> Any:
    import typst

    package = importlib.util.find_spec("pylopdf_fonts_jp")
    assert package and package.submodule_search_locations
    return typst.Fonts(with_system, True, list(package.submodule_search_locations))


def compiled(source: str, kind: Literal["pdf", "svg", "png"]) -> list[bytes]:
    """One file for a PDF, else one for each page. The system's fonts are slow to list, and serve only rare letters."""
    import typst

    ordinary = source.translate(_OUR_SIGNS)
    fonts = _fonts(ordinary.encode("cp932", "ignore").decode("cp932") != ordinary)
    output = typst.compile(source.encode(), font_paths=fonts, format=kind, ppi=PIXELS_PER_INCH, pdf_tags=False)
    return output if isinstance(output, list) else [output]
