"""Sluices: the thinnest bars of each slab of each span, in the number that is given."""

from typing import Any, get_args

from toolkit.model.conditions.tables import BarSize
from toolkit.model.result.proposal import Proposal, Resized
from toolkit.model.wording.errors import refuse
from toolkit.sizing import ranges
from toolkit.sizing.trials import Trials
from toolkit.structures.sluices.conditions import SlabBars, Span
from toolkit.structures.sluices.layout import numbered_tables

SIZES = get_args(BarSize)[2:]  # main bars start at D13
FACES = ("top", "bottom")

Slab = tuple[int, str]


def size_bars(trials: Trials) -> Proposal:
    """All slabs start thinnest, and those that fail go up a size together."""
    ranges.require_known(trials.bounds, [])
    count = len({check.place for check in trials.drawn.cases[0].checks if check.key in ("top_steel", "stress")})
    spans = numbered_tables(trials.conditions.spans, Span, "spans", count) if count else []
    drawn = {(number, face): getattr(span, face) for number, span in enumerate(spans, 1) for face in FACES}
    if not drawn or None in drawn.values():
        raise refuse("size_needs_bars")
    steps = dict.fromkeys(drawn, 0)

    def tables() -> dict[str, dict[str, SlabBars]]:
        return {
            str(number): {
                face: drawn[number, face].model_copy(update={"bar": SIZES[steps[number, face]]}) for face in FACES
            }
            for number in range(1, count + 1)
        }

    while weak := [slab for slab in _failing(trials, tables()) if steps[slab] < len(SIZES) - 1]:
        steps |= {slab: steps[slab] + 1 for slab in weak}
    sizes = (
        Resized(f"{face}_bars", bars.bar, SIZES[steps[number, face]], number) for (number, face), bars in drawn.items()
    )
    written: dict[str, Any] = dict.fromkeys(trials.conditions.spans) | {
        number: {face: bars.model_dump() for face, bars in span.items()} for number, span in tables().items()
    }
    return Proposal(trials.section, {"spans": written}, tuple(sizes))


def _failing(trials: Trials, tables: dict[str, dict[str, SlabBars]]) -> set[Slab]:
    """Concrete that fails in compression wants more steel in both slabs, once the steel itself holds."""
    spans = {number: Span(**span) for number, span in tables.items()}
    made = trials.run(trials.section, trials.conditions.model_copy(update={"spans": spans, "slip": None}))
    failed = {
        (int(check.place.name.removeprefix("span_")), check.key)
        for case, check in made
        if check.place and check.key in ("top_steel", "bottom_steel", "compression") and not trials.holds(case, check)
    }
    steel = {(number, key.removesuffix("_steel")) for number, key in failed if key != "compression"}
    return steel or {(number, face) for number, _ in failed for face in FACES}
