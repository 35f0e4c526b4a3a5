"""Conditions and soil labels, however CAD letters them."""

import ezdxf
import pytest
from ezdxf.entities import MText
from ezdxf.enums import TextEntityAlignment

from importers.conditions.text import in_reading_order
from importers.dxf.text import plain_line, plain_paragraphs
from importers.labels.label_pieces import whole_labels
from importers.labels.soil_labels import constants_in
from tests.support.drawings import block, level, new_document, save
from tests.support.dxf_files import as_bytes, drawing_of, unshown
from toolkit import check
from toolkit.model.drawing.entities import Text

CASE = {"layer": "CASE"}


def rows_in(document):
    return [row for row in in_reading_order(drawing_of(document).texts).split("\n") if row]


@pytest.mark.parametrize("version", ["R2010", "R2018"], ids=["linked", "embedded"])
@pytest.mark.parametrize("is_in_block", [False, True])
def test_every_column_is_read_once(version, is_in_block):
    document = ezdxf.new(version)
    space = document.blocks.new("notes") if is_in_block else document.modelspace()
    space.add_mtext_static_columns(["a = 1\\Pb = 2", "c = 3", "d = 4"], width=40, gutter_width=2, height=20)
    if is_in_block:
        document.modelspace().add_blockref("notes", (0, 0))
    assert rows_in(document) == ["a = 1", "b = 2", "c = 3", "d = 4"]


@pytest.mark.parametrize(
    ("raw", "shown"),
    [
        (r"γ\S^ sat;=20kN/m\S3^ ;", "γsat=20kN/m3"),
        (r"γ{\H0.7x;\S^t;}=18kN/m{\H0.7x;\S3^;}", "γt=18kN/m3"),
        (r"φ=30{\H0.7x;\So^ ;}", "φ=30°"),
        (r"k=10{\H0.7x;\S-5^ ;}", "k=10^-5"),
        (r"6{\H0.7x;\S1#2;}", "6 1/2"),
        (r"{\fSymbol|b0|i0|c2|p18;g}=18 {\fSymbol|b0|i0|c2|p18;f}=30%%176", "γ=18 φ=30°"),
        (r"γ=18\~φ=30%%d; \C1c=0", "γ=18 φ=30°; c=0"),
        (r"a\\Sb;\\N kN/m^3", r"a\Sb;\N kN/m^3"),
    ],
)
def test_the_codes_of_an_mtext(raw, shown):
    assert plain_paragraphs(raw) == shown


def test_the_codes_of_a_text():
    assert plain_line("%%uγ=18kN/m^3%%u %%c=30%%127 5%%%") == "γ=18kN/m^3 Ø=30° 5%"


def test_a_label_with_stacked_subscripts_is_used(tmp_path):
    document = new_document(block(**{"SOIL-fill": [level(3, 2)]}))
    document.modelspace().add_mtext(r"γ\S^ t;=21kN/m\S3^ ; φ\S^ d;=30%%d", {"insert": (5000, 1500)})
    (section,) = check(save(tmp_path, document)).sections
    assert section.cases[0].values["earth_force"] == pytest.approx(21 * 3**2 / 2 / 3)


@pytest.mark.parametrize("label", ["γt1=19 φcu=25 ccu=5", "γ_t=19 φ_d=25 c_d=5", "γ2=19 φ'k=25 c'k=5"])
def test_indices_of_tests_and_strata(label):
    assert dict(constants_in(label)) == {"unit_weight": 19, "friction_angle": 25, "cohesion": 5}


@pytest.mark.parametrize(
    ("pieces", "constants"),
    [
        ([("γ", 0, 0), ("sat", 1, -0.3), ("=20kN/m", 3, 0), ("3", 10, 0.6)], {"saturated_unit_weight": 20}),
        ([("γ   =20", 0, 0), ("sat", 1, -0.3)], {"saturated_unit_weight": 20}),
        ([("γ=18kN/m  φ=30°", 0, 0), ("3", 8, 0.6)], {"unit_weight": 18, "friction_angle": 30}),
        ([("γ=18 φ", 0, 0), ("d", 6, -0.3), ("=", 7, 0), ("30°", 9, 0)], {"unit_weight": 18, "friction_angle": 30}),
        ([("γ", 0, 0), ("w", 1, -0.3), ("=10", 2, 0)], {}),
        ([("γ", 0, 0), ("18", 2, 0)], {}),
        ([("γ", 0, 0), ("=18", 12, 0)], {}),
    ],
)
def test_a_label_in_several_texts(pieces, constants):
    """Those off the line are small."""
    texts = [Text("0", content, (x, y), 0.6 if y else 1.0) for content, x, y in pieces]
    assert dict(pair for text in whole_labels(texts) for pair in constants_in(text.content)) == constants


def test_attributes_take_the_layer_of_their_nested_reference():
    document = ezdxf.new("R2018")
    inner = document.blocks.new("inner")
    inner.add_attdef("A", (0, 0), "template = 0")
    inner.add_attdef("B", (0, -10), "constant = 2").is_const = True
    insert = document.blocks.new("outer").add_blockref("inner", (0, 0))
    insert.add_attrib("A", "plain = 1", (0, 0))
    paragraphs = MText.new(dxfattribs={"insert": (0, -20)})
    paragraphs.text = "first = 3\\Psecond = 4"
    insert.add_attrib("C", "").embed_mtext(paragraphs)
    insert.add_attrib("D", "flagged = 5", (0, -40)).is_invisible = True
    insert.add_attrib("E", "hidden = 6", (0, -50), {"invisible": 1})
    document.modelspace().add_blockref("outer", (0, 0), CASE)
    assert rows_in(document) == ["plain = 1", "constant = 2", "first = 3", "second = 4"]
    assert (drawing_of(document).layers, unshown(drawing_of(document))) == (["CASE"], {("CASE", "invisible")})


def test_centred_text_is_where_its_alignment_point_is():
    document = ezdxf.new()
    document.modelspace().add_text("γ=18").set_placement((5000, 1500), align=TextEntityAlignment.CENTER).dxf.insert = (
        0,
        0,
    )
    assert drawing_of(document).texts[0].at == (5000, 1500)


def test_the_cells_of_a_table_are_text():
    document = ezdxf.new()
    document.blocks.new("*T1").add_mtext("kh = 0.2", {"insert": (1, -1)})
    tags = "0 ACAD_TABLE 5 FFF 100 AcDbEntity 8 CASE 100 AcDbBlockReference 2 *T1 10 50 20 60 30 0 100 AcDbTable "
    data = as_bytes(document).replace(b"\nENTITIES\n", b"\nENTITIES\n" + tags.replace(" ", "\n").encode())
    assert [(text.layer, text.content, text.at) for text in drawing_of(data).texts] == [("CASE", "kh = 0.2", (51, 59))]
