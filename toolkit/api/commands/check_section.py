"""Checks a section that is given as geometries, with no file."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from shapely.geometry.base import BaseGeometry

from importers.conditions.mapping import from_mapping
from importers.conditions.sources import Stored
from importers.conditions.text import Data
from importers.geometries import drawing_of
from toolkit.api.calculate.sections import results_of
from toolkit.api.language import Speaker, require_language
from toolkit.api.read.source import Source, conditions_and_frames, reading_of
from toolkit.api.result import Result
from toolkit.model.drawing.entities import Drawing
from toolkit.model.result.calculation import SectionResult
from toolkit.model.wording.errors import InputError, naming, refuse
from toolkit.model.wording.messages import Language

_CONDITIONS = "conditions"  # the argument, as a message names it
_UNNAMED = Path("section")  # stands for a file in naming a section whose conditions give no name


def check_section(
    layers: Mapping[str, BaseGeometry | Iterable[BaseGeometry]],
    conditions: Mapping[str, Any],
    *,
    language: Language | None = None,
) -> Result:
    """Checks a section just as if it were drawn in a DXF, and reads and writes no file.

    `layers` maps each layer's name, such as `BODY` or `GROUND`, to a shapely geometry in metres or a list of them.
    `conditions` has the keys and tables of the TOML. Neither is altered. Input that cannot be used raises `InputError`.
    """
    require_language(language)
    speaker = Speaker(None, language)
    with speaker.refusing():
        with naming(_CONDITIONS):
            data = from_mapping(conditions)
        speaker.hear(data)
        source = _source(drawing_of(layers), _in_metres(data))
        return Result(tuple(replace(each, file="") for each in _every_result(source, speaker)))


def _in_metres(data: Data) -> Data:
    """Returns the conditions with the unit stated, so that it is never doubted. Any other unit or scale is refused."""
    reading = reading_of(data, _CONDITIONS)
    with naming(_CONDITIONS):
        if reading.units not in (None, "m"):
            raise refuse("geometries_in_metres", key="units", value=f'"{reading.units}"')
        if reading.scale not in (None, 1):
            raise refuse("geometries_in_metres", key="scale", value=data["scale"])
    return data | {"units": "m"}


def _source(drawing: Drawing, data: Data) -> Source:
    conditions, frames, faults = conditions_and_frames(drawing, Stored(data, _CONDITIONS, None, "", False))
    coordinates = ascii([(curve.layer, curve.points) for curve in drawing.curves]).encode()
    return Source(_UNNAMED, coordinates, drawing, conditions, frames, faults, model=None, is_rescaled=False)


def _every_result(source: Source, speaker: Speaker) -> list[SectionResult]:
    """Returns the result of each section, or raises at the first that cannot be used."""
    try:
        results = results_of(source, speaker)
    except InputError as error:
        if error.code == "implausible_size":  # whose remedy, to state another unit, is none here
            raise refuse("geometry_size", size=dict(error.cause.fields)["size"]) from None
        raise
    if results[0].skipped:
        raise InputError(results[0].skipped[0].message)
    return results
