"""Reinforced-concrete stresses in the stem, toe and heel (たて壁, つま先版, かかと版)."""

from collections.abc import Sequence

from shapely import Point

from toolkit.mechanics.members.concrete import mean_shear, plain_section, reinforced_stresses
from toolkit.mechanics.rigid_body.stability import Reaction
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, distinct, window
from toolkit.model.result.calculation import Item
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Place, compare, not_checked
from toolkit.model.working.quantity import Expression, Missing, Origin, Quantity, define, measured, total
from toolkit.model.working.units import FORCE, LENGTH, MOMENT, RATIO, STEEL_AREA, STRESS
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.body import spans
from toolkit.site.constants import stated
from toolkit.standards.bars import bar_area
from toolkit.standards.concrete import allowable_stresses
from toolkit.structures.cuts import Cut, increased, record_joint, record_member
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.walls.cantilever_parts import Slab, effective, find_slab, slab_thickness
from toolkit.structures.walls.conditions import Bars, Reinforcement
from toolkit.structures.walls.loads import loads_on
from toolkit.structures.walls.situation import WallSituation
from toolkit.structures.walls.slab_loads import slab_forces

SLABS = ("toe", "heel")


@frozen
class _Action:
    """What one cut of a member has to carry."""

    position: Quantity
    inside: XY
    thickness: float
    steps: Sequence[tuple[str, Sequence[Item | None]]]
    moment: Expression
    shear: Expression
    drawn: float  # its thickness with the whole of any haunch
    note: Message


def _bars(situation: WallSituation, member: str) -> Bars | None:
    return getattr(situation.site.conditions.reinforcement, member, None)


def _schedule(member: str, bars: Bars) -> Message:
    title = say(f"label.member_{member}")
    return say("note.bars", member=title, bar=bars.bar, spacing=bars.spacing * 1e3, cover=bars.cover * 1e3)


def bar_notes(reinforcement: Reinforcement) -> list[Message]:
    notes = [_schedule(name, bars) for name in ("stem", *SLABS) if (bars := getattr(reinforcement, name))]
    return notes + [say("note.steel_grade")] * (reinforcement.allowable_stress is None)


def check_slabs(sheet: Worksheet, situation: WallSituation, loads: Loads, reaction: Reaction) -> None:
    for name in SLABS:
        slab, bars = find_slab(situation.site.body, name), _bars(situation, name)
        if slab is None:
            sheet.warnings += [say("warning.no_member", member=name)] if bars else []
        elif bars is None:
            _unchecked(sheet, name, say("note.no_bars", member=name))
        elif isinstance(reaction.peak, Missing):
            _unchecked(sheet, name, reaction.peak.reason)
        else:
            actions = _slab_actions(situation, loads, reaction, slab)
            record_member(sheet, name, [_cut(situation, name, bars, action) for action in actions])


def _unchecked(sheet: Worksheet, member: str, reason: Message) -> None:
    sheet.step("verdicts", not_checked("stress", reason), place=Place(member, say(f"label.member_{member}")))


def check_stem(sheet: Worksheet, situation: WallSituation) -> None:
    site, bars = situation.site, _bars(situation, "stem")
    if bars is None:
        _unchecked(sheet, "stem", say("note.no_bars", member="stem"))
        return
    slabs = [find_slab(site.body, name) for name in SLABS]
    root = max([0.0, site.body.base.heel[1], *(slab.top for slab in slabs if slab)])
    joints = site.joints
    if joints and joints[0] < root - TOUCH:
        raise refuse("joint_in_footing")
    # Between changes of shape a stem's stresses grow downwards, so a sizer's trials need few cuts.
    levels = distinct([*(site.body.levels(root) if site.conditions.in_full else site.body.levels(root, 2)), *joints])
    parts = [site.body.above(level) for level in levels]
    widths = [spans(site.concrete & window(p.base.toe[0], right=p.base.heel[0]), p.base.toe[1]) for p in parts]
    if any(len(each) != 1 for each in widths):
        _unchecked(sheet, "stem", say("note.hollow_member"))
        return
    cuts = {}
    for level, part, thickness in zip(
        levels, parts, effective(levels, [p.base.width.value for p in parts]), strict=True
    ):
        if level not in situation.wanted(levels):
            continue
        loads = loads_on(situation, part, stresses=True)
        table = loads.resultant.table
        # Axial force helps a section in bending and is left out, except where it acts in front of the section.
        overhanging = [-row.resisting for row in table.rows if row.resisting and (row.x or 0) < 0 > row.resisting.value]
        inside = part.base.at(part.base.width.value / 2)[0], level + 5 * TOUCH
        position = measured("level", "y", LENGTH, level)
        action = _Action(
            position,
            inside,
            thickness,
            loads.steps,
            total([table.overturning, *overhanging]),
            table.horizontal,
            part.base.width.value,
            say("note.stem_moment"),
        )
        cuts[level] = _cut(situation, "stem", bars, action)
    record_member(sheet, "stem", list(cuts.values()))
    for number, joint in enumerate(joints, 1):
        record_joint(sheet, number, cuts[min(cuts, key=lambda level: abs(level - joint))])


