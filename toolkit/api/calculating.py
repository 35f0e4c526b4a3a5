"""Checks every section of a source."""

from toolkit.api.language import Speaker
from toolkit.api.reading import Source, calculate, parts_of
from toolkit.model.result import SectionResult


def results_of(source: Source, speaker: Speaker) -> list[SectionResult]:
    """Returns at least one result, or raises. Each result lists the file's sections that were `skipped`."""
    parts = parts_of(source)
    speaker.hear(parts[0].gathered.data)
    return calculate(source, parts, speaker.language)
