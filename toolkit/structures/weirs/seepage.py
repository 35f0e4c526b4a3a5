"""Piping (しゃ水工), by Bligh's and Lane's creep ratios."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Literal

from toolkit.mechanics.water.creep import true_lengths
from toolkit.model.result.calculation import Column, Table
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, compare, not_checked
from toolkit.model.working.diagrams import Trace
from toolkit.model.working.quantity import Expression, Origin, Quantity, define, greatest, measured
from toolkit.model.working.units import LENGTH, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.cautions import Opinion
from toolkit.structures.weirs.conditions import GRANULAR
from toolkit.structures.weirs.weir import Weir

Method = Literal["bligh", "lane"]
METHODS: tuple[Method, ...] = ("bligh", "lane")
_SYMBOLS = {"bligh": "C", "lane": "C'"}
_INDICES = {"bligh": "B", "lane": "L"}
_COLUMNS = {"station": "x", "level": "y", "creep_horizontal": "L", "creep_vertical": "l", "creep_to_point": "S'"}


def creep_ratio(weir: Weir, method: Method) -> Quantity | None:
    """Returns the ratio that is given, or else that of the named foundation where the method's table has it."""
    table = weir.conditions.seepage
    if table is None:
        return None
    key, symbol, given = f"{method}_ratio", _SYMBOLS[method], getattr(table, method)
    if given is not None:
        return define(key, symbol, RATIO, given, origin=Origin.GIVEN)
    if table.soil and weir.standard.has(method, table.soil):
        return weir.standard.figure(method, table.soil).quantity(key, symbol, RATIO, subject=table.soil)
    return None


def least_creep_ratio(weir: Weir, method: Method) -> Quantity | None:
    """Returns the ratio of the next firmer soil in a method's table. A soil that the table lacks needs no less."""
    soil = weir.conditions.seepage.soil if weir.conditions.seepage else None
    if soil not in GRANULAR:
        return None
    for firmer in GRANULAR[GRANULAR.index(soil) :]:
        if weir.standard.has(method, firmer):
            figure = weir.standard.figure(method, firmer)
            return figure.quantity(f"{method}_ratio", _SYMBOLS[method], RATIO, subject=firmer)
    return None


def creep_length(weir: Weir) -> Quantity:
    """Returns the length of the whole creep path."""
    return measured("creep_length", "S", LENGTH, weir.path[-1].after)


def creep_trace(weir: Weir) -> Trace:
    """Returns the diagram of the creep path."""
    points = (weir.path[0].start, *(leg.end for leg in weir.path))
    return Trace(say("label.creep_path"), "creep", points, (creep_length(weir),))


def record_creep_path(sheet: Worksheet, weir: Weir) -> None:
    """Writes the table of the path's pieces."""
    columns = tuple(Column(key, symbol, LENGTH) for key, symbol in _COLUMNS.items())
    rows = tuple((*leg.end, leg.run, leg.rise, leg.after) for leg in weir.path)
    sheet.step("creep_path", say("note.creep_path"), Table("creep", columns, rows), creep_length(weir))


def check_piping(sheet: Worksheet, weir: Weir, head: Quantity) -> list[Opinion]:
    """Checks the path's length, and returns the same checks on its true length for a second opinion."""
    if weir.conditions.seepage is None:
        return []
    ratios = {method: ratio for method in METHODS if (ratio := creep_ratio(weir, method))}
    if not ratios:
        raise refuse("missing_key", key="seepage.soil")
    run, own, driven = _parts_of_path(weir)
    checks = [_creep_check(method, ratio, head, run, own + 2 * driven) for method, ratio in ratios.items()]
    sheet.step("piping", run, own, driven, *_cutoff_needed(ratios, head, run, own), *checks)
    for method in METHODS:
        if method not in ratios:
            _account_for_missing_ratio(sheet, weir, method, head, _weighted(method, run) + own + 2 * driven)
    sheet.warnings += _close_cutoffs(weir)
    return _on_true_length(weir, ratios, head)


def _parts_of_path(weir: Weir) -> tuple[Quantity, Quantity, Quantity]:
    """Returns the horizontal creep, the vertical creep along the body, and the length of the cutoffs."""
    path = weir.path
    return (
        measured("creep_horizontal", "L", LENGTH, sum(leg.run for leg in path)),
        measured("creep_of_body", "l_0", LENGTH, sum(leg.rise for leg in path if leg.kind != "cutoff")),
        measured("cutoff_length", "l_c", LENGTH, sum(leg.rise for leg in path if leg.kind == "cutoff") / 2),
    )


def _account_for_missing_ratio(
    sheet: Worksheet, weir: Weir, method: Method, head: Quantity, provided: Expression
) -> None:
    """Leaves piping to the other method, unless the path is too short by this one even for a firmer soil."""
    firmer, key = least_creep_ratio(weir, method), f"seepage.{method}"
    if firmer and provided.value < firmer.value * head.value:
        fields = {"soil": firmer.subject, "needed": firmer.value * head.value, "provided": provided.value}
        sheet.step("piping", not_checked(f"creep_{method}", say("note.short_for_firmer_soil", key=key, **fields)))
    else:
        sheet.assumptions.append(say("note.one_creep_ratio", key=key))


def _weighted(method: Method, horizontal: Expression) -> Expression:
    """Returns what horizontal creep counts for, which is a third by Lane."""
    return horizontal if method == "bligh" else horizontal / 3


def _creep_check(
    method: Method, ratio: Quantity, head: Quantity, horizontal: Expression, vertical: Expression
) -> Check:
    key, symbol = f"creep_{method}", f"S_{_INDICES[method]}"
    provided = define(key, symbol, LENGTH, _weighted(method, horizontal) + vertical)
    return compare(key, provided, "≥", define(f"{key}_required", f"{symbol}a", LENGTH, ratio * head))


def _cutoff_needed(ratios: Mapping[Method, Quantity], head: Quantity, run: Quantity, own: Quantity) -> list[Quantity]:
    """Returns the vertical creep that each method needs, and then the length of cutoff that would give it."""
    vertical = [
        define(f"vertical_creep_{method}", f"l_{_INDICES[method]}", LENGTH, ratio * head - _weighted(method, run))
        for method, ratio in ratios.items()
    ]
    most = greatest(*vertical) if len(vertical) > 1 else vertical[0]
    return [*vertical, define("cutoff_length_required", "l_ca", LENGTH, greatest(0, (most - own) / 2))]


def _on_true_length(weir: Weir, ratios: Mapping[Method, Quantity], head: Quantity) -> list[Opinion]:
    flat, steep = (measured("creep_length", "S", LENGTH, length) for length in true_lengths(weir.path))
    reason = say("caution.true_creep")
    return [(reason, _creep_check(method, ratio, head, flat, steep)) for method, ratio in ratios.items()]


def _close_cutoffs(weir: Weir) -> list[Message]:
    """Warns of neighbouring cutoffs that are closer together than their lengths."""
    descents = [leg for leg in weir.path if leg.kind == "cutoff" and leg.end[1] < leg.start[1]]
    warnings = []
    for first, second in pairwise(descents):
        spacing, lengths = first.start[0] - second.start[0], first.rise + second.rise
        if spacing < lengths:
            warnings.append(say("warning.cutoffs_close", spacing=spacing, lengths=lengths))
    return warnings
