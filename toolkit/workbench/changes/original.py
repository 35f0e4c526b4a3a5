"""A drawing as it is saved, and what it would be if a change to it were kept."""

import copy
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, reduce
from operator import getitem
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exporters.dxf.redrawing import as_if_redrawn
from importers.conditions import sources
from importers.conditions.text import Data
from toolkit.api.read.parts import Part, Slot, in_section, part_at, slots_of
from toolkit.api.read.source import FileSource, source_of
from toolkit.api.write.sized_drawing import NewLines, Plan, lines_at, plan_for, with_changes, with_pick
from toolkit.model.conditions.keys import KeyPath
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import joined
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import listed
from toolkit.sizing.by_hand.stated_site import levels_kept, profiles_kept
from toolkit.workbench.changes.change import Change, require_settled


@frozen
class Outcome:
    """The outcome of a change is what is to be drawn, and the conditions of the new drawing."""

    plan: Plan
    data: Data


class Original:
    """An original is a source with no change. `stored` are its conditions, without any that are typed in it."""

    def __init__(self, source: FileSource, stored: sources.Stored) -> None:
        self.source = source
        self.stored = stored
        self._parts: dict[int, Part] = {}

    @cached_property
    def slots(self) -> list[Slot]:
        """The places of its sections."""
        return slots_of(self.source)

    @property
    def data(self) -> Data:
        """The conditions that a new drawing starts from. Those of a model are for the drawing of its sections."""
        return self.source.conditions.data if self.source.model else self.stored.data

    def part(self, frame: int) -> Part:
        """Returns the section whose slot has a number."""
        if frame not in self._parts:
            slot = next((each for each in self.slots if each.number == frame), None)
            if slot is None:
                raise refuse("change_unfit")
            with in_section(slot):
                self._parts[frame] = part_at(self.source, slot)
        return self._parts[frame]

    def require_changeable(self, part: Part) -> None:
        """Refuses a section that cannot be redrawn without altering how it is read."""
        require_settled(part)
        if self.source.model and part.conditions.unsettled:
            raise refuse("change_model_doubted", codes=listed(part.conditions.unsettled))
        if part.conditions.select:
            for key in ("select", "layers", "pick"):
                self._require_in_file(part, key)

    def changed(self, change: Change) -> FileSource:
        """Returns the source as it would be read once a change was kept. Its DXF is still the original's."""
        outcome = self.outcome(change)
        source, plan = self.source, outcome.plan
        drawing = as_if_redrawn(source.drawing, plan.redrawings, plan.new_layers)
        drawing = replace(drawing, annotations=(), is_full_size=False)
        name = self.stored.source or sources.beside(source.path).name
        stored = sources.Stored(outcome.data, name, self.stored.file, "", False, source.path.parent)
        return source_of(source.path, source.data, replace(source.file, is_rescaled=False), drawing, stored)

    def outcome(self, change: Change) -> Outcome:
        """Returns what a change comes to, and refuses one that no longer fits."""
        changed = self._changed_parts(change)
        plan = plan_for(self.source, changed)

        tables = {name: table.after for name, table in change.in_force(self.data).items()}
        data = with_changes(plan.conditions(self.data), tables)
        data = sources.merged(change.settings, data)
        if self.source.is_rescaled:  # which a DXF cannot say of itself
            data = data | {"units": "mm"}
        for part, new_lines in changed:
            for name in tables:
                self._require_in_file(part, name)
            data = self._with_site_kept(data, part, new_lines)
            if plan.layers is not None:
                data = self._with_labelled_soils(data, part)
        return Outcome(plan, data)

    def _changed_parts(self, change: Change) -> list[tuple[Part, NewLines]]:
        """Returns each section that is to be redrawn, with its new lines."""
        changed = [(self.part(each.frame), each.new_lines(self.part(each.frame))) for each in change.sections]
        if self.data.get("select"):  # then all sections go on new layers, since the old ones are no longer read
            changed += [(self.part(slot.number), {}) for slot in self.slots if not change.at(slot.number)]
        for part, _ in changed:
            self.require_changeable(part)
        return changed

    def _with_site_kept(self, data: Data, part: Part, new_lines: NewLines) -> Data:
        """Returns the conditions with all that they measure from the body rewritten, so that it stays in place."""
        bodies = [place for place, shape in enumerate(part.section.shapes) if shape.role is Role.BODY]
        if not any(place in new_lines for place in bodies):
            return data
        drawn = [shapely.Polygon(ring) for place in bodies for ring in lines_at(part, new_lines, place)]
        edits = _site_edits(part, drawn)
        if edits and len(self.slots) > 1:
            raise refuse("change_shared", key=edits.popitem()[0][0])
        edited: Any = copy.deepcopy(data)
        for path, value in edits.items():
            self._require_in_file(part, str(path[0]))
            reduce(getitem, path[:-1], edited)[path[-1]] = value
        return with_pick(edited, part, shapely.union_all(shapely.make_valid(drawn)))

    def _with_labelled_soils(self, data: Data, part: Part) -> Data:
        """Returns the conditions with the soils that labels gave, since new layers have no labels."""
        if part.gathered.data.get("soils") == self.source.conditions.data.get("soils"):
            return data
        if len(self.slots) > 1:
            raise refuse("change_shared", key="soils")
        return data | {"soils": part.gathered.data["soils"]}

    def _require_in_file(self, part: Part, key: str) -> None:
        """Refuses to change a key that text in the drawing gives, for that would overrule the change."""
        if part.gathered.data.get(key) != self.data.get(key):
            raise refuse("change_typed", key=key)


def _site_edits(part: Part, outlines: Sequence[BaseGeometry]) -> dict[KeyPath, Any]:
    """Returns the stated ground and water that must be rewritten, for a body with new outlines in the drawing."""
    before = _solid([shapely.Polygon(each.exterior) for each in part.section.regions(Role.BODY)])
    after = _solid([_in_section(part, each) for each in outlines])
    profiles: dict[KeyPath, Any] = {}
    if isinstance(before, shapely.Polygon) and isinstance(after, shapely.Polygon):
        profiles = profiles_kept(part.section, part.conditions, before, after)
    return profiles | levels_kept(part.conditions, after.bounds[1] - before.bounds[1], profiles)


def _solid(regions: Sequence[BaseGeometry]) -> BaseGeometry:
    return joined(list(shapely.make_valid(regions)))


def _in_section(part: Part, geometry: BaseGeometry) -> BaseGeometry:
    placement = part.section.placement
    return shapely.transform(geometry, lambda points: np.array([placement.from_drawing(each) for each in points]))
