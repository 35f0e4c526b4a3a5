"""The Word file says all that the outline says, in the form that Word requires. python-docx reads it back."""

import io
import re
import shutil
import struct
import subprocess
import zipfile
from dataclasses import replace
from functools import cache

import docx
import pytest
from docx.oxml.ns import qn
from lxml import etree

from exporters.figure.marks import Figure, Label, Tone
from exporters.report import outline as blocks
from exporters.report.chapters import outline_of
from exporters.report.mathematics import Enclosed, Fraction, Function, Numeral, Power, Row, Sign, Symbol, Words
from exporters.word.breaking import broken
from exporters.word.document import word_file
from exporters.word.metafile import MARGIN, metafile
from tests.support import pdfs
from tests.support.drawings import block, calculate, conditions
from tests.support.outlines import sample_result, whole_outline

# The order of the children of each element that we write, from the schemas of ISO/IEC 29500.
ORDERS = {
    "w:pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr shd tabs snapToGrid spacing ind jc "
    "outlineLvl rPr sectPr",
    "w:rPr": "rStyle rFonts b i noProof color sz szCs bdr shd vertAlign lang",
    "w:tblPr": "tblStyle tblW jc tblInd tblBorders tblLayout tblCellMar tblLook",
    "w:tcPr": "tcW gridSpan tcBorders shd vAlign",
    "w:sectPr": "headerReference footerReference pgSz pgMar",
    "w:style": "name basedOn next semiHidden qFormat pPr rPr tblPr tcPr tblStylePr",
}
MATH_CHILDREN = {
    "m:oMathPara": "oMathParaPr oMath",
    "m:f": "num den",
    "m:sSub": "e sub",
    "m:sSup": "e sup",
    "m:rad": "radPr deg e",
    "m:func": "fName e",
    "m:d": "(dPr )?e",
    "m:eqArr": "e( e)+",
    "m:r": "(rPr )?t",
}
SPACES = re.compile(r"[\s\u200b]")
SAME_SIGNS = str.maketrans("−⋅′", "-·'")


def sample_outline(name="cantilever-wall", language="ja"):
    return whole_outline(sample_result(name, language))


@cache
def sample_file(*sample):
    return word_file(sample_outline(*sample))


def opened(data):
    return docx.Document(io.BytesIO(data))


def of_blocks(*content):
    part = blocks.Part("wall", "stamp", content)
    return blocks.Outline("en", "Calculation", "wall", "stamp", (("Input", "wall.dxf"),), "Contents", (), (part,))


def squeezed(text):
    return SPACES.sub("", text).translate(SAME_SIGNS)


def read(element):
    """Returns the text of an element in a linear notation, with the brackets and bars that Word would draw."""
    name = etree.QName(element).localname
    if name == "t":
        return element.text
    inner = "".join(map(read, element))
    if name == "d" and element.find(qn("m:dPr")) is not None:
        return f"|{inner}|"
    around = {"d": "({})", "num": "[{}]", "den": "/[{}]", "sup": "^[{}]", "rad": "√[{}]"}
    return around.get(name, "{}").format(inner)


def spelt(part):
    """Returns any text or formula of an outline in the same notation."""
    match part:
        case str():
            return part
        case tuple():
            return "".join(map(spelt, part))
        case Row():
            return spelt(part.parts)
        case Symbol():
            return part.letter + part.index
        case Numeral(degrees=True):
            return f"{part.text}°"
        case Fraction():
            return f"[{spelt(part.above)}]/[{spelt(part.below)}]"
        case Power():
            return f"{spelt(part.base)}^[{spelt(part.exponent)}]"
        case Enclosed():
            return {"brackets": "({})", "bars": "|{}|", "root": "√[{}]"}[part.within].format(spelt(part.part))
        case Function():
            power = f"^[{spelt(part.power)}]" if part.power else ""
            return f"{part.name}{power}({','.join(map(spelt, part.arguments))})"
        case blocks.LineBreak():
            return ""
    return part.text


def cells_of(table):
    return [[squeezed(read(cell)) for cell in row.iter(qn("w:tc"))] for row in table._tbl.iter(qn("w:tr"))]


def tables_in(document, style):
    return [table for table in document.tables if table._tbl.tblStyle_val == style]


def all_of(kind, outline):
    return [each for part in outline.parts for each in part.blocks if isinstance(each, kind)]


