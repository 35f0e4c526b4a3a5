"""Where the bars lie in an anchor slab."""

from dataclasses import replace

import numpy as np
import shapely

from toolkit.model.drawing.section import Role, Section
from toolkit.model.result.bar_layout import BarGroup, BarLayout
from toolkit.model.wording.messages import say
from toolkit.structures.anchorages.conditions import Slab, SlabBars


def bar_layouts(section: Section, slab: Slab | None) -> tuple[BarLayout, ...]:
    """Returns the slab, with its front on the drawn plate.

    The tie bears on its back and the soil on its front, so the front is in tension at the tie.
    """
    plates = section.lines(Role.ANCHOR)
    if slab is None or not plates:
        return ()
    front, bottom, _, top = plates[0].bounds
    back = front + slab.thickness

    def group(kind: str, bars: SlabBars, x: float) -> BarGroup:
        size = f"φ{bars.diameter * 1e3:.4g}" if bars.diameter else str(bars.bar)
        line = (x, bottom + slab.cover), (x, top - slab.cover)
        words = say("label.member_anchor_slab"), say(f"label.bars_{kind}")
        return BarGroup(*words, size, (line,), spacing=bars.spacing, cover=slab.cover, is_main=kind == "main")

    groups = [group("main", slab.tension, front + slab.cover)]
    if slab.compression:
        groups.append(group("other_face", slab.compression, back - slab.cover))
    if slab.along:
        heights = np.arange(bottom + slab.cover, top - slab.cover + 1e-6, slab.along.spacing).tolist()
        dots = tuple((x, y) for x in (front + slab.cover, back - slab.cover) for y in heights)
        groups.append(replace(group("along_wall", slab.along, front), lines=(), dots=dots))
    return (BarLayout(shapely.box(front, bottom, back, top), tuple(groups)),)
