"""Renders the annotated gravity-wall sample for the README, from the DXF that danmen writes."""

import tempfile
from pathlib import Path

import ezdxf
from ezdxf.addons.drawing import Frontend, RenderContext
from ezdxf.addons.drawing.config import BackgroundPolicy, Configuration
from ezdxf.addons.drawing.matplotlib import MatplotlibBackend
from matplotlib.figure import Figure

from toolkit import check

HERE = Path(__file__).parent
FIGURES_ONLY = -1120  # mm: the table and the conditions are below this

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        (written,) = check(HERE.parents[1] / "samples" / "gravity-wall.dxf", output=folder, language="en").written
        document = ezdxf.readfile(written)
    figure = Figure()
    axes = figure.add_axes((0, 0, 1, 1))
    style = Configuration(background_policy=BackgroundPolicy.WHITE, lineweight_scaling=2.5)
    Frontend(RenderContext(document), MatplotlibBackend(axes), style).draw_layout(document.modelspace())
    (left, _, _), (right, top, _) = document.header["$EXTMIN"], document.header["$EXTMAX"]
    axes.set(xlim=(left - 200, right + 200), ylim=(FIGURES_ONLY, top + 200), aspect="auto")
    figure.set_size_inches(14, 14 * (top + 200 - FIGURES_ONLY) / (right - left + 400))
    figure.savefig(HERE / "gravity-wall.png", dpi=110)
