"""A body may be drawn in several outlines, with dividing lines, and with ribs that run into it."""

import pytest

from tests.support.drawings import box, closed, conditions, section_of
from toolkit.model.drawing.section import Role


@pytest.mark.parametrize(
    "stem",
    [box(2, 2.0004, 3, 6), closed((2, 2), (2.5, 2.0004), (3, 2), (3, 6), (2, 6))],
    ids=["apart", "touching at its corners"],
)
def test_a_hairline_between_two_outlines_is_closed(stem):
    [body] = section_of({"BODY": [box(0, 0, 7, 2), stem]}).of(Role.BODY)
    assert not body.geometry.interiors
    assert sorted(piece.area for piece in body.outlines) == pytest.approx([4, 14], abs=7 * 4e-4)  # the gap, at most


def test_a_bent_line_divides_an_outline():
    silhouette = closed((0, 0), (4, 0), (4, 0.5), (1, 5), (0.5, 5), (0.5, 0.5), (0, 0.5))
    [body] = section_of({"BODY": [silhouette, [(1, 5), (1, 0.5), (4, 0.5)]]}).of(Role.BODY)
    assert sorted(piece.area for piece in body.outlines) == pytest.approx([4 * 0.5 + 0.5 * 4.5, 3 * 4.5 / 2])


def test_a_rib_gives_way_to_the_stem_and_the_heel():
    wall = closed((0, 0), (4, 0), (4, 0.5), (1, 0.5), (1, 5), (0, 5))
    rib = closed((0.8, 0.2), (4, 0.2), (4, 0.5), (1, 5), (0.8, 5))
    data = conditions(materials={"rib": {"unit_weight": 24.0, "thickness": 0.4, "spacing": 3.0}})
    areas = {part.name: part.geometry.area for part in section_of({"BODY": [wall], "BODY-rib": [rib]}, data).shapes}
    assert areas == pytest.approx({"concrete": 4 * 0.5 + 4.5, "rib": 3 * 4.5 / 2})
