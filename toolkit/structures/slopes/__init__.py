"""Embankments and cuts (盛土, 切土)."""

from toolkit.structures.declaration import Clue, Starter, Structure, in_both_kinds

STRUCTURES = (
    Structure(
        "slope",
        Starter("embankment"),
        order=90,
        figures=in_both_kinds("slip"),
        clues=(Clue(("ground",), 10, unless_wall=True),),
        sizer="restraint",
    ),
)
