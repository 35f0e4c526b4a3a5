"""Chooses the scale, and packs panels and tables onto as few sheets as stay legible."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from exporters.figure.boxes import border, box_about, box_below, grown, size_of
from exporters.figure.case import panel
from exporters.figure.marks import LEADING, Figure
from exporters.figure.scales import scales_for
from exporters.figure.table import checks_table, remark_lines, text_block
from exporters.sheet.title_block import EM, legend, title_block
from exporters.summary import Row, Summary
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, Box
from toolkit.model.result.calculation import SectionResult
from toolkit.model.wording.errors import refuse

PAPERS = {"A1": (841.0, 594.0), "A2": (594.0, 420.0), "A3": (420.0, 297.0), "A4": (297.0, 210.0)}
DENOMINATORS = (1, 2, 5, 10, 20, 25, 30, 40, 50, 60, 100, 200, 250, 300, 400, 500, 1000, 2000, 5000, 10000)
GAP = 5.0  # mm between blocks
SMALLEST = 35.0  # mm: rather than draw the body smaller, go on to another sheet
MOST_ROWS = 30  # a longer table keeps to the cases that matter
REMARKS = 40  # ems to a line


@frozen
class Sheet:
    """A sheet is a section's pages on one size of paper, at one scale."""

    paper: str
    denominator: int
    pages: tuple[Figure, ...]

    @property
    def size(self) -> XY:
        """Returns the width and height of the paper, in millimetres."""
        return PAPERS[self.paper]


@dataclass
class _Page:
    """A page in the making holds blocks, each with its top left corner."""

    room: Box
    taken: list[Box]
    blocks: list[tuple[Figure, XY]]

    def take(self, block: Figure, size: XY) -> bool:
        """Puts a block at the highest free corner, and then the leftmost. Returns whether there was one."""
        left, bottom, right, top = self.room
        for y in sorted({top, *(box[1] - GAP for box in self.taken)}, reverse=True):
            for x in sorted({left, *(box[2] + GAP for box in self.taken)}):
                box = box_below((x, y), size)
                if box[2] <= right and box[1] >= bottom and not any(_meet(box, other) for other in self.taken):
                    self.taken.append(box)
                    self.blocks.append((block, (x, y)))
                    return True
        return False


def _meet(a: Box, b: Box) -> bool:
    """Returns whether two boxes are nearer than the gap between blocks."""
    gap = 0.99 * GAP
    return a[0] < b[2] + gap and b[0] < a[2] + gap and a[1] < b[3] + gap and b[1] < a[3] + gap


@frozen
class _Form:
    """A form is the blank sheet: its frame, the room inside that, and the corner that the title block takes."""

    paper: str
    frame: Box
    room: Box
    corner: Box


def lay_out(result: SectionResult, paper: str) -> Sheet:
    """Returns a section's sheet at the largest scale that takes the fewest pages."""
    summary = Summary(result)
    form = _form(summary, paper)
    shows_all_cases = paper in ("A1", "A2") and len(summary.all_rows()) <= MOST_ROWS
    tables, remarks = _texts(summary, form.room[3] - form.corner[3] - GAP, shows_all_cases)
    body = max(size_of(result.calculation.section.bounds)) * 1e3
    best: list[_Page] = []
    chosen = 0
    for denominator in _denominators(result, paper):
        if best and body / denominator < SMALLEST:
            break
        pages = _pages_at(denominator, summary, form, tables, remarks)
        if pages and (not best or len(pages) < len(best)):
            best, chosen = pages, denominator
        if len(pages) == 1:
            break
    if not best:
        raise refuse("paper_too_small", paper=paper)
    return Sheet(paper, chosen, tuple(_framed(best, summary, form, chosen)))


def _form(summary: Summary, paper: str) -> _Form:
    width, height = PAPERS[paper]
    margin = 20.0 if paper == "A1" else 10.0
    frame = 20.0, margin, width - margin, height - margin  # with room for binding
    left, bottom, right, top = frame
    room = left + GAP, bottom + GAP / 2, right - GAP / 2, top - GAP
    title_width, title_height = title_block(summary, "1:10000 (A1)", "99 of 99").size
    return _Form(paper, frame, room, (right - title_width, bottom, right, bottom + title_height))


