"""Fixed weirs and groundsills (固定堰, 床止め). The front is downstream."""

from toolkit.structures.declaration import PLAIN_CONCRETE, BodyRules, Clue, Starter, Structure, in_both_kinds

_BLOCKS = ("projecting", "flat", "pyramid", "tripod", "rectangular")

STRUCTURES = (
    Structure(
        "weir",
        Starter("monolithic-weir", drops=("weir", "uplift"), changes={"base": {"friction": 0.7}}),
        order=40,
        figures=(
            *in_both_kinds("sliding", "overturning", "eccentricity", "wall_friction", "slip"),
            *PLAIN_CONCRETE,
            "apron.safety_factor",
            "apron.least_thickness",
            "bligh.fine-sand",  # and whichever other soils the two tables have
            "lane.fine-sand",
            *(f"block_{figure}.{block}" for figure in ("alpha", "beta", "density") for block in _BLOCKS),
        ),
        clues=(Clue(("protection",), 40), Clue(("pile", "body"), 30)),
        body_rules=BodyRules(checks_ledges=True, has_apron=True),
    ),
)