def _slab_actions(situation: WallSituation, loads: Loads, reaction: Reaction, slab: Slab) -> list[_Action]:
    stations, base = slab.stations(), loads.body.base
    thicknesses = [slab_thickness(loads.body, x, slab.tip - slab.root) for x in stations]
    actions = []
    for x, drawn, thickness in zip(stations, thicknesses, effective(stations, thicknesses), strict=True):
        if x not in situation.wanted(stations) and x != stations[0]:
            continue
        table = slab_forces(situation, loads, reaction, slab, x)
        position, inside = measured("station", "x", LENGTH, x), (x, base.at(x)[1] + thickness / 2)
        moment = table.resisting.formula or table.resisting
        actions.append(
            _Action(
                position,
                inside,
                thickness,
                [("forces", [table])],
                moment,
                table.vertical,
                drawn,
                say(f"note.{slab.name}_loads"),
            )
        )
    return actions


def _cut(situation: WallSituation, member: str, bars: Bars, action: _Action) -> Cut:
    site, increase = situation.site, situation.criteria.stress_increase
    concrete = [mass for mass in site.body.masses if mass.key == "weight"]
    name = min(concrete, key=lambda mass: mass.region.distance(Point(action.inside))).subject
    allowable = allowable_stresses(name, site.conditions.materials[name], site.standard, reinforced=True)
    notes = [action.note, _schedule(member, bars)]
    thickness = measured("thickness", "t", LENGTH, action.thickness)
    if action.drawn - action.thickness > TOUCH:
        notes.append(say("note.haunch", drawn=action.drawn, counted=action.thickness))
        thickness = define("thickness", "t", LENGTH, action.thickness)
    depth = define("effective_depth", "d", LENGTH, thickness - stated(bars, "cover", "d'", LENGTH, member))
    if depth.value <= TOUCH:
        raise refuse("cover_too_deep", member=member, cover=bars.cover, thickness=action.thickness)
    moment = define("bending_moment", "M", MOMENT, action.moment)
    shear = define("shear_force", "S", FORCE, action.shear)
    tau = mean_shear(shear, depth)

    if moment.value >= 0:
        stresses = reinforced_stresses(moment, depth, _steel(bars, member), _modular_ratio(situation))
        figures = [moment, shear, depth, stresses.concrete, stresses.steel, tau]
        checks = [
            compare("compression", stresses.concrete, "≤", increased(allowable.compression, increase)),
            compare("steel", stresses.steel, "≤", increased(_allowable_steel(situation, action.inside), increase)),
        ]
    else:
        modulus = plain_section([(0.0, action.thickness)]).front_modulus
        tension = define("tensile_stress", "σ_t", STRESS, abs(moment) / modulus)
        figures = [moment, shear, depth, tension, tau]
        checks = [compare("reverse_bending", tension, "≤", increased(allowable.tension, increase))]
    checks.append(compare("shear", tau, "≤", increased(allowable.shear, increase)))
    return Cut(action.position, [*action.steps, ("stresses", [*notes, *figures])], figures, checks)


def _steel(bars: Bars, member: str) -> Quantity:
    area = define("bar_area", "a_s", STEEL_AREA, bar_area(bars.bar), bars.bar, Origin.GIVEN)
    return define("steel_area", "A_s", STEEL_AREA, area / stated(bars, "spacing", "s", LENGTH, member))


def _modular_ratio(situation: WallSituation) -> Quantity:
    table = situation.site.conditions.reinforcement
    figure = situation.site.standard.figure("reinforced_concrete", "modular_ratio")
    return figure.quantity("modular_ratio", "n", RATIO, table.modular_ratio if table else None)


def _allowable_steel(situation: WallSituation, inside: XY) -> Quantity:
    """For SD345, and lower under water."""
    table = situation.site.conditions.reinforcement
    given = table.allowable_stress if table else None
    wet = any(level is not None and level > inside[1] for level in (situation.back_water, situation.front_water))
    key = "steel_under_water" if wet and given is None else "steel"
    return situation.site.standard.figure(situation.criteria.kind, key).quantity(
        f"allowable_{key}", "σ_sa", STRESS, given
    )
