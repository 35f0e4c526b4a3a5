"""What a face of steel loses over its service life (腐食量)."""

from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import Quantity, define, greatest
from toolkit.model.working.units import COUNT, RATIO, Unit
from toolkit.site.constants import stated
from toolkit.standards.figures import Standard
from toolkit.structures.anchorages.conditions import Corrosion

RATE = Unit("m/y", 6, (Unit("mm/y", 3), 1e3))
LOSS = Unit("m", 5, (Unit("mm", 2), 1e3))
SYMBOLS = {"splash": "s", "tidal": "t", "submerged": "w", "buried": "b", "above_water": "a", "below_water": "g"}
COATED = ("splash", "tidal")
PROTECTED = ("submerged", "buried")  # by anodes


@frozen
class Rust:
    """Rust is the loss of thickness of a member's two faces."""

    front: Quantity
    back: Quantity


def require_one_rule(table: Corrosion | None) -> None:
    """Refuses a table that has neither a service life nor a loss, or that mixes the keys of the two."""
    if table is None:
        return
    is_plain_loss = table.loss is not None and table.model_fields_set == {"loss"}
    is_by_rates = table.service_life is not None and table.loss is None
    if not (is_plain_loss or is_by_rates):
        raise refuse("life_or_loss")


def loss_in(zone: str, table: Corrosion, figures: Standard) -> Quantity:
    """Returns the loss of one face in a zone, which is one of the keys of `[corrosion.rates]`."""
    if table.loss is not None:
        return stated(table, "loss", "Δt", LOSS, key="corrosion_loss")
    key, symbol = f"{zone}_loss", f"Δt_{SYMBOLS[zone]}"
    if table.coated and zone in COATED:
        return define(key, symbol, LOSS, 0.0)
    figure = figures.figure("corrosion_rates", zone)
    rate = figure.quantity(f"{zone}_rate", f"v_{SYMBOLS[zone]}", RATE, getattr(table.rates, zone))
    loss = rate * stated(table, "service_life", "Y", COUNT)
    if table.cathodic_protection and zone in PROTECTED:
        loss *= 1 - stated(table, "cathodic_protection", "η_c", RATIO)
    return define(key, symbol, LOSS, loss)


def rust_in_ground(table: Corrosion | None, figures: Standard) -> Rust | None:
    """Returns the rust of a member that is buried in the land, at the faster of the two rates there."""
    if table is None:
        return None
    loss = loss_in("above_water", table, figures)
    lower = loss_in("below_water", table, figures)
    if lower.value > loss.value:
        loss = define("ground_loss", "Δt_l", LOSS, greatest(loss, lower))
    return Rust(loss, loss)
