"""Holds what an annotated drawing remembers of the check that made it, as plain text that any CAD program keeps."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np
import shapely

from toolkit.model.drawing import hidden_text
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import lines, polygons
from toolkit.model.result.calculation import Change, SectionResult, Skipped
from toolkit.model.version import ANNOTATION_FORMAT
from toolkit.model.wording.errors import refuse
from toolkit.model.working.checks import Verdict, worst

CHECK_SET, RECORD_SET, ANNOTATION_TYPE = "Danmen_Check", "Danmen_Record", "DANMEN"  # in an IFC
UNMOVED = 1e-4  # m: more than a CAD program's rounding does to a signature, and less than moving a vertex by 1 mm

_WAVES = np.array([(3.1, 2.3), (-1.9, 3.7), (0.83, 0.47), (-0.13, 0.29)])  # per metre, oblique to the usual edges
_HASH = 6
_VERDICTS = (Verdict.OK, Verdict.NG, Verdict.NOT_CHECKED)


def _short(*words: str) -> str:
    return hashlib.sha256("\0".join(words).encode(errors="replace")).hexdigest()[:_HASH]


def signature(section: Section) -> tuple[float, ...]:
    """Returns a few figures that change when a section's geometry does.

    They are integrals of plane waves along every line, which ignore the order and number of vertices, and bear
    rounding.
    """
    placement = section.placement
    total = np.zeros(len(_WAVES), complex)
    for shape in section.shapes:
        phase = int(_short(shape.role, fold(shape.name)), 16)
        for line in (*lines(shape.geometry), *shapely.get_rings(polygons(shape.geometry))):
            points = shapely.get_coordinates(line) * (-1 if placement.mirrored else 1, 1)
            points += np.array(placement.origin) * placement.metres_per_unit
            steps = np.diff(points, axis=0)
            middles = (points[1:] + points[:-1]) / 2
            waves = np.exp(1j * (middles @ _WAVES.T + phase)) * np.sinc(steps @ _WAVES.T / (2 * np.pi))
            total += np.hypot(*steps.T) @ waves
    return tuple(total.view(float).tolist())


def _geometry(result: SectionResult, in_model: bool) -> tuple[float, ...]:
    """Returns the section's signature, and after it the place of its cut if it is in a model."""
    if in_model and result.cut:
        start, end = result.cut.line
        return *signature(result.drawn), *start, *end
    return signature(result.drawn)


def _names(skipped: Iterable[Skipped]) -> frozenset[str]:
    return frozenset(_short(each.name) for each in skipped)


@frozen
class SectionRecord:
    """A section's record holds its geometry, conditions and verdicts, in as few characters as tell a change."""

    name: str  # a hash, as are the keys of `verdicts`
    geometry: tuple[float, ...]
    conditions: str
    verdicts: dict[str, Verdict]
    overall: Verdict
    skipped: frozenset[str] = frozenset()  # hashes of the names of the file's sections that could not be checked

    @classmethod
    def of(cls, result: SectionResult, in_model: bool = False) -> "SectionRecord":
        """Returns the record of a result."""
        verdicts = {_short(case.name, check.id): check.verdict for case in result.cases for check in case.checks}
        geometry = _geometry(result, in_model)
        conditions = result.conditions_fingerprint[:16]
        return cls(_short(result.name), geometry, conditions, verdicts, result.verdict, _names(result.skipped))

    def has_skipped(self, result: SectionResult) -> bool:
        """Returns whether the same sections are skipped. Where the names have changed, as a file's does, as many."""
        if self.name != _short(result.name):
            return len(self.skipped) == len(_names(result.skipped))
        return self.skipped == _names(result.skipped)

    def has_geometry(self, result: SectionResult) -> bool:
        """Says whether a result is of the geometry that was recorded."""
        now = _geometry(result, in_model=True)
        return len(now) == len(self.geometry) and bool(np.allclose(self.geometry, now, rtol=0, atol=UNMOVED))

    def changes(self, result: SectionResult) -> list[Change]:
        """Returns the checks whose verdict has changed. A check that is new is a change only if it does not pass."""
        found = [
            Change(case, check, self.verdicts.get(_short(case.name, check.id)))
            for case in result.cases
            for check in case.checks
        ]
        return [each for each in found if each.check.verdict is not (each.before or Verdict.OK)]

    def failures_gone(self, result: SectionResult) -> int:
        """Counts the checks that did not pass, and are no longer made."""
        made = {_short(case.name, check.id) for case in result.cases for check in case.checks}
        return sum(verdict is not Verdict.OK for key, verdict in self.verdicts.items() if key not in made)


