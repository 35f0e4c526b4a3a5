"""Gravity quay walls (重力式岸壁), and the ground, water and conventions that they share with sheet piles."""

from toolkit.structures.declaration import PLAIN_CONCRETE, BodyRules, Starter, Structure, in_both_kinds

QUAY_FIGURES = (
    *in_both_kinds("sliding", "overturning", "eccentricity", "slip"),
    "quay.wall_friction",
    "quay.joint_friction",
    "quay.wale_divisor",
    *PLAIN_CONCRETE,
)

STRUCTURES = (
    Structure(
        "gravity-quay",
        Starter("caisson-quay"),
        order=60,
        figures=QUAY_FIGURES,
        body_rules=BodyRules(front_stays=True, precast=True),
    ),
)
