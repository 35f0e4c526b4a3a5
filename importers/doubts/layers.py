"""Doubts about layers: one with no role that looks as if it matters, and one with a role and no line."""

import re
from collections.abc import Collection, Sequence

import numpy as np
import shapely
from shapely import LineString

from importers import roles
from importers.doubts.layer_readings import as_role, has_water, ignoring, is_water_settled, place_on, roles_offered
from importers.doubts.surroundings import Surroundings
from importers.doubts.undrawn import undrawn_doubts, undrawn_soils
from importers.linework import faces_of
from importers.lookalikes import is_annotation, role_suggested_by
from toolkit.model.drawing.entities import Curve, fold
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import XY
from toolkit.model.result.doubts import Alternative, Doubt, Setting, settled
from toolkit.model.wording.messages import Message, say

SUBSTANTIAL = 0.2  # of the structure's size: a narrower line is a symbol
NOTICEABLY = 0.02  # of its size

_FORMER_GROUND = re.compile("現況|現地盤|在来|旧|掘削|existing|original|natural|old|excavat")
_ONLY_IN = {Role.JOINT: ("gravity-quay", "weir"), Role.GATE: ("gravity-dam",)}


def layer_doubts(section: Surroundings, pointed: Collection[str]) -> list[Doubt]:
    """Returns a doubt for each layer near the section that may have been meant to count.

    `pointed` names the layers from which `[select]` took lines; the engineer has looked at those.
    """
    patterns, near = section.conditions.layers, dict[str, list[Curve]]()
    known = roles.meanings(section.drawing.layers, patterns)
    for curve in section.drawing.near(section.reach):
        near.setdefault(curve.layer, []).append(curve)
    doubts, idle = [], {}
    for layer, curves in sorted(near.items()):
        is_hidden = layer in section.drawing.hidden_layers
        if layer in known or layer in pointed or is_hidden or roles.is_ignored(layer, patterns):
            continue
        if doubt := _in_a_block(layer, curves, section) or _by_name(layer, curves, section):
            doubts.append(doubt)
        else:
            idle[layer] = curves
    doubts += _texts_alone(section, known, near)
    # Where lines are chosen by pointing, a sheet is full of others that mean nothing.
    if section.conditions.select:
        return doubts
    return doubts + undrawn_doubts(section, idle, roles_offered(doubts))


def _in_a_block(layer: str, curves: Sequence[Curve], section: Surroundings) -> Doubt | None:
    """A block's line keeps its own layer, though the designer inserted the block on one with a role."""
    patterns = section.conditions.layers
    for host in sorted({host for curve in curves for host in curve.hosts} - {layer}):
        meaning = roles.meanings([host], patterns).get(host)
        if meaning is None and role_suggested_by(host) is Role.WATER and not roles.is_ignored(host, patterns):
            meaning = roles.Meaning(Role.WATER, "")
        inside = [curve for curve in curves if host in curve.hosts]
        if meaning and _could_be(meaning, layer, inside, section):
            question = say("doubt.layer_in_block", layer=layer, host=host)
            other = as_role(meaning.key, layer, inside, section)
            return _doubt("layer_in_block", question, layer, place_on(inside, section), other, section)
    return None


def _could_be(meaning: roles.Meaning, layer: str, curves: Sequence[Curve], section: Surroundings) -> bool:
    """Says whether the lines of a block could be what its reference's layer means, and not notes about that."""
    if meaning.role in (Role.FRAME, Role.CASE, Role.BOX, Role.BLOCK):
        return False
    if meaning.role is Role.WATER and is_water_settled(section):
        return False
    if meaning not in {section.meanings[curve.layer] for curve in section.curves} and meaning.role is not Role.BODY:
        return True
    if meaning.role is Role.BODY:
        return not is_annotation(layer) and _adds_to_body(curves, section)
    return _is_substantial(curves, section) and (meaning.role is Role.WATER or not is_annotation(layer))


def _by_name(layer: str, curves: Sequence[Curve], section: Surroundings) -> Doubt | None:
    if is_annotation(layer) and (role_suggested_by(layer) is not Role.WATER or has_water(section)):
        return None
    if key := _undrawn_key(layer, section):
        question = say("doubt.layer_undrawn", layer=layer, key=key)
    elif key := _suggested_key(layer, curves, section):
        question = say("doubt.layer_role", layer=layer, role=key.upper())
    else:
        return None
    other = as_role(key, layer, curves, section)
    return _doubt("layer_role", question, layer, place_on(curves, section), other, section)


