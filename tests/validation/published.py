"""Worked examples: each printed figure, an independent recomputation without rounding, and how danmen gets it.

`test_verification` holds danmen to the recomputation, and docs/verification.md is made from the same rows.
"""

from dataclasses import replace
from functools import cache, partial

from tests.structures import test_quay_ground as quay_ground
from tests.support import slopes
from tests.validation import test_bearing_charts as bearing_charts
from tests.validation import test_block_wall_example as block
from tests.validation import test_cantilever_examples as cantilever
from tests.validation import test_catch_wall_example as catch_wall
from tests.validation import test_cofferdam_examples as cofferdams
from tests.validation import test_dam_example as dam
from tests.validation import test_leaning_wall_example as leaning
from tests.validation import test_pile_examples as piles
from tests.validation import test_quay_examples as quay
from tests.validation import test_seepage_examples as seepage
from tests.validation import test_sluice_example as sluice
from tests.validation import test_support_examples as supports
from tests.validation import test_surface_examples as surfaces
from tests.validation import test_transient_examples as transient
from tests.validation import test_weir_example as weir
from tests.validation.figures import Example, Figure, value
from tests.validation.test_slope_examples import KRAHN_CIRCLE, STRIP, by
from toolkit.mechanics.slip.slope import Strength, Zone


def block_wall():
    rows = {
        "earth_force": ("Earth thrust, kN/m", "11.39", "13.05"),
        "line.thrust_line_position": ("Thrust line, m", "1.101", "1.137"),
        "limit_height": ("Limit height, m", "10.184", "10.336"),
        "sliding_factor": ("Sliding factor", "1.742", "2.061"),
        "bearing_max": ("Base pressure, kN/m²", "49.15", "66.58"),
        "joint_1.bending_moment": ("Moment at the joint, kN·m/m", "-14.63", "-17.70"),
        "joint_1.stress_front": ("Stress at the joint's front, kN/m²", "-144.51", "-170.22"),
    }
    known = block.WET_AND_DRY | {"limit_height": block.LIMIT_HEIGHTS}
    return Example(
        "A leaning block wall",
        "`samples/block-wall` is the 3 m wall of a published Japanese calculation. The document shows μ as 0.58 and "
        "computes with 0.577. Its working for the wet stem shows 1.8 m of water where 1.4 m is right, and does not "
        "carry the slip forward. Its allowable shear stress, 2.0 N/mm², is ten times its allowable tension; the "
        "sample uses 0.3.",
        [
            Figure(f"{title}: {case}", printed[number], known[key][number], value(block.published, key, number))
            for key, (title, *printed) in rows.items()
            for number, case in enumerate(("wet", "dry"))
        ],
    )


def weirs():
    rounds = "The source rounds each step to three decimals, and the weight grows with the sixth power of velocity."
    slip = "The source shows the triangular formula and evaluates the trapezoidal."
    river = [
        ("Toe depth, m", "toe_depth", "0.367", ""),
        ("Cutoff needed, m", "cutoff_length_required", "8.028", ""),
        ("Step needed, m", "sill_height_needed.1", "0.239", ""),
        ("Heaviest block, kN", "blocks_a_front.block_weight_required", "169.483", rounds),
    ]
    stability = [
        ("Monolithic: sliding, normal", "monolithic-weir", "sliding_factor", 0, "2.513", ""),
        ("Monolithic: sliding, seismic", "monolithic-weir", "sliding_factor", 1, "1.459", ""),
        ("Separate: sliding, normal", "separate-weir", "sliding_factor", 0, "1.770", ""),
        ("Separate: sliding, seismic", "separate-weir", "sliding_factor", 1, "1.260", ""),
        ("Separate: seismic base pressure, kN/m²", "separate-weir", "bearing_max", 1, "128.617", slip),
    ]
    first = partial(weir.published, "monolithic-weir")
    return Example(
        "Two fixed weirs",
        "`samples/monolithic-weir` and `samples/separate-weir` follow a published Japanese calculation, with its "
        "conventions. Dimensions that its drawing lacks were inferred from its tables. Its uplift factor of 0.5 about "
        "halves the pore pressure, so both pass with a caution: by the defaults, seismic sliding is 1.031 and 1.070.",
        [Figure(title, printed, weir.RIVER[key], value(first, key), why) for title, key, printed, why in river]
        + [
            Figure(title, printed, weir.STABILITY[name][key][n], value(partial(weir.published, name), key, n), why)
            for title, name, key, n, printed, why in stability
        ],
    )


