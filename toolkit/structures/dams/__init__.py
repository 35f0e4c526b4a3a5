"""Concrete gravity dams (重力式ダム). The front is downstream."""

from toolkit.structures.declaration import PLAIN_CONCRETE, Clue, Starter, Structure, in_both_kinds

STRUCTURES = (
    Structure(
        "gravity-dam",
        Starter("gravity-dam"),
        order=50,
        figures=(*in_both_kinds("sliding", "shear_friction", "overturning", "eccentricity", "slip"), *PLAIN_CONCRETE),
        clues=(Clue(("gate",), 50),),
        has_fill=False,
        is_heavier_behind=True,
    ),
)
