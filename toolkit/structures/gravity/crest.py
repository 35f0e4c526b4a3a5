"""The loads that stand on a weir or a dam."""

from toolkit.model.geometry import TOUCH
from toolkit.model.wording.errors import refuse
from toolkit.model.working.diagrams import Diagram, Strip
from toolkit.site.drawn_loads import load_arrows
from toolkit.structures.gravity.applied import add_line_loads, line_loads_above, surcharge_force
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.situation import Situation


def add_crest_loads(loads: Loads, situation: Situation) -> None:
    """Adds the loads on a weir or a dam. They stand for a bridge or a hoist, so an earthquake shakes them."""
    strips = situation.surcharges
    forces = []
    for number, strip in enumerate(strips, 1):
        is_repeated = sum(other.name == strip.name for other in strips) > 1
        subject = f"{strip.name}.{number}" if is_repeated else strip.name
        forces.append(surcharge_force(strip, (strip.start, strip.end), loads.body.top, loads.kh, number, subject))
    loads.add("carried", forces)
    loads.surcharges += strips
    add_line_loads(loads, line_loads_above(situation, loads.body), shaken=True)


def require_loads_on_crest(situation: Situation, left: float, right: float) -> None:
    """Refuses a load that stands beside a structure which has no backfill to carry it."""
    extents = [(load.name, load.start, load.end) for load in situation.surcharges]
    extents += [(load.name, load.at[0], load.at[0]) for load in situation.line_loads]
    for name, start, end in extents:
        if start < left - 10 * TOUCH or end > right + 10 * TOUCH:
            raise refuse("load_off_body", name=name)


def crest_diagrams(situation: Situation) -> list[Diagram]:
    """Returns the diagrams of the loads on a weir or a dam."""
    top = situation.site.body.top
    strips = [Strip(load.name, ((load.start, top), (load.end, top)), load.pressure) for load in situation.surcharges]
    return [*strips, *load_arrows(situation.line_loads)]
