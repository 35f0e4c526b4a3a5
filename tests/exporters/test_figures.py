"""No label touches another, a line, or the body, and no leader crosses the body."""

import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from exporters.dxf.arrangement import arrange
from exporters.figure.case import on_drawing
from exporters.figure.placing import Leader
from exporters.figure.scales import scales_for
from samples.make import SAMPLES
from tests.support.drawings import as_drawing, calculate, transformed
from tests.support.outlines import sample_result
from tests.support.walls import walls
from toolkit.model.geometry import lines, polygons


def assert_legible(figure, others=()):
    boxes = [shapely.Polygon(label.corners) for label in figure.labels]
    lines = [shapely.LineString(stroke.points) for stroke in figure.strokes]
    hits = shapely.STRtree([*boxes, *lines, *others]).query(boxes, "intersects")
    assert [figure.labels[label].plain for label, other in hits.T if label != other] == []


def assert_leaders_keep_off(figure, body, em):
    """A leader may be in the body only from its start, on its way out."""
    for leader in (stroke for stroke in figure.strokes if isinstance(stroke, Leader)):
        line = shapely.LineString(leader.points)
        met = line & body
        reach = max((line.project(shapely.Point(point)) for point in shapely.get_coordinates(met)), default=0.0)
        assert reach <= met.length + 0.05 * em, leader


def obstacles(shape):
    """A label may stand within a soil, but not within the body."""
    edges = [*lines(shape.geometry), *(part.boundary for part in polygons(shape.geometry))]
    return [shape.geometry] if shape.role == "body" else edges


def assert_drawing_is_legible(layers, data, language):
    assert_annotation_is_legible(layers, calculate(layers, data, language))


def assert_annotation_is_legible(layers, result):
    scales, section = scales_for(result), result.calculation.section
    _, (figure,) = arrange([result], as_drawing(layers), "format = 1")
    assert_legible(figure, [scales.shape(part) for shape in section.shapes for part in obstacles(shape)])
    on_section = on_drawing(result, result.governing_case, scales, [])
    assert_leaders_keep_off(on_section, scales.shape(section.body), scales.em)


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize("name", SAMPLES)
def test_samples(name, language):
    assert_annotation_is_legible(SAMPLES[name](), sample_result(name, language))


@pytest.mark.thorough
@given(walls(), st.sampled_from(["en", "ja"]), st.sampled_from([1, -1]))
def test_random_walls(wall, language, facing):
    assert_drawing_is_legible(transformed(wall[0], lambda x, y: (facing * x, y)), wall[1], language)
