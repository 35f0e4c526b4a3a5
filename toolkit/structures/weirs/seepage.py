"""Piping (しゃ水工) by Bligh's and Lane's creep ratios, and the apron's thickness against uplift."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Literal

from shapely import LineString

from toolkit.mechanics.water.creep import true_lengths
from toolkit.model.geometry import FAR, TOUCH, distinct, lines, vertices
from toolkit.model.result.calculation import Column, Table
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, compare
from toolkit.model.working.diagrams import Trace
from toolkit.model.working.quantity import Expression, Origin, Quantity, define, greatest, measured
from toolkit.model.working.units import LENGTH, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import water_unit_weight
from toolkit.standards.figures import standard
from toolkit.structures.cuts import Cut, record_member
from toolkit.structures.weirs.weir import Weir

Method = Literal["bligh", "lane"]
_SYMBOLS: dict[Method, str] = {"bligh": "C", "lane": "C'"}
INSIDE = 1e-7  # m: a station at a step is taken just to one side of it


def creep_ratio(weir: Weir, method: Method) -> Quantity | None:
    """The user's, else that of the named foundation where the method's table has it."""
    table, figures = weir.conditions.seepage, standard(weir.conditions.standard)
    if table and (given := getattr(table, method)) is not None:
        return define(f"{method}_ratio", _SYMBOLS[method], RATIO, given, origin=Origin.GIVEN)
    if table and table.soil and figures.has(method, table.soil):
        return figures.figure(method, table.soil).quantity(
            f"{method}_ratio", _SYMBOLS[method], RATIO, subject=table.soil
        )
    return None


def creep_length(weir: Weir) -> Quantity:
    return measured("creep_length", "S", LENGTH, weir.path[-1].after)


def creep_trace(weir: Weir) -> Trace:
    points = (weir.path[0].start, *(leg.end for leg in weir.path))
    return Trace(say("label.creep_path"), "creep", points, (creep_length(weir),))


def check_piping(sheet: Worksheet, weir: Weir, head: Quantity) -> list[tuple[Message, Check]]:
    """Returns the same checks on the path's true length, for a second opinion."""
    path = weir.path
    rows = tuple((*leg.end, leg.run, leg.rise, leg.after) for leg in path)
    columns = [
        ("station", "x"),
        ("level", "y"),
        ("creep_horizontal", "L"),
        ("creep_vertical", "l"),
        ("creep_to_point", "S'"),
    ]
    sheet.step(
        "creep_path",
        say("note.creep_path"),
        Table("creep", tuple(Column(*each, LENGTH) for each in columns), rows),
        creep_length(weir),
    )
    if weir.conditions.seepage is None:
        return []
    ratios = {method: ratio for method in _SYMBOLS if (ratio := creep_ratio(weir, method))}
    if not ratios:
        raise refuse("missing_key", key="seepage.soil")
    run = measured("creep_horizontal", "L", LENGTH, sum(leg.run for leg in path))
    own = measured("creep_of_body", "l_0", LENGTH, sum(leg.rise for leg in path if leg.kind != "cutoff"))
    driven = measured("cutoff_length", "l_c", LENGTH, sum(leg.rise for leg in path if leg.kind == "cutoff") / 2)

    def checks(horizontal: Expression, vertical: Expression) -> Iterator[Check]:
        for method, ratio in ratios.items():
            length = (horizontal if method == "bligh" else horizontal / 3) + vertical
            provided = define(f"creep_{method}", f"S_{method[0].upper()}", LENGTH, length)
            yield compare(
                f"creep_{method}",
                provided,
                "≥",
                define(f"creep_{method}_required", f"S_{method[0].upper()}a", LENGTH, ratio * head),
            )

    vertical = [
        define(
            f"vertical_creep_{method}",
            f"l_{method[0].upper()}",
            LENGTH,
            ratio * head - (run if method == "bligh" else run / 3),
        )
        for method, ratio in ratios.items()
    ]
    most = greatest(*vertical) if len(vertical) > 1 else vertical[0]
    needed = define("cutoff_length_required", "l_ca", LENGTH, greatest(0, (most - own) / 2))
    sheet.step("piping", run, own, driven, *vertical, needed, *checks(run, own + 2 * driven))

    lengths = [leg.rise for leg in path if leg.kind == "cutoff"][::2]
    for (first, second), (one, other) in zip(pairwise(weir.cutoffs), pairwise(lengths), strict=False):
        if first.x - second.x < one + other:
            sheet.warnings.append(say("warning.cutoffs_close", spacing=first.x - second.x, lengths=one + other))
    flat, steep = (measured("creep_length", "S", LENGTH, each) for each in true_lengths(path))
    return [(say("caution.true_creep"), check) for check in checks(flat, steep)]