def overflow_dam():
    closed = "The paper's closed forms drop small terms and misplace one arm of the pier."
    other = "The printed forces belong to a more detailed section, with water a metre lower, whose figure is lost."
    slopes_needed = [
        *((0, *each) for each in ((17.2, "0.977", 0.973631), (20, "0.928", 0.924491), (26, "0.888", 0.885228))),
        *((2.8, *each) for each in ((17.2, "0.797", 0.798287), (20, "0.782", 0.781256), (26, "0.779", 0.776652))),
    ]
    _, vertical, horizontal, _, eccentricity, toe, heel = dam.PLANES["full"][""]
    base = [
        ("V", "vertical_force", dam.TONNE, "667.4", vertical),
        ("H", "horizontal_force", dam.TONNE, "559.0", horizontal),
        ("e", "eccentricity", 1.0, "4.000", eccentricity),
        ("stress at the toe", "stress_toe", dam.TONNE, "50.29", toe),
        ("stress at the heel", "stress_heel", dam.TONNE, "1.69", heel),
    ]
    return Example(
        "An overflow dam",
        "`samples/overflow-dam` is the design example of Arisaka (1939), with a crest of 16 chords, in tf and m. It is "
        "NG: H/V exceeds the allowed 0.8, in the paper too, and the drawn shape has tension at the heel on each joint.",
        [
            Figure(
                f"{'Trapezoid' if top else 'Triangle'}: slope at depth {depth}",
                printed,
                exact,
                partial(replace(dam.DESIGN, depth=depth, top_width=top).solve, "downstream_slope"),
                closed,
            )
            for top, depth, printed, exact in slopes_needed
        ]
        + [
            Figure(f"Base, full: {title}", printed, exact, value(dam.drawn, key, 0, unit), other)
            for title, key, unit, printed, exact in base
        ],
    )


def textbook(number, title, key, unit, printed, exact, reason):
    return Figure(
        f"Example {number}: {title}", printed, exact, value(partial(quay.example, number), key, 0, unit), reason
    )


ROUNDED_K = "The book rounds the coefficient of earth pressure to two decimals, and its other steps likewise."
ROUNDED_ANGLES = "The book rounds the seismic angles to whole degrees."


def gravity_quays():
    centroid = "The inferred outline's centroid is 0.05 m seaward of the printed one."
    rows = [
        (1, "47.54", 47.0215, "28.8", 29.2056),
        (2, "41.42", 41.4474, "21.97", 22.4294),
        (3, "43.5", 44.0, "25.0", 25.5249),
        (8, "51.37", 51.5113, "34.81", 34.8456),
    ]
    return Example(
        "Gravity quays",
        "`samples/textbook/` holds the examples of an old harbour textbook, in tf and m. Its figures are lost, so both "
        "outlines are inferred from its areas and centroids. By today's conventions example 8 exceeds its allowable "
        "pressure, and carries a caution.",
        [
            figure
            for n, thrust, exact, toe, exact_toe in rows
            for figure in (
                textbook(n, "thrust", "earth_force", quay.G, thrust, exact, ROUNDED_ANGLES if n == 8 else ROUNDED_K),
                textbook(n, "toe pressure", "bearing_max", quay.G, toe, exact_toe, centroid),
            )
        ],
    )


def sheet_piles():
    keys = [
        ("embedment", "embedment_required", 1.0),
        ("tie reaction", "tie_reaction", quay.G),
        ("moment", "max_moment", quay.G),
        ("plate's distance", "anchor_distance_required", 1.0),
    ]
    hinge = "The book puts the hinge 1.1 m below the seabed, where its own rule gives 1.152 m."
    plane = "The book's passive plane steepens in an earthquake where it should flatten: its plate is 2 m too near."
    rows = {
        4: (ROUNDED_K, ("4.26", 4.24858), ("23.02", 22.8063), ("44.55", 44.0474), ("19.2", 19.2285)),
        5: (
            "The book rounds the coefficient, and takes one force as 1.398 where it is 1.298.",
            *(("4.8", 4.77807), ("28.27", 27.6476), ("65.25", 63.2032), ("20.7", 20.6458)),
        ),
        6: (hinge, ("4.79", 4.79682), ("11.82", 11.8771), ("15.56", 15.794), ("14.5", 14.4723)),
        7: (
            "The book solves the deflection line graphically.",
            ("4.79", 4.79184),
            ("11.85", 11.8849),
            ("15.6", 15.8204),
        ),
        9: (ROUNDED_ANGLES, ("4.2", 4.12984), ("17.47", 17.3679), ("31.48", 31.5473), ("18.6", 21.0119)),
        10: (hinge, ("5.9", 5.78644), ("13.98", 14.0974), ("18.68", 19.2256), ("19.6", 21.408)),
    }
    return Example(
        "Sheet piles",
        "From the same textbook, by its methods A (example 4), B (5 and 9), C (6 and 10) and the deflection line (7). "
        "It takes no buoyancy below the seabed, so every example carries a caution: with it, example 6 needs 8.48 m. "
        "It passes over the moment below the seabed, which in example 10 is the greater, 19.33; only the standard "
        "`textbook` does likewise.",
        [
            textbook(number, *key, *pair, plane if number > 8 and key is keys[3] else reason)
            for number, (reason, *pairs) in rows.items()
            for key, pair in zip(keys, pairs, strict=False)
        ],
    )


OPENING = "joint_2.joint_opening"


