import ezdxf
import pytest

from samples import office_sheet
from samples.make import ALL as DRAWN
from samples.make import save
from tests.support.drawings import SAMPLES, entities_of
from toolkit import check


def lines(path):
    return [(each.dxf.layer, each.closed, list(each.get_points("xy"))) for each in ezdxf.readfile(path).modelspace()]


@pytest.mark.parametrize("name", DRAWN)
def test_the_committed_drawing_is_what_the_script_draws(tmp_path, name):
    save(DRAWN[name](), tmp_path / "drawn.dxf")
    assert lines(SAMPLES / f"{name}.dxf") == lines(tmp_path / "drawn.dxf")


def test_the_office_sheet_is_what_its_script_draws_and_passes(tmp_path):
    office_sheet.save(tmp_path / "drawn.dxf")
    path = SAMPLES / "sheets" / "office-sheet.dxf"
    assert entities_of(ezdxf.readfile(path)) == entities_of(ezdxf.readfile(tmp_path / "drawn.dxf"))
    (section,) = check(path).sections
    assert (section.verdict, section.values["area"]) == ("ok", pytest.approx((2 + 0.5) / 2 * 3))
