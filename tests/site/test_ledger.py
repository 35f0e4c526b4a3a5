"""The ledger tells the truth: everything drawn is in it, and what it leaves out changes no check."""

import math
from functools import cache

import pytest
import shapely
from shapely import LineString, Point

from tests.support.drawings import (
    SAMPLES,
    block,
    box,
    calculate,
    closed,
    conditions,
    level,
    merged,
    sample_conditions,
    transformed,
    warning_keys,
)
from tests.support.shared_results import checked_once
from toolkit.model.drawing.section import spots_in
from toolkit.model.geometry import lines, polygons, vertices
from toolkit.model.result.understanding import Became

SOIL = {"unit_weight": 17.0, "friction_angle": 26.0, "cohesion": 1.0}
STRONG = {"concrete": {"strength": "24 N/mm2"}}
INVERTED_T = closed((0, 0), (3, 0), (3, 0.5), (1.2, 0.5), (1.2, 4), (0.8, 4), (0.8, 0.5), (0, 0.5))
BARS = {key: {"bar": "D19", "spacing": 0.25, "cover": 0.08} for key in ("stem", "toe", "heel")}
CANTILEVER = conditions(structure="cantilever-wall", materials=STRONG, reinforcement=BARS)


def cantilever(**more):
    return {"BODY": [INVERTED_T], "GROUND": [level(4, 1.2, 12), level(0.8, -5, 0.8)]} | more


def fates(result, layer):
    return [(entry.became.value, entry.reason) for entry in result.ledger if entry.layer == layer]


def figures(result):
    found = {}
    for case in result.cases:
        for each in case.checks:
            found |= {f"{case.name} {each.id}": each.value, f"{case.name} {each.id} limit": each.limit}
    return {key: figure for key, figure in found.items() if figure is not None}


def assert_same_checks(first, second, why):
    assert figures(second) == pytest.approx(figures(first), rel=1e-6, abs=1e-6), why


@cache
def sample(name):
    """A sample's lines in metres, and its result."""
    result = checked_once(SAMPLES / f"{name}.dxf").sections[0]
    placement, layers = result.drawn.placement, {}
    for shape in result.drawn.shapes:
        if not shape.is_stated:
            for line in [*lines(shape.geometry), *shapely.get_rings(shape.outlines or polygons(shape.geometry))]:
                points = [placement.to_drawing(point) for point in vertices(line)]
                layers.setdefault(shape.layer, []).append(points)
    return transformed(layers, lambda x, y: (x * placement.metres_per_unit, y * placement.metres_per_unit)), result


def cluttered(name, **changes):
    """A sample with things added in front of it, behind it and under it, of which some can have no effect."""
    layers, plain = sample(name)
    section = plain.calculation.section
    left, bottom, right, top = section.bounds
    size, metres = top - bottom, section.placement.metres_per_unit
    added = {
        "GROUND": [level(bottom - size / 5, right + 0.35 * size, right + 0.45 * size)],
        "SOIL-deep": [level(bottom - size / 3, left - size, right + size)],
        "SOIL-apron": [box(left - size / 3, bottom + 0.02, left - 0.1, bottom + size / 12)],
        "SOIL-lens": [box(right + 0.1, bottom + size / 10, right + size / 2, bottom + size / 4)],
        "WATER-old": [level(bottom + size / 2, right + 0.1, right + size)],
        "LOAD-spare": [level(top, right + 0.1, right + size)],
        "PRELOAD": [level(top + 1, left, right)],
    }
    data = merged(sample_conditions(name), {"units": "m", "slip": None})
    loads = {"spare": {"pressure": 8.0}}
    if data["structure"] not in ("weir", "gravity-dam"):  # which refuse a load downstream
        added["LOAD-front"] = [level(top, left - size / 2, left - 0.2)]
        loads["front"] = {"pressure": 12.0}
    acting = [*data.get("loads", ()), *(each for each in loads if each != "spare")]
    cases = []
    for case in data["cases"]:
        own = [*case["loads"], *acting[len(data.get("loads", ())) :]] if "loads" in case else acting
        cases.append({"water": "WATER" in layers} | case | {"loads": own})
    soils = dict.fromkeys(("deep", "apron", "lens"), SOIL)
    data = merged(merged(data, {"soils": soils, "loads": loads, "cases": cases}), changes)
    in_place = transformed(added, lambda x, y: tuple(each * metres for each in section.placement.to_drawing((x, y))))
    return {layer: [*layers.get(layer, ()), *in_place.get(layer, ())] for layer in {*layers, *in_place}}, data