def check_apron_thickness(sheet: Worksheet, weir: Weir, head: Quantity, tailwater: float) -> None:
    """On both sides of every change of shape and every cutoff, up to the top of any gentle face."""
    gentle = [b[0] for a, b in pairwise(weir.whole.front) if abs(b[1] - a[1]) < b[0] - a[0]]
    start, end = weir.apron_end, max([weir.apron_start, *gentle])
    if end - start <= TOUCH:
        return
    changes = [x for mass in weir.whole.masses for x, _ in vertices(mass.region.simplify(TOUCH))]
    stations = distinct(
        [start, *(x for x in (*changes, *(each.x for each in weir.cutoffs)) if start < x < end - TOUCH), end]
    )
    cuts: dict[tuple[float, ...], Cut] = {}
    for left, right in pairwise(stations):
        for x in (left + INSIDE, right - INSIDE):
            cut = _cut(weir, head, tailwater, x)
            cuts.setdefault(tuple(round(each.value, 4) for each in (cut.position, *cut.figures)), cut)
    record_member(sheet, "apron", list(cuts.values()))


def _cut(weir: Weir, head: Quantity, tailwater: float, x: float) -> Cut:
    figures, table = standard(weir.conditions.standard), weir.conditions.apron
    leg = next(
        (leg for leg in weir.path if leg.kind == "underside" and leg.end[0] <= x <= leg.start[0] and leg.run), None
    )
    slab = min(lines(weir.whole.solid & LineString([(x, -FAR), (x, FAR)])), key=lambda line: line.bounds[1])
    concrete = [mass for mass in weir.whole.masses if mass.region.distance(slab) < TOUCH / 10]
    weight, water = (
        min((mass.unit_weight for mass in concrete), key=lambda each: each.value),
        water_unit_weight(weir.conditions),
    )
    if weight.value <= water.value:
        raise refuse("apron_floats", material=weight.subject)
    solid = sum((mass.region & slab).length for mass in concrete)

    travelled = measured("creep_to_point", "S'", LENGTH, leg.length_to(x) if leg else weir.path[-1].after)
    loss = define("head_loss", "H_f", LENGTH, head * travelled / creep_length(weir))
    factor = figures.figure("apron", "safety_factor").quantity("apron_safety_factor", "F_u", RATIO, table.safety_factor)
    left = head - loss
    if (above := slab.bounds[3] - tailwater) > TOUCH:
        left -= measured("top_above_tailwater", "z", LENGTH, above)
    needed = define("thickness_for_uplift", "t_u", LENGTH, factor * water * left / (weight - water))
    least = figures.figure("apron", "least_thickness").quantity(
        "least_thickness", "t_min", LENGTH, table.least_thickness
    )
    required = define("thickness_required", "t_a", LENGTH, greatest(needed, least))
    thickness = measured("thickness", "t", LENGTH, round(solid, 6))
    row = [thickness, travelled, loss, needed]
    position = measured("station", "x", LENGTH, round(x, 6))
    return Cut(position, [("apron_thickness", [*row, required])], row, [compare("thickness", thickness, "≥", required)])
