"""Checks the foundation behind a levee against piping (パイピング破壊), and writes that down."""

import math

from toolkit.model.frozen import frozen_object
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import compare, not_checked
from toolkit.model.working.diagrams import Trace
from toolkit.model.working.quantity import Origin, Quantity, define, greatest, indexed, measured, total
from toolkit.model.working.units import LENGTH, PRESSURE, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site import constants
from toolkit.site.constants import stated
from toolkit.standards.figures import standard_of
from toolkit.structures.floods import figure
from toolkit.structures.floods.passage import Passage
from toolkit.structures.floods.record import plot_in_time, time_of
from toolkit.structures.floods.worst_time import is_still_worsening
from toolkit.structures.levees.conditions import LeveeConditions
from toolkit.structures.levees.cover import Uplift, worst_uplift
from toolkit.structures.levees.gradients import Gradient, steepest_gradients
from toolkit.structures.levees.hinterland import columns_behind

SLIGHT = 0.2  # of its limit: a lesser gradient is of no concern when it still grows
HIGHEST_SHOWN = 4.0  # G/W


@frozen_object
class Piping:
    """The piping of one flood is its steepest gradients in open ground, and its worst uplift under a cover."""

    passage: Passage
    conditions: LeveeConditions
    gradients: dict[str, Gradient]
    uplift: Uplift | None

    @staticmethod
    def of(passage: Passage, conditions: LeveeConditions) -> "Piping":
        """Returns the piping in a flood."""
        gauge = conditions.groundwater.exit_depth
        columns = columns_behind(passage.river, gauge)
        return Piping(passage, conditions, steepest_gradients(passage, columns, gauge), worst_uplift(passage, columns))

    @property
    def allowed_gradient(self) -> Quantity:
        """The limit of both gradients."""
        limit = standard_of(self.conditions).figure("levee", "gradient")
        return limit.quantity("allowable_gradient", "i_a", RATIO, self.conditions.groundwater.allowable_gradient)

    @property
    def required_ratio(self) -> Quantity:
        """The limit of G/W."""
        return (
            standard_of(self.conditions).figure("levee", "cover_uplift").quantity("cover_uplift_limit", "F_ua", RATIO)
        )

    @property
    def utilisations(self) -> dict[str, float]:
        """How near each check is to its limit, by its key."""
        found = {f"gradient_{kind}": each.value / self.allowed_gradient.value for kind, each in self.gradients.items()}
        if self.uplift:
            found["cover_uplift"] = self.required_ratio.value / self.uplift.value
        return found

    def record(self, sheet: Worksheet) -> None:
        """Writes the checks, and draws the moment of the worst."""
        x, y = self.passage.river.bank.toe(self.passage.river.inland)
        sheet.step("levee_piping", measured("levee_toe_x", "x_t", LENGTH, x), measured("levee_toe_y", "y_t", LENGTH, y))
        moments, margins = {}, []
        if self.gradients:
            self._record_gradients(sheet)
            for each in self.gradients.values():
                moments[each.value / self.allowed_gradient.value] = each.moment
                margins.append(1 / each.in_time.clip(min=SLIGHT * self.allowed_gradient.value))
        else:
            sheet.step("levee_piping", say("note.all_covered"))
            sheet.assumptions.append(say("note.all_covered"))
        if self.uplift:
            self._record_uplift(sheet, self.uplift)
            moments[self.required_ratio.value / self.uplift.value] = self.uplift.moment
            margins.append(self.uplift.in_time.clip(max=HIGHEST_SHOWN))
        else:
            sheet.step("levee_piping", say("note.no_cover"))
        if any(is_still_worsening(self.passage, each) for each in margins):
            reason = say("note.still_worsening", time=self.passage.times[-1])
            sheet.step("levee_piping", not_checked("piping_time", reason))
        if moments and self.conditions.in_full:
            sheet.diagrams += figure.flow_at(self.passage, moments[max(moments)])

    def _record_gradients(self, sheet: Worksheet) -> None:
        sheet.step("local_gradient", say("note.local_gradient"))
        for kind, found in self.gradients.items():
            gradient = self._worked(sheet, kind, found)
            sheet.step("local_gradient", gradient, compare(f"gradient_{kind}", gradient, "≤", self.allowed_gradient))
            sheet.diagrams.append(Trace(None, "exit", found.ends, (gradient,)))
        curves = [(say(f"check.gradient_{kind}"), each.in_time) for kind, each in self.gradients.items()]
        plot = plot_in_time(self.passage, "gradient_in_time", curves, self.allowed_gradient.value, math.inf)
        sheet.step("local_gradient", plot)

    def _worked(self, sheet: Worksheet, kind: str, found: Gradient) -> Quantity:
        """Writes the time and the place of a gradient, and returns its formula."""
        letter, ((x1, y1), (x2, y2)) = kind[0], found.ends
        length = stated(self.conditions.groundwater, "exit_depth", "d_e", LENGTH)
        if kind == "vertical" and y2 - y1 < length.value - 1e-6:
            length = measured("pervious_thickness", "d_p", LENGTH, y2 - y1)
        sheet.step(
            "local_gradient",
            time_of(self.passage, found.moment, f"gradient_{kind}_time", f"t_{letter}"),
            define(f"gradient_{kind}_x", f"x_{letter}", LENGTH, (x1 + x2) / 2, origin=Origin.SEARCHED),
        )
        first = define(f"gradient_{kind}_from", f"ψ_{letter}1", LENGTH, found.heads[0])
        second = define(f"gradient_{kind}_to", f"ψ_{letter}2", LENGTH, found.heads[1])
        if kind == "vertical":
            return define("gradient_vertical", "i_v", RATIO, greatest((first - second) / length - 1, 0))
        return define("gradient_horizontal", "i_h", RATIO, (first - second) / length)

    def _record_uplift(self, sheet: Worksheet, found: Uplift) -> None:
        parts = []
        for number, (unit_weight, thickness) in enumerate(found.layers, 1):
            parts.append(unit_weight * measured("levee_layer", indexed("h", number), LENGTH, thickness, str(number)))
        weight = define("levee_cover_weight", "G", PRESSURE, total(parts))
        head = define("levee_cover_head", "ψ_u", LENGTH, found.head)
        pressure = define("levee_cover_pressure", "W", PRESSURE, constants.water_unit_weight(self.conditions) * head)
        ratio = define("cover_uplift_factor", "F_u", RATIO, weight / pressure)
        curves = [(say("check.cover_uplift"), found.in_time)]
        sheet.step(
            "cover_uplift",
            say("note.cover_uplift"),
            time_of(self.passage, found.moment, "cover_uplift_time", "t_u"),
            define("cover_uplift_x", "x_u", LENGTH, found.x, origin=Origin.SEARCHED),
            ratio,
            compare("cover_uplift", ratio, "≥", self.required_ratio),
            plot_in_time(
                self.passage, "uplift_in_time", curves, self.required_ratio.value, HIGHEST_SHOWN * found.value
            ),
        )
        top = found.underside + sum(thickness for _, thickness in found.layers)
        sheet.diagrams.append(Trace(None, "exit", ((found.x, found.underside), (found.x, top)), (ratio,)))
