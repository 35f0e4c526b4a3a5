"""Writes down and draws the force of each support, beside the restraining force that the slope needs."""

import math
from collections.abc import Sequence

import numpy as np

from toolkit.mechanics.slip.trials import restraint
from toolkit.model.drawing.section import Section
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import Column, Item, Table
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Place
from toolkit.model.working.diagrams import Subject, Trace
from toolkit.model.working.quantity import Origin, Quantity, define, greatest, indexed, total
from toolkit.model.working.units import COUNT, DEGREE, FORCE, LENGTH, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.slip.solving import Critical, Solution
from toolkit.structures.slip.supports.figures import Figures
from toolkit.structures.slip.supports.holding import Cut, Held, held_by_name

UPRIGHT = 60.0  # degrees: a steeper line that is to be pulled may have been meant for a pile

ByName = dict[str, list[Held]]


def list_supports(sheet: Worksheet, supports: Sequence[Figures], under_structure: bool) -> None:
    """Lists the figures of the supports, and what is assumed of them."""
    if not supports:
        return
    for figures in supports:
        sheet.step("supports", *figures.listed)
        sheet.assumptions += figures.assumptions
    sheet.assumptions.append(say("note.supports_in_slip_only" if under_structure else "note.supports_not_designed"))


@frozen
class SupportRecord:
    """A support record is the supports on the critical surface of one check, and on that of the slope without them."""

    section: Section
    supports: Sequence[Figures]
    key: str  # of the check
    critical: Critical
    unsupported: Critical | None
    required: Quantity

    def write_down(self, sheet: Worksheet, is_drawn_too: bool) -> None:
        """Lists the forces on both surfaces, and draws those on the critical one if that is asked."""
        held = held_by_name(self.section, self.supports, self.critical, self.critical)
        is_same = self.unsupported is not None and _is_same(self.critical, self.unsupported)
        place = Place(self.key, say(f"label.supports_on_{self.key}"))
        sheet.step("supports", say("note.support_formula"), place=place)
        forces = self._list_forces(sheet, place, held)
        sheet.warnings += self._warnings(held)
        if is_drawn_too:
            sheet.diagrams += _diagrams(held, forces)
        if self.unsupported is None:
            return
        place = Place(f"{self.key}_unsupported", say(f"label.unsupported_{self.key}"))
        sheet.step("supports", say("note.unsupported"), *self._needed(self.unsupported), place=place)
        if not is_same:
            self._list_forces(sheet, place, held_by_name(self.section, self.supports, self.critical, self.unsupported))

    def _list_forces(self, sheet: Worksheet, place: Place, held: ByName) -> dict[str, Quantity]:
        """Lists a table for each name and the sums of all, and returns the force of each name."""
        forces, cuts = {}, []
        for figures in self.supports:
            own = held[figures.name]
            force = sum(each.force for each in own)
            forces[figures.name] = define("support_force", indexed("ΣT_m", figures.index), FORCE, force, figures.name)
            sheet.step("supports", *_remarks(figures), *_without_force(own), place=place)
            sheet.step("supports", *_tables(figures, own), forces[figures.name], place=place)
            cuts += [each.cut for each in own if each.cut]
        effects = (
            define("supports_restraining", "S_2", FORCE, sum(cut.restraining for cut in cuts)),
            define("supports_clamping", "S_3", FORCE, sum(cut.clamping for cut in cuts)),
        )
        sheet.step("supports", define("supports_resistance", "P_s", FORCE, total(effects)), place=place)
        return forces

    def _needed(self, surface: Critical) -> list[Quantity]:
        """Returns the place and the factor of the surface without supports, and the restraining force that it needs."""
        leaves, enters = surface.ends
        driving = define("unsupported_driving", "T_d0", FORCE, surface.driving)
        resisting = surface.factor * surface.driving
        if isinstance(surface, Solution):
            lacking = restraint(surface.slices, surface.trials.method, self.required.value, np.array([surface.factor]))
            resisting = self.required.value * surface.driving - float(lacking[0])
        strength = define("unsupported_resisting", "S_r0", FORCE, resisting)
        return [
            define("unsupported_entry_x", "x_A0", LENGTH, enters[0], origin=Origin.SEARCHED),
            define("unsupported_exit_x", "x_B0", LENGTH, leaves[0], origin=Origin.SEARCHED),
            define("unsupported_factor", "F_u", RATIO, surface.factor),
            define("unsupported_restraining_force", "P_r0", FORCE, greatest(0, self.required * driving - strength)),
        ]

    def _warnings(self, held: ByName) -> list[Message]:
        """Warns of an anchor's body that the surface cuts, and of what looks like a pile but is taken for none."""
        warnings = []
        for figures in self.supports:
            own = held[figures.name]
            if figures.kind == "anchor" and _is_cut_within(own, figures.table.bond_length or 0.0):
                warnings.append(say("warning.anchor_body_cut", name=figures.name))
            if figures.table.kind is None and figures.kind != "pile" and any(map(_is_upright, own)):
                warnings.append(say("warning.support_upright", name=figures.name))
        return warnings


