"""Allowable stresses of concrete: the user's own, else the standard's rule on the design strength."""

from toolkit.model.conditions.tables import Material
from toolkit.model.frozen import frozen
from toolkit.model.wording.messages import say
from toolkit.model.working.quantity import Missing, Origin, Quantity, define
from toolkit.model.working.units import STRESS
from toolkit.standards.figures import Standard

_SYMBOLS = {"compression": "σ_ca", "tension": "σ_ta", "shear": "τ_a"}


@frozen
class Allowable:
    """These are the allowable stresses of one material. One that is neither given nor implied is missing."""

    compression: Quantity | Missing
    tension: Quantity | Missing
    shear: Quantity | Missing


def allowable_stresses(name: str, material: Material, standard: Standard, reinforced: bool) -> Allowable:
    """Returns a material's allowable stresses (許容応力度), before any increase for an earthquake."""

    def allowable(kind: str) -> Quantity | Missing:
        key = f"allowable_{kind}"
        symbol = _SYMBOLS[kind]
        missing = Missing(key, symbol, STRESS, say("note.no_allowable", key=f"materials.{name}.{key}"), name)
        if (given := getattr(material, key)) is not None:
            return define(key, symbol, STRESS, given, name, Origin.GIVEN)
        if material.strength is None:
            return missing
        if reinforced and kind == "shear":
            figure = standard.lookup("reinforced_concrete", "shear", material.strength)
            return figure.quantity(key, symbol, STRESS, subject=name) if figure else missing
        table = "reinforced_concrete" if reinforced and kind == "compression" else "plain_concrete"
        divisor = standard.figure(table, f"{kind}_divisor")
        stress = define("strength", "σ_ck", STRESS, material.strength, name, Origin.GIVEN) / divisor.value
        if kind == "shear":
            stress += standard.figure(table, "shear_addition").value
        return define(key, symbol, STRESS, stress, name, divisor.origin)

    return Allowable(allowable("compression"), allowable("tension"), allowable("shear"))
