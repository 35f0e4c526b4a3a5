"""`size` against exhaustive search, closed forms, and the check of what it draws."""

import json
import math
import random
from itertools import product

import ezdxf
import numpy as np
import pytest
import shapely

from samples.make import ALL
from tests.support.commands import danmen
from tests.support.drawings import (
    block,
    box,
    calculate,
    closed,
    conditions,
    level,
    merged,
    new_document,
    sample_conditions,
    save,
    transformed,
    warning_keys,
)
from toolkit import BasicDam, InputError, check, size
from toolkit.model.drawing.section import Role

UPRIGHT = {"front_batter": [0, 0], "back_batter": [0, 0]}


def sized(folder, layers, data=None, **bounds):
    result = size(save(folder, layers, merged(data or conditions(), {"size": bounds})), write=True)
    return result.sections[0], result.written


def after(section):
    return {name: new for name, (_, new) in section.sizing.dimensions.items()}


def trapezoid(height, bank, top, front, back):
    body = closed((-top - front * height, 0), (back * height, 0), (0, height), (-top, height))
    ground = [(0, height), *[(2 * bank, height + bank)] * bool(bank), (60, height + bank)]
    return {"BODY": [body], "GROUND": [ground], "LOAD-traffic": [level(height + bank, 2 * bank + 0.5, 60)]}


def inverted_t(height, bank, toe, heel):
    body = closed(
        (-0.4 - toe, 0), (heel, 0), (heel, 0.5), (0, 0.5), (0, height), (-0.4, height), (-0.4, 0.5), (-0.4 - toe, 0.5)
    )
    return trapezoid(height, bank, 0.4, 0, 0) | {"BODY": [list(dict.fromkeys(body)) + body[:1]]}


def random_site(seed):
    dice = random.Random(seed)
    data = conditions(
        soils={"fill": {"unit_weight": dice.uniform(17, 20), "friction_angle": dice.uniform(30, 38)}},
        base={"friction": dice.uniform(0.55, 0.75), "allowable_bearing": dice.choice([160, 220, 400])},
        loads={"traffic": {"pressure": 10.0}},
        cases=[{"name": "normal"}, {"name": "seismic", "kh": dice.uniform(0.1, 0.18), "loads": []}],
    )
    return dice, round(dice.uniform(2, 5), 1), dice.choice([0, 0.5, 1.0]), data


def least_by_exhaustion(candidates, data):
    """The first that passes with no caution, in order of area."""
    by_area = sorted(candidates, key=lambda layers: shapely.Polygon(layers["BODY"][0]).area)
    passing = (each for each in by_area if calculate(each, data, verdicts_only=True).verdict == "ok")
    best = next(each for each in passing if not calculate(each, data).cautions)
    return shapely.Polygon(best["BODY"][0]).area


def grid(low, high, step=0.05):
    return np.arange(low, high + step / 2, step).round(6).tolist()


@pytest.mark.thorough
@pytest.mark.parametrize("seed", range(2))
def test_gravity_walls_against_exhaustive_search(seed, tmp_path):
    dice, height, bank, data = random_site(seed)
    drawn = trapezoid(height, bank, 0.4, dice.uniform(0, 0.7), dice.uniform(0, 0.4))
    section, _ = sized(tmp_path, drawn, data, top_width=[0.4, 0.6])
    every = (trapezoid(height, bank, *each) for each in product(grid(0.4, 0.6), grid(0, 1.2), grid(0, 1.2)))
    assert section.values["area"] == pytest.approx(least_by_exhaustion(every, data), rel=0.02)


@pytest.mark.thorough
@pytest.mark.parametrize("seed", [11, 12])
def test_inverted_t_walls_against_exhaustive_search(seed, tmp_path):
    _, height, bank, data = random_site(seed)
    data |= {"structure": "cantilever-wall"}
    section, _ = sized(tmp_path, inverted_t(height, bank, 0.6, 1.0), data, **UPRIGHT, fixed=["top_width"], step=0.1)
    every = (inverted_t(height, bank, *each) for each in product(grid(0, 3, 0.1), grid(0, 6, 0.1)))
    assert section.values["area"] == pytest.approx(least_by_exhaustion(every, data), rel=0.02)


@pytest.mark.parametrize("drawn", [0.5, 4.0])
def test_a_block_gets_the_width_that_keeps_the_resultant_in_the_middle_third(drawn, tmp_path):
    """e = 27 / (69 B) ≤ B / 6."""
    section, _ = sized(tmp_path, block(drawn), top_width=[0.3, 5], **UPRIGHT)
    assert after(section)["top_width"] == pytest.approx(math.ceil(math.sqrt(6 * 27 / 69) / 0.05) * 0.05)
    assert (section.sizing.area_before, section.worst_check[1].id) == (pytest.approx(3 * drawn), "eccentricity")


