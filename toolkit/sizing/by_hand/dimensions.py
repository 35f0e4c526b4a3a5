"""The dimensions that the sizers know, with where each is measured and what another value makes of the section."""

import math
from dataclasses import replace
from typing import Literal

from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, vertices
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.sizing.drawn_body import DrawnBody, has_lost_a_part
from toolkit.sizing.outline import BATTERS, THICKNESSES
from toolkit.sizing.trials import Trials

Kind = Literal["width", "height", "batter"]


@frozen
class Dimension:
    """A dimension is a length in metres or a batter, measured between two points of the section."""

    name: str
    value: float
    kind: Kind
    ends: tuple[XY, XY]

    @property
    def title(self) -> Message:
        """Its name in words."""
        return say(f"label.size_{self.name}")


class BodyDimensions:
    """These are the dimensions of a wall, a weir, a dam or a gravity quay."""

    def __init__(self, body: DrawnBody) -> None:
        self.body = body
        self.outline = body.outline

    def listed(self) -> list[Dimension]:
        """Returns the base's width, and then each dimension that the sizer may change."""
        toe, heel = self._base()
        found = [Dimension("base_width", heel[0] - toe[0], "width", (toe, heel))]
        for name, value in self.outline.drawn.items():
            found.append(Dimension(name, value, _kind_of(name), self._ends(name)))
        if self.body.is_mirrored:
            return [replace(each, ends=(_mirrored(each.ends[0]), _mirrored(each.ends[1]))) for each in found]
        return found

    def _base(self) -> tuple[XY, XY]:
        if underside := self.outline.underside:
            return underside.toe, underside.heel
        left, bottom, right, _ = self.outline.solid.bounds
        return (left, bottom), (right, bottom)

    def _ends(self, name: str) -> tuple[XY, XY]:
        outline = self.outline
        front, back, (left, right) = outline.front, outline.back, outline.crest
        length = outline.drawn[name]
        if name in THICKNESSES:
            stretch = outline.stretches[name]
            under = max(y for _, y in vertices(outline.solid) if y < stretch.at)
            bottom = front.foot[1] - length if name == "apron_thickness" else under
            x = outline.solid.bounds[0] if "toe" in outline.stretches else outline.solid.bounds[2]
            return (x, bottom), (x, bottom + length)
        ends = {
            "top_width": ((left, outline.top), (right, outline.top)),
            "toe": ((front.foot[0] - length, front.foot[1]), front.foot),
            "heel": (back.foot, (back.foot[0] + length, back.foot[1])),
            "back_step": ((right, back.top[1]), back.top),
            "front_batter": (front.foot, front.top),
            "back_batter": (back.foot, back.top),
        }
        return ends[name]

    def section(self, name: str, value: float) -> Section:
        """Returns the section with one dimension changed, and refuses a value that its shape does not allow."""
        if name == "base_width":
            toe, heel = self._base()
            name, value = self._with_base_wider(value - (heel[0] - toe[0]))
        if not self.outline.least(name) - 1e-6 <= value <= self.outline.greatest(name):
            raise refuse("change_out_of_shape")
        stretching = self.body.stretching_to({name: value})
        if not stretching.is_out_of_rock:
            raise refuse("change_enters_rock")
        if not stretching.is_sound:
            raise refuse("change_crosses")
        section = self.body.sized(stretching, self.body.trials.section)
        if has_lost_a_part(section):
            raise refuse("change_out_of_shape")
        return section

    def _with_base_wider(self, by: float) -> tuple[str, float]:
        """Returns the dimension that takes up a change in the base's width, with its new value."""
        outline = self.outline
        if outline.cells:
            usual = ["back_step", "top_width"]
        elif self.body.trials.rules.has_apron:
            usual = ["toe"]
        else:
            usual = ["heel"]
        if name := next((each for each in usual if each in outline.drawn), None):
            return name, outline.drawn[name] + by
        if "top_width" in outline.drawn and abs(outline.front.batter + outline.back.batter) < TOUCH:
            return "top_width", outline.drawn["top_width"] + by
        if outline.back.batter > outline.front.batter:
            return "back_batter", outline.back.batter + by / outline.back.rise
        return "front_batter", outline.front.batter + by / outline.front.rise


class PileDimensions:
    """These are the dimensions of a sheet pile and its anchor."""

    def __init__(self, trials: Trials) -> None:
        from toolkit.sizing.pile_choices import Wall

        self.wall = Wall(trials)

    def listed(self) -> list[Dimension]:
        """Returns the pile's length, its embedment, and the distance and length of any anchor."""
        section, drawn = self.wall.trials.section, self.wall.drawn
        x, tip, _, head = section.lines(Role.PILE, "")[0].bounds
        seabed = head - self.wall.head
        found = [
            Dimension("pile_length", drawn.pile_length, "height", ((x, tip), (x, head))),
            Dimension("embedment", seabed - tip, "height", ((x, tip), (x, seabed))),
        ]
        if drawn.anchor_distance is not None:
            anchor, level = min((head for head, _ in self.wall.anchor_legs), key=lambda head: abs(head[0] - x))
            found.append(Dimension("anchor_distance", drawn.anchor_distance, "width", ((x, level), (anchor, level))))
        if drawn.anchor_length is not None:
            top, foot = max(self.wall.anchor_legs, key=lambda leg: math.dist(*leg))
            found.append(Dimension("anchor_length", drawn.anchor_length, "height", (foot, top)))
        return found

    def section(self, name: str, value: float) -> Section:
        """Returns the section with one dimension changed."""
        if value <= 0:
            raise refuse("change_out_of_shape")
        if name == "anchor_distance":
            return self.wall.section(replace(self.wall.drawn, anchor_distance=value))
        if name == "anchor_length":
            return self.wall.section(replace(self.wall.drawn, anchor_length=value))
        length = value + self.wall.head if name == "embedment" else value
        return self.wall.section(replace(self.wall.drawn, pile_length=length))


def _kind_of(name: str) -> Kind:
    if name in BATTERS:
        return "batter"
    return "height" if name in THICKNESSES else "width"


def _mirrored(point: XY) -> XY:
    return -point[0], point[1]
