"""The conditions that a check of a draft would read: those of its text, under what the drawing itself says."""

from contextlib import suppress
from dataclasses import dataclass, field, replace

from importers import roles
from importers.conditions import sources
from importers.conditions.editing.paths import is_same, leaves_of, value_at
from importers.conditions.standard_files import StandardFiles, split_copies
from importers.conditions.text import Data, in_reading_order
from toolkit.api.read.as_drawn import keys_drawn, named_structure, table_in
from toolkit.api.read.blank_conditions import Content
from toolkit.api.read.parts import Slot, conditions_at, drawing_at, slots_of, with_labels_read
from toolkit.api.read.source import Source, case_texts, reading_of
from toolkit.model.conditions.keys import KeyPath
from toolkit.model.conditions.shapes import Shape
from toolkit.model.drawing.entities import layers_of
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message, say
from toolkit.standards.figures import Standard, standard
from toolkit.standards.office import office_standard
from toolkit.structures import engine_for
from toolkit.structures.declaration import Structure

_OF_THE_CUT = ("units", "unsettled")  # that the drawing of a model's sections is given, and the model is not


@dataclass
class Effective:
    """These are the conditions as far as they could be gathered, before they are validated."""

    data: Data
    set_by_drawing: dict[KeyPath, Message] = field(default_factory=dict)  # each with where it is written
    without_constants: Data | None = None  # of a model, whose elements give the constants that the conditions lack
    drawn_keys: list[str] = field(default_factory=list)  # the roles that are drawn, as `soil-clay`
    layers: dict[str, list[str]] = field(default_factory=dict)  # whose own names give each of those
    standards: StandardFiles | None = None  # none, where the drawing could not be read

    @property
    def is_drawing_read(self) -> bool:
        """Whether what the drawing says is known."""
        return self.standards is not None

    @property
    def stated(self) -> Data:
        """What is stated as conditions, in the text or in the drawing."""
        return self.data if self.without_constants is None else self.without_constants

    @property
    def from_model(self) -> dict[KeyPath, object]:
        """The constants that a model's elements give. One that is stated would rule."""
        return {path: value for path, value in leaves_of(self.data) if value_at(self.stated, path) is None}

    @property
    def content(self) -> Content:
        """What is drawn or modelled. A model's soils leave no ground unclaimed."""
        content = Content(tuple(self.drawn_keys))
        if self.without_constants is None:
            return content
        return replace(content, soils_in_model=tuple(filter(None, content.names("soil"))))

    def take(self, data: Data, source: Message, written: Data) -> None:
        """Takes conditions in which something in the drawing has been merged. That is `written`, where it is known."""
        for path, value in leaves_of(data):
            is_written = path[-1] != "name" and is_same(_in_overrides(written, data, path), value)
            if value != {} and (is_written or not is_same(value_at(self.data, path), value)):
                self.set_by_drawing[path] = source
        self.data = data

    def standard(self, structure: Structure, root: Shape) -> Standard | None:
        """Returns the standard that they choose, or None if that is none. An office's own may be refused."""
        key = root.keys["standard"]
        name = self.data.get("standard", key.default)
        if name in key.values.choices:
            return standard(name)
        if self.standards and (files := self.standards.chain(name)):
            return office_standard(files, structure.name, [str(each) for each in key.values.choices])
        return None


def _in_overrides(written: Data, data: Data, path: KeyPath) -> object:
    """Returns what some overrides say at a path of the whole conditions. Their cases are matched by name."""
    found: object = written
    for depth, part in enumerate(path, 1):
        if isinstance(part, int) and isinstance(found, list):
            name = value_at(data, (*path[:depth], "name"))
            found = next((item for item in found if value_at(item, ("name",)) == name), None)
        else:
            found = value_at(found, (part,))
    return found


def of_text_alone(own: Data) -> Effective:
    """Returns the conditions of a text whose drawing cannot be read with it."""
    return Effective(split_copies(own)[0])


def effective_in(source: Source, own: Data, section: str, is_copy: bool) -> Effective:
    """Returns the conditions of the section with that name, or else of the first. A fault ends the gathering.

    An annotated drawing's copy of the conditions may overrule the CASE text that it was made from.
    """
    effective = of_text_alone(own)
    effective.standards = source.conditions.standards
    if source.model:
        effective.take(source.model.conditions.data, say("page.form_set_by_model"), {})
        effective.without_constants = effective.data
        of_substances = {key: value for key, value in source.conditions.data.items() if key not in _OF_THE_CUT}
        effective.data = sources.merged(effective.data, of_substances)
        effective.drawn_keys = keys_drawn(source.drawing, {})
        return effective
    effective.take(source.conditions.data, say("page.form_set_by_text"), {})
    with suppress(InputError):
        slots = slots_of(source)
        slot = next((each for each in slots if each.name == section), slots[0])
        _take_from_slot(effective, source, slot, is_copy)
    return effective


def _take_from_slot(effective: Effective, source: Source, slot: Slot, is_copy: bool) -> None:
    gathered = conditions_at(source, slot)
    data = gathered.data
    meanings = roles.meanings(source.drawing.layers, sources.patterns_in(data))
    is_plainly_overridden = not is_copy and not source.frames
    typed = sources.leniently(in_reading_order(case_texts(source.drawing, meanings))) if is_plainly_overridden else {}
    effective.take(data, say("page.form_set_by_text"), typed)
    effective.standards = gathered.standards
    for layer in layers_of(source.drawing.on(meanings)):
        if roles.by_name(layer) == meanings[layer] and not layer.startswith(roles.SELECTED):
            effective.layers.setdefault(meanings[layer].key, []).append(layer)

    structure = named_structure(data)
    if structure is None:
        return
    kind = engine_for(structure.name).conditions
    drawing, _ = drawing_at(source, slot, gathered, reading_of(data, gathered.source), kind)
    drawing, soils, _ = with_labels_read(drawing, data)
    effective.drawn_keys = keys_drawn(drawing, data)
    if soils and table_in(data, "soils") == data.get("soils", {}):
        effective.take(sources.merged(data, {"soils": soils}), say("page.form_set_by_label"), {"soils": soils})
