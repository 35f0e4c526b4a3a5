"""Which soils might liquefy, by their conditions alone. Every check asks, so this loads nothing."""

from collections.abc import Sequence

from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.soils import Soil
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Section
from toolkit.site.unused_input import water_of

MOST_FINES, MOST_PLASTIC = 35.0, 15.0  # soil beyond both does not liquefy
COARSEST_MEAN, COARSEST_TENTH = 0.010, 0.001  # m: nor does soil whose D50 or D10 is more
CLAYEY, LOOSE, STONY = 20.0, 30.0, 40.0  # degrees of friction


def is_sandy(soil: Soil) -> bool:
    """Returns whether a soil is of a kind that may liquefy. One of no stated kind is judged by its strength."""
    kind = soil.kind or getattr(soil, "type", None)
    if kind:
        return kind in ("sand", "gravel")
    if soil.backfill == "clayey" or getattr(soil, "consolidation", None):
        return False
    has_cohesion = soil.cohesion > 0 or soil.cohesion_gradient > 0
    return not (has_cohesion and (soil.friction_angle or 0.0) < CLAYEY)


def is_ruled_out_by_grading(soil: Soil) -> bool:
    """Returns whether a soil is too plastic or too coarse to liquefy."""
    is_plastic = soil.fines_content > MOST_FINES and (soil.plasticity_index or 0.0) > MOST_PLASTIC
    return is_plastic or (soil.d50 or 0.0) > COARSEST_MEAN or (soil.d10 or 0.0) > COARSEST_TENTH


def might_liquefy(soil: Soil) -> bool:
    """Returns whether nothing that is known of a soil rules it out. Stone is known by its friction, if it has no N."""
    if soil.liquefaction in ("improved", "excluded") or is_ruled_out_by_grading(soil) or not is_sandy(soil):
        return False
    return soil.n_value is not None or (soil.friction_angle or 0.0) < STONY


def seems_loose(soil: Soil) -> bool:
    """Returns whether a soil with no N value has the friction of a loose sand, and nothing is said of it."""
    is_unknown = soil.n_value is None and soil.liquefaction is None and might_liquefy(soil)
    return is_unknown and soil.cohesion == 0 and soil.friction_angle is not None and soil.friction_angle < LOOSE


def is_wet(section: Section, conditions: Conditions, case: Case, has_river: bool) -> bool:
    """Returns whether a case has any water by which the ground might be saturated."""
    table = conditions.liquefaction
    return has_river or water_of(case, section) is not None or (table is not None and table.water_depth is not None)


def concerns(conditions: Conditions, cases: Sequence[Case]) -> bool:
    """Returns whether anything is to be said of liquefaction, beyond that nobody asked."""
    if conditions.is_liquefaction_waived:
        return False
    if conditions.liquefaction is not None:
        return True
    if not any(case.seismic for case in cases):
        return False
    soils = conditions.soils.values()
    return any(
        soil.liquefaction or seems_loose(soil) or (soil.n_value is not None and is_sandy(soil)) for soil in soils
    )


def lacks_n_values(conditions: Conditions) -> bool:
    """Returns whether a soil might liquefy that has no N value to judge it by."""
    soils = conditions.soils.values()
    return any(might_liquefy(soil) and soil.n_value is None and soil.liquefaction is None for soil in soils)
