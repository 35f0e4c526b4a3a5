"""River levees (河川堤防), checked against seepage."""

from toolkit.structures.declaration import Starter, Structure, in_both_kinds

FIGURES = (
    *("landside", "riverside", "gradient", "cover_uplift"),
    *("history_complex", "history_simple", "history_new", "suspect_ground", "sound_ground"),
)

STRUCTURES = (
    Structure(
        "levee",
        Starter("levee", drops=("groundwater", "slip")),
        order=95,
        figures=(*in_both_kinds("slip"), *(f"levee.{key}" for key in FIGURES)),
        sizer="restraint",
    ),
)
