"""JWW and SXF are read at full size, and answered with a DXF."""

from itertools import pairwise

import ezjww
import ezsxf
import pytest

from tests.drawings import block, conditions, dump
from toolkit import check

LAYERS = dict(zip(("躯体", "地盤"), block().values(), strict=True))


def jww(path):
    drawing = ezjww.new()
    group = drawing.options["layer_groups"][1]
    group["scale"] = 50.0
    for number, (name, (line,)) in enumerate(LAYERS.items()):
        group["layers"][number]["name"] = name
        for start, end in pairwise((20 * x - 100, 20 * y) for x, y in line):
            drawing.modelspace().add_line(start, end, jwwattribs={"layer": number, "layer_group": 1})
    drawing.saveas(path)


def sxf(path):
    document = ezsxf.new_sfc(path.with_suffix(".sfc").name)
    lines = [
        document.add_polyline([(1000 * x, 1000 * y) for x, y in line], layer=document.add_layer(name))
        for name, (line,) in LAYERS.items()
    ]
    document.group_elements("section", lines, kind=1, position=(50, 50), scale=(0.005, 0.005))
    document.save_p21(path) if path.suffix == ".p21" else document.save(path)


@pytest.mark.parametrize(("name", "draw"), [("wall.JWW", jww), ("wall.sfc", sxf), ("wall.p21", sxf)])
def test_a_wall(tmp_path, name, draw):
    draw(tmp_path / name)
    dump(tmp_path / "wall.toml", conditions())
    result = check(tmp_path / name, write=True)
    assert result.written == (tmp_path / "wall.checked.dxf",)
    for (section,) in (result.sections, check(result.written).sections):
        assert section.values["area"] == pytest.approx(6)
        assert section.cases[0].values["earth_force"] == pytest.approx(27)
