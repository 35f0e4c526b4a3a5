"""What a worker keeps between jobs, so that an edit need not read the drawing again."""

import json
from dataclasses import dataclass
from typing import TYPE_CHECKING

from toolkit.api.language import Speaker
from toolkit.model.progress import report_progress
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import say
from toolkit.workbench.folder import Folder, stamp_of
from toolkit.workbench.questions import Draft, OfSection

if TYPE_CHECKING:
    from toolkit.api.read.held_file import HeldFile
    from toolkit.api.read.source import FileSource
    from toolkit.model.result.calculation import SectionResult
    from toolkit.workbench.changes.original import Original

MOST_DRAFTS = 5  # that are kept: a change, where its drag began, what it is compared with, and a step of undoing


@dataclass
class _Worked:
    """This is as much of a draft as has been worked out."""

    source: "FileSource"
    results: "list[SectionResult] | None" = None
    refusal: InputError | None = None
    original: "Original | None" = None  # once a change has been tried on it


class Desk:
    """A desk holds one open drawing, and the results of its last few drafts."""

    def __init__(self, folder: Folder) -> None:
        self.folder = folder
        self._held: HeldFile | None = None
        self._held_stamp = ""
        self._worked: dict[str, _Worked] = {}

    def held(self, name: str) -> "HeldFile":
        """Returns a drawing as it is now saved. It is read again only if it has been saved since."""
        from toolkit.api.read.held_file import HeldFile

        path = self.folder.path_of(name)
        stamp = stamp_of(path)
        if self._held is None or (self._held.path, self._held_stamp) != (path, stamp):
            self._held = None
            self._worked.clear()
            report_progress(say("page.reading_file", file=path.name))
            self._held = HeldFile(path)
            self._held_stamp = stamp
        return self._held

    def source(self, draft: Draft) -> "FileSource":
        """Returns a draft's drawing with its conditions, and with any change that is being tried."""
        return self._worked_on(draft).source

    def original(self, draft: Draft) -> "Original":
        """Returns a draft's drawing without its change, as that to which changes are made."""
        from toolkit.workbench.changes.original import Original

        worked = self._worked_on(draft.model_copy(update={"change": None}))
        if worked.original is None:
            worked.original = Original(worked.source, self.held(draft.file).stored(draft.text))
        return worked.original

    def results(self, draft: Draft) -> "list[SectionResult]":
        """Returns the check of each section of a draft, as `check` would make it."""
        from toolkit.api.calculate.sections import results_of

        worked = self._worked_on(draft)
        if worked.refusal:
            raise worked.refusal
        if worked.results is None:
            source = worked.source
            try:
                worked.results = results_of(source, Speaker(source.path, draft.language))
            except InputError as error:
                worked.refusal = source.model.explained(error) if source.model else error
                raise worked.refusal from None
        return worked.results

    def result(self, asked: OfSection) -> "SectionResult":
        """Returns the check of the section that is asked about."""
        results = self.results(asked)
        if not 0 <= asked.section < len(results):
            raise refuse("unknown_question")
        return results[asked.section]

    def _worked_on(self, draft: Draft) -> _Worked:
        held = self.held(draft.file)
        key = json.dumps([getattr(draft, name) for name in Draft.model_fields])
        worked = self._worked.pop(key, None)
        if worked is None:
            worked = _Worked(self._read(held, draft))
        self._worked[key] = worked  # which makes it the newest
        if len(self._worked) > MOST_DRAFTS:
            del self._worked[next(iter(self._worked))]
        return worked

    def _read(self, held: "HeldFile", draft: Draft) -> "FileSource":
        if draft.change is None:
            return held.source(draft.text, Speaker(held.path, draft.language))
        from toolkit.workbench.changes.change import Change

        return self.original(draft).changed(Change.of(draft.change))