def sluice_culvert():
    def settlement():
        return max(sluice.column(sluice.example().cases[0].values, "ground", "residual_settlement")) * 1e3

    return Example(
        "A sluice culvert",
        "`samples/sluice` is a published Japanese calculation, with its simplifications. Its figures are lost, so the "
        "levee, the box and the point loads are inferred from its tables. It takes its first block as both 3.9 m and "
        "4.0 m wide; drawn 4.0 m wide, span 1 moves by 1 % to 2 %, and with the source's own figures for that block it "
        "agrees too. The source leaves the axial tension out of its stresses. With it span 3's bars have 264 N/mm², "
        "so the sample passes with a caution, and is NG by the defaults.",
        [
            Figure("Greatest settlement, mm", "122.1", 122.136, settlement),
            Figure("Joint 2: opening, normal, mm", "18.933", 18.9329, value(sluice.example, OPENING, 0, 1e-3)),
            Figure("Joint 2: opening, seismic, mm", "20.702", 20.7019, value(sluice.example, OPENING, 1, 1e-3)),
            Figure("Span 3: moment, normal, kN·m", "582.68", 582.685, value(sluice.example, "span_3.moment_max")),
            Figure("Span 3: moment, seismic, kN·m", "815.70", 815.7, value(sluice.example, "span_3.moment_max", 1)),
            Figure(
                "Span 3: bottom bars, normal, N/mm²",
                "146.3",
                146.325,
                value(sluice.example, "span_3_bottom.steel_stress", 0, 1e3),
            ),
        ],
    )


def bearing_circle():
    def on_weightless_clay():
        clay = Zone(quay_ground.region(-20, -20, 3, 0), 0.0, Strength("clay", 0.0, 10.0))
        return quay_ground.strip_factor((clay,))[0] * 100 / 10

    return Example(
        "The bearing circle on weightless clay",
        "Fellenius' classical circle under a vertical strip load. Its factor is the least of 4α / sin²α.",
        [Figure("Bearing factor Nc", "5.52", 5.5202, on_weightless_clay)],
    )


def slip_problems():
    finite = "The published factor comes from a finite search or from fewer slices."
    krahn, strip = (slopes.FREDLUND_KRAHN, KRAHN_CIRCLE), STRIP[0] | {"SLIP": [slopes.circle(5.5, 7.5, 3)]}
    rows = [
        ("ACADS 1(a), Giam and Donald (1989)", "bishop", (slopes.ACADS_1A,), "0.987", 0.9850),
        ("ACADS 1(c)", "bishop", (slopes.ACADS_1C,), "1.405", 1.4028),
        ("ACADS 1(c)", "spencer", (slopes.ACADS_1C,), "1.375", 1.3721),
        ("Loukidis et al. (2003), seismic", "bishop", (slopes.LOUKIDIS,), "0.991", 0.9912),
        ("Loukidis et al. (2003), seismic", "spencer", (slopes.LOUKIDIS,), "1.001", 1.0009),
        ("Fredlund and Krahn (1977), with water", "fellenius", krahn, "1.693", 1.6934),
        ("Fredlund and Krahn (1977), with water", "bishop", krahn, "1.834", 1.8290),
        ("Fredlund and Krahn (1977), with water", "spencer", krahn, "1.830", 1.8276),
        ("Low (1989), three clays", "bishop", (slopes.LOW,), "1.439", 1.4359),
        ("Duncan and Wright (2005), submerged", "bishop", (slopes.DUNCAN_WRIGHT,), "1.603", 1.5966),
        ("Duncan and Wright (2005), submerged", "spencer", (slopes.DUNCAN_WRIGHT,), "1.599", 1.5939),
    ]
    loaded = partial(slopes.factor, *by("bishop", slopes.THREE_SANDS, strip, **STRIP[1]))
    petterson = cache(lambda: quay.check(quay.SAMPLES / "quay-slip.dxf").sections[0])
    inferred = "Profile and circle are inferred from the printed slice heights."
    return Example(
        "Slip circles",
        "The published factors were read second-hand; the recomputation uses 1,000 slices. `samples/quay-slip` is the "
        "harbour textbook's example of Petterson's method; its circle has 1.025 by Bishop and 0.957 by Fellenius.",
        [
            *(
                Figure(
                    f"{title}: {method.title()}", printed, exact, partial(slopes.factor, *by(method, *given)), finite
                )
                for title, method, given, printed, exact in rows
            ),
            Figure("pySlope's example with a strip load: Bishop", "1.597", 1.5963, loaded),
            Figure("A quay: Petterson", "1.022", 1.02414, value(petterson, "slip_factor"), inferred),
        ],
        2e-3,
    )


EXAMPLES = [
    block_wall(),
    leaning.example(),
    catch_wall.example(),
    cantilever.example(),
    bearing_charts.example(),
    piles.example(),
    piles.rigidity_example(),
    weirs(),
    overflow_dam(),
    gravity_quays(),
    bearing_circle(),
    sheet_piles(),
    cofferdams.walls_example(),
    cofferdams.floors_example(),
    sluice_culvert(),
    slip_problems(),
    surfaces.given_example(),
    surfaces.searched_example(),
    supports.example(),
    seepage.example(),
    transient.example(),
    transient.measured_example(),
]
