"""A drawing or a model that stays open while its conditions are edited."""

from pathlib import Path
from typing import TYPE_CHECKING

from importers.conditions import sources
from importers.conditions.text import parse
from importers.dxf.document import DxfFile
from importers.files import read_bytes
from importers.formats import is_model
from toolkit.api.language import Speaker
from toolkit.api.read.source import FileSource, open_source, reading_of, source_of
from toolkit.model.drawing.entities import Drawing, Text
from toolkit.model.wording.errors import naming

if TYPE_CHECKING:
    from importers.ifc.document import IfcFile
    from toolkit.api.read.cutter import Cutter


class HeldFile:
    """A held file is read once, and gives a source for any text of its conditions.

    Its sources share one DXF document, so nothing may be drawn into them.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.data = read_bytes(path)
        self.model: IfcFile | None = None
        self.cutter: Cutter | None = None  # of that model
        self._opened: dict[str | None, tuple[DxfFile, Drawing]] = {}
        if is_model(self.data):
            from importers.ifc.document import open_ifc
            from importers.ifc.properties import annotations
            from toolkit.api.read import cutter

            self.model = open_ifc(self.data)
            self.cutter = cutter.Cutter(self.model)
            self._annotations: list[Text] = annotations(self.model.document)
        else:
            self._annotations = list(self.opened()[1].annotations)

    def opened(self, encoding: str | None = None) -> tuple[DxfFile, Drawing]:
        """Returns a file that is no model as a DXF, and what is drawn in it."""
        if encoding not in self._opened:
            self._opened[encoding] = open_source(self.path, self.data, encoding)
        return self._opened[encoding]

    @property
    def copied(self) -> str:
        """The copy of its conditions that an annotated file carries; empty for any other."""
        return sources.copy_in(self._annotations)

    def stored(self, text: str) -> sources.Stored:
        """Returns the conditions as `check` would find them, if this text were saved."""
        file = sources.beside(self.path)
        if text == self.copied:  # or both are empty
            if not text:
                return sources.Stored({}, "", None, "", False, self.path.parent)
            return sources.stored(self.path, self._annotations, None, from_copy=True)
        with naming(file.name):
            return sources.Stored(parse(text), file.name, file, self.copied, False, self.path.parent)

    def source(self, text: str, speaker: Speaker) -> FileSource:
        """Returns the file as a source, under the conditions in a text."""
        base = self.stored(text)
        if self.cutter:
            from toolkit.api.read.open_model import cut_model

            return cut_model(self.path, self.data, self.cutter, base, speaker)
        file, drawing = self.opened(reading_of(base.data, base.source).encoding)
        return source_of(self.path, self.data, file, drawing, base)