def without(layers, data, layer, line):
    """The section without one line. A load that is then nowhere drawn goes too."""
    rest = layers | {layer: [each for each in layers[layer] if each is not line]}
    if rest[layer] or not layer.startswith("LOAD-"):
        return rest, data
    name = layer.removeprefix("LOAD-")
    cases = [case | {"loads": [each for each in case["loads"] if each != name]} for case in data["cases"]]
    return rest, merged(data, {"loads": {name: None}, "cases": cases})


def entries_on(result, layer, line):
    drawn = LineString(line)
    if drawn.is_closed:  # an outline, or a void in one
        placement = result.calculation.section.placement
        drawn = shapely.Polygon([placement.from_drawing(point) for point in line])
        return [entry for entry in result.ledger if entry.layer == layer and drawn.intersects(entry.geometry)]
    return [entry for entry in result.ledger if entry.layer == layer and drawn.distance(Point(entry.at)) < 0.003]


@pytest.mark.parametrize(
    ("name", "changes", "idle"),
    [
        ("gravity-wall", {"slip": False}, {"SOIL-apron", "LOAD-front"}),
        ("gravity-wall", {"passive": {}, "slip": False}, {"LOAD-front"}),
        ("cantilever-wall", {"slip": False}, {"LOAD-front"}),
        ("block-wall", {"slip": False}, {"SOIL-apron", "LOAD-front"}),
        ("caisson-quay", {"standard": "textbook"}, {"SOIL-deep", "SOIL-rubble", "LOAD-front"}),
        ("sheet-pile-quay", {}, {"LOAD-front"}),
        ("monolithic-weir", {}, {"SOIL-deep", "SOIL-apron"}),
        ("gravity-dam", {}, {"SOIL-deep", "SOIL-apron", "SOIL-lens"}),
    ],
)
def test_everything_drawn_has_an_entry_and_what_is_left_out_changes_no_check(name, changes, idle):
    layers, data = cluttered(name, **changes)
    result = calculate(layers, data)
    left_out = set()
    for layer, drawn in layers.items():
        for line in drawn:
            entries = entries_on(result, layer, line)
            assert entries, (layer, line)
            if all(entry.became is Became.LEFT_OUT for entry in entries):
                left_out.add(layer)
                assert_same_checks(result, calculate(*without(layers, data, layer, line), verdicts_only=True), layer)
    assert left_out >= {"GROUND", "WATER-old", "LOAD-spare", "PRELOAD", *idle}
    warnings = " ".join(result.warnings).lower()
    for layer in left_out:
        assert layer.removeprefix("LOAD-").lower() in warnings


def test_a_wall_has_its_members_base_and_virtual_back():
    understanding = calculate(cantilever(), CANTILEVER).understanding
    areas = {member.name: member.region.area for member in understanding.members}
    assert areas == pytest.approx({"stem": 0.4 * 4, "toe": 0.8 * 0.5, "heel": 1.8 * 0.5}, abs=1e-4)
    assert understanding.base == ((0, 0), (3, 0))
    assert understanding.virtual_back == ((3, 0), (3, 4))
    assert calculate(block()).understanding.virtual_back is None


def test_points_are_in_the_drawing_whichever_way_it_faces():
    layers = transformed(cantilever(**{"SOIL-sand": [level(2, 4, 9)]}), lambda x, y: (100 - x, y + 30))
    result = calculate(layers, merged(CANTILEVER, {"soils": {"sand": SOIL}}))
    at = {entry.became: entry.at for entry in result.ledger}
    assert at[Became.STRATUM] == pytest.approx((93.5, 32))
    assert at[Became.GROUND_BEHIND] == pytest.approx((100 - 6.6, 34))
    assert at[Became.GROUND_IN_FRONT] == pytest.approx((102.1, 30.8))


