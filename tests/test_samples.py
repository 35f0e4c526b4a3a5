import ezdxf
import pytest

from samples.make import ALL as DRAWN
from samples.make import save
from tests.drawings import SAMPLES


def lines(path):
    return [(each.dxf.layer, each.closed, list(each.get_points("xy"))) for each in ezdxf.readfile(path).modelspace()]


@pytest.mark.parametrize("name", DRAWN)
def test_the_committed_drawing_is_what_the_script_draws(tmp_path, name):
    save(DRAWN[name](), tmp_path / "drawn.dxf")
    assert lines(SAMPLES / f"{name}.dxf") == lines(tmp_path / "drawn.dxf")
