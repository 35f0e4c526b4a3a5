"""Circles against bundled edges give what they give against every edge."""

import numpy as np
import pytest

from toolkit.mechanics.slip.circles import Chords, circles_on, crossings
from toolkit.mechanics.slip.edges import Edges


@pytest.fixture
def rough():
    """A rough line of 501 edges, and chords above it."""
    random = np.random.default_rng(0)
    points = np.column_stack([np.linspace(-10, 30, 502), random.uniform(-3.1, -2.9, 502)])
    x1, x2 = random.uniform(0, 8, 100), random.uniform(12, 20, 100)
    return np.stack([points[:-1], points[1:]], axis=1), Chords(x1, x2, x1, np.zeros(100), x2, np.full(100, 2.0))


def test_no_crossing_is_lost(rough):
    ends, chords = rough
    circles = circles_on(chords, np.linspace(0.6, 1.4, 100))
    where = circles.x, circles.y, circles.radius
    bundled, every = (np.isfinite(crossings(*where, each)).sum(axis=2) for each in (Edges(ends).near(*where)[1], ends))
    assert every.sum() > 100
    assert (bundled == every).all()


def test_an_arc_touches_the_first_of_all_the_edges(rough):
    ends, chords = rough
    singly = np.min([chords.touching(Edges(edge[None])) for edge in ends], axis=0)
    assert chords.touching(Edges(ends)) == pytest.approx(singly)
