"""Published slip problems, from drawings. Expected factors are converged recomputations with 1000 slices."""

import numpy as np
import pytest

from samples.make import quay_slip
from tests.support import slopes
from tests.support.drawings import calculate, merged, sample_conditions, save, values
from tests.support.slopes import circle, factor
from toolkit import check
from toolkit.mechanics.slip.methods import factors, resisting
from toolkit.mechanics.slip.slices import Slices

KRAHN_CIRCLE = {"SLIP": [circle(36.576, 27.432, 24.384)]}
STRIP = {"LOAD-strip": [[(2, 6), (4, 6)]]}, {"loads": {"strip": {"pressure": 20.0}}}


def by(method, problem, layers=None, **more):
    return problem[0] | (layers or {}), merged(problem[1], {"slip": {"method": method}, **more})


def test_acads_1a_from_a_dxf(tmp_path):
    found = check(save(tmp_path, *slopes.ACADS_1A)).sections[0].cases[0].values
    assert found["slip_factor"] == pytest.approx(0.9850, rel=1e-3)
    position = [found[key] for key in ("slip_centre_x", "slip_centre_y", "slip_radius")]
    assert position == pytest.approx([29.541, 53.645, 28.648], abs=0.3)


@pytest.mark.parametrize(
    ("name", "method", "expected"),
    [
        ("ACADS_1C", "bishop", 1.4028),
        ("ACADS_1C", "spencer", 1.3721),
        ("LOUKIDIS", "bishop", 0.9912),
        ("LOUKIDIS", "spencer", 1.0009),
        ("LOW", "bishop", 1.4359),
        ("LOW", "fellenius", 1.4359),
        ("DUNCAN_WRIGHT", "bishop", 1.5966),
        ("DUNCAN_WRIGHT", "spencer", 1.5939),
    ],
)
def test_searched_minima(name, method, expected):
    assert factor(*by(method, getattr(slopes, name))) == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(
    ("method", "wet", "dry"), [("bishop", 1.8290, 2.0756), ("fellenius", 1.6934, 1.9277), ("spencer", 1.8276, 2.0718)]
)
def test_fredlund_and_krahn(method, wet, dry):
    cases = [{"name": "wet"}, {"name": "dry", "water": False}]
    result = calculate(*by(method, slopes.FREDLUND_KRAHN, KRAHN_CIRCLE, cases=cases))
    assert [case.values["slip_factor"] for case in result.cases] == pytest.approx([wet, dry], rel=2e-3)


@pytest.mark.parametrize(("radius", "expected"), [(3, 1.5963), (4, 2.5840), (5, 4.2613)])
def test_strip_load_on_three_sands(radius, expected):
    layers = STRIP[0] | {"SLIP": [circle(5.5, 7.5, radius)]}
    assert factor(*by("bishop", slopes.THREE_SANDS, layers, **STRIP[1])) == pytest.approx(expected, rel=2e-3)


def test_three_sands_unloaded():
    assert factor(*by("bishop", slopes.THREE_SANDS, {"SLIP": [circle(5.5, 7.5, 3)]})) == pytest.approx(2.2653, rel=2e-3)


def test_pettersons_sums_from_the_textbooks_slice_heights():
    heights = np.array([[2.8, 6.4, 10.2, 12.4, 14.4, 16, 17.3, 18.4, 20.4, 13.8, 9.8, 9, 8, 6.6, 4.9, 3, 1.4]])
    sin, one = np.arange(10, -7, -1)[None, :] / 15, np.ones_like(heights)
    cos = np.sqrt(1 - sin**2)
    slices = Slices(one, one, 1 / cos, sin, cos, heights, 0 * one, np.tan(np.radians(11.1333333)) * one)
    held = resisting(slices, "petterson", np.ones(1))[0]
    assert [slices.driving[0], held.sum()] == pytest.approx([34.1067, 34.9173], rel=1e-5)
    assert held[[0, 8, 10, 16]] == pytest.approx([0.628632, 3.94633, 1.92861, 0.328857], rel=1e-5)
    found = [factors(slices, method).factor[0] for method in ("petterson", "bishop", "fellenius")]
    assert found == pytest.approx([1.02377, 1.02472, 0.956574], rel=1e-5)


@pytest.mark.parametrize(
    ("given", "kh", "expected"),
    [
        (None, 0.0, (1.02414, 10.8672, 1.02511, 0.957136)),
        (None, 0.1, (0.723787, 15.551, 0.707179, 0.658859)),
        (None, 0.16, (0.622387, 18.3005, 0.595039, 0.553387)),
        ((-4, 60, 60), 0.0, (0.945897, 11.7815, 0.943535, 0.877718)),
        ((-8, 40, 40), 0.0, (0.782444, 14.34, 0.769818, 0.67662)),
    ],
)
def test_pettersons_inferred_profile(given, kh, expected):
    layers = quay_slip() | ({"SLIP": [circle(*given)]} if given else {})
    found = values(layers, sample_conditions("quay-slip", cases=[{"name": "a", "kh": kh}]))
    keys = "slip_factor", "required_friction", "bishop_factor", "fellenius_factor"
    assert [found[key] for key in keys] == pytest.approx(expected, rel=1e-3)


def test_petterson_passes_with_a_caution():
    result = calculate(quay_slip(), sample_conditions("quay-slip"))
    assert result.verdict == "ok"
    assert ["0.957" in caution for caution in result.cautions] == [True]
