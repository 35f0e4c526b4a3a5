"""The properties of steel sections, new or after corrosion."""

from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import PI, Expression, Origin, Quantity, define, greatest
from toolkit.model.working.units import INERTIA, LENGTH, RATIO, RIGIDITY, SMALL_MODULUS, STRESS, Unit
from toolkit.site.constants import stated
from toolkit.standards.figures import Standard
from toolkit.standards.steel import PILES
from toolkit.structures.anchorages.conditions import STEEL_MODULUS, AnchorPile, Pipe, SheetSection, SteelSection
from toolkit.structures.anchorages.corrosion import Rust

ACROSS = Unit("m", 5, (Unit("mm", 2), 1e3))
SECTION_AREA = Unit("m²", 6, (Unit("cm²", 2), 1e4))
LEAST_LEFT = 0.01  # of a section that has rusted through, so that its stress is a figure that fails


@frozen
class Properties:
    """These are the properties of a section. Any that the conditions do not give is None."""

    modulus: Quantity | None
    inertia: Quantity | None
    area: Quantity | None = None
    is_rusted_through: bool = False


def steel_modulus() -> Quantity:
    """Returns Young's modulus of a member whose table has no key for it."""
    return define("elastic_modulus", "E", STRESS, STEEL_MODULUS, origin=Origin.DEFAULT)


def wall_section(table: SteelSection, name: str, figures: Standard, rust: Rust | None = None) -> Properties:
    """Returns the properties of sheet piles for each metre, before any efficiency. `name` is their table's."""
    given = [key for key in ("type", "pipe", "section_modulus") if getattr(table, key) is not None]
    if len(given) > 1:
        raise refuse("type_and_modulus", table=name, first=given[0], second=given[1])
    if table.pipe:
        return _pipe_wall(table.pipe, name, rust)
    new = _rolled(table, name)
    if rust is None or not (new.modulus or new.inertia):
        return new
    if table.thickness:
        thickness = stated(table, "thickness", "t", ACROSS, name, "steel_thickness")
    elif table.type:
        listed = PILES[table.type]
        thickness = define("steel_thickness", "t", ACROSS, listed.thickness, table.type, listed.origin)
    else:
        raise refuse("corrosion_needs_thickness", table=name)
    return _scaled(new, share_left(thickness, rust, figures))


def rigidity_of(table: SheetSection, name: str, figures: Standard, rust: Rust | None = None) -> Quantity | None:
    """Returns EI for each metre, less slip in the locks and any rust. It is None where the inertia is unknown."""
    inertia = wall_section(table, name, figures, rust).inertia
    if inertia is None:
        return None
    whole = stated(table, "elastic_modulus", "E", STRESS) * inertia
    if table.inertia_efficiency is not None:
        return define("rigidity", "K_b", RIGIDITY, stated(table, "inertia_efficiency", "r_I", RATIO, name) * whole)
    return define("rigidity", "K_b", RIGIDITY, efficient(table, whole, name))


def whole_rigidity(table: SheetSection, name: str, figures: Standard) -> Quantity | None:
    """Returns EI for each metre as it is built, which needs the most embedment. It is None where it is unknown."""
    inertia = wall_section(table, name, figures).inertia
    if inertia is None:
        return None
    return define("whole_rigidity", "K_0", RIGIDITY, stated(table, "elastic_modulus", "E", STRESS) * inertia)


def efficient(table: SteelSection, value: Expression, name: str) -> Expression:
    """Returns a value times the table's efficiency."""
    return stated(table, "efficiency", "r_j", RATIO, name) * value if table.efficiency < 1 else value


def share_left(thickness: Quantity, rust: Rust, figures: Standard) -> Quantity:
    """Returns the share of a rolled section's properties that is left after corrosion."""
    share = figures.figure("corroded_section", "thickness_share").quantity("thickness_share", "r_t", RATIO)
    left = 1 - (rust.front + rust.back) / (share * thickness)
    return define("share_left", "r_c", RATIO, left if left.value > LEAST_LEFT else greatest(LEAST_LEFT, left))


def pile_width(table: AnchorPile) -> Quantity:
    """Returns the width of an anchor pile, and refuses one that is neither a whole pipe nor an H pile."""
    is_pipe = table.diameter is not None and table.thickness is not None
    is_rolled = table.width is not None
    has_properties = any((table.inertia, table.section_modulus, table.area))
    if is_pipe == is_rolled or (is_pipe and has_properties) or (is_rolled and table.diameter):
        raise refuse("anchor_pile_section")
    return stated(table, "diameter" if is_pipe else "width", "B", LENGTH, key="anchor_pile_width")


def pile_section(table: AnchorPile, figures: Standard, rust: Rust | None = None) -> Properties:
    """Returns the properties of one anchor pile."""
    name = "anchor.pile"
    if table.width is None:
        return _pipe(table, name, rust)
    new = Properties(
        stated(table, "section_modulus", "Z", SMALL_MODULUS, name, "member_modulus") if table.section_modulus else None,
        stated(table, "inertia", "I", INERTIA, name) if table.inertia else None,
        stated(table, "area", "A", SECTION_AREA, name, "member_area") if table.area else None,
    )
    if rust is None:
        return new
    if table.thickness is None:
        raise refuse("corrosion_needs_thickness", table=name)
    return _scaled(new, share_left(stated(table, "thickness", "t", ACROSS, name, "steel_thickness"), rust, figures))


