"""Elements that have no role: those that are ignored on request, and those that raise a doubt."""

import pytest

from samples.models import Model, extruded
from tests.drawings import block, box, conditions
from tests.test_ifc_reading import THRUST, saved
from toolkit import InputError, check


def with_element(kind, name, outline, span=(0, 30), **named):
    model = extruded(Model(), block())
    return model, model.add(kind, name, [model.extrusion(outline, *span)], **named)


@pytest.mark.parametrize("kind", ["IfcWall", "IfcBuildingElementProxy", "IfcEarthworksCut"])
@pytest.mark.parametrize("by_id", [False, True])
def test_an_ignored_element_has_no_role_and_no_warning(tmp_path, kind, by_id):
    model, old = with_element(kind, "Old works", box(2, 2, 4, 4))
    data = conditions(layers={"ignore": [old.GlobalId if by_id else "old*"]})
    (section,) = check(saved(tmp_path, model, data)).sections
    assert section.cases[0].values["sliding_factor"] == pytest.approx(0.6 * 138 / THRUST)
    assert "Old works" not in "".join(section.warnings)


@pytest.mark.parametrize(
    "layers", [{"body": "Wall*", "ignore": "Wall 2"}, {"body": "Wall", "ignore": "IfcWall"}], ids=["name", "class"]
)
def test_ignore_yields_only_to_a_closer_match(tmp_path, layers):
    model, _ = with_element("IfcWall", "Wall 2", box(0, 3, 1, 4))
    assert check(saved(tmp_path, model, conditions(layers=layers))).sections[0].values["area"] == pytest.approx(6)


def test_select_is_refused_and_points_to_layers(tmp_path):
    with pytest.raises(InputError, match=r"\[select\].*under \[layers\]"):
        check(saved(tmp_path, extruded(Model(), block()), conditions(select={"body": [[1, 1]]})))
