"""First steps: what a drawing holds, conditions for it, and a drawing to start from."""

import math
from contextlib import suppress
from pathlib import Path
from typing import Literal

from exporters.files import guard, write_atomically
from exporters.seal import sealed
from importers import roles
from importers.conditions import sources
from importers.conditions.text import Data, read_file
from importers.files import read_bytes
from importers.formats import is_model
from importers.frames import Frame
from importers.lookalikes import near_misses
from importers.survey import scale_of, survey_layers
from toolkit.api.language import Speaker
from toolkit.api.reading import open_source, reading_of, source_of
from toolkit.model.cut import Cut
from toolkit.model.errors import InputError, refuse
from toolkit.model.file_names import output_stem
from toolkit.model.schema import keys_of
from toolkit.model.survey import Survey
from toolkit.model.units import METRES_PER
from toolkit.model.wording import Language
from toolkit.structures import PACKAGES, engine_for

STARTERS = {
    "gravity-wall": "gravity-wall",
    "cantilever-wall": "cantilever-wall",
    "block-wall": "block-wall",
    "weir": "monolithic-weir",
    "gravity-dam": "gravity-dam",
    "gravity-quay": "caisson-quay",
    "sheet-pile": "sheet-pile-quay",
    "sluice": "sluice-on-clay",
    "slope": "embankment",
}
# A sample may follow a published calculation, and a starter should not.
_CONVENTIONS = {"block-wall": ("earth_pressure", "wall", "thrust_line"), "weir": ("weir", "uplift")}
_TO_PASS = {"weir": {"base": {"friction": 0.7}}}  # without them


def inspect(path: Path, case: Path | None, units: str | None, speaker: Speaker, cut: str | None = None) -> Survey:
    """Conditions that cannot be used are a warning here."""
    with speaker.refusing():
        data = read_bytes(path)
        if is_model(data):
            from toolkit.api.models import survey_model

            return survey_model(path, data, case, units, _plane(cut) if cut else None, speaker)
        file, drawing = open_source(path, data, None)
        given: Data = {}
        frames, warnings = tuple[Frame, ...](), []
        try:
            base = sources.stored(path, drawing.annotations, case)
            if encoding := reading_of(base.data, base.source).encoding:
                file, drawing = open_source(path, data, encoding)
            source = source_of(path, data, file, drawing, base)
            given, frames = source.conditions.data, source.frames
            reading = reading_of(given, source.conditions.source)
            meanings = roles.meanings(drawing.layers, sources.patterns_in(given))
        except InputError as error:
            given, reading, meanings = {}, reading_of({}, ""), roles.meanings(drawing.layers, {})
            warnings.append(error.message)
        speaker.hear(given)
        reading = reading.model_copy(update={"units": units}) if units and not file.is_rescaled else reading
        metres, doubts = scale_of(drawing, meanings, reading)
        layers, remarks = survey_layers(drawing, meanings, metres, reading.gap)
        drawn = [layer.name for layer in layers if layer.lines]
        warnings += [
            *drawing.warnings,
            *doubts,
            *near_misses(drawn, sources.patterns_in(given)),
            *remarks,
        ]
        unit = next(name for name, size in METRES_PER.items() if size * (reading.scale or 1) == metres)
        unit += f" (1:{reading.scale:g})" if reading.scale else ""
        titles = tuple(frame.title or str(number) for number, frame in enumerate(frames, 1))
        return Survey(str(path), file.kind, unit, metres, tuple(layers), titles, tuple(warnings))


def _plane(typed: str) -> Cut:
    with suppress(ValueError, ZeroDivisionError):
        x1, y1, x2, y2 = map(float, typed.split(","))
        if math.isfinite(x1 + y1 + x2 + y2):
            return Cut.through((x1, y1), (x2, y2))
    raise refuse("bad_option", option="--cut", value=typed, allowed="x1,y1,x2,y2")


def draw_survey(
    survey: Survey, kind: Literal["svg", "png"], output: Path | None, force: bool, speaker: Speaker
) -> Path:
    from exporters.survey import survey_picture
    from exporters.typesetting.compiler import compiled

    path = Path(survey.file)
    target = (output or path.parent) / f"{output_stem(path)}.inspect.{kind}"
    with speaker.refusing():
        if not force:
            guard(target)
        write_atomically(target, sealed(compiled(survey_picture(survey, speaker.language), kind)[0]))
    return target


