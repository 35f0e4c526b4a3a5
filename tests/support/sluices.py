"""Sluices for tests: the sample on clay with changes, and a plain one of any cross-section."""

import math

from samples.sluices import sluice_on_clay
from tests.support.drawings import box, calculate, closed, merged, sample_conditions, transformed

LENGTH, HEIGHT = 30.0, 2.4
RECTANGULAR = [box(-1.2, 0, 1.2, HEIGHT), box(-0.85, 0.4, 0.85, 2.05)]


def clay(layers=None, **changes):
    drawn = {layer: lines for layer, lines in (sluice_on_clay() | (layers or {})).items() if lines}
    return calculate(drawn, sample_conditions("sluice-on-clay", **changes))


def arc(radius, x=0.0, y=HEIGHT / 2, start=0, end=360, steps=180):
    turns = [math.radians(start + (end - start) * step / steps) for step in range(steps + 1)]
    return [(x + radius * math.cos(turn), y + radius * math.sin(turn)) for turn in turns]


def circle(radius, x=0.0, y=HEIGHT / 2, sides=180):
    return closed(*arc(radius, x, y, steps=sides)[:-1])


def aside(outlines, x=50.0):
    """Returns a cross-section moved clear of the levee."""
    return transformed({"BOX": outlines}, lambda across, y: (across + x, y))["BOX"]


def plain_layers(cross_section=RECTANGULAR):
    """Returns three spans under a levee whose toes are at their ends, on two sands."""
    return {
        "BODY": [box(0, 0, LENGTH, HEIGHT)],
        "JOINT": [[(x, 0), (x, HEIGHT)] for x in (9, 21)],
        "GROUND": [[(-6, 0), (0, 0), (12, 5), (17, 5), (30, 0), (36, 0)]],
        "SOIL-loose": [box(-6, -4, 36, 0)],
        "SOIL-dense": [box(-6, -12, 36, -4)],
        "LOAD-gate": [[(28, HEIGHT), (28, 3)]],
        "BOX": aside(cross_section),
    }


def plain_conditions(**changes):
    bars = {"bar": "D22", "count": 12, "cover": 0.1}
    plain = {
        "structure": "sluice",
        "front": "right",
        "materials": {"concrete": {"unit_weight": 24.5, "strength": "24 N/mm2", "allowable_shear": "0.39 N/mm2"}},
        "soils": {
            "levee": {"unit_weight": 19.0},
            "loose": {"unit_weight": 18.0, "modulus": 6000.0, "reaction_modulus": 24000.0},
            "dense": {"unit_weight": 18.0, "modulus": 20000.0, "reaction_modulus": 80000.0},
        },
        "settlement": {"influence_depth": 12.0, "loaded_breadth": 2.4},
        "joints": {"all": {"axial": 1e4, "shear": 1e5, "rotation": 3e4}},
        "spans": {"all": {"top": bars, "bottom": bars}},
        "loads": {"gate": {"vertical": 200.0}},
    }
    return merged(plain, changes)


def plain(layers=None, cross_section=RECTANGULAR, **changes):
    drawn = {layer: lines for layer, lines in (plain_layers(cross_section) | (layers or {})).items() if lines}
    return calculate(drawn, plain_conditions(**changes))


def assumption_keys(result):
    return {message.key.removeprefix("note.") for message in result.calculation.assumptions}


def check_values(result):
    return {check.id: check.value for check in result.cases[0].checks}