def test_ground_that_is_assumed_is_told_of():
    result = calculate(block(GROUND=[[(2.5, 2.5), (4.5, 3.0)]]))
    carried, onward = result.understanding.assumed_ground
    assert (carried.start, carried.end, carried.is_past_end) == ((2.5, 2.5), (2.0, 2.5), False)
    assert onward.end == pytest.approx((4.5 + 4 / math.sqrt(17), 3 + 1 / math.sqrt(17)))
    (sentence,) = [entry.message.text() for entry in result.ledger if entry.layer == "GROUND"]
    assert "carried from there to the body" in sentence
    assert f"rising at {math.degrees(math.atan(0.25)):.1f}°" in sentence


def test_blinding_is_left_out_with_a_warning_at_its_place():
    data = merged(CANTILEVER, {"materials": {"lean": {"unit_weight": 23.0}}})
    result = calculate(cantilever(**{"BODY-lean": [box(-0.1, -0.1, 3.1, 0)]}), data)
    assert fates(result, "BODY-lean") == [("left-out", "bedding")]
    (warning,) = [each for each in result.calculation.warnings if each.key == "warning.left_out"]
    assert spots_in(warning) == [pytest.approx((1.5, -0.05))]
    assert_same_checks(result, calculate(cantilever(), CANTILEVER), "blinding")
    with_slip = calculate(cantilever(**{"BODY-lean": [box(-0.1, -0.1, 3.1, 0)]}), data | {"slip": {}})
    assert fates(with_slip, "BODY-lean") == [("left-out", "bedding")]
    assert_same_checks(with_slip, calculate(cantilever(), CANTILEVER | {"slip": {}}), "blinding under a slip")


def test_what_stands_out_from_a_weir_or_a_dam_is_named():
    for name, (left, right) in (("monolithic-weir", (-1.5, 0.5)), ("gravity-dam", (-3.0, 0.5))):
        layers, plain = sample(name)
        placement = plain.calculation.section.placement
        top = plain.calculation.section.bounds[3]
        edge = min(x for x, y in vertices(plain.calculation.section.body) if y > top - 0.001)
        slab = [placement.to_drawing(point) for point in box(edge + left, top - 0.2, edge + right, top)]
        whole = shapely.Polygon(layers["BODY"][0]) | shapely.Polygon([(x / 1000, y / 1000) for x, y in slab])
        result = calculate(layers | {"BODY": [vertices(whole.exterior)]}, sample_conditions(name, units="m"))
        assert [each.name for each in result.members] == [*(each.name for each in plain.members), "slab"]


def test_a_key_is_left_out_until_its_stresses_are_checked():
    keyed = closed((0, 0), (0.8, 0), (0.8, -0.4), (1.2, -0.4), (1.2, 0), (2, 0), (2, 3), (0, 3))
    result = calculate(block(BODY=[keyed]))
    assert fates(result, "BODY") == [("member", None), ("left-out", "key")]
    assert_same_checks(result, calculate(block()), "key")
    assert fates(calculate(block(BODY=[keyed]), conditions(materials=STRONG)), "BODY") == [("member", None)] * 2


def test_facing_fill_and_counterforts_are_told_apart():
    materials = {"stone": {"unit_weight": 25.0}, "rib": {"unit_weight": 24.5, "thickness": 0.4, "spacing": 3.0}}
    parts = {"BODY-stone": [box(0.6, 0.5, 0.8, 4)], "BODY-rib": [closed((1.2, 0.5), (3, 0.5), (1.2, 3.5))]}
    result = calculate(cantilever(**parts), merged(CANTILEVER, {"materials": materials}))
    assert fates(result, "BODY-stone") == fates(result, "BODY-rib") == [("weight-only", None)]
    strong = merged(CANTILEVER, {"materials": merged(materials, {"rib": STRONG["concrete"]})})
    assert [each.name for each in calculate(cantilever(**parts), strong).members if each.is_spaced] == ["counterfort"]
    void = box(0.5, 0.5, 1.5, 2.5)
    assert fates(calculate(block(BODY=[box(0, 0, 2, 3), void], SOIL=[void])), "SOIL") == [("fill", None)]


