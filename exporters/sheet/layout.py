"""Chooses the scale, and packs panels and tables onto as few sheets as stay legible."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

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
    paper: str
    denominator: int
    pages: tuple[Figure, ...]

    @property
    def size(self) -> XY:
        return PAPERS[self.paper]


@dataclass
class _Page:
    room: Box
    taken: list[Box]
    blocks: list[tuple[Figure, XY]]

    def take(self, block: Figure, size: XY) -> bool:
        """At the highest free corner, and then the leftmost."""
        left, bottom, right, top = self.room
        for y in sorted({top, *(box[1] - GAP for box in self.taken)}, reverse=True):
            for x in sorted({left, *(box[2] + GAP for box in self.taken)}):
                box = x, y - size[1], x + size[0], y
                if box[2] <= right and box[1] >= bottom and not any(_meet(box, other) for other in self.taken):
                    self.taken.append(box)
                    self.blocks.append((block, (x, y)))
                    return True
        return False


def _meet(a: Box, b: Box) -> bool:
    gap = 0.99 * GAP
    return a[0] < b[2] + gap and b[0] < a[2] + gap and a[1] < b[3] + gap and b[1] < a[3] + gap


def lay_out(result: SectionResult, paper: str) -> Sheet:
    summary, (width, height) = Summary(result), PAPERS[paper]
    margin = 20.0 if paper == "A1" else 10.0
    frame = 20.0, margin, width - margin, height - margin  # with room for binding
    room = frame[0] + GAP, frame[1] + GAP / 2, frame[2] - GAP / 2, frame[3] - GAP
    title_size = title_block(summary, "1:10000 (A1)", "99 of 99").size
    corner = frame[2] - title_size[0], frame[1], frame[2], frame[1] + title_size[1]
    tables, remarks = _texts(
        summary, room[3] - corner[3] - GAP, paper in ("A1", "A2") and len(summary.all_rows()) <= MOST_ROWS
    )

    best: tuple[int, list[_Page]] | None = None
    size = scales_for(result).size * 1e3
    left, bottom, right, top = result.calculation.section.bounds
    for denominator in (each for each in DENOMINATORS if size / each <= 0.5 * height):
        if best and max(right - left, top - bottom) * 1e3 / denominator < SMALLEST:
            break
        scales = replace(scales_for(result), em=EM * denominator / 1e3)
        scales = replace(scales, row=1.3) if paper == "A4" else scales
        bare = [panel(result, case, scales).scaled(1e3 / denominator) for case in result.cases]
        panels = _bordered(bare, room[2] - room[0])
        texts = [*tables, legend(summary, panels, denominator), *remarks]
        pages = _packed([*panels, *texts], room, corner)
        if len(pages) > 1:  # the first sheet then has the verdicts and the case that governs
            panels = _bordered(bare, 0.0)
            first = panels.pop(result.cases.index(result.governing_case))
            pages = _packed([first, *texts, *panels], room, corner)
        if pages and (best is None or len(pages) < len(best[1])):
            best = denominator, pages
        if pages and len(pages) == 1:
            break
    if best is None:
        raise refuse("paper_too_small", paper=paper)
    denominator, pages = best
    figures = []
    for number, page in enumerate(pages, 1):
        figure = Figure()
        figure.line("frame", frame[:2], (frame[2], frame[1]), frame[2:], (frame[0], frame[3]), frame[:2])
        for block, top_left in page.blocks:
            figure.put(block, top_left)
        title = title_block(summary, f"1:{denominator} ({paper})", summary.report("of", page=number, pages=len(pages)))
        figure.put(title, (frame[2] - title.size[0], frame[1] + title.size[1]))
        figures.append(figure)
    return Sheet(paper, denominator, tuple(figures))


def _bordered(bare: Sequence[Figure], width: float) -> list[Figure]:
    """Each in a border of one size, with the body at the same place in all. A row of them fills `width`."""
    panels = [replace(each, strokes=list(each.strokes)) for each in bare]
    lefts, bottoms, rights, tops = zip(*(each.box for each in panels), strict=True)
    left, bottom, right, top = min(lefts) - 2, min(bottoms) - 2, max(rights) + 2, max(tops) + 2
    in_a_row = min(len(panels), int((width + GAP) / (right - left + GAP)))
    if in_a_row > 1:  # a single column leaves its side to the tables
        spare = (width + GAP) / in_a_row - GAP - (right - left) - 0.01
        left, right = left - spare / 2, right + spare / 2
    for each in panels:
        each.line("text", (left, bottom), (right, bottom), (right, top), (left, top), (left, bottom), thin=True)
    return panels


def _texts(summary: Summary, height: float, all_cases: bool) -> tuple[list[Figure], list[Figure]]:
    """The table and the remarks, in pieces no higher than `height`."""

    def pieces(rows: Sequence[Row]) -> Iterator[Figure]:
        table = checks_table(summary, rows, EM)
        if table.size[1] <= height or len(rows) == 1:
            yield table
        else:
            yield from (*pieces(rows[: len(rows) // 2]), *pieces(rows[len(rows) // 2 :]))

    tables = list(pieces(summary.all_rows() if all_cases else summary.governing_rows()))
    lines, most = remark_lines(summary, REMARKS), int(height / (LEADING * EM))
    return tables, [text_block(lines[start : start + most], EM) for start in range(0, len(lines), most)]


def _packed(blocks: Sequence[Figure], room: Box, corner: Box) -> list[_Page]:
    """No pages if a block is too large for an empty one."""
    pages: list[_Page] = []
    for block in blocks:
        size = block.size
        if not any(page.take(block, size) for page in pages):
            pages.append(_Page(room, [corner], []))
            if not pages[-1].take(block, size):
                return []
    return pages
