"""DXFs whose bytes are not what their header says."""

import io
import re

import ezdxf
import pytest

from importers.dxf.document import open_dxf
from importers.dxf.entities import read_drawing
from tests.support.drawings import block, conditions, new_document, save, warning_keys
from tests.support.dxf_files import as_bytes, drawing_of
from toolkit import check

JAPANESE = ["水位", "水", "土", "擁壁", "標準断面図", "γ=18 φ=30°", "SOIL-砂", "ｺﾝｸﾘｰﾄ工", "能力表"]
WESTERN = ["30°", "éléments préfabriqués", "Stützmauer Größe", "wall’s “A” – 5 m²", "l’été", "Ø12 ±5", "ÄÖÜ", "Šířka"]


def file_with(*strings, page="ANSI_1252", version="R2000", binary=False):
    """A wall with a text for each string of bytes. A page of None leaves the header without one."""
    document = new_document(block(), version)
    document.encoding = ezdxf.tools.codepage.toencoding(page or "")
    for number in range(len(strings)):
        document.modelspace().add_text(f"<{number}>", dxfattribs={"layer": "notes", "insert": (0, 9000 + number)})
    if binary:
        document.write(stream := io.BytesIO(), fmt="bin")
    data = stream.getvalue() if binary else as_bytes(document)
    data = re.sub(rb"<(\d)>", lambda found: strings[int(found[1])], data)
    return data if page else re.sub(rb"  9\n\$DWGCODEPAGE\n  3\n\w+\n|\t\0?\$DWGCODEPAGE\0\x03\0?\w+\0", b"", data)


def notes_in(data, stated=None):
    return [text.content for text in read_drawing(open_dxf(data, stated)).texts if text.layer == "notes"]


def annotated(folder, data, **changes):
    path = save(folder, block(), conditions(**changes))
    path.write_bytes(data)
    result = check(path, write=True, language="ja")
    return result.sections[0], result.written[0]


@pytest.mark.parametrize("binary", [False, True], ids=["ASCII", "binary"])
@pytest.mark.parametrize("page", [None, "ANSI_1252", "ANSI_932"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp932"])
def test_one_japanese_word_tells_the_encoding(binary, page, encoding):
    data = file_with(b"WORD", page=page, binary=binary)
    assert [notes_in(data.replace(b"WORD", word.encode(encoding)))[0] for word in JAPANESE] == JAPANESE


@pytest.mark.parametrize("page", [None, "ANSI_1252"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_western_text_is_not_taken_for_japanese(page, encoding):
    data, words = file_with(b"WORD", page=page), [word for word in WESTERN if page or word != "ÄÖÜ"]
    words = [word.encode("cp1252", "ignore").decode("cp1252") for word in words]
    assert [notes_in(data.replace(b"WORD", word.encode(encoding)))[0] for word in words] == words


@pytest.mark.parametrize(
    ("word", "page"), [("水", 936), ("挡土墙", 936), ("옹벽", 949), ("擋土牆", 950), ("Стена", 1251)]
)
def test_another_declared_page_is_kept_unless_the_text_is_japanese(word, page):
    assert notes_in(file_with(word.encode(f"cp{page}"), page=f"ANSI_{page}")) == [word]
    assert notes_in(file_with("標準断面図".encode("cp932"), page=f"ANSI_{page}")) == ["標準断面図"]


@pytest.mark.parametrize("version", ["R12", "R2000", "R2010"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp932"])
def test_half_a_character_costs_only_that_character(tmp_path, version, encoding):
    data = file_with("水位".encode(encoding), "断面図".encode(encoding)[:-1], page=None, version=version)
    section, written = annotated(tmp_path, data)
    assert "bad_characters" in warning_keys(section)
    for each in (data, written.read_bytes()):
        assert [note.rstrip("?\ufffd") for note in notes_in(each)] == ["水位", "断面"]


@pytest.mark.parametrize("stated", [None, "utf-8"])
def test_utf8_in_an_old_version_is_written_back_as_cad_reads_it(tmp_path, stated):
    note = "水位 10kN/m² é 𠮷"
    _, written = annotated(tmp_path, file_with(note.encode()), encoding=stated)
    assert "水位 10kN/m\\U+00B2".encode("cp932") in written.read_bytes()
    assert ezdxf.readfile(written).encoding == "cp932"
    assert notes_in(written.read_bytes(), stated) == [note]


@pytest.mark.parametrize("binary", [False, True], ids=["ASCII", "binary"])
@pytest.mark.parametrize(("word", "stated"), [("옹벽", "cp949"), ("挡土墙", "cp936")])
def test_a_stated_encoding_rules_and_is_declared_in_the_output(tmp_path, binary, word, stated):
    _, written = annotated(tmp_path, file_with(word.encode(stated), binary=binary), encoding=stated)
    assert notes_in(written.read_bytes()) == [word]


@pytest.mark.parametrize("word", ["--･--･--", "ｺﾝｸﾘｰﾄ", "礫"])
def test_with_no_page_declared_less_is_needed(word):
    assert notes_in(file_with(word.encode("cp932"), page=None)) == [word]


def test_strings_in_both_encodings():
    assert notes_in(file_with("水位".encode(), "標準断面図".encode("cp932"), page="ANSI_932")) == ["水位", "標準断面図"]
    assert notes_in(file_with("標準断面図".encode(), "水位".encode("cp932"), page="ANSI_932")) == ["標準断面図", "水位"]


@pytest.mark.parametrize(("version", "encoding"), [("R2000", "cp932"), ("R2010", "utf-8")])
def test_a_long_text_that_is_cut_within_a_character(version, encoding):
    document, whole = ezdxf.new(version), "設計条件".encode(encoding)
    document.modelspace().add_mtext("WORD", {"layer": "notes"})
    assert notes_in(as_bytes(document).replace(b"  1\nWORD", b"  3\n%b\n  1\n%b" % (whole[:5], whole[5:]))) == [
        "設計条件"
    ]


def test_escapes():
    assert notes_in(file_with(rb"\M+19085\U+4F4D")) == ["水位"]


def test_a_damaged_file_keeps_its_signs():
    data = file_with("擁壁 φ=30°".encode("cp932")).replace(b" 62\n7\n", b" 62\n7?\n", 1)
    assert "warning.recovered" in [each.key for each in open_dxf(data).warnings]
    assert notes_in(data) == ["擁壁 φ=30°"]


@pytest.mark.parametrize("spelling", ["1234,5", "1,2345E+03", "1.234,5", "1,234.5"])
def test_commas_in_numbers_and_not_in_text(spelling):
    document = ezdxf.new()
    document.modelspace().add_text("0,5", height=1234.5, dxfattribs={"insert": (1234.5, -1234.5)})
    (text,) = drawing_of(as_bytes(document).replace(b"1234.5\n", f"{spelling}\n".encode())).texts
    assert (text.content, text.at, text.height) == ("0,5", (1234.5, -1234.5), 1234.5)


def test_a_whole_file_of_decimal_commas(tmp_path):
    data = re.sub(rb"(?m)^(-?\d+)\.(\d+(e.\d+)?)$", rb"\1,\2", as_bytes(new_document(block(2.0005))))
    section, written = annotated(tmp_path, data)
    assert warning_keys(section) == {"decimal_commas"}
    assert [section.values["area"], check(written).sections[0].values["area"]] == pytest.approx([6.0015] * 2)
