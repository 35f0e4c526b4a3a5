"""Temporary walls of sheet piles: the examples of 近畿地方整備局 設計便覧 (2012), 土木工事共通編 第3章."""

from functools import cache, partial

import pytest

from samples.sheet_piles import strutted_cofferdam
from tests.support.drawings import calculate, checks, level, merged, sample_conditions
from tests.validation.figures import Example, Figure, value

BARE = sample_conditions("strutted-cofferdam", strut=None, wale=None, slip=False)


def pit(floor, toe, strata, water=-2.0):
    """The ground behind is at 0. Each stratum is a name and its top, and goes on in front as far as it is not dug."""
    layers = {
        "PILE": [[(0, 0), (0, toe)]],
        "GROUND": [level(floor, -20, 0), level(0, 0, 30)],
        "LOAD-traffic": [level(0, 0, 30)],
    }
    if water is not None:
        layers["WATER"] = [level(water, 0, 30)]
    return layers | {f"SOIL-{name}": [level(top, -20, 30)] for name, top in strata.items()}


@cache
def strutted(toe=-15.5):
    return calculate(strutted_cofferdam() | {"PILE": [[(0, 0), (0, toe)]]}, sample_conditions("strutted-cofferdam"))


@cache
def tied():
    """The source gives the lower sand 9 kN/m³ in front and 10 behind, so they are two soils here."""
    layers = pit(-4, -8, {"clay": -3}) | {
        "SOIL-sand": [level(-6, 0, 30)],
        "SOIL-lighter": [level(-6, -20, 0)],
        "TIE": [level(-1, 0, 6.8)],
        "ANCHOR": [[(6.8, -0.5), (6.8, -5.5)]],
    }
    h_pile = {"width": 0.175, "inertia": "2900 cm4", "section_modulus": "331 cm3", "allowable_stress": "210 N/mm2"}
    changes = {
        "soils": {"dense": None, "lighter": {"unit_weight": 19.0, "friction_angle": 30.0}},
        "sheet_pile": {"type": "II"},
        "excavation": {"width": 10.0, "length": 10.0, "floor_uplift": False},
        "tie": {"spacing": 1.6, "diameter": "32 mm", "allowable_stress": "141 N/mm2"},
        "anchor": {"subgrade_modulus": 13456.0, "pile": h_pile},
    }
    return calculate(layers, merged(BARE, changes))


@cache
def self_standing():
    changes = {"soils": {"dense": None}, "sheet_pile": {"type": "III", "subgrade_modulus": 1393.57}}
    return calculate(pit(-2.6, -10.5, {"clay": -2.6, "sand": -5.6}), merged(BARE, changes))


@cache
def shallow_pit():
    """The source takes the mean weight of the soils along the whole embedment, so one soil has that here."""
    sand = {"unit_weight": 19.617, "saturated_unit_weight": 19.617}
    changes = {"soils": {"clay": None, "dense": None, "sand": sand}, "sheet_pile": {"subgrade_modulus": 1393.57}}
    return calculate(pit(-2.6, -2.6 - 0.428, {"sand": -2.6}), merged(BARE, changes))


@cache
def deep_pit_in_clay():
    soils = {
        "fill": {"saturated_unit_weight": 19.0},
        "clay": {"unit_weight": 16.0, "saturated_unit_weight": 16.0, "cohesion": 40.0},
        "sand": {"saturated_unit_weight": 19.0},
        "dense": {"friction_angle": 0.0, "cohesion": 150.0},
    }
    layers = pit(-15, -18, {"clay": -3, "sand": -10, "dense": -15}, water=None)
    return calculate(
        layers | {"STRUT": [level(y, -4, 0) for y in (-1, -4, -7, -10, -13)]}, merged(BARE, {"soils": soils})
    )


def rows(example, section, *figures):
    return [
        Figure(f"{example}: {title}", printed, exact, value(section, key), *reason)
        for title, key, printed, exact, *reason in figures
    ]


def walls_example():
    halves = "The source drops a half from the last two terms of the reaction; put right, its own sum gives 54.8."
    rounds = "The source rounds as it goes."
    return Example(
        "Cofferdams",
        "From the examples of 近畿地方整備局 設計便覧 (2012), each drawn and checked whole. The strutted one is "
        "`samples/strutted-cofferdam`. It and β of the anchor pile have no recomputation, and are held to the print.",
        [
            *rows(
                "Self-standing, by Chang",
                self_standing,
                ("β, 1/m", "whole_characteristic_value", "0.319", 0.3191),
                ("embedment, m", "embedment_required", "7.837", 7.834),
                ("β with slip in the locks, 1/m", "characteristic_value", "0.390", 0.3896),
                ("moment, kN·m/m", "max_moment", "58.274", 58.29),
            ),
            *rows(
                "Tied to anchor piles",
                tied,
                ("balance depth, m", "balance_depth", "3.10", 3.103),
                ("virtual support, m", "virtual_support", "1.76", 1.765, rounds),
                ("tie reaction, kN/m", "tie_reaction", "58.41", 54.83, halves),
                ("moment, kN·m/m", "max_moment", "85.68", 77.12, halves),
                ("β of the anchor pile, 1/m", "anchor.whole_characteristic_value", "0.564", 0.564),
            ),
            *rows(
                "Three struts",
                strutted,
                ("balance depth, m", "balance_depth", "3.741", 3.741),
                ("apparent pressure, kN/m²", "apparent_pressure", "22.610", 22.61),
                ("moment before the last strut, kN·m/m", "stage_2.max_moment", "347.959", 347.959),
                ("moment in the end, kN·m/m", "max_moment", "162.056", 162.056),
                ("first strut, kN/m", "strut_reaction.1", "130.450", 130.45),
                ("second strut, kN/m", "strut_reaction.2", "172.830", 172.83),
                ("third strut, kN/m", "strut_reaction.3", "165.220", 165.22),
            ),
        ],
        5e-3,
    )


def floors_example():
    return Example(
        "Boiling and heave",
        "From the same examples, each drawn and checked whole.",
        [
            *rows(
                "Boiling in a deep pit",
                partial(strutted, -9 - 6.146),
                ("λ1", "width_factor", "1.92", 1.922),
                ("λ2", "plan_factor", "0.97", 0.970),
                ("embedment, m", "boiling_embedment_required", "6.132", 6.146, "The source rounds λ to 1.86."),
            ),
            *rows(
                "Boiling in a shallow pit",
                shallow_pit,
                ("λ1, at its floor", "width_factor", "1.50", 1.5),
                ("embedment, m", "boiling_embedment_required", "0.429", 0.428, "The source rounds λ to 1.46."),
            ),
            *rows(
                "Boiling at a given embedment",
                tied,
                ("pore pressure, kN/m²", "excess_pore_pressure", "13.812", 13.815),
                ("factor", "boiling_factor", "2.61", 2.606),
            ),
            *rows("Heave in a pit 15 m deep", deep_pit_in_clay, ("stability number", "heave_number", "1.76", 1.76)),
        ],
        5e-3,
    )


def test_the_tied_wall_has_the_sources_lengths():
    found = tied().cases[0].values
    lengths = [found[key] for key in ("embedment_required", "piping_path", "anchor.anchor_long_length")]
    assert lengths == pytest.approx([3.72, 10.0, 4.43], abs=0.005)
    assert tied().verdict == "ok"


def test_a_pit_of_15_m_is_beyond_the_conventional_method():
    assert checks(deep_pit_in_clay())["method_range"].verdict == "not-checked"
    assert "method_range" not in checks(strutted())