@pytest.mark.parametrize(("top", "kh", "step"), [(0, 0, 0.05), (0, 0, 0.002), (3, 0.12, 0.05), (3, 0.12, 0.002)])
def test_a_dam_gets_arisakas_slope(top, kh, step, tmp_path):
    paper = BasicDam(depth=30, top_width=top, unit_weight=23, water_unit_weight=9.8, uplift_coefficient=0.5, kh_full=kh)
    layers = {"BODY": [closed((0, 0), (15, 0), *[(top, 30)] * bool(top), (0, 30))], "WATER": [level(30, -20, 0)]}
    data = {
        "structure": "gravity-dam",
        "base": {"friction": 1.5, "allowable_bearing": 5000, "shear_strength": 3000},
        "uplift": {"coefficient": 0.5},
        "cases": [{"name": "full", "kh": kh}],
    }
    section, _ = sized(tmp_path, layers, data, fixed=["back", "top_width"], batter_step=step)
    assert 0 <= after(section)["front_batter"] - paper.solve("downstream_slope") < step


@pytest.mark.thorough
@pytest.mark.parametrize(
    "name",
    ["block-wall", "cantilever-wall", "separate-weir", "overflow-dam", "caisson-quay", "sheet-pile-quay", "sluice"],
)
def test_a_sized_sample_passes_by_itself(name, tmp_path):
    data = {key: each for key, each in sample_conditions(name).items() if key != "slip"}
    if name == "cantilever-wall":  # fewer dimensions, to save time
        data["size"] = {"fixed": ["top_width", "front_batter", "back_batter", "toe"], "step": 0.1}
    if name == "block-wall":  # its dry case repeats the wet one
        data["cases"] = data["cases"][:1]
    path = save(tmp_path, ALL[name](), data)
    before = path.read_bytes()
    result = size(path, output=tmp_path / "sent")
    (again,), (section,) = check(*result.written).sections, result.sections
    assert (again.verdict, again.values, path.read_bytes()) == ("ok", pytest.approx(section.values), before)
    assert section.worst_check[1].utilisation > 0.85
    assert warning_keys(again) == warning_keys(section)
    assert not {"ground_gap", "ground_overlap"} & set(warning_keys(again))
    assert danmen("verify", *result.written).exit_code == 0


def test_the_top_is_no_narrower_and_no_face_overhangs(tmp_path):
    section, _ = sized(tmp_path, block(3.0))
    assert after(section) == {"top_width": 3.0, "front_batter": 0.0, "back_batter": 0.0}


def test_mirrored_in_mm_and_in_a_block_gives_the_same(tmp_path):
    layers, data = ALL["gravity-wall"](), sample_conditions("gravity-wall")
    document = new_document(transformed(layers, lambda x, y: (7000 - x, y - 300)))
    space = document.modelspace()
    for entity in list(space):
        space.move_to_layout(entity, document.blocks.get("S") or document.blocks.new("S"))
    space.add_blockref("S", (500, 0))
    space.add_circle((0, 0), 5, {"layer": "NOTES"})
    (first, _), (second, written) = sized(tmp_path, layers, data), sized(tmp_path, document, data)
    assert after(second) == after(first)
    assert len(ezdxf.readfile(*written).query('CIRCLE[layer=="NOTES"]')) == 1


@pytest.mark.parametrize("fixed", [[], ["front"]])
def test_ground_water_soil_and_loads_follow(fixed, tmp_path):
    def site(left, right):
        return {
            "BODY": [box(left, 0, right, 3)],
            "GROUND": [level(0.5, -9, left), [(right, 3), (7, 3), (8, 3.5), (40, 3.5)]],
            "SOIL-sand": [box(right, 0, 40, 1)],
            "WATER": [level(0.5, -9, left), level(1.5, right, 40)],
            "LOAD-traffic": [level(3, right, 6.5)],
            "LOAD-house": [level(3.5, 8, 20)],
        }

    sand = {"unit_weight": 20.0, "friction_angle": 35.0}
    data = conditions(soils={"sand": sand}, loads={"traffic": {"pressure": 10.0}, "house": {"pressure": 90.0}})
    for drawn in (1.0, 6.0):
        section, _ = sized(tmp_path, site(0, drawn), data, top_width=[0.5, 9], fixed=[*fixed, *UPRIGHT])
        width = after(section)["top_width"]
        expected = calculate(site(0, width) if fixed else site(drawn - width, drawn), data)
        assert (section.cases[0].values, section.warnings) == (
            pytest.approx(expected.cases[0].values),
            expected.warnings,
        )
        assert min(section.sizing.outline_after[0])[0] == pytest.approx(0 if fixed else 1000 * (drawn - width))
        assert section.drawn.placement.to_drawing(section.drawn.lines(Role.LOAD, "house")[0].bounds[:2])[
            0
        ] == pytest.approx(8000)


