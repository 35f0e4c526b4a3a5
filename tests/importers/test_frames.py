"""Several sections in one drawing, and one outline among many."""

import ezdxf
import pytest

from tests.support.commands import danmen
from tests.support.drawings import block, box, conditions, level, new_document, save, transformed
from tests.support.pdfs import pages, words
from toolkit import InputError, check


def row_of_walls(*walls):
    """Each is (x, y, width, title, conditions of its own)."""
    layers = {}
    for x, y, width, *_ in walls:
        own = {"BODY": [box(0, 0, width, 3)], "GROUND": [level(3, width, 9)], "FRAME": [box(-2, -1, 10, 5)]}
        for layer, lines in transformed(own, lambda a, b, x=x, y=y: (a + x, b + y)).items():
            layers.setdefault(layer, []).extend(lines)
    document = new_document(layers)
    for x, y, _, title, *typed in walls:
        for layer, text, height in [("FRAME", title, 4.4), *(("CASE", each, 3.8) for each in typed)]:
            at = {"layer": layer, "insert": (1000 * x, 1000 * (y + height))}
            document.modelspace().add_text(text, height=200, dxfattribs=at)
    return document


WALLS = (13, -7, 2.6, "No.4"), (0, 0.3, 2.0, "No.1"), (0, -7, 2.4, "No.3", "base.friction = 0.3"), (13, 0, 2.2, "No.2")


def test_frames_are_taken_in_reading_order_each_with_its_own_conditions(tmp_path):
    result = check(save(tmp_path, row_of_walls(*WALLS)), report=True, sheet=True)
    assert [each.name for each in result.sections] == ["No.1", "No.2", "No.3", "No.4"]
    thrust = 18 * 3**2 / 2 / 3
    expected = [
        friction * 23 * 3 * width / thrust for friction, width in [(0.6, 2), (0.6, 2.2), (0.3, 2.4), (0.6, 2.6)]
    ]
    assert [each.cases[0].values["sliding_factor"] for each in result.sections] == pytest.approx(expected)
    assert "base.friction" in "".join(result.sections[2].warnings)
    drawing, report, sheet = result.written
    assert "No.4" in words(pages(report)[2])
    assert len(pages(sheet)) == 4
    again = check(drawing, write=True)
    assert [each.cases[0].values["sliding_factor"] for each in again.sections] == pytest.approx(expected)
    assert danmen("verify", drawing).exit_code == 0


def test_a_fault_names_its_section(tmp_path):
    with pytest.raises(InputError, match=r"No\.2.*frictoin"):
        check(save(tmp_path, row_of_walls((0, 0, 2, "No.1"), (13, 0, 2, "No.2", "base.frictoin = 0.5"))))


@pytest.mark.parametrize("fault", ["base.frictoin = 0.5", "base.friction = = 3", "pick = [0, -99999]"])
def test_one_bad_frame_does_not_stop_the_others(tmp_path, fault):
    path = save(tmp_path, row_of_walls((0, 0, 2, "No.1"), (13, 0, 2, "No.2", fault), (26, 0, 2, "No.3")))
    result = check(path, keep_going=True, report=True)
    assert [(each.name, each.verdict) for each in result.sections] == [("No.1", "ok"), ("No.3", "ok")]
    assert (result.verdict, ["No.2" in str(each) for each in result.errors]) == ("not-checked", [True])
    overview = words(pages(result.written[1])[2])
    assert ("No.2" in overview, "checked" in overview.partition("No.1")[0].lower()) == (True, True)
    assert danmen("check", path).exit_code == 2


def test_an_open_frame_does_not_stop_the_closed_ones(tmp_path):
    layers = block(FRAME=[box(-1, -1, 9, 5), [*box(20, -1, 29, 5)[:-1], (20, -0.95)]])
    result = check(save(tmp_path, layers), keep_going=True)
    assert ([each.verdict for each in result.sections], [each.code for each in result.errors]) == (
        ["ok"],
        ["frame_open"],
    )


def test_a_frame_may_not_cut_the_body(tmp_path):
    with pytest.raises(InputError, match="cuts through"):
        check(save(tmp_path, block(FRAME=[box(1, -1, 9, 5)])))


def test_a_wall_outside_every_frame_is_warned_of(tmp_path):
    layers = block(FRAME=[box(-1, -1, 9, 5)])
    layers["BODY"].append(box(50, 0, 51, 3))
    (section,) = check(save(tmp_path, layers)).sections
    assert "outside" in "".join(section.warnings)


@pytest.mark.parametrize("pick", [[1000, 1000], [[-1000, -1000], [9000, 5000]]])
def test_picking_one_outline_among_many(tmp_path, pick):
    layers = block()
    layers["BODY"] += [box(-30, -30, 60, 30), box(-20, 0, -19, 3)][isinstance(pick[0], list) :]
    assert check(save(tmp_path, layers, conditions(pick=pick))).sections[0].values["area"] == pytest.approx(6)


def test_many_outlines_are_not_chosen_among_silently(tmp_path):
    layers = block()
    layers["BODY"].append(box(-20, 0, -19, 3))
    with pytest.raises(InputError, match="pick"):
        check(save(tmp_path, layers))
    with pytest.raises(InputError, match="in no outline"):
        check(save(tmp_path, layers, conditions(pick=[-5000, 0])))


def test_the_ministrys_layer_names_need_no_setting(tmp_path):
    wall = block()
    document = new_document({"D-STR": wall["BODY"], "D-BGD": wall["GROUND"], "D-STR-DIM": [box(0, -1, 2, 0)]})
    assert check(save(tmp_path, document)).sections[0].values["area"] == pytest.approx(6)
    with pytest.raises(InputError):
        check(save(tmp_path, document, conditions(layers={"preset": "none"})))


def test_each_section_is_annotated_where_it_stands(tmp_path):
    (drawing,) = check(save(tmp_path, row_of_walls(*WALLS)), write=True).written
    tips = [each.dxf.vtx0 for each in ezdxf.readfile(drawing).modelspace().query("SOLID[layer=='DANMEN-RESULTANT']")]
    for x, y, width, *_ in WALLS:
        assert any(0 < tip.x / 1000 - x < width and abs(tip.y / 1000 - y) < 1e-6 for tip in tips)


def test_a_picked_wall_does_not_take_its_neighbours_water(tmp_path):
    layers = block(WATER=[level(2, -22, -14)])
    layers["BODY"].append(box(-20, 0, -19, 3))
    (section,) = check(save(tmp_path, layers, conditions(pick=[1000, 1000]))).sections
    assert section.cases[0].values["horizontal_force"] == pytest.approx(27)
    assert "WATER" in "".join(section.warnings)


def test_one_open_frame_among_closed_ones(tmp_path):
    layers = block(FRAME=[box(-1, -1, 9, 5), [*box(20, -1, 29, 5)[:-1], (20, -0.95)]])
    with pytest.raises(InputError, match=r"open at \(20000, "):
        check(save(tmp_path, layers))


def test_a_frame_that_lacks_a_side_does_not_drop_its_section(tmp_path):
    layers = block(FRAME=[box(-1, -1, 9, 5), box(20, -1, 29, 5)[:-1]])
    layers["BODY"].append(box(22, 0, 23, 3))
    result = check(save(tmp_path, layers), keep_going=True)
    assert (result.verdict, [each.code for each in result.errors]) == ("not-checked", ["frame_open"])
