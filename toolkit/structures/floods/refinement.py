"""Sees that no check passes by the coarseness of its mesh alone. A coarse mesh drains too readily."""

from collections.abc import Mapping

from toolkit.model.wording.messages import say
from toolkit.model.working.checks import not_checked
from toolkit.model.working.quantity import define
from toolkit.model.working.units import RATIO
from toolkit.model.working.worksheet import Worksheet

FINER = 1.7  # times the fineness
DOUBTFUL = 0.06  # of a factor of safety, at a fineness of 1: about twice the error that has been met
DOUBTFUL_GRADIENT = 0.2
YET_TO_MOVE = 0.5  # of what the refinement moved

Utilisations = Mapping[str, float]  # by the key of a check; 1 at its limit


def is_close(found: Utilisations, fineness: float) -> bool:
    """Returns whether a check passes by so little that a finer mesh might fail it."""
    for key, utilisation in found.items():
        doubtful = DOUBTFUL_GRADIENT if key.startswith("gradient") else DOUBTFUL
        if 1 - doubtful / fineness < utilisation <= 1:
            return True
    return False


def record_refinement(sheet: Worksheet, step: str, coarse: Utilisations, fine: Utilisations) -> None:
    """Writes how the checks stood on the first mesh. One that passes by less than it may yet move is not checked."""
    worst = max(fine, key=lambda key: fine[key])
    before = define(f"{step}_first_mesh", "U_0", RATIO, coarse.get(worst, 0.0))
    sheet.step(step, say("note.flood_refined"), before)
    for key, utilisation in fine.items():
        if utilisation <= 1 < utilisation + YET_TO_MOVE * (utilisation - coarse.get(key, utilisation)):
            reason = say(
                "note.flood_unsettled_by_mesh", check=say(f"check.{key}"), coarse=coarse[key], fine=utilisation
            )
            sheet.step(step, not_checked(f"{step}_mesh", reason))
            return