def _denominators(result: SectionResult, paper: str) -> list[int]:
    """Returns the scales at which the body takes no more than half the paper's height, largest first."""
    size = scales_for(result).size * 1e3
    _, height = PAPERS[paper]
    return [each for each in DENOMINATORS if size / each <= 0.5 * height]


def _pages_at(
    denominator: int, summary: Summary, form: _Form, tables: Sequence[Figure], remarks: Sequence[Figure]
) -> list[_Page]:
    """Returns the pages that a scale needs, or none if a block would not fit on one."""
    result = summary.result
    scales = replace(scales_for(result), em=EM * denominator / 1e3)
    if form.paper == "A4":
        scales = replace(scales, row=1.3)
    bare = [panel(result, case, scales).scaled(1e3 / denominator) for case in result.cases]
    width, _ = size_of(form.room)
    panels = _bordered(bare, width)
    texts = [*tables, legend(summary, panels, denominator), *remarks]
    pages = _packed([*panels, *texts], form.room, form.corner)
    if len(pages) <= 1:
        return pages
    # The first sheet of several has the verdicts and the case that governs.
    panels = _bordered(bare, 0.0)
    first = panels.pop(result.cases.index(result.governing_case))
    return _packed([first, *texts, *panels], form.room, form.corner)


def _framed(pages: Sequence[_Page], summary: Summary, form: _Form, denominator: int) -> Iterator[Figure]:
    """Yields each page with its frame and title block."""
    _, bottom, right, _ = form.frame
    for number, page in enumerate(pages, 1):
        figure = Figure()
        figure.line("frame", *border(form.frame))
        for block, top_left in page.blocks:
            figure.put(block, top_left)
        numbering = summary.report("of", page=number, pages=len(pages))
        title = title_block(summary, f"1:{denominator} ({form.paper})", numbering)
        width, height = title.size
        figure.put(title, (right - width, bottom + height))
        yield figure


def _bordered(bare: Sequence[Figure], width: float) -> list[Figure]:
    """Returns the panels in borders of one size, with the body at the same place in all.

    A row of them fills `width`.
    """
    panels = [replace(each, strokes=list(each.strokes)) for each in bare]
    left, bottom, right, top = grown(box_about(corner for each in panels for corner in border(each.box)), 2)
    in_a_row = min(len(panels), int((width + GAP) / (right - left + GAP)))
    if in_a_row > 1:  # a single column leaves its side to the tables
        spare = (width + GAP) / in_a_row - GAP - (right - left) - 0.01
        left, right = left - spare / 2, right + spare / 2
    for each in panels:
        each.line("text", *border((left, bottom, right, top)), thin=True)
    return panels


def _texts(summary: Summary, height: float, all_cases: bool) -> tuple[list[Figure], list[Figure]]:
    """Returns the table and the remarks, in pieces no higher than `height`."""

    def pieces(rows: Sequence[Row]) -> Iterator[Figure]:
        table = checks_table(summary, rows, EM)
        if table.size[1] <= height or len(rows) == 1:
            yield table
        else:
            half = len(rows) // 2
            yield from pieces(rows[:half])
            yield from pieces(rows[half:])

    tables = list(pieces(summary.all_rows() if all_cases else summary.governing_rows()))
    lines = remark_lines(summary, REMARKS)
    most = int(height / (LEADING * EM))
    return tables, [text_block(lines[start : start + most], EM) for start in range(0, len(lines), most)]


def _packed(blocks: Sequence[Figure], room: Box, corner: Box) -> list[_Page]:
    """Returns pages that hold the blocks, or none if a block is too large for an empty one."""
    pages: list[_Page] = []
    for block in blocks:
        size = block.size
        if not any(page.take(block, size) for page in pages):
            pages.append(_Page(room, [corner], []))
            if not pages[-1].take(block, size):
                return []
    return pages
