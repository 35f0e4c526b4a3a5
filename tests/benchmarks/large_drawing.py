"""Times a check of a wall among 100,000 other entities against ezdxf's own read and save.

python -m tests.benchmarks.large_drawing [ROUNDS]
"""

import random
import shutil
import sys
import tempfile
from pathlib import Path

import ezdxf

from tests.benchmarks.timing import BARE, DANMEN, SAMPLES, compare

ENTITIES = 100_000


def crowded(path, sample, on_layer_0):
    """Lines, polylines, arcs and text over 2 km, as in a plan with its sections."""
    document, dice = ezdxf.readfile(sample), random.Random(1)
    space = document.modelspace()
    for number in range(ENTITIES):
        x, y, look = dice.uniform(-1e6, 1e6), dice.uniform(-1e6, 1e6), {"layer": f"plan-{number % 50}"}
        if on_layer_0:
            look = {}
            x += 2e4 * (-4e3 < x < 8e3 and -1e3 < y < 5e3)  # nothing is drawn across the wall itself
        if number % 10 < 6:
            space.add_line((x, y), (x + 900, y + 400), look)
        elif number % 10 < 8:
            space.add_lwpolyline([(x + 200 * step, y + dice.uniform(0, 500)) for step in range(6)], dxfattribs=look)
        elif number % 10 == 8:
            space.add_arc((x, y), 500, 0, 120, dxfattribs=look)
        else:
            space.add_text(f"No.{number}", height=200, dxfattribs=look | {"insert": (x, y)})
    document.saveas(path)
    shutil.copy(sample.with_suffix(".toml"), path.with_suffix(".toml"))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        crowded(path := Path(folder) / "plan.dxf", SAMPLES / "gravity-wall.dxf", False)
        crowded(sheet := Path(folder) / "sheet.dxf", SAMPLES / "sheets" / "office-sheet.dxf", True)
        commands = {
            "read and save": [*BARE, sheet, path.with_name("bare.dxf")],
            "check, by layers": [*DANMEN, "check", path],
            "check, selected on layer 0": [*DANMEN, "check", sheet],
            "inspect": [*DANMEN, "inspect", sheet],
        }
        compare(commands, int(sys.argv[1]) if len(sys.argv) > 1 else 5)