def headings_in(document):
    found = [(each._p.style, each.text) for each in document.paragraphs]
    return [(int(style[-1]), text) for style, text in found if style.startswith("Heading")]


def contents_of(document):
    return [[each.text for each in link.iter(qn("w:t"))] for link in document.element.body.xpath("w:sdt//w:hyperlink")]


@pytest.fixture(scope="module", params=[("cantilever-wall", "ja"), ("block-wall", "en")], ids="-".join)
def report(request):
    return sample_outline(*request.param), opened(sample_file(*request.param))


def test_headings_are_those_of_the_outline_and_word_numbers_them(report):
    outline, document = report
    assert headings_in(document) == [(each.level, each.text) for each in all_of(blocks.Heading, outline) if each.level]
    for level in (1, 2, 3):
        numbering = document.styles[f"Heading {level}"].element.pPr.numPr
        assert (numbering.numId.val, numbering.ilvl.val) == (1, level - 1)


def test_tables_are_those_of_the_outline_and_repeat_their_headings(report):
    outline, document = report
    for table, expected in zip(tables_in(document, "DanmenTable"), all_of(blocks.Table, outline), strict=True):
        rows = [[column.heading for column in expected.columns], *expected.rows]
        assert cells_of(table) == [[squeezed(spelt(cell)) for cell in row] for row in rows]
        assert table._tbl.xpath("w:tr[w:trPr/w:tblHeader]") == table._tbl.xpath("w:tr[1]")
        assert sum(column.width.mm for column in table.columns) < 170.3


def test_values_are_those_of_the_outline_and_are_equations(report):
    outline, document = report
    for table, expected in zip(tables_in(document, "DanmenLayout"), all_of(blocks.Workings, outline), strict=True):
        text = "".join(spelt((each.title, each.lines, each.remarks)) for each in expected.values)
        assert squeezed(read(table._tbl)) == squeezed(text)
        equations = "".join(map(read, table._tbl.iter(qn("m:oMath"))))
        assert squeezed(equations) == squeezed("".join(spelt(each.lines) for each in expected.values))


def test_checks_are_those_of_the_outline(report):
    outline, document = report
    expected = all_of(blocks.CheckBox, outline)
    assert len(expected) > 3
    for table, check in zip(tables_in(document, "DanmenCheck"), expected, strict=True):
        assert cells_of(table)[0] == [squeezed(spelt(each)) for each in (check.title, check.statement, check.verdict)]
        assert squeezed(read(table._tbl)).endswith(squeezed(spelt(check.grounds)))


def test_every_sentence_and_figure_is_there(report):
    outline, document = report
    text = squeezed(read(document.element.body))
    sentences = [each.text for each in all_of(blocks.Paragraph, outline)]
    sentences += [item for each in all_of(blocks.Bullets, outline) for item in each.items]
    assert [each for each in sentences if squeezed(spelt(each)) not in text] == []
    assert len(document.inline_shapes) == len(all_of(blocks.Picture, outline))


def test_the_contents_are_a_filled_field_that_asks_no_question(report):
    _, document = report
    body = document.element.body
    listed = [text for level, text in headings_in(document) if level <= 2]
    entries = contents_of(document)
    assert [text for _, text, _ in entries] == listed
    assert body.xpath("w:sdt//w:hyperlink/@w:anchor") == body.xpath(".//w:bookmarkStart/@w:name")
    pages = [int(page) for _, _, page in entries]
    assert pages == sorted(pages)
    assert body.xpath("w:sdt//w:instrText")[0].text.startswith(" TOC ")
    assert len(body.xpath(".//*[@w:fldCharType='begin']")) == len(body.xpath(".//*[@w:fldCharType='end']"))
    assert not body.xpath(".//@w:dirty")
    assert document.settings.element.find(qn("w:updateFields")) is None


def test_it_is_on_a4_in_japanese_fonts_and_names_nobody(report):
    outline, document = report
    assert {(round(each.page_width.mm), round(each.page_height.mm)) for each in document.sections} == {(210, 297)}
    assert "PAGE" in document.sections[-1].footer._element.xml
    assert document.styles.element.xpath("w:docDefaults//@w:eastAsia") == ["ＭＳ 明朝", "ja-JP"]
    properties = document.core_properties
    assert (properties.author, properties.last_modified_by, properties.language) == ("", "", outline.language)