def test_a_surcharge_has_an_entry_for_each_thing_that_it_stands_on():
    data = merged(CANTILEVER, {"loads": {"q": {"pressure": 10.0}}})
    result = calculate(cantilever(**{"LOAD-q": [level(4, -1, 6)]}), data)
    stretches = [(entry.became.value, entry.geometry.bounds[::2]) for entry in result.ledger if entry.layer == "LOAD-q"]
    assert stretches == [("left-out", (-1, 0.8)), ("surcharge-on-structure", (0.8, 3)), ("surcharge-on-ground", (3, 6))]


def test_what_only_the_slip_check_takes_is_not_called_left_out():
    layers = block(**{"SOIL-clay": [box(5, -3, 9, -1)], "PILE": [[(1, 0), (1, -2)]]})
    data = conditions(soils={"clay": SOIL}, settled={"piles": "left-out"})
    alone = calculate(layers, data | {"slip": False})
    assert fates(alone, "SOIL-clay") + fates(alone, "PILE") == [("left-out", "soil-below"), ("left-out", "piles")]
    # The conditions have said where the soil is dealt with, so only the pile is warned of.
    assert len([each for each in alone.calculation.warnings if each.key == "warning.left_out"]) == 1
    with_slip = calculate(layers, data)
    assert fates(with_slip, "SOIL-clay") + fates(with_slip, "PILE") == [
        ("slip-only", "soil-below"),
        ("left-out", "piles"),
    ]


def test_a_scrap_and_a_line_within_the_body_are_listed():
    layers = block(GROUND=[level(3, 2, 10), level(9, 40, 41)], WATER=[level(1, 2, 10), level(2, 0.5, 1.5)])
    result = calculate(layers, conditions(settled={"scrap": "left-out"}))
    assert ("left-out", "scrap") in fates(result, "GROUND")
    assert sorted(fates(result, "WATER"), key=str) == [("left-out", "on-body"), ("water", None)]
    assert "left_out" in warning_keys(result)


def test_what_the_conditions_place_is_marked_as_stated():
    result = calculate(block(), conditions(water={"level": 1.0}))
    assert [(entry.layer, entry.became) for entry in result.ledger if entry.is_stated] == [("[water]", Became.WATER)]


def test_a_trial_has_no_ledger():
    assert calculate(block(), verdicts_only=True).ledger == ()


def test_a_surcharge_in_front_does_not_hold_back_a_slip():
    layers = block(GROUND=[level(3, 2, 20), level(0.5, -15, 0)], **{"SOIL-clay": [level(0, -15, 20)]})
    data = conditions(slip={}, soils={"clay": {"unit_weight": 16.0, "friction_angle": 0.0, "cohesion": 9.0}})
    loaded = calculate(layers | {"LOAD-q": [level(0.5, -8, -0.2)]}, merged(data, {"loads": {"q": {"pressure": 10.0}}}))
    assert fates(loaded, "LOAD-q") == [("left-out", "load-in-front")]
    assert_same_checks(loaded, calculate(layers, data), "surcharge in front")


def test_a_line_load_in_front_of_a_quay_is_warned_of():
    layers, _ = sample("caisson-quay")
    data = sample_conditions("caisson-quay", units="m", slip=None, loads={"block": {"vertical": 50.0}})
    data["cases"] = [data["cases"][0] | {"loads": ["block"]}]
    for x, is_warned_of in ((-3.0, True), (3.0, False)):
        result = calculate(layers | {"LOAD-block": [[(x, 10.5), (x, 11.0)]]}, data, verdicts_only=True)
        assert ("line_load_before_quay" in warning_keys(result)) == is_warned_of
