"""A seam is the edge that two outlines share, and no more."""

import pytest

from tests.support.drawings import box, section_of
from toolkit.site.seams import seams


@pytest.mark.parametrize(
    ("second", "ends"),
    [(box(4, 0, 6, 2), [(4, 0), (4, 2)]), (box(1, 2, 3, 5), [(1, 2), (3, 2)]), (box(3, 2, 5, 3), [(3, 2), (4, 2)])],
    ids=["side by side", "set back", "overhanging"],
)
def test_a_seam_runs_from_corner_to_corner(second, ends):
    [seam] = seams(section_of({"BODY": [box(0, 0, 4, 2), second]}))
    assert sorted(seam.coords) == ends
