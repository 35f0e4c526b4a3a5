"""Steel sheet piles (鋼矢板, JIS A 5523 and A 5528) for each metre of wall, tie rods, and struts."""

from toolkit.model.frozen import frozen
from toolkit.model.working.quantity import Origin

ROD_DIAMETERS = tuple(size / 1e3 for size in (25, 28, 32, 36, 38, 42, 44, 46, 48, 50, 52, 55, *range(60, 105, 5)))


def pipe_thicknesses(diameter: float) -> list[float]:
    """Returns the thicknesses that a driven pipe may have: whole millimetres from 9, and at least 1 % of its width."""
    return [size / 1e3 for size in range(9, 31) if size >= 10 * diameter - 1e-9]


@frozen
class PileSection:
    """A pile section is one type of sheet pile, with its properties for each metre of wall."""

    name: str
    mass: float  # kg/m²
    inertia: float  # m⁴
    modulus: float  # m³
    thickness: float  # m, of its flange
    origin: Origin


def _section(name: str, mass: float, inertia: float, modulus: float, thickness: float) -> PileSection:
    """Returns a section from cm⁴, cm³ and mm."""
    origin = Origin.UNCONFIRMED if name in _REMEMBERED else Origin.STANDARD
    return PileSection(name, mass, inertia * 1e-8, modulus * 1e-6, thickness * 1e-3, origin)


_REMEMBERED = ("45H", "50H")  # the rest are in 近畿地方整備局 設計便覧 (2012) 土木工事共通編, table 1-1-17
PILES = {
    row[0]: _section(*row)
    for row in (  # the lightest first
        ("IA", 88.8, 4_500, 529, 8.0),
        ("10H", 96, 10_500, 902, 10.8),
        ("IIw", 103, 13_000, 1000, 10.3),
        ("IIA", 108, 10_600, 880, 9.2),
        ("II", 120, 8_740, 874, 10.5),
        ("25H", 126, 24_400, 1610, 13.2),
        ("IIIw", 136, 32_400, 1800, 13.4),
        ("IIIA", 146, 22_800, 1520, 13.1),
        ("III", 150, 16_800, 1340, 13.0),
        ("45H", 163, 45_000, 2450, 15.0),
        ("IVw", 177, 56_700, 2700, 18.0),
        ("IVA", 185, 41_600, 2250, 16.1),
        ("50H", 186, 51_100, 2760, 17.0),
        ("IV", 190, 38_600, 2270, 15.5),
        ("VL", 210, 63_000, 3150, 24.3),
        ("VIL", 240, 86_000, 3820, 27.6),
    )
}
# The A series is found in old walls. It is checked, and never proposed.
PROPOSED = tuple(name for name in PILES if not name.endswith("A"))


@frozen
class StrutSection:
    """A strut section is a leased H section, less its bolt holes."""

    width: float  # m
    area: float  # m²
    modulus: float  # m³, about the strong axis
    strong_radius: float  # m
    weak_radius: float


STRUTS = {
    f"H{width}": StrutSection(width * 1e-3, area * 1e-4, modulus * 1e-6, strong * 1e-2, weak * 1e-2)
    for width, area, modulus, strong, weak in (  # mm, cm², cm³ and cm; the same manual, table 2-1-23
        (200, 51.53, 366, 8.43, 4.22),
        (250, 78.18, 708, 10.60, 6.05),
        (300, 104.80, 1150, 12.90, 7.51),
        (350, 154.90, 2000, 15.10, 8.99),
        (400, 197.70, 2950, 17.30, 10.10),
    )
}
