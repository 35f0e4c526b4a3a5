"""The barrel as drawn: its spans and blocks. The origin is on its underside, at the land end."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

import numpy as np
from shapely import LineString

from toolkit.model.conditions.tables import Table
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, TOUCH, distinct, lines, vertices
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Message, say
from toolkit.site.drawn_loads import horizontal_extents
from toolkit.site.sides import profile_of
from toolkit.structures.sluices.boxes import Box, box_of
from toolkit.structures.sluices.conditions import SluiceConditions

SHORTEST = 0.3  # m, of a span; a block's end that is nearer to a joint is taken to be at it
STEEPEST = 0.03
UNEVEN = 0.08  # the share by which the two views of the barrel may differ in height

Numbered = TypeVar("Numbered", bound=Table)


@frozen
class Block:
    span: int  # from 1
    number: int
    start: float
    end: float
    box: Box


@frozen
class Layout:
    section: Section
    ends: tuple[float, ...]  # of the spans
    blocks: tuple[Block, ...]
    notes: tuple[Message, ...]
    warnings: tuple[Message, ...]

    @property
    def length(self) -> float:
        return self.ends[-1]


def lay_out(section: Section, conditions: SluiceConditions) -> Layout:
    if not section.of(Role.BODY):
        raise refuse("no_body")
    river, why = _river_side(section, conditions)
    section = section.reframed(mirror=river == "left")
    left, _, right, _ = section.body.bounds
    section = replace(section.reframed((left, _underside(section))), axes="barrel")
    ends = (0.0, *_joints(section, right - left), right - left)
    note = say("note.river_side", side=say(f"label.{river}"), why=say(f"label.river_{why}"))
    blocks = _blocks(section, ends)
    return Layout(section, ends, blocks, (note, *_bedding_notes(blocks)), _against_boxes(section, blocks))


def _bedding_notes(blocks: Sequence[Block]) -> list[Message]:
    bedded = dict.fromkeys(block.box for block in blocks if not block.box.has_flat_base)
    return [say("note.bedded", box=box.name, width=box.base_width) for box in bedded]


def _against_boxes(section: Section, blocks: Sequence[Block]) -> tuple[Message, ...]:
    """The longitudinal section must be as high as the cross-sections, from which alone the weight comes."""
    corners = distinct(x for x, _ in vertices(section.body))
    taller: list[tuple[float, float, float, Box]] = []
    for block in blocks:
        lower = 0.0
        for start, end in pairwise([block.start, *(x for x in corners if block.start < x < block.end), block.end]):
            x = (start + end) / 2
            cut = section.body & LineString([(x, -FAR), (x, FAR)])
            height = 0.0 if cut.is_empty else cut.bounds[3] - cut.bounds[1]
            if height > (1 + UNEVEN) * block.box.height:
                taller.append((end - start, x, height, block.box))
            elif height < (1 - UNEVEN) * block.box.height and (lower := lower + end - start) > SHORTEST:
                raise _mismatch(section, x, height, block.box)
    if sum(each[0] for each in taller) > 0.75 * blocks[-1].end:
        raise _mismatch(section, *taller[0][1:])
    places = ", ".join(section.placement.describe((x, 0.0)) for _, x, _, _ in taller[:4])
    return (say("warning.not_weighed", at=places),) * bool(taller)


def _mismatch(section: Section, x: float, height: float, box: Box) -> InputError:
    at = section.placement.describe((x, 0.0))
    return refuse("box_height", at=at, height=height, box=box.name, box_height=box.height)


def _river_side(section: Section, conditions: SluiceConditions) -> tuple[str, str]:
    if conditions.front:
        return conditions.front, "given"
    if drawn := section.lines(Role.WATER):
        points = profile_of(drawn)[0].points
        if abs(points[0][1] - points[-1][1]) > 10 * TOUCH:
            return "left" if points[0][1] > points[-1][1] else "right", "by_water"
    return "right", "default"


def _underside(section: Section) -> float:
    """That of most of its length, so that cutoffs and the gaps at joints do not count."""
    left, _, right, _ = section.body.bounds
    cuts = (section.body & LineString([(x, -FAR), (x, FAR)]) for x in np.linspace(left, right, 43)[1:-1])
    levels = [cut.bounds[1] for cut in cuts if not cut.is_empty]
    if len(levels) < 35 or np.ptp(np.percentile(levels, [25, 75])) > STEEPEST * (right - left) / 2:
        raise refuse("barrel_shape")
    return float(np.median(levels))


def _joints(section: Section, length: float) -> list[float]:
    """Two lines close together are the two faces of one joint."""
    groups: list[list[float]] = []
    _, low, _, high = section.body.bounds
    drawn = [(shape.layer, line) for shape in section.of(Role.JOINT) for line in lines(shape.geometry)]
    for layer, line in sorted(drawn, key=lambda each: each[1].bounds):
        left, bottom, right, top = line.bounds
        x = (left + right) / 2
        if not SHORTEST < x < length - SHORTEST or right - left > top - bottom or top < low or bottom > high:
            raise refuse("joint_outside_barrel", layer=layer, at=section.placement.describe(vertices(line)[0]))
        if not groups or x - groups[-1][-1] > SHORTEST:
            groups.append([])
        groups[-1].append(x)
    return [(group[0] + group[-1]) / 2 for group in groups]


def _blocks(section: Section, ends: tuple[float, ...]) -> tuple[Block, ...]:
    boxes = {shape.name: box_of(shape) for shape in section.of(Role.BOX)}
    if not boxes:
        raise refuse("no_box")
    claims = []
    for shape in section.of(Role.BLOCK):
        extents = horizontal_extents(lines(shape.geometry))
        if shape.name not in boxes:
            raise refuse("block_without_box", layer=shape.layer, name=shape.name)
        if any(end < SHORTEST or start > ends[-1] - SHORTEST or end - start < SHORTEST for start, end in extents):
            raise refuse("block_outside_barrel", layer=shape.layer)
        claims += [(start, end, shape.name) for start, end in extents]
    used = {name for _, _, name in claims}
    if len(spare := [name for name in boxes if name not in used]) > 1:
        raise refuse("box_without_block", name=spare[-1])
    blocks = []
    for span, (first, last) in enumerate(pairwise(ends), 1):
        near = [claim for claim in claims if claim[0] < last and claim[1] > first]
        cuts = distinct((x for claim in near for x in claim[:2] if first + SHORTEST < x < last - SHORTEST), SHORTEST)
        for number, (start, end) in enumerate(pairwise([first, *cuts, last]), 1):
            names = [name for a, b, name in near if a < (start + end) / 2 < b] or spare
            if len(names) != 1:
                raise refuse(
                    "block_unclaimed", at=section.placement.describe(((start + end) / 2, 0.0)), count=len(names)
                )
            blocks.append(Block(span, number, start, end, boxes[names[0]]))
    return tuple(blocks)


def numbered_tables(tables: Mapping[str, Numbered], kind: type[Numbered], key: str, count: int) -> list[Numbered]:
    """`[key.all]` serves each, and `[key.2]` overrides it for the second."""
    known = {"all", *map(str, range(1, count + 1))}
    if unknown := [name for name in tables if name not in known]:
        raise refuse("no_such_number", key=f"{key}.{unknown[0]}", count=count)
    own = (tables.get(str(number), kind()) for number in range(1, count + 1))
    common = tables.get("all", kind())
    return [common.model_copy(update={field: getattr(each, field) for field in each.model_fields_set}) for each in own]
