"""Water and loads that the conditions place give what the drawn lines give."""

import pytest

from samples.make import ALL
from tests.importers.test_ifc_reading import assert_same
from tests.support.drawings import block, calculate, conditions, level, sample_conditions, transformed, warning_keys
from toolkit import InputError

PLACED = {
    "block-wall": {"water": {"level": 101.8}, "loads": {"crowd": {"start": 0.6}}},
    "cantilever-wall": {
        "water": {"front": 0.8, "back": 1.5, "datum": "base"},
        "loads": {"traffic": {"start": 0.5}, "fence": {"start": -0.15, "height": 1.1}},
    },
    "gravity-dam": {"water": {"front": 103, "back": 136}, "waters": {"flood": {"front": 106, "back": 138.5}}},
    "self-standing-pile": {"water": {"front": 101, "back": 101.5}, "loads": {"traffic": {"start": 0}}},
}


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("name", PLACED)
def test_as_if_drawn(name, side):
    layers = transformed(ALL[name](), lambda x, y: (side * x, y + 100))
    bare = {layer: lines for layer, lines in layers.items() if not layer.startswith(("WATER", "LOAD"))}
    assert_same(calculate(bare, sample_conditions(name, **PLACED[name])), calculate(layers, sample_conditions(name)))


def test_a_level_in_the_wrong_datum_is_warned_of():
    result = calculate(transformed(block(), lambda x, y: (x, y + 50)), conditions(water={"level": 1.5}))
    assert "water_below" in warning_keys(result)


@pytest.mark.parametrize(
    ("layers", "changes", "code"),
    [
        (block(WATER=[level(1)]), {"water": {"level": 1}}, "drawn_and_stated"),
        (block(), {"water": {"level": 1, "back": 2}}, "water_keys"),
        (block(), {"loads": {"road": {"pressure": 10, "start": 3, "end": 1}}}, "load_extent"),
    ],
)
def test_refusals(layers, changes, code):
    with pytest.raises(InputError) as raised:
        calculate(layers, conditions(**changes))
    assert raised.value.code == code
