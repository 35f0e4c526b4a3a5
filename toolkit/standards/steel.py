"""Steel sheet piles (鋼矢板, JIS A 5523 and A 5528) for each metre of wall, and tie rods."""

from toolkit.model.frozen import frozen
from toolkit.model.working.quantity import Origin

ROD_DIAMETERS = tuple(size / 1e3 for size in (25, 28, 32, 36, 38, 42, 44, 46, 48, 50, 52, 55, *range(60, 105, 5)))


@frozen
class PileSection:
    """A pile section is one type of sheet pile, with its properties for each metre of wall."""

    name: str
    mass: float  # kg/m²
    inertia: float  # m⁴
    modulus: float  # m³
    origin: Origin


def _section(name: str, mass: float, inertia: float, modulus: float) -> PileSection:
    """Returns a section from cm⁴ and cm³. The U piles were read in a mill's catalogue; the hat piles were not."""
    origin = Origin.UNCONFIRMED if name.endswith("H") else Origin.STANDARD
    return PileSection(name, mass, inertia * 1e-8, modulus * 1e-6, origin)


PILES = {
    row[0]: _section(*row)
    for row in (  # the lightest first
        ("10H", 96, 10_500, 902),
        ("IIw", 103, 13_000, 1000),
        ("II", 120, 8_740, 874),
        ("25H", 126, 24_400, 1610),
        ("IIIw", 136, 32_400, 1800),
        ("III", 150, 16_800, 1340),
        ("45H", 163, 45_000, 2450),
        ("IVw", 177, 56_700, 2700),
        ("50H", 186, 51_100, 2760),
        ("IV", 190, 38_600, 2270),
        ("VL", 210, 63_000, 3150),
    )
}