def start(what: str | None, structure: str | None, output: Path | None, force: bool, speaker: Speaker) -> list[Path]:
    """`what` is a drawing, a structure, or the name for a starter drawing."""
    with speaker.refusing():
        if what in PACKAGES and not structure:
            what, structure = None, what
        if structure not in (None, *PACKAGES) or not (structure or (what and Path(what).suffix)):
            raise refuse("init_what", value=structure or what or "-", known=", ".join(PACKAGES))
        path = Path(what or f"{structure}.dxf")
        if what and (path.exists() or not structure):
            structure, data = _for_drawing(inspect(path, None, None, speaker), structure)
            text = _commented(structure, data, speaker.language, is_model(read_bytes(path)))
            files = {(output or path.parent) / sources.beside(path).name: text}
        else:
            files = _starter(str(structure), (output or path.parent) / path.name.removesuffix(".dxf"), speaker.language)
        if taken := [path for path in files if path.exists() and not force]:
            raise refuse("file_exists", path=taken[0])
        for path, content in files.items():
            write_atomically(path, content)
        return list(files)


def _commented(structure: str, data: Data, language: Language, for_model: bool = False) -> bytes:
    from exporters.conditions_template import template

    useless = ("scale", "pick", "encoding") if for_model else ("cut", "stations")
    keys = [key for key in keys_of(engine_for(structure).conditions) if key.path[0] not in useless]
    return template(keys, data, language).encode()


def _starter(structure: str, stem: Path, language: Language) -> dict[Path, bytes]:
    """An installed package has its own copy of the samples."""
    folder = next(
        each for each in (Path(__file__).with_name("starters"), Path(__file__).parents[2] / "samples") if each.is_dir()
    )
    given = sources.merged(read_file(folder / f"{STARTERS[structure]}.toml"), _TO_PASS.get(structure, {}))
    data = {key: value for key, value in given.items() if key not in _CONVENTIONS.get(structure, ())}
    return {
        stem.with_name(f"{stem.name}.dxf"): read_bytes(folder / f"{STARTERS[structure]}.dxf"),
        stem.with_name(f"{stem.name}.toml"): _commented(structure, data, language),
    }


def _for_drawing(survey: Survey, structure: str | None) -> tuple[str, Data]:
    """A table for each thing that is drawn. No figure is filled in: that is the engineer's to do."""
    named: dict[str, list[str]] = {}
    for role, _, name in (
        layer.role.partition("-") for layer in survey.layers if layer.role and (layer.lines or layer.facts)
    ):
        named.setdefault(role, []).append(name)
    structure = structure or _guessed(named)
    keys = {key.path[0]: key for key in keys_of(engine_for(structure).conditions) if len(key.path) == 1}
    soils = [name for name in named.get("soil", []) if name]
    in_model = [dict(layer.facts) for layer in survey.layers if layer.facts and layer.role == "soil"]
    soils += [name for each in in_model if (name := each["material"] or each["element"])]
    lacks_fill = "fill" not in soils and structure != "gravity-dam" and not (in_model and soils)
    data: Data = {
        "structure": structure,
        "materials": {
            name or "concrete": {} for name in named.get("body", [""] * (structure not in ("slope", "sheet-pile")))
        },
        "soils": {name: {} for name in ["fill"] * lacks_fill + soils},
        "loads": {name or "surcharge": {} for name in named.get("load", [])},
        "cases": [{"name": "normal"}, *({"name": name, "water": name} for name in named.get("water", []) if name)],
    }
    return structure, data | {name: {} for name, key in keys.items() if key.required and key.is_table}


def _guessed(roles_drawn: dict[str, list[str]]) -> str:
    signs = {"box": "sluice", "tie": "sheet-pile", "gate": "gravity-dam", "protection": "weir"}
    if found := [structure for role, structure in signs.items() if role in roles_drawn]:
        return found[0]
    if "pile" in roles_drawn:
        return "weir" if "body" in roles_drawn else "sheet-pile"
    return "slope" if "ground" in roles_drawn and "body" not in roles_drawn else "gravity-wall"
