"""The sections of one file are set one at a time, and must read as one document."""

import re

import pypdfium2
import pytest

from exporters.digest import is_untouched
from tests.support import pdfs
from tests.support.drawings import block, box, save
from toolkit import check

WIDTHS = (1.75, 2.25)


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    layers = {"BODY": [], "GROUND": [], "FRAME": []}
    for number, width in enumerate(WIDTHS):
        shift = 100 * number
        for layer, lines in block(width, FRAME=[box(-5, -5, 45, 10)]).items():
            layers[layer] += [[(x + shift, y) for x, y in line] for line in lines]
    path = save(tmp_path_factory.mktemp("several"), layers)
    check(path, write=True, report=True)
    return path.with_suffix(".report.pdf").read_bytes()


def test_pages_are_numbered_through_the_whole_report(report):
    pages = pdfs.pages(report)
    for number, page in enumerate(pages[1:], 2):
        assert pdfs.words(page).endswith(f" {number} / {len(pages)}")
    assert is_untouched(report)


def test_bookmarks_and_contents_lead_to_the_headings(report):
    document = pypdfium2.PdfDocument(report)
    contents = pdfs.words(document[1])
    marks = list(document.get_toc())
    assert [mark.get_title() for mark in marks if mark.level == 0] == ["1 All sections", "2 wall-1", "3 wall-2"]
    assert {mark.level for mark in marks} == {0, 1, 2}
    for mark in marks:
        index = mark.get_dest().get_index()
        assert mark.get_title() in pdfs.words(document[index])
        if mark.level < 2:
            assert re.search(rf"{re.escape(mark.get_title())}[ .]+{index + 1}\b", contents)


def test_each_part_has_its_own_name_and_figures(report):
    texts = [pdfs.words(page) for page in pdfs.pages(report)]
    for number, width in enumerate(WIDTHS, 1):
        own = " ".join(text for text in texts if text.startswith(f"wall-{number} Design calculation"))
        weight = 23.0 * 3.0 * width
        assert f"{weight:.2f} kN/m" in own