def _undrawn_key(layer: str, section: Surroundings) -> str | None:
    """Returns the role of a soil or material that is defined, is nowhere drawn, and that the layer may be."""
    name, soils = roles.bare_name(layer), undrawn_soils(section)
    drawn = {section.meanings[curve.layer].name for curve in section.of(Role.BODY)}
    if "" in drawn:
        drawn |= {"concrete", "コンクリート"}
    materials = [each for each in section.conditions.materials if fold(each) not in drawn]
    for role, undrawn in ((Role.SOIL, soils), (Role.BODY, materials)):
        for each in undrawn:
            if len(name) > 1 and (fold(each) in name or name in fold(each)):
                return f"{role}-{each}"
    return f"soil-{soils[0]}" if soils and role_suggested_by(layer) is Role.SOIL else None


def _suggested_key(layer: str, curves: Sequence[Curve], section: Surroundings) -> str | None:
    """Returns the role that a layer's name suggests, if its lines could change the result in that role."""
    role, conditions = role_suggested_by(layer), section.conditions
    if role is Role.WATER:
        matters = not is_water_settled(section)
    elif role is Role.GROUND:
        matters = conditions.ground is None and _rises_above_ground(layer, curves, section)
    elif role is Role.LOAD:
        matters = not any(load.start is not None for load in conditions.loads.values())
    elif role is Role.BODY:
        matters = not section.has_selected_body and _adds_to_body(curves, section)
    else:
        matters = role in _ONLY_IN and conditions.structure in _ONLY_IN[role] and not section.of(role)
    return role.value if role and matters else None


def _is_substantial(curves: Sequence[Curve], section: Surroundings) -> bool:
    points = [point for curve in curves for point in curve.points]
    least = SUBSTANTIAL * section.size * (0.1 if section.sizes.is_ground else 1.0)
    return bool(np.ptp(points, axis=0).max() > least)


def _rises_above_ground(layer: str, curves: Sequence[Curve], section: Surroundings) -> bool:
    """Only the upper of two ground lines counts, and the ground as it was before the work does not."""
    ground = sorted(point for curve in section.of(Role.GROUND) or section.of(Role.SOIL) for point in curve.points)
    if not ground:
        return True
    if _FORMER_GROUND.search(roles.bare_name(layer)) or not _is_substantial(curves, section):
        return False
    xs, ys = np.array([point for curve in curves for point in curve.points]).T
    height = float(np.ptp(section.corners[:, 1]))
    return bool((ys - np.interp(xs, *np.array(ground).T) > NOTICEABLY * height).any())


def _adds_to_body(curves: Sequence[Curve], section: Surroundings) -> bool:
    """Says whether the lines enclose a region that touches the body from outside."""
    outline = [LineString(curve.points) for curve in section.of(Role.BODY)]
    body = shapely.union_all(faces_of(outline))
    whole = shapely.union_all(faces_of([*outline, *(LineString(curve.points) for curve in curves)]))
    touching = [part for part in shapely.get_parts(whole.buffer(1e-3 * section.size)) if part.intersects(body)]
    return bool((shapely.union_all(touching) & whole).area > (1 + NOTICEABLY) * body.area > 0)


def _doubt(code: str, question: Message, layer: str, at: XY, other: Alternative, section: Surroundings) -> Doubt:
    return Doubt(code, question, at, (Alternative(say("doubt.left_out"), (ignoring([layer], section),)), other))


def _texts_alone(section: Surroundings, known: dict[str, roles.Meaning], near: Collection[str]) -> list[Doubt]:
    """Doubts the water or a load that a layer gives only in words, since a level cannot be read off a text."""
    conditions, doubts = section.conditions, dict[str, Doubt]()
    drawn = {section.meanings[curve.layer] for curve in section.curves}
    for text in section.texts_in(section.reach):
        layer, meaning = text.layer, known.get(text.layer)
        role = meaning.role if meaning else role_suggested_by(layer)
        if layer in doubts or (layer in near and not (meaning and role is Role.WATER)):
            continue
        is_undrawn_water = meaning is not None and meaning not in drawn and not is_annotation(meaning.name)
        is_a_level = meaning not in drawn or bool(re.search(r"\d", text.content))
        is_dry_there = not has_water(section, text.at) and is_a_level
        if role is Role.WATER and (is_dry_there or (is_undrawn_water and not is_water_settled(section))):
            example = () if section.of(Role.WATER) else (Setting(("water", "back"), 2.0),)
            other = Alternative(say("doubt.with_water"), example, is_computable=False)
        elif role is Role.LOAD and not conditions.loads:
            other = Alternative(say("doubt.with_load"), (), is_computable=False)
        else:
            continue
        question = say("doubt.text_alone", layer=layer, text=text.excerpt)
        # Ignoring a layer that has lines elsewhere would lose those.
        dry = settled("text_alone", "left-out") if layer in near else ignoring([layer], section)
        doubts[layer] = Doubt("text_alone", question, text.at, (Alternative(say("doubt.left_out"), (dry,)), other))
    return list(doubts.values())
