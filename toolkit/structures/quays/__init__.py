"""Gravity quay walls (重力式岸壁), and the ground, water and conventions that they share with sheet piles."""

from toolkit.structures.declaration import PLAIN_CONCRETE, BodyRules, Starter, Structure, in_both_kinds

QUAY_FIGURES = (
    *in_both_kinds("sliding", "overturning", "eccentricity", "slip"),
    "quay.wall_friction",
    "quay.joint_friction",
    "quay.wale_divisor",
    *PLAIN_CONCRETE,
)
GROUND_FIGURES = (
    *in_both_kinds("bearing_slip"),
    *(
        f"mound.{key}"
        for key in ("cohesion", "friction", "weak_friction", "sand_friction", "spread_angle", "seabed_factor")
    ),
)

STRUCTURES = (
    Structure(
        "gravity-quay",
        Starter("caisson-quay"),
        order=60,
        figures=(*QUAY_FIGURES, *GROUND_FIGURES),
        slips_by_default=True,
        body_rules=BodyRules(front_stays=True, precast=True),
    ),
)
