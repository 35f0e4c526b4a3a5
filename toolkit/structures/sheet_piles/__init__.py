"""Sheet-pile quays (矢板式岸壁): anchored, self-standing, or under a relieving platform."""

from toolkit.structures.declaration import Clue, Starter, Structure, in_both_kinds
from toolkit.structures.quays import QUAY_FIGURES

STRUCTURES = (
    Structure(
        "sheet-pile",
        Starter("sheet-pile-quay"),
        order=70,
        figures=(
            *QUAY_FIGURES,  # the wall on a relieving platform is a gravity quay
            *in_both_kinds("embedment", "embedment_in_clay", "pile", "tie", "anchor"),
            "self_standing.lengths",
            "self_standing.balance",
            "reinforced_concrete.modular_ratio",
            *(f"anchor_plate.{key}" for key in ("along_divisor", "strip")),
            *(f"excavation_floor.{key}" for key in ("boiling", "piping", "heave", "floor_uplift")),
        ),
        clues=(Clue(("tie",), 60), Clue(("pile",), 20)),
        slips_by_default=True,
        sizer="piles",
    ),
)