def test_every_look_is_a_style_that_is_defined(report):
    _, document = report
    body = document.element.body
    used = set(body.xpath(".//w:pStyle/@w:val | .//w:rStyle/@w:val | .//w:tblStyle/@w:val"))
    assert used <= {style.style_id for style in document.styles}
    direct = {etree.QName(each).localname for each in body.xpath(".//w:pPr/* | .//w:rPr/*")}
    assert direct <= {"pStyle", "rStyle", "keepNext", "pageBreakBefore", "sectPr"}


def test_elements_are_in_the_order_that_word_insists_on():
    archive = zipfile.ZipFile(io.BytesIO(sample_file("cantilever-wall", "ja")))
    for name in archive.namelist():
        if not name.endswith(".emf"):
            assert_in_order(etree.fromstring(archive.read(name)))


def assert_in_order(root):
    def children(element):
        return [etree.QName(each).localname for each in element]

    for tag, order in ORDERS.items():
        for element in root.iter(qn(tag)):
            assert children(element) == sorted(children(element), key=order.split().index)
    for tag, pattern in MATH_CHILDREN.items():
        for element in root.iter(qn(tag)):
            assert re.fullmatch(pattern, " ".join(children(element)))
    assert {children(cell)[-1] for cell in root.iter(qn("w:tc"))} <= {"p"}
    assert {each.getnext().tag for each in root.iter(qn("w:tbl"))} <= {qn("w:p")}  # or Word would join two tables
    assert {each.getparent().tag for each in root.iter(qn("m:oMath"))} <= {qn("w:p"), qn("m:oMathPara")}


def test_several_sections_each_have_a_chapter_and_a_footer():
    chapters = blocks.Heading(1, "Summary"), blocks.Heading(2, "Sliding"), blocks.PageBreak(), blocks.Heading(1, "Case")
    parts = tuple(blocks.Part(name, f"stamp of {name}", chapters) for name in ("No.1", "No.2"))
    document = opened(word_file(replace(of_blocks(), overview=(blocks.Heading(1, "All"),), parts=parts)))
    assert [" ".join(entry) for entry in contents_of(document)] == [
        *("1 All 3", "2 No.1 4", "2.1 Summary 4", "2.2 Case 5"),
        *("3 No.2 6", "3.1 Summary 6", "3.2 Case 7"),
    ]
    assert (3, "Sliding") in headings_in(document)
    footers = [each.footer.paragraphs[0].text.split("\t")[0] for each in document.sections[-2:]]
    assert footers == ["stamp of No.1", "stamp of No.2"]


def test_users_text_stays_text():
    name = '</w:t><w:fldSimple w:instr="DDE x"/>&amp; { INCLUDETEXT "c:\\x" } ]]> <!-- 𠮷田' + "W" * 90
    soils = {"fill": None, name: {"unit_weight": 18.0, "friction_angle": 30.0}}
    outline = outline_of([calculate(block(), conditions(name=name, soils=soils, cases=[{"name": name}]))])
    document = opened(word_file(outline))
    body = document.element.body
    assert any(name in text for _, text in headings_in(document))
    assert name in document.core_properties.title
    assert {each.text.split()[0] for each in body.iter(qn("w:instrText"))} == {"TOC", "PAGEREF"}
    assert not body.xpath(".//w:fldSimple")
    assert all(sum(column.width.mm for column in table.columns) < 170.3 for table in document.tables)


def test_characters_that_xml_forbids_become_spaces():
    text = "a\x00b\x13c\ud800d\uffffe"
    figure = Figure(labels=[Label("text", text, (0.0, 0.0), 1.0)])
    content = blocks.Heading(1, text), blocks.Paragraph((Power(Symbol("x", text), Words(text)),))
    outline = replace(of_blocks(*content, blocks.Picture(figure, 3.0, 1.0, text)), name=text)
    assert headings_in(opened(word_file(outline))) == [(1, "a b c d e")]


def long_sum(terms):
    parts = [Numeral("100.00")]
    for number in range(1, terms):
        parts += Sign("+"), Numeral(f"{100 + number}.00"), Sign("×"), Sign("-"), Numeral("2.5")
    return Row(tuple(parts))


def test_a_long_sum_is_broken_between_its_terms():
    formula = Row((Symbol("V"), Sign("="), long_sum(12), Sign("="), Numeral("7")))
    lines = list(map(spelt, broken(formula, 25.0)))
    assert "".join(lines) == spelt(formula)
    assert (lines[0][:5], {line[0] for line in lines[1:-1]}, lines[-1]) == ("V=100", {"+"}, "=7")


