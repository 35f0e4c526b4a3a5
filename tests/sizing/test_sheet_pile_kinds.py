"""`size` on anchor piles, pipes and cofferdams: what it writes passes, and with nothing to spare."""

import pytest

from samples.make import SAMPLES
from tests.sizing.test_sizing import after, sized
from tests.support.drawings import checks, sample_conditions
from toolkit import check


def size_sample(folder, name, layers=None, **changes):
    section, written = sized(folder, SAMPLES[name]() | (layers or {}), sample_conditions(name, **changes), step=0.25)
    drawing = next(path for path in written if path.suffix == ".dxf")
    assert check(drawing).sections[0].verdict == "ok"
    return section


def test_boiling_sets_the_length_of_a_cofferdam(tmp_path):
    found = after(size_sample(tmp_path, "strutted-cofferdam"))
    assert found["pile_length"] == pytest.approx(15.25)  # 9 m of pit, and 6.146 m against boiling
    assert (found["pile_type"], found["strut_type"]) == ("25H", "H250")


def test_a_straight_anchor_stands_clear_of_the_wedge_at_its_least_length(tmp_path):
    section = size_sample(tmp_path, "anchor-pile-quay")
    found, length = section.cases[0].values, checks(section)["anchor_embedment"]
    assert 0 <= found["anchor_distance"] - found["anchor_distance_required"] < 0.25
    assert 0 <= length.value - length.limit < 0.25


def test_pipes_keep_their_diameter_and_a_pair_is_as_short_as_uplift_allows(tmp_path):
    section = size_sample(tmp_path, "pipe-pile-quay", cases=[{"name": "normal"}])
    assert after(section)["pipe_thickness"] < 0.013
    assert checks(section)["rear_leg.anchor_pull"].utilisation > 0.97


def test_a_plate_that_is_too_small_anywhere_is_deepened(tmp_path):
    section = size_sample(tmp_path, "sheet-pile-quay", {"ANCHOR": [[(19, 2), (19, -0.5)]]}, slip=False)
    assert after(section)["anchor_length"] > 3.2