@frozen
class Record:
    """A record is what a file remembers of all its sections."""

    sections: tuple[SectionRecord, ...]
    words: str = ""  # a tally of the verdicts that the annotations spell out

    def of(self, results: Sequence[SectionResult]) -> list[SectionRecord | None]:
        """Returns each result's record, by name; where the names have changed, as a file's does, by order."""
        named = {each.name: each for each in self.sections}
        found = [named.get(_short(result.name)) for result in results]
        return list(self.sections) if None in found and len(results) == len(self.sections) else found

    def holds_for(self, results: Sequence[SectionResult], in_model: bool) -> bool:
        """Returns whether these results would be recorded just so."""
        now = Record(tuple(SectionRecord.of(each, in_model) for each in results), self.words)
        return now.as_lines() == self.as_lines()

    def as_lines(self) -> list[str]:
        """Returns the record as lines of hidden text."""
        parts = [f"{ANNOTATION_FORMAT};{self.words}", *map(_as_text, self.sections)]
        # The outcome has lines of its own, which danmen 0.1.0 neither wrote nor reads.
        overall = ",".join(each.overall for each in self.sections)
        skipped = ",".join(sorted(self.sections[0].skipped))
        return hidden_text.as_lines("record", "/".join(parts)) + hidden_text.as_lines("outcome", f"{overall};{skipped}")


def tally(texts: Iterable[str]) -> str:
    """Returns how often some texts say OK, and how often NG."""
    whole = "\n".join(texts)
    return f"{whole.count('OK')},{whole.count('NG')}"


def record_in(data: bytes) -> Record | None:
    """Returns the record in the bytes of any file, or None if it has none or part has been erased."""
    if (text := hidden_text.from_lines("record", data)) is None:
        return None
    head, *parts = text.split("/")
    version, _, words = head.partition(";")
    if version != str(ANNOTATION_FORMAT):
        raise refuse("newer_format", found=version, known=ANNOTATION_FORMAT)
    try:
        sections = tuple(map(_from_text, parts))
        if outcome := hidden_text.from_lines("outcome", data):
            sections = _with_outcome(sections, outcome)
        return Record(sections, words)
    except ValueError:
        return None


def _with_outcome(sections: Sequence[SectionRecord], outcome: str) -> tuple[SectionRecord, ...]:
    overall, names = outcome.split(";")
    skipped = frozenset(filter(None, names.split(",")))
    pairs = zip(sections, overall.split(","), strict=True)
    return tuple(replace(each, overall=Verdict(verdict), skipped=skipped) for each, verdict in pairs)


def _as_text(record: SectionRecord) -> str:
    """Returns a section's record as fields: its name, geometry and conditions, and the checks of each verdict."""
    fields = [record.name, ",".join(f"{figure:.6f}" for figure in record.geometry), record.conditions]
    for verdict in _VERDICTS:
        fields.append("".join(key for key, own in record.verdicts.items() if own is verdict))
    return ";".join(fields)


def _from_text(text: str) -> SectionRecord:
    name, geometry, conditions, *lists = text.split(";")
    verdicts = {}
    for keys, verdict in zip(lists, _VERDICTS, strict=True):
        for start in range(0, len(keys), _HASH):
            verdicts[keys[start : start + _HASH]] = verdict
    return SectionRecord(name, tuple(map(float, geometry.split(","))), conditions, verdicts, worst(verdicts.values()))
