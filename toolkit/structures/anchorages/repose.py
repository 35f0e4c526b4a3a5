"""The line of repose (自然息角線) behind a wall, under which an anchor plate should lie."""

from itertools import pairwise

from toolkit.mechanics.earth.soil import CLEAR, Soil
from toolkit.model.geometry import XY
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import compare, not_checked
from toolkit.model.working.diagrams import Subject, Trace
from toolkit.model.working.quantity import define, measured, tan, total
from toolkit.model.working.units import LENGTH
from toolkit.structures.anchorages.anchoring import Anchoring
from toolkit.structures.anchorages.layout import Upright
from toolkit.structures.anchorages.wedges import Wedge, anchor_distance


def check_repose(anchoring: Anchoring, plate: Upright, active: Wedge) -> None:
    """Checks that the plate's top is under the line. Soil above it would run out if the wall gave way.

    The line starts at the seabed, or at a gravity quay's heel. At each level it rises at the friction angle of the
    weaker of the soils at the wall and at the plate.
    """
    x, foot = active.points[0][0], max(active.points[0][1], 0.0)
    points: list[XY] = [(x, foot)]
    runs = []
    for number, (level, soil) in enumerate(_weakest_soils(anchoring, (x, foot), plate), 1):
        if soil.friction.value <= 0:
            anchoring.sheet.step("anchor_position", not_checked("anchor_repose", say("note.no_repose", soil=soil.name)))
            return
        start, bottom = points[-1]
        runs.append(measured("repose_rise", f"h_r{number}", LENGTH, level - bottom, str(number)) / tan(soil.friction))
        points.append((start + runs[-1].value, level))
    needed = define("anchor_distance_repose", "L_φ", LENGTH, total(runs))
    anchoring.sheet.diagrams.append(Trace(None, "slip", tuple(points), (needed,), Subject.ANCHORAGE))
    check = compare("anchor_repose", anchor_distance(active, plate.x), "≥", needed)
    anchoring.sheet.step("anchor_position", say("note.repose"), check)


def _weakest_soils(anchoring: Anchoring, start: XY, plate: Upright) -> list[tuple[float, Soil]]:
    """Returns each level up to the plate's top at which a soil may change, with the weakest soil just below it."""
    x, foot = start
    bands = [*anchoring.column_behind(x, foot).bands, *anchoring.column_behind(plate.x, foot).bands]
    changes = {band.top for band in bands if foot + CLEAR < band.top < plate.top - CLEAR}
    found = []
    for bottom, top in pairwise([foot, *sorted(changes), max(plate.top, foot + CLEAR)]):
        soils = [band.soil for band in bands if band.bottom <= (bottom + top) / 2 <= band.top]
        found.append((top, min(soils, key=lambda soil: soil.friction.value)))
    return found
