"""The summary as CSV that Excel opens rightly in Japan: UTF-8 with its mark, and no text that reads as a formula."""

import csv
import io
import unicodedata
from collections.abc import Iterable, Sequence

from exporters.digest import BLANK_SEAL, sealed
from exporters.summary import Summary
from toolkit.model.drawing.lettering import printable
from toolkit.model.result.calculation import Run
from toolkit.model.wording.messages import Language, say

COLUMNS = (
    *("file", "section", "structure", "verdict", "governing_check", "case", "utilisation"),
    *("caution", "warning", "not_asked", "error"),
)


def _line(cells: Sequence[str]) -> str:
    def as_text(cell: str) -> str:
        is_formula = unicodedata.normalize("NFKC", cell).lstrip().startswith(("=", "+", "-", "@"))
        return f"'{cell}" if is_formula else cell

    line = io.StringIO()
    csv.writer(line, quoting=csv.QUOTE_ALL).writerow(as_text(printable(cell)) for cell in cells)
    return line.getvalue()


def rows(run: Run) -> str:
    """Returns a line for each section, and for each input that could not be used."""
    lines = []
    for result in run.sections:
        summary = Summary(result)
        name, check, case, utilisation, verdict = summary.overview
        known = result.file, name, summary.text(result.structure_title), verdict, check, case, utilisation.strip("-")
        lines.append([*known, " ".join(result.cautions), " ".join(result.warnings), summary.not_asked, "", ""])
    for error in run.errors:
        verdict = say("label.error").text(error.language)
        cells = {"file": error.file, "verdict": verdict, "error": error.message.text(error.language)}
        lines.append([*(cells.get(key, "") for key in COLUMNS), ""])
    return "".join(map(_line, lines))


def table(every: Iterable[str], language: Language) -> bytes:
    """Returns the file of the rows. The last heading is the seal, by which a table that nobody has edited is known."""
    header = _line([*(say(f"label.{key}").text(language) for key in COLUMNS), BLANK_SEAL])
    return sealed("".join([header, *every]).encode("utf-8-sig", "replace"))
