from xml.etree import ElementTree

import ezdxf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

from exporters.figure.dimensioned import dimensioned
from exporters.figure.scales import scales_for
from exporters.sheet.document import sheet_source
from exporters.sheet.layout import DENOMINATORS, PAPERS, lay_out
from exporters.typesetting.compiler import compiled
from samples.make import SAMPLES
from tests.exporters.test_annotated_drawing import AWKWARD
from tests.exporters.test_figures import assert_legible
from tests.exporters.test_report import sample_result
from tests.support import pdfs
from tests.support.drawings import block, calculate, conditions, new_document, save
from tests.support.walls import walls
from toolkit import check
from toolkit.cli.commands import app
from toolkit.model.drawing.section import Role

CROWDED = ("monolithic-weir", "separate-weir", "caisson-quay", "sluice")


def assert_good_sheet(result, paper):
    sheet = lay_out(result, paper)
    for page in sheet.pages:
        assert_legible(page)
        (frame,) = [stroke.points for stroke in page.strokes if stroke.pen == "frame"]
        assert page.box == pytest.approx((*frame[0], *frame[2]))
        assert min(label.em for label in page.labels) * 0.72 >= 2.5
    section = result.calculation.section
    pen, role = (
        ("ground", Role.GROUND) if section.relief else ("body", Role.PILE if section.body.is_empty else Role.BODY)
    )
    bodies = [stroke.points for page in sheet.pages for stroke in page.strokes if stroke.pen == pen]
    heights = [max(y for _, y in points) - min(y for _, y in points) for points in bodies]
    _, bottom, _, top = section.of(role)[0].geometry.bounds
    assert pytest.approx((top - bottom) * 1e3 / sheet.denominator) in heights
    assert sheet.denominator in DENOMINATORS
    return sheet


@pytest.mark.parametrize(("language", "papers"), [("en", ["A1", "A3"]), ("ja", ["A2", "A3", "A4"])])
@pytest.mark.parametrize("name", SAMPLES)
def test_samples_on_every_paper(name, language, papers):
    result = sample_result(name, language)
    for paper in papers:
        size = PAPERS[paper]
        sheet = assert_good_sheet(result, paper)
        assert len(sheet.pages) == 1 or paper == "A4" or (paper, len(sheet.pages), name in CROWDED) == ("A3", 2, True)
        for page in pdfs.pages(compiled(sheet_source(result, sheet), "pdf")[0]):
            assert [each * pdfs.POINT for each in page.get_size()] == pytest.approx(size, abs=0.1)
            pdfs.assert_nothing_overlaps_or_leaves(page, 10)
            assert min(box[3] - box[1] for letter, box in pdfs.letters(page) if letter.isdecimal()) >= 2.5
    assert_legible(dimensioned(result.calculation.section, scales_for(result)))


@given(walls(), st.sampled_from(list(PAPERS)), st.sampled_from(["en", "ja"]))
def test_random_walls(wall, paper, language):
    result = calculate(*wall, language)
    assert_good_sheet(result, paper)
    assert_legible(dimensioned(result.calculation.section, scales_for(result)))


@pytest.mark.parametrize("paper", ["A3", "A4"])
def test_many_cases_and_long_names_go_on_to_further_sheets(paper):
    cases = [{"name": f"{number} " + "長い名前" * 12, "kh": number / 100} for number in range(1, 13)]
    sheet = assert_good_sheet(calculate(block(), conditions(name="擁壁" * 100, cases=cases)), paper)
    assert sum(label.symbol == "k_h" for page in sheet.pages for label in page.labels) == 12


def test_the_layout_in_the_dxf_is_to_scale_and_does_not_outlive_its_result(tmp_path):
    written = check(save(tmp_path, block(), conditions(name=AWKWARD)), sheet=True).written[0]
    document = ezdxf.readfile(written)
    assert not document.audit().has_issues
    layout = document.layouts.get("DANMEN-SHEET")
    assert (layout.dxf.paper_width, layout.dxf.paper_height) == (420, 297)
    texts = [each.plain_text() for each in layout.query("TEXT MTEXT")]
    (denominator,) = [int(text[2:].split()[0]) for text in texts if text.startswith("1:")]
    levels = [y for _, y in layout.query('LWPOLYLINE[layer=="DANMEN-SECTION"]')[0].vertices()]
    assert max(levels) - min(levels) == pytest.approx(3000 / denominator)
    assert {"Legend", "Sliding", AWKWARD} <= set(texts)
    check(written, sheet=True)
    check(written, write=True)
    assert ezdxf.readfile(written).layout_names() == ["Model", "Layout1"]


def test_r12_gets_the_pdf_and_no_layout(tmp_path):
    written, sheet = check(save(tmp_path, new_document(block(), "R12")), sheet=True).written
    assert (len(ezdxf.readfile(written).paperspace()), len(pdfs.pages(sheet))) == (0, 1)


def test_pictures_on_request(tmp_path):
    run = CliRunner().invoke(app, ["check", str(save(tmp_path, block())), "--svg", "--png", "--paper", "a4"])
    assert run.exit_code == 0
    assert ElementTree.parse(tmp_path / "wall.sheet.svg").getroot().tag.endswith("svg")
    picture = (tmp_path / "wall.sheet.png").read_bytes()
    assert int.from_bytes(picture[16:20]) == round(297 / 25.4 * 150)
    assert picture[-8:-4] == b"IEND"


def test_a_notebook_shows_the_table_and_a_figure_for_each_case(tmp_path):
    data = conditions(name="<b>x</b>", cases=[{"name": "a"}, {"name": "b"}])
    html = check(save(tmp_path, block(), data))._repr_html_()
    assert "&lt;b&gt;x&lt;/b&gt;: OK" in html
    assert (html.count("<td>Sliding</td>"), html.count("<img ")) == (1, 2)
