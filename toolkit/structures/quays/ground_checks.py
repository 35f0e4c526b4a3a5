"""Decides which checks of the ground under a gravity quay are made, and makes them."""

from collections.abc import Sequence

from toolkit.model.drawing.section import Section
from toolkit.model.frozen import frozen_object
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.gravity.stability import Stability
from toolkit.structures.quays.bearing_slip import check_bearing_slip
from toolkit.structures.quays.conditions import GravityQuayConditions, UnaskedBearingSlip
from toolkit.structures.quays.foundation import Foundation
from toolkit.structures.quays.quay import GravityQuay, QuaySituation
from toolkit.structures.quays.seabed import asks_for_capacity, check_seabed
from toolkit.structures.slip.default import checks_ground_unasked


def with_default_bearing_slip(section: Section, conditions: GravityQuayConditions) -> GravityQuayConditions:
    """Returns the conditions with the bearing circle, if they are silent on it and a soil reaches beneath the base."""
    is_silent = "bearing_slip" not in conditions.model_fields_set and not conditions.is_on_piles
    if is_silent and checks_ground_unasked(section, conditions):
        return conditions.model_copy(update={"bearing_slip": UnaskedBearingSlip()})
    tables = [*dict(conditions.limits).values(), *(case.limits for case in conditions.cases)]
    if conditions.bearing_slip is None and any(table.bearing_slip for table in tables if table):
        raise refuse("bearing_slip_limit_alone")
    return conditions


@frozen_object
class GroundChecks:
    """The ground checks are the bearing circle, and the pressure on the seabed under a mound."""

    foundation: Foundation
    has_circle: bool
    has_spread: bool

    @classmethod
    def of(cls, quay: GravityQuay, conditions: GravityQuayConditions) -> "GroundChecks":
        """Returns those that the conditions and the drawing call for. A base on solid rock has no circle."""
        foundation = Foundation(quay, conditions)
        is_described = "mound" in conditions.model_fields_set
        if conditions.bearing_slip is None and not is_described:
            return cls(foundation, has_circle=False, has_spread=False)
        has_limit = conditions.mound.allowable_bearing is not None or conditions.mound.by_formula
        if is_described and not foundation.mound and (conditions.mound.soils is None or has_limit):
            raise refuse("no_mound")
        has_circle = conditions.bearing_slip is not None and not foundation.is_rock
        return cls(foundation, has_circle, has_spread=bool(foundation.mound))

    def run(self, sheet: Worksheet, situation: QuaySituation, loadings: Sequence[Stability]) -> None:
        """Makes the checks of one case."""
        if self.has_circle:
            check_bearing_slip(sheet, situation, self.foundation, [each.forces for each in loadings])
        if self.has_spread:
            check_seabed(sheet, situation, self.foundation, loadings)

    @property
    def notes(self) -> list[Message]:
        """The assumptions that tell whether the circle is checked, and what is taken as the mound."""
        conditions = self.foundation.conditions
        if conditions.is_on_piles:
            return []
        if conditions.bearing_slip is None:
            is_waived = "bearing_slip" in conditions.model_fields_set
            return [say("note.bearing_slip_elsewhere" if is_waived else "note.quay_bearing")]
        if not self.has_circle:
            return [say("note.quay_on_rock")]
        notes = [say("note.bearing_slip_by_default")] if isinstance(conditions.bearing_slip, UnaskedBearingSlip) else []
        if conditions.mound.soils is None:
            mound = self.foundation.mound
            notes.append(say("note.mound_taken", soil=mound[0].name) if mound else say("note.no_mound_taken"))
        return [*notes, say("note.bearing_strengths")]

    @property
    def not_asked(self) -> list[str]:
        """The names of the checks that are not made."""
        conditions = self.foundation.conditions
        if conditions.bearing_slip is None and not conditions.is_on_piles:
            return ["bearing_slip"]
        return ["seabed_bearing"] if self.has_spread and not asks_for_capacity(self.foundation) else []
