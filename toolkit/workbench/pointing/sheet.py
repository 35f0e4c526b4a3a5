"""A draft's drawing as it is pointed at. It needs no conditions, and outlasts most faults in them."""

from contextlib import suppress
from weakref import WeakKeyDictionary

from importers import roles
from importers.conditions import sources
from importers.conditions.text import Data, parse
from importers.selection.pointer import Pointer
from toolkit.api.read.as_drawn import keys_drawn, named_structure, structure_for
from toolkit.api.read.held_file import HeldFile
from toolkit.api.read.parts import request_of
from toolkit.api.read.source import case_texts, reading_of
from toolkit.model.conditions.tables import Conditions, Reading
from toolkit.model.drawing.entities import Drawing
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import InputError, refuse
from toolkit.structures import engine_for
from toolkit.workbench.desk import Desk
from toolkit.workbench.questions import Draft

# The last pointer on each open file, after what it was made for. It holds the lines that hovering has read.
_POINTERS: WeakKeyDictionary[HeldFile, tuple[str, Pointer]] = WeakKeyDictionary()


@frozen
class Sheet:
    """A sheet is a drawing as it is saved, with the conditions on the page."""

    held: HeldFile
    drawing: Drawing
    own: Data  # the conditions that the page edits
    typed: Data  # those that text in the drawing adds

    @classmethod
    def of(cls, desk: Desk, draft: Draft) -> "Sheet":
        """Returns the sheet of a draft, without any change that is being tried."""
        held = desk.held(draft.file)
        if held.model:
            raise refuse("ifc_select")
        own = parse(draft.text)
        _, drawing = held.opened(reading_of(own, "").encoding)
        typed: Data = {}
        with suppress(InputError):  # the check tells of it, and ignoring a layer here may be the remedy
            whole = desk.source(draft.model_copy(update={"change": None})).conditions.data
            typed = {key: value for key, value in whole.items() if key not in own}
        return cls(held, drawing, own, typed)

    @property
    def data(self) -> Data:
        """All its conditions."""
        return self.typed | self.own

    @property
    def kind(self) -> type[Conditions]:
        """The kind of conditions of its structure. While none is named, a body is looked for unless a pile is drawn."""
        structure = structure_for(self.drawing, self.data)
        kind = engine_for(structure.name).conditions
        is_only_by_ground = named_structure(self.data) is None and Role.GROUND in kind.subject
        return Conditions if is_only_by_ground else kind

    @property
    def keys(self) -> list[str]:
        """The roles that are drawn or selected, each with its name."""
        return keys_drawn(self.drawing, self.data)

    @property
    def has_conditions(self) -> bool:
        """Whether its conditions go beyond a structure and how to read the drawing, or are typed in its frames."""
        meanings = roles.meanings(self.drawing.layers, sources.patterns_in(self.data))
        return is_begun(self.data) or bool(case_texts(self.drawing, meanings))

    @property
    def pointer(self) -> Pointer:
        """The pointer for its `[select]`."""
        data = self.data
        kind = self.kind
        keys = [data.get(key) for key in (*Reading.model_fields, "layers", "settled")]
        made_for = repr([kind.subject, kind.usual_size, *keys])
        if self.held not in _POINTERS or _POINTERS[self.held][0] != made_for:
            request = request_of(self.drawing, reading_of(data, ""), data, kind)
            _POINTERS[self.held] = made_for, Pointer(self.drawing, request)
        return _POINTERS[self.held][1]


def is_begun(data: Data) -> bool:
    """Says whether conditions name a structure, and have any of the tables that the first conditions would give."""
    return "structure" in data and not data.keys().isdisjoint({"materials", "soils", "cases"})
