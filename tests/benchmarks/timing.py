"""Times whole processes, byte-compiled. Peak memory needs Linux or macOS."""

import compileall
import importlib.util
import os
import shutil
import statistics
import subprocess
import sys
import sysconfig
import time
from pathlib import Path

SAMPLES = Path(__file__).parents[2] / "samples"
BARE = [sys.executable, "-c", "import sys, ezdxf, shapely; ezdxf.readfile(sys.argv[1]).saveas(sys.argv[2])"]
DANMEN = [shutil.which("danmen", path=sysconfig.get_path("scripts"))]


def run(command):
    """Seconds and megabytes."""
    start = time.perf_counter()
    _, status, usage = os.wait4(subprocess.Popen(command, stdout=subprocess.DEVNULL).pid, 0)
    assert os.waitstatus_to_exitcode(status) in (0, 1), command
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def compare(commands, rounds):
    """Runs alternate. Prints the median of each, and its ratio to the first."""
    compileall.compile_dir(sysconfig.get_path("purelib"), quiet=2)
    for package in ("toolkit", "importers", "exporters"):
        compileall.compile_dir(Path(importlib.util.find_spec(package).origin).parent, quiet=2)
    runs = [[run(command) for command in commands.values()] for _ in range(rounds)]
    medians = [statistics.median(seconds for seconds, _ in each) for each in zip(*runs, strict=True)]
    for name, seconds, each in zip(commands, medians, zip(*runs, strict=True), strict=True):
        print(f"{name:44} {seconds:6.2f} s {seconds / medians[0]:5.2f} x {max(size for _, size in each):5.0f} MB")
