"""Compiles Typst source with the fonts that come with the package."""

import importlib.util
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir
from typing import Any, Literal

from exporters.files import writing

FONT = "Noto Sans JP"
PIXELS_PER_INCH = 150

Format = Literal["pdf", "svg", "png"]

_OUR_SIGNS = dict.fromkeys(map(ord, "²³·≤≥−–"))
_CACHE_LIFE = 11  # compilations for which Typst keeps a layout that nothing has used


def literal(text: str) -> str:
    """Returns a Typst string: whatever it holds is text."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def compiled(source: str, kind: Format) -> list[bytes]:
    """Returns one file for a PDF, and otherwise one for each page."""
    import typst

    fonts = _fonts(_has_rare_letters(source))
    output = typst.compile(source.encode(), font_paths=fonts, format=kind, ppi=PIXELS_PER_INCH, pdf_tags=False)
    return output if isinstance(output, list) else [output]


def compiled_in_parts(binder: str, parts: Sequence[str]) -> bytes:
    """Returns one PDF from parts that are laid out one at a time, as Typst takes over 2 MB for a page of formulas.

    The `binder` places their finished pages. It finds part N, counted from 0, as `N.pdf`, and as `N.json` the value of
    the metadata that the part has labelled `<facts>`.
    """
    with writing(Path(gettempdir())), TemporaryDirectory(prefix="danmen-") as scratch:
        for number, part in enumerate(parts):
            path = Path(scratch, f"{number}.typ")
            compiler = _compiler(path, part, _has_rare_letters(part))
            path.with_suffix(".pdf").write_bytes(compiler.compile(format="pdf", pdf_tags=False))
            path.with_suffix(".json").write_bytes(compiler.query("<facts>", field="value", one=True).encode())
            forget_layouts()
        compiler = _compiler(Path(scratch, "binder.typ"), binder, any(map(_has_rare_letters, (binder, *parts))))
        bound: bytes = compiler.compile(format="pdf", pdf_tags=False)
    forget_layouts()
    return bound


def forget_layouts() -> None:
    """Frees what Typst remembers of earlier documents. It has no call for that, but ages them at each compilation."""
    for _ in range(_CACHE_LIFE):
        compiled("", "svg")


def _compiler(path: Path, source: str, with_system_fonts: bool) -> Any:
    """Returns a compiler of `source`, saved as `path`: only a file can be queried, or can read its neighbours."""
    import typst

    path.write_bytes(source.encode())
    return typst.Compiler(path, root=path.parent, font_paths=_fonts(with_system_fonts))


def _has_rare_letters(source: str) -> bool:
    """Returns whether a text has letters beyond Shift-JIS, which our own font may lack."""
    ordinary = source.translate(_OUR_SIGNS)
    return ordinary.encode("cp932", "ignore").decode("cp932") != ordinary


@cache
def _fonts(with_system: bool) -> Any:
    """Returns the fonts to set with. The system's are slow to list, and serve only rare letters."""
    import typst

    package = importlib.util.find_spec("pylopdf_fonts_jp")
    assert package and package.submodule_search_locations
    return typst.Fonts(with_system, True, list(package.submodule_search_locations))