@pytest.mark.parametrize(("lines", "is_reduced"), [(5, False), (22, True), (35, False)])
def test_a_figure_is_reduced_a_little_to_stay_with_its_summary(lines, is_reduced):
    figure = Figure()
    figure.line("body", (0.0, 0.0), (1.0, 1.0))
    summary = [blocks.Paragraph(("A remark.",)) for _ in range(lines)]
    (shape,) = opened(word_file(of_blocks(*summary, blocks.Picture(figure, 110.0, 0.03)))).inline_shapes
    assert (shape.height.mm < 110) == is_reduced
    assert shape.width == shape.height


def records_of(data):
    records = []
    while data:
        kind, size = struct.unpack_from("<2I", data)
        assert size % 4 == 0
        records.append((kind, data[8:size]))
        data = data[size:]
    return records


def test_a_metafile_is_true_to_scale_and_to_its_own_counts():
    figure = Figure(tones=[Tone(0.8, (((0.0, 0.0), (4.0, 0.0), (4.0, 3.0)),))])
    figure.line("body", (0.0, 0.0), (4.0, 3.0))
    figure.labels.append(Label("text", "𠮷", (1.0, 1.0), 0.3))
    data = metafile(blocks.Picture(figure, 10.0, 0.3))
    records = records_of(data)
    edge = round(100 * MARGIN)
    assert struct.unpack_from("<4i4s", data, 24) == (0, 0, 4000 + 2 * edge, 3000 + 2 * edge, b" EMF")
    assert struct.unpack_from("<2I", data, 48) == (len(data), len(records))
    assert (records[0][0], records[-1][0]) == (1, 14)
    assert struct.unpack_from("<7i", dict(records)[7], 16) == (1, 2, 2, edge, 3000 + edge, 4000 + edge, edge)
    text = dict(records)[84]
    x, y, count, offset = struct.unpack_from("<2i2I", text, 28)
    assert (x, y) == (1000 + edge, 2000 + edge)
    assert text[offset - 8 : offset - 8 + 2 * count].decode("utf-16-le") == "𠮷"


def test_a_dashed_line_keeps_its_rhythm_round_a_corner():
    figure = Figure()
    figure.line("creep", (0.0, 0.0), (0.7, 0.0), (0.7, 0.9))  # 0.3 em is drawn, and 0.3 em left out
    lines = dict(records_of(metafile(blocks.Picture(figure, 10.0, 1.0))))[7]
    assert struct.unpack_from("<5i", lines, 16) == (3, 7, 2, 3, 2)
    numbers = [each - round(100 * MARGIN) for each in struct.unpack_from("<14i", lines, 36)]
    assert numbers == [0, 900, 300, 900, 600, 900, 700, 900, 700, 700, 700, 400, 700, 100]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_sets_it_with_nothing_faulty_or_cut_off(tmp_path):
    whole = sample_outline("cantilever-wall", "ja")
    quotient = Row((Symbol("K"), Sign("="), Fraction(Numeral("1"), long_sum(9)), Sign("="), Numeral("0.987")))
    content = [blocks.Heading(1, "土圧"), all_of(blocks.Picture, whole)[0], *all_of(blocks.CheckBox, whole)[:2]]
    content += [blocks.PageBreak(), blocks.Heading(1, "係数"), blocks.Workings((blocks.Working("商", (quotient,)),))]
    path = tmp_path / "wall.docx"
    path.write_bytes(word_file(replace(whole, parts=(replace(whole.parts[0], blocks=tuple(content)),))))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(["soffice", "--headless", profile, "--convert-to", "pdf", path], cwd=tmp_path, check=True)
    pages = pdfs.pages(path.with_suffix(".pdf"))
    _, contents, first, second = (squeezed(pdfs.words(page)) for page in pages)
    assert re.search(r"1土圧\.+32係数\.+4", contents)
    assert "1土圧" in first
    assert squeezed(content[1].figure.labels[0].text) in first
    assert [each for each in ("2係数", "108.00", "0.987", "4/4") if each not in second] == []
    assert "¿" not in first + second
    text = pages[3].get_textpage()
    assert max(text.get_charbox(each)[2] for each in range(text.count_chars())) < 191 / 25.4 * 72
