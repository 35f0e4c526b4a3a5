"""Any input as a source of sections."""

from pathlib import Path

from importers.formats import is_model
from toolkit.api.find.job import Case
from toolkit.api.language import Speaker
from toolkit.api.read.source import FileSource, read_source


def read_input(path: Path, data: bytes, case: Case | None, speaker: Speaker, from_copy: bool = False) -> FileSource:
    """Returns a drawing or a model as a source, and lets its conditions set the speaker's language."""
    if is_model(data):
        from toolkit.api.read.open_model import read_model

        return read_model(path, data, case, from_copy, speaker)
    source = read_source(path, data, case, from_copy)
    speaker.hear(source.conditions.data)
    return source
