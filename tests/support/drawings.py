"""Sections for tests, as layers of lines in metres."""

import tomllib
from pathlib import Path

import ezdxf
import tomli_w
from ezdxf.lldxf.tagwriter import TagCollector

from importers.conditions.validation import structure_of, validate
from importers.section import build_section
from toolkit.model.drawing.entities import Curve, Drawing
from toolkit.model.result.calculation import SectionResult
from toolkit.structures import engine_for, known_structures

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "samples"
SAMPLE_NAMES = sorted(path.stem for path in SAMPLES.glob("*.toml"))


def closed(*points):
    return [*points, points[0]]


def box(left, bottom, right, top):
    return closed((left, bottom), (right, bottom), (right, top), (left, top))


def level(y, start=-5.0, end=40.0):
    return [(start, y), (end, y)]


def block(width=2.0, height=3.0, **more):
    """A rectangular wall with level backfill."""
    return {"BODY": [box(0, 0, width, height)], "GROUND": [level(height, width)]} | more


def merged(old, new):
    """Tables key by key; None removes a key."""
    both = old | {k: merged(old[k], v) if isinstance(v, dict) and k in old else v for k, v in new.items()}
    return {key: value for key, value in both.items() if value is not None}


def conditions(**changes):
    plain = {
        "structure": "gravity-wall",
        "materials": {"concrete": {"unit_weight": 23.0}},
        "soils": {"fill": {"unit_weight": 18.0, "friction_angle": 30.0}},
        "base": {"friction": 0.6, "allowable_bearing": 300.0},
        "cases": [{"name": "normal", "wall_friction": 0.0}],
    }
    return merged(plain, changes)


def sample_conditions(name, **changes):
    return merged(tomllib.loads((SAMPLES / f"{name}.toml").read_text(encoding="utf-8")), changes)


def parsed(data):
    return validate(data, engine_for(structure_of(data, known_structures())).conditions)


def as_drawing(layers, metres_per_unit=1.0):
    curves = [Curve(layer, "LINE", tuple(line)) for layer, lines in layers.items() for line in lines]
    return Drawing(tuple(curves), (), (), (), metres_per_unit)


def section_of(layers, data=None):
    return build_section(as_drawing(layers), parsed(data or conditions()))


def calculate(layers, data=None, language="en", verdicts_only=False):
    """Without a file, for speed."""
    given = parsed(data or conditions()).as_trial(verdicts_only)
    section = build_section(as_drawing(layers), given)
    calculation = engine_for(given.structure).run(section, given)
    return SectionResult(
        "wall.dxf",
        given.name or "wall",
        given.structure,
        language,
        "0" * 64,
        "wall.toml",
        "1" * 64,
        calculation,
        section,
    )


def values(layers, data=None):
    return calculate(layers, data).cases[0].values


def checks(result, case=0):
    return {check.id: check for check in result.cases[case].checks}


def warning_keys(result):
    def innermost(message):
        return innermost(dict(message.fields)["what"]) if message.key == "label.in_case" else message.key

    warnings = result.calculation.warnings if isinstance(result, SectionResult) else result.warnings
    return {innermost(message).removeprefix("warning.") for message in warnings}


def transformed(layers, function):
    return {layer: [[function(x, y) for x, y in line] for line in lines] for layer, lines in layers.items()}


def new_document(layers, version="R2010"):
    """In millimetres."""
    document = ezdxf.new(version, units=0 if version == "R12" else 4)
    for layer, lines in transformed(layers, lambda x, y: (1000 * x, 1000 * y)).items():
        for line in lines:
            document.modelspace().add_polyline2d(line, dxfattribs={"layer": layer})
    return document


def save(folder, document, data=None, name="wall"):
    """Takes a document or layers; `data=False` writes no conditions."""
    path = folder / f"{name}.dxf"
    (new_document(document) if isinstance(document, dict) else document).saveas(path)
    if data is not False:
        path.with_suffix(".toml").write_text(tomli_w.dumps(data or conditions()), encoding="utf-8")
    return path


def dump(path, data):
    path.write_text(tomli_w.dumps(data), encoding="utf-8")
    return path


def entities_of(document):
    """Every entity of every block and layout with all its tags, and the names in the tables."""

    def tags(entity):
        collector = TagCollector(dxfversion=document.dxfversion, optional=False)
        entity.export_dxf(collector)
        return [(tag.code, str(tag.value)) for tag in collector.tags if tag.code not in (5, 330, 67)]

    blocks = {each.name: [tags(entity) for entity in each] for each in document.blocks if len(each)}
    tables = [
        sorted(each.dxf.name for each in table) for table in (document.layers, document.styles, document.linetypes)
    ]
    return blocks, tables, document.layout_names()
