"""A sized dam as lines and conditions that `check` accepts."""

import math
from dataclasses import replace
from typing import Any

from shapely import Polygon

from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.structures.dams.basic_dam import BasicDam
from toolkit.structures.dams.conditions import DamDraft

CHORDS = 32
STEPS = {"downstream_slope": 0.001, "top_width": 0.01}  # the answer is rounded up to these
ALLOWANCE = 0.0002  # of the base width, for what the chords lose against the parabola


@frozen
class Draft:
    dam: BasicDam
    figures: dict[str, float]
    layers: dict[str, list[list[XY]]]
    conditions: dict[str, Any]
    warnings: tuple[Message, ...]


def draft(given: DamDraft) -> Draft:
    other = "top_width" if given.solve == "downstream_slope" else "downstream_slope"
    if getattr(given, given.solve) is not None:
        raise refuse("solved_is_given", key=given.solve)
    if other == "downstream_slope" and given.downstream_slope is None:
        raise refuse("missing_key", key=other)
    dam = BasicDam(
        depth=given.height,
        dam_height=given.height,
        downstream_slope=given.downstream_slope or 0.0,
        top_width=given.top_width or 0.0,
        silt_unit_weight=given.silt.unit_weight if given.silt else None,
        silt_coefficient=given.silt.coefficient if given.silt else 0.0,
        pier_share=given.pier.thickness / given.pier.spacing if given.pier else 0.0,
        pier_height_ratio=given.pier.height_ratio if given.pier else 0.0,
        **given.model_dump(include=_SHARED),
    )
    silt = given.silt_depth or (given.height - given.cut_height if given.silt else 0.0)

    def on_plane(whole: BasicDam, depth: float) -> BasicDam:
        return replace(whole, depth=depth, silt_depth=max(silt - (given.height - depth), 0.0))

    depths = [*given.depths, given.height]
    frictions: dict[str, list[float | None]] = {
        "middle-third": [None],
        "friction": [given.base.friction],
        "both": [None, given.base.friction],
    }
    exact = max(on_plane(dam, x).solve(given.solve, f) for x in depths for f in frictions[given.criterion])
    step, allowance = STEPS[given.solve], ALLOWANCE * (1 if given.solve == "downstream_slope" else given.height)
    adopted = round(math.ceil(max(exact + allowance, 0.0) / step) * step, 3)
    dam = on_plane(replace(dam, **{str(given.solve): adopted}), given.height)
    figures = {
        "solved": max(exact, 0.0),
        "downstream_slope": dam.downstream_slope,
        "top_width": dam.top_width,
        "upstream_slope": dam.upstream_slope,
        "upstream_slope_needed": max(0.0, *(on_plane(dam, x).solve("upstream_slope") for x in depths)),
        "base_width": dam.balance().width,
        "volume": dam.volume,
    }
    layers = _layers(dam, given)
    if not all(Polygon(pier).is_valid for pier in layers.get("BODY-pier", ())):
        raise refuse("pier_cuts_crest", width=dam.top_width)
    warnings = [say("warning.draft_sliding")] * (not given.base.shear_strength)
    if (needed := figures["upstream_slope_needed"]) > dam.upstream_slope:
        warnings.append(say("warning.draft_upstream_slope", needed=needed))
    return Draft(dam, figures, layers, _conditions(given), tuple(warnings))


_SHARED = {
    "cut_height",
    "upstream_slope",
    "unit_weight",
    "water_unit_weight",
    "uplift_coefficient",
    "kh_full",
    "kh_empty",
}


def _layers(dam: BasicDam, given: DamDraft) -> dict[str, list[list[XY]]]:
    """The water flows to the right; the origin is on the base, under the apex."""
    height, h0, v, m, n = dam.depth, dam.cut_height, dam.top_width, dam.downstream_slope, dam.upstream_slope
    crest, reach = height - h0, height / 2 + n * height
    curve = [(v + 2 * m * h0 * step / CHORDS, crest - h0 * (step / CHORDS) ** 2) for step in range(CHORDS + 1)]
    top = list(dict.fromkeys([(-n * h0, crest), *curve]))
    heel, toe = (-n * height, 0.0), (v + m * height, 0.0)
    layers = {"BODY": [[heel, *dict.fromkeys([*top, toe]), heel]], "WATER": [[(-reach, height), (0.0, height)]]}
    if h0:
        layers["GATE"] = [[top[0], (0.0, height)]]
    if given.pier and h0:
        level = crest + dam.pier_height_ratio * h0
        layers["BODY-pier"] = [[*top, (m * h0, level), (-n * h0, level), top[0]]]
    if given.silt and dam.silt_depth:
        layers["GROUND"] = [[(-reach, dam.silt_depth), (-n * (height - dam.silt_depth), dam.silt_depth)]]
    levels = [height - depth for depth in given.depths if depth < height]
    if levels:
        layers["JOINT"] = [[(-n * (height - z), z), (v + m * (height - z), z)] for z in levels]
    return layers


def _conditions(given: DamDraft) -> dict[str, Any]:
    """The friction is the allowed H/V, so its factor is 1."""
    materials: dict[str, Any] = {"concrete": {"unit_weight": given.unit_weight}}
    if given.pier and given.cut_height:
        materials["pier"] = materials["concrete"] | given.pier.model_dump(exclude={"height_ratio"})
    limits = {} if given.base.shear_strength else {"limits": {kind: {"sliding": 1.0} for kind in ("normal", "seismic")}}
    return {
        "structure": "gravity-dam",
        "units": "m",
        **given.model_dump(include={"name", "language", "water_unit_weight", "silt", "base"}, exclude_unset=True),
        "materials": materials,
        "uplift": {"coefficient": given.uplift_coefficient},
        **limits,
        "cases": [{"name": "full", "kh": given.kh_full}, {"name": "empty", "kh": given.kh_empty, "water": False}],
    }
