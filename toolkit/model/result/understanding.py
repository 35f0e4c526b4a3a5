"""The section as it was understood: what each drawn thing became, and what was assumed where nothing was drawn."""

from enum import StrEnum

from shapely.geometry.base import BaseGeometry

from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.result.bar_layout import BarLayout
from toolkit.model.wording.messages import Message, say


class Became(StrEnum):
    """This says what a drawn thing is to the calculation. The values are public, and do not change."""

    MEMBER = "member"
    WEIGHT_ONLY = "weight-only"
    FILL = "fill"
    GROUND = "ground"
    GROUND_IN_FRONT = "ground-in-front"
    GROUND_BEHIND = "ground-behind"
    STRATUM = "stratum"
    WATER = "water"
    SURCHARGE = "surcharge"
    SURCHARGE_ON_STRUCTURE = "surcharge-on-structure"
    SURCHARGE_ON_GROUND = "surcharge-on-ground"
    LINE_LOAD = "line-load"
    JOINT = "joint"
    CUTOFF = "cutoff"
    PILE = "pile"
    TIE = "tie"
    ANCHOR = "anchor"
    GATE = "gate"
    PROTECTION = "protection"
    CROSS_SECTION = "cross-section"
    BLOCK = "block"
    PRELOAD = "preload"
    SLIP_CIRCLE = "slip-circle"
    SLIP_RANGE = "slip-range"
    SUPPORT = "support"
    SLIP_ONLY = "slip-only"
    LEFT_OUT = "left-out"

    @property
    def word(self) -> Message:
        """The words for it."""
        return say(f"ledger.became_{self.name.lower()}")


@frozen
class Entry:
    """An entry says what one line or region became. One that became two things has two entries."""

    layer: str  # or the table of the conditions that places it
    role: Role
    at: XY  # a point on it, in the drawing's own coordinates
    became: Became
    message: Message
    geometry: BaseGeometry  # in the section's coordinates; empty if it was dropped as the drawing was read
    name: str = ""  # of its material, soil, water or load
    reason: str | None = None  # a code for why it is left out, or counts only in the slip check
    is_stated: bool = False  # in the conditions, and not drawn
    is_spaced: bool = False  # it is a part of the body that stands at intervals
    interval: tuple[float, float] | None = None  # the thickness and the spacing of such a part

    def __repr__(self) -> str:
        return f"<Entry {self.layer!r} at ({self.at[0]:g}, {self.at[1]:g}): {self.became.value}>"


@frozen
class NamedMember:
    """A named member is a part of the structure, under the name that its checks and values begin with."""

    name: str
    kind: str
    title: Message
    region: BaseGeometry  # a line, for a pile, a tie or a plate
    is_spaced: bool = False  # it stands at intervals

    def __repr__(self) -> str:
        return f"<NamedMember {self.name!r}>"


@frozen
class AssumedGround:
    """This is a stretch of ground that is not drawn: from the drawn line to the body, or past the drawn end."""

    start: XY  # on the drawn line
    end: XY  # past the drawn end it gives only the direction, and the ground goes on for ever
    is_past_end: bool


@frozen
class NamedStratum:
    """A named stratum is where the calculation takes one soil to be."""

    name: Message | str  # a soil's own, or the word for silt
    region: BaseGeometry


@frozen
class NotedSoil:
    """A noted soil has the constants that a drawing writes beside its name, in kN, m and degrees."""

    name: str
    kind: str | None  # "gravel", "sand", "clay" or "rock", where the conditions say
    unit_weight: float
    friction: float | None
    cohesion: float
    n_value: float | None


@frozen
class Understanding:
    """An understanding is the ledger, with what is needed to draw it. Geometry is in the section's coordinates."""

    ledger: tuple[Entry, ...] = ()
    members: tuple[NamedMember, ...] = ()
    base: tuple[XY, XY] | None = None  # from the toe to the heel
    joints: tuple[tuple[XY, XY], ...] = ()
    virtual_back: tuple[XY, XY] | None = None  # from its foot up
    assumed_ground: tuple[AssumedGround, ...] = ()
    strata: tuple[NamedStratum, ...] = ()
    soils: tuple[NotedSoil, ...] = ()
    bars: tuple[BarLayout, ...] = ()

    def __repr__(self) -> str:
        return f"<Understanding: {len(self.ledger)} entries, {len(self.members)} members>"
