"""Gives the page a picture of the whole sheet."""

from toolkit.model.drawing.entities import by_layer
from toolkit.workbench.desk import Desk
from toolkit.workbench.jobs import job
from toolkit.workbench.orders import Json
from toolkit.workbench.questions import Draft


@job
def picture(desk: Desk, asked: Draft) -> Json:
    """Returns the lines of each layer."""
    held = desk.held(asked.file)
    drawing = desk.source(asked).drawing if held.model else held.opened()[1]
    layers = []
    for name, curves in sorted(by_layer(drawing.curves).items()):
        lines = [curve.refined().points for curve in curves if curve.is_finite]
        is_off = name in drawing.hidden_layers
        layers.append({"name": name, "colour": "#1c2630", "count": len(curves), "is_off": is_off, "lines": lines})
    return {"layers": layers}