def _rolled(table: SteelSection, name: str) -> Properties:
    modulus = inertia = None
    if table.type:
        listed = PILES[table.type]
        modulus = define("pile_modulus", "Z", SMALL_MODULUS, listed.modulus, table.type, listed.origin)
        inertia = define("inertia", "I", INERTIA, listed.inertia, table.type, listed.origin)
    if table.section_modulus:
        modulus = stated(table, "section_modulus", "Z", SMALL_MODULUS, name, "pile_modulus")
    if isinstance(table, SheetSection) and table.inertia:
        inertia = stated(table, "inertia", "I", INERTIA)
    return Properties(modulus, inertia)


def _scaled(new: Properties, share: Quantity) -> Properties:
    def left(key: str, whole: Quantity | None) -> Quantity | None:
        return define(key, f"{whole.symbol}'", whole.unit, share * whole) if whole else None

    return Properties(
        left("corroded_modulus", new.modulus),
        left("corroded_inertia", new.inertia),
        left("corroded_area", new.area),
        share.value <= LEAST_LEFT,
    )


def _pipe_wall(pipe: Pipe, name: str, rust: Rust | None) -> Properties:
    """Returns the properties for each metre of a wall of pipes. Their joints add nothing."""
    if pipe.spacing < pipe.diameter:
        raise refuse("pipes_overlap", table=f"{name}.pipe")
    one = _pipe(pipe, name, rust)
    assert one.modulus
    assert one.inertia
    spacing = stated(pipe, "spacing", "s_p", LENGTH, name, "pipe_spacing")
    keys = ("corroded_modulus", "Z'", "corroded_inertia", "I'") if rust else ("pile_modulus", "Z", "inertia", "I")
    return Properties(
        define(keys[0], keys[1], SMALL_MODULUS, one.modulus / spacing),
        define(keys[2], keys[3], INERTIA, one.inertia / spacing),
        is_rusted_through=one.is_rusted_through,
    )


def _pipe(table: Pipe | AnchorPile, name: str, rust: Rust | None) -> Properties:
    """Returns the properties of one pipe. It rusts outside only, and each half at the rate of its own face."""
    outer = stated(table, "diameter", "D_p", ACROSS, name, "pipe_diameter")
    thickness = stated(table, "thickness", "t", ACROSS, name, "steel_thickness")
    if 4 * thickness.value > outer.value:
        raise refuse("pipe_too_thick", table=name)
    inner = define("pipe_bore", "D_i", ACROSS, outer - 2 * thickness)
    if rust is None:
        inertia = define("pipe_inertia", "I_p", INERTIA, PI * (outer**4 - inner**4) / 64)
        area = define("pipe_area", "A_p", SECTION_AREA, PI * (outer**2 - inner**2) / 4)
        return Properties(define("pipe_modulus", "Z_p", SMALL_MODULUS, 2 * inertia / outer), inertia, area)

    less, more = sorted((rust.front, rust.back), key=lambda loss: loss.value)
    is_holed = more.value >= (1 - LEAST_LEFT) * thickness.value
    if more.value - less.value > 1e-9 and not is_holed:
        thin = define("thinner_diameter", "D_1", ACROSS, outer - 2 * more)
        return _lopsided_pipe(thin, define("thicker_diameter", "D_2", ACROSS, outer - 2 * less), inner)
    across = greatest(outer - 2 * more, inner + 2 * LEAST_LEFT * thickness) if is_holed else outer - 2 * more
    left = define("corroded_diameter", "D'_p", ACROSS, across)
    inertia = define("corroded_pipe_inertia", "I'_p", INERTIA, PI * (left**4 - inner**4) / 64)
    area = define("corroded_area", "A'_p", SECTION_AREA, PI * (left**2 - inner**2) / 4)
    modulus = define("corroded_pipe_modulus", "Z'_p", SMALL_MODULUS, 2 * inertia / left)
    return Properties(modulus, inertia, area, is_holed)


def _lopsided_pipe(thin: Quantity, thick: Quantity, inner: Quantity) -> Properties:
    """Returns the properties of a pipe with two outer diameters. Its centroid moves away from the thinner half."""
    area = define("corroded_area", "A'_p", SECTION_AREA, PI * (thin**2 + thick**2 - 2 * inner**2) / 8)
    shift = define("centroid_shift", "e_p", ACROSS, (thick**3 - thin**3) / (12 * area))
    about_centre = PI * (thin**4 + thick**4 - 2 * inner**4) / 128
    inertia = define("corroded_pipe_inertia", "I'_p", INERTIA, about_centre - area * shift**2)
    modulus = define("corroded_pipe_modulus", "Z'_p", SMALL_MODULUS, inertia / (thin / 2 + shift))
    return Properties(modulus, inertia, area)
