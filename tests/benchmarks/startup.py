"""Times whole runs of `danmen check` against Python merely importing ezdxf and shapely, reading and saving the file.

    python tests/benchmarks/startup.py [ROUNDS]

Runs alternate, and the median of each is shown. Peak memory needs Linux or macOS.
"""

import compileall
import importlib.util
import os
import shutil
import statistics
import subprocess
import sys
import sysconfig
import tempfile
import time
from pathlib import Path

SAMPLES = Path(__file__).parents[2] / "samples"
BARE = "import sys, ezdxf, shapely; ezdxf.readfile(sys.argv[1]).saveas(sys.argv[2])"


def run(command):
    """Seconds and megabytes."""
    start = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    assert status == 0, command
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main(rounds):
    compileall.compile_dir(sysconfig.get_path("purelib"), quiet=2)
    for package in ("toolkit", "importers", "exporters"):
        compileall.compile_dir(Path(importlib.util.find_spec(package).origin).parent, quiet=2)
    danmen = [shutil.which("danmen", path=sysconfig.get_path("scripts")), "check"]
    with tempfile.TemporaryDirectory() as folder:
        wall = SAMPLES / "gravity-wall.dxf"
        commands = {"import, read, save": [sys.executable, "-c", BARE, wall, Path(folder) / "bare.dxf"]}
        commands |= {f"check {each.stem}": [*danmen, each, "-o", folder] for each in sorted(SAMPLES.glob("*-wall.dxf"))}
        commands |= {f"{name}, report, sheet": [*each, "--report", "--sheet"] for name, each in [*commands.items()][1:]}
        runs = [[run(command) for command in commands.values()] for _ in range(rounds)]
    medians = [statistics.median(seconds for seconds, _ in each) for each in zip(*runs, strict=True)]
    for name, seconds, each in zip(commands, medians, zip(*runs, strict=True), strict=True):
        print(f"{name:44} {seconds:5.2f} s {seconds / medians[0]:5.2f} x {max(size for _, size in each):5.0f} MB")


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 11)
