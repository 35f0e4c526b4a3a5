"""Any input as a source of sections."""

from pathlib import Path

from importers.formats import is_model
from toolkit.api.language import Speaker
from toolkit.api.read.source import Source, read_source


def read_input(path: Path, data: bytes, case: Path | None, speaker: Speaker, from_copy: bool = False) -> Source:
    if is_model(data):
        from toolkit.api.read.models import read_model

        return read_model(path, data, case, from_copy, speaker)
    source = read_source(path, data, case, from_copy)
    speaker.hear(source.conditions.data)
    return source