def test_a_gallery_and_a_key_keep_their_shape(tmp_path):
    body = closed((0, 0), (3, 0), (3, -0.4), (3.5, -0.4), (3.5, 0), (5, 0), (2.5, 4), (2, 4))
    layers = {"BODY": [body, box(2.2, 0.5, 2.8, 1.2)], "GROUND": [level(0.5, -9, 0.25), level(4, 2.5)]}
    section, _ = sized(tmp_path, layers)
    outer, gallery = map(shapely.Polygon, section.sizing.outline_after)
    key = outer & shapely.box(-9e3, -9e3, 9e3, -1)
    assert (gallery.area, gallery.envelope.area, key.area) == pytest.approx((600 * 700, 600 * 700, 500 * 399))
    assert section.sizing.area_after < 0.8 * section.sizing.area_before


def test_a_caissons_cells_share_the_stretch(tmp_path):
    data = sample_conditions("caisson-quay", slip=False)
    section, _ = sized(tmp_path, ALL["caisson-quay"](), data)
    first, second = (each.bounds[2] - each.bounds[0] for each in section.drawn.regions(Role.SOIL, "sand"))
    assert [first, second] == pytest.approx([(after(section)["back_step"] + 4 - 1) / 2] * 2)


def test_each_frame_is_sized_and_ground_that_they_share_is_kept(tmp_path):
    layers = {
        "BODY": [box(0, 0, 0.5, 3), box(30, 0, 30.5, 2)],
        "GROUND": [[(0.5, 3), (15, 3), (22, 0), (30, 0), (30, 2), (45, 2)]],
        "FRAME": [box(-5, -1, 14, 5), box(24, -1, 44, 5)],
    }
    data = conditions(size={"fixed": ["front", "back_batter"]})
    (written,) = size(save(tmp_path, layers, data), write=True).written
    assert [each.values["base_width"] for each in check(written).sections] == pytest.approx([1.55, 1.05])
    assert any((22000, 0) in each.get_points("xy") for each in ezdxf.readfile(written).query("LWPOLYLINE"))


def test_a_picked_outline_is_sized_and_its_neighbour_is_not(tmp_path):
    layers = {"BODY": [box(0, 0, 4, 3), box(30, 0, 31, 2)], "GROUND": [level(3, 4, 20), level(2, 31, 50)]}
    _, (written,) = sized(tmp_path, layers, conditions(pick=[500, 1000]), top_width=[1, 4], **UPRIGHT)
    assert check(written).sections[0].values["area"] == pytest.approx(1.55 * 3)
    assert len(ezdxf.readfile(written).query('*[layer=="BODY"]')) == 2


def test_when_nothing_passes_the_check_that_prevents_it_is_named(tmp_path):
    path = save(tmp_path, block(), conditions(base={"friction": 0.05}, size={"top_width": [2, 3], **UPRIGHT}))
    run = danmen("size", path)
    assert (run.exit_code, "Prevented by: Sliding (normal)" in run.stdout) == (1, True)
    assert json.loads(danmen("size", path, "--json").stdout)["sections"][0]["sizing"]["prevented_by"] == ["sliding"]
    assert len(list(tmp_path.iterdir())) == 2


def test_a_sheet_pile_gets_what_its_check_requires(tmp_path):
    data = sample_conditions("sheet-pile-quay", slip=False)
    section, _ = sized(tmp_path, ALL["sheet-pile-quay"](), data)
    needed = max(case.values["embedment_required"] for case in section.cases)
    assert 0 <= after(section)["pile_length"] - 8 - needed < 0.05
    assert section.sizing.dimensions["pile_type"][1] in calculate(ALL["sheet-pile-quay"](), data).suggestions[0]
    nearer = after(section)["anchor_distance"] - 0.05
    too_near, _ = sized(tmp_path, ALL["sheet-pile-quay"](), data, anchor_distance=[5, nearer], without_cautions=False)
    assert too_near.verdict == "ng"


def test_a_slope_gets_its_restraining_force(tmp_path):
    data = sample_conditions("quay-slip", slip={"required_factor": 2.0})
    section, written = sized(tmp_path, ALL["quay-slip"](), data)
    values = section.cases[0].values
    lack = (2.0 - values["slip_factor"]) * values["slip_driving"]
    assert (after(section), written) == ({"restraining_force": pytest.approx(lack, rel=1e-3)}, ())


@pytest.mark.parametrize(
    ("bounds", "code"),
    [
        ({"heel": [0, 1]}, "size_dimension"),
        ({"top_width": [2, 1]}, "size_range_empty"),
        ({"fixed": ["front"], "front_batter": [0, 1]}, "size_fixed_and_bounded"),
    ],
)
def test_bounds_that_cannot_be_used(bounds, code, tmp_path):
    with pytest.raises(InputError) as caught:
        sized(tmp_path, block(), **bounds)
    assert caught.value.code == code


def test_an_edited_output_is_not_overwritten(tmp_path):
    _, (written,) = sized(tmp_path, block(1.0))
    ezdxf.readfile(written).save()
    assert [danmen("size", tmp_path / "wall.dxf", *force).exit_code for force in ([], ["--force"])] == [2, 0]
