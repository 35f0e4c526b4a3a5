"""Times whole runs of `danmen check` against Python merely importing ezdxf and shapely, reading and saving the file.

python -m tests.benchmarks.startup [ROUNDS]
"""

import sys
import tempfile
from pathlib import Path

from tests.benchmarks.timing import BARE, DANMEN, SAMPLES, compare

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        commands = {"import, read, save": [*BARE, SAMPLES / "gravity-wall.dxf", Path(folder) / "bare.dxf"]}
        walls = sorted(SAMPLES.glob("*-wall.dxf"))
        commands |= {f"check {each.stem}": [*DANMEN, "check", each, "-o", folder] for each in walls}
        commands |= {f"{name}, report, sheet": [*each, "--report", "--sheet"] for name, each in [*commands.items()][1:]}
        compare(commands, int(sys.argv[1]) if len(sys.argv) > 1 else 11)
