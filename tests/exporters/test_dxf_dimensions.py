"""Our dimensions and fills in the annotated drawing: they measure rightly, and leave no trace."""

import ezdxf
import pytest
from ezdxf import bbox

from importers.dxf.dimensions import span_of
from tests.exporters.test_annotated_drawing import annotated
from tests.support.cad import editing
from tests.support.commands import danmen
from tests.support.drawings import block, conditions, new_document, save, transformed
from tests.support.shared_results import annotated_block
from toolkit import check
from toolkit.api.read.source import open_source
from toolkit.model.geometry import turned


def shown(space):
    """Each dimension's figure as CAD works it out afresh, beside that in its block."""
    pairs = []
    for each in space.query("DIMENSION"):
        (text,) = each.get_geometry_block().query("TEXT")
        pairs.append((round(each.get_measurement() * each.override().get("dimlfac")), int(text.dxf.text)))
    return sorted(pairs)


def tables(path):
    document = ezdxf.readfile(path)
    entries = (*document.dimstyles, *document.styles, *document.layers)
    return sorted([*(each.dxf.name for each in entries), *(each.name for each in document.blocks)])


@pytest.mark.parametrize("version", ["R12", "R2000", "R2018"])
def test_each_version_has_dimensions_and_is_cleaned_of_them(tmp_path, version):
    written = annotated(path := save(tmp_path, new_document(block(), version)))
    once = tables(written)
    check(written, write=True)
    document = ezdxf.readfile(written)
    assert not document.audit().has_issues
    assert shown(document.modelspace()) == [(2000, 2000), (3000, 3000)]
    assert len(tables(written)) == len(once)
    fills = document.modelspace().query("HATCH")
    assert (len(fills), any(each.dxf.solid_fill for each in fills)) == (0 if version == "R12" else 2, False)
    _, drawing = open_source(written, written.read_bytes(), None)
    assert (drawing.dimensions, drawing.layers) == ((), ["BODY", "GROUND"])
    danmen("clean", written)
    assert tables(tmp_path / "wall.clean.dxf") == tables(path)


def test_they_measure_in_a_mirrored_and_tilted_drawing_in_metres(tmp_path):
    layers = transformed(block(), lambda x, y: turned((-x / 1e3, y / 1e3), 30))
    written = annotated(save(tmp_path, layers, conditions(units="m", tilt=30.0)))
    space = ezdxf.readfile(written).modelspace()
    assert shown(space) == [(2000, 2000), (3000, 3000)]
    spans = [span_of(each, "", []) for each in space.query("DIMENSION")]
    assert sorted(each.as_dimension().length for each in spans) == pytest.approx([2, 3])


def test_they_measure_on_the_sheet(tmp_path):
    document = ezdxf.readfile(annotated(save(tmp_path, block()), sheet=True))
    assert not document.audit().has_issues
    assert set(shown(document.layouts.get("DANMEN-SHEET"))) == {(2000, 2000), (3000, 3000)}


def test_the_designers_dimensions_are_kept_and_ours_stand_apart(tmp_path):
    document = new_document(block())
    document.modelspace().add_linear_dim((0, -900), (0, 0), (2000, 0), override={"dimlfac": 1}).render()
    with editing(written := annotated(save(tmp_path, document))) as document:
        space = document.modelspace()
        theirs, width, height = space.query("DIMENSION")
        their_room = bbox.extents([theirs, *space.query('*[layer=="BODY"]')])
        assert not their_room.has_overlap(bbox.extents([width, height]))
        space.add_linear_dim((-900, 0), (0, 0), (0, 1500), angle=90, dimstyle=width.dxf.dimstyle).render()
        space.delete_entity(height)  # which leaves its block behind
    danmen("clean", written, "--force")
    cleaned = ezdxf.readfile(tmp_path / "wall.clean.dxf")
    assert not cleaned.audit().has_issues
    assert [each.get_measurement() for each in cleaned.modelspace().query("DIMENSION")] == pytest.approx([2000, 1500])
    assert sum(each.name.startswith("*D") for each in cleaned.blocks) == 2


def test_an_exploded_dimension_is_still_ours(tmp_path):
    with editing(written := annotated_block(tmp_path)) as document:
        assert all(each.explode() for each in document.modelspace().query("DIMENSION"))
    danmen("clean", written, "--force")
    assert len(ezdxf.readfile(tmp_path / "wall.clean.dxf").modelspace()) == 2