def _is_cut_within(held: Sequence[Held], length: float) -> bool:
    """Returns whether any support that acts is cut within some length of its tip."""
    return any(each.cut.beyond < length for each in held if each.cut and each.force)


def _is_upright(held: Held) -> bool:
    (x1, y1), (x2, y2) = held.line
    return math.degrees(math.atan2(abs(y2 - y1), abs(x2 - x1))) > UPRIGHT


def _is_same(first: Critical, second: Critical) -> bool:
    """Returns whether two surfaces have the same ends and the same depth, as a drawn one has with itself."""
    assert first.slices.depth is not None and second.slices.depth is not None
    return np.allclose(first.ends, second.ends, rtol=0, atol=1e-3) and np.allclose(
        first.slices.depth, second.slices.depth
    )


def _remarks(figures: Figures) -> list[Item]:
    """Returns how the supports of one name act."""
    table = figures.table
    how = say(f"label.support_{table.action}")
    remarks: list[Item] = [say("note.support_heading", name=figures.name, kind=figures.title, how=how)]
    if figures.kind == "pile" or table.direction == "surface":
        remarks.append(say("note.support_along_surface"))
    if table.effect != "both":
        remarks.append(say(f"note.support_only_{table.effect}"))
    return remarks


def _without_force(held: Sequence[Held]) -> list[Item]:
    """Returns the numbers of the supports that give nothing, with the reason."""
    remarks: list[Item] = []
    missed = [str(number) for number, each in enumerate(held, 1) if not each.cut]
    idle = [str(number) for number, each in enumerate(held, 1) if each.cut and not each.force]
    if missed:
        remarks.append(say("note.supports_missed", numbers=", ".join(missed)))
    if idle:
        remarks.append(say("note.supports_idle", numbers=", ".join(idle)))
    return remarks


def _tables(figures: Figures, held: Sequence[Held]) -> list[Table]:
    """Returns the table of the supports of one name, unless none of them has a force."""
    if not any(each.force for each in held):
        return []
    columns = [
        Column("support_number", "j", COUNT),
        Column("support_cut_x", "x", LENGTH),
        Column("support_cut_y", "y", LENGTH),
        Column("support_within", "L_1", LENGTH),
        Column("support_beyond", "L_2", LENGTH),
        Column("support_held_within", "T_1pa", figures.unit),
        Column("support_held_beyond", "T_2pa", figures.unit),
        Column("support_allowable", "T_pa", figures.unit),
        Column("support_pull", "T_m", FORCE),
        Column("support_angle", "β", DEGREE),
        Column("friction_angle", "φ", DEGREE),
        Column("support_restraining", "S_2", FORCE),
        Column("support_clamping", "S_3", FORCE),
    ]
    rows = []
    for number, each in enumerate(held, 1):
        if each.cut and each.force:
            rows.append((float(number), *_cells(each.cut, figures)))
        else:
            rows.append((float(number), *[None] * 7, 0.0, None, None, 0.0, 0.0))
    return [Table(f"supports.{figures.name}", tuple(columns), tuple(rows))]


def _cells(cut: Cut, figures: Figures) -> tuple[float | None, ...]:
    limits = [each if math.isfinite(each) else None for each in (cut.held_within, cut.held_beyond)]
    forces = cut.force / figures.share, cut.force, cut.angle, cut.friction, cut.restraining, cut.clamping
    return *cut.at, cut.within, cut.beyond, *limits, *forces


def _diagrams(held: ByName, forces: dict[str, Quantity]) -> list[Trace]:
    """Returns each support, heavy where it holds beyond the surface. The middle one of each name has their force."""
    traces = []
    for name, own in held.items():
        title = say("label.support_name", name=name)
        for number, each in enumerate(own):
            if number == len(own) // 2:
                traces.append(Trace(title, "support", each.line, (forces[name],), Subject.SLIP))
            else:
                traces.append(Trace(None, "support", each.line, subject=Subject.SLIP))
            if each.cut and each.force:
                traces.append(Trace(None, "anchored", (each.cut.at, each.cut.towards), subject=Subject.SLIP))
    return traces
