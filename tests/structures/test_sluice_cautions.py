"""Each second opinion of a sluice, on an input that passes as it is asked for and would fail otherwise."""

from tests.support.drawings import checks
from tests.support.sluices import clay, plain
from tests.validation.test_sluice_example import variant
from toolkit.model.wording.messages import wordings


def cautioned(result, reason, check_id):
    """Returns whether a check passes, and has a caution for a reason."""
    text = wordings(f"caution.{reason}")["en"]
    own = [message for name, message in result.cases[0].cautions if name == check_id]
    has_reason = any(dict(message.fields)["reason"].key == f"caution.{reason}" for message in own)
    return checks(result)[check_id].verdict == "ok" and has_reason and any(text in each for each in result.cautions)


def test_axial_tension_that_is_left_out():
    assert cautioned(variant(), "axial_force", "span_3.bottom_steel")


def test_a_break_in_the_camber_that_the_stations_miss():
    """By the source's tables the second joint's offset is 2.0 mm, and with all of the camber 2.3 mm."""
    assert cautioned(variant(joints={"2": {"allowable_offset": "2.15 mm"}}), "plain_barrel", "joint_2.offset")


def test_ground_that_pulls_on_a_barrel_that_lifts_off():
    loads = {"gate": {"vertical": -400.0}}
    angle = abs(checks(plain(loads=loads, joints={"2": {"allowable_angle": 5.0}}))["joint_2.angle"].value)
    result = plain(loads=loads, joints={"2": {"allowable_angle": 1.01 * angle}})
    assert cautioned(result, "no_tension", "joint_2.angle")


def test_a_levee_that_is_longer_than_the_barrel_is_wide():
    """The source's second joint opens by 19 mm, and a long levee spreads about five times as far."""
    result = variant(settlement={"loaded_breadth": None}, joints={"2": {"allowable_opening": "50 mm"}})
    assert cautioned(result, "long_levee", "joint_2.opening")


def test_stations_that_miss_the_crest():
    assert cautioned(clay({"PRELOAD": None}, settlement={"stations": [0, 32]}), "close_stations", "residual_settlement")


def test_a_joint_that_opens_too_far_at_its_face():
    widest, number = max((abs(checks(clay())[f"joint_{n}.opening"].value), n) for n in (1, 2, 3))
    result = clay(joints={"all": {"allowable_opening": 1.01 * widest}})
    assert result.verdict == "ok"
    assert cautioned(result, "edge_opening", f"joint_{number}.opening")
