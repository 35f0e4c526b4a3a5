"""Times the check of each structure, from a DXF to the annotated drawing, with ground and water as surveyed.

python -m tests.benchmarks.surveyed_ground [POINTS,POINTS... [NAME...]]

Each ground line, stratum top and water line in the soil gets that many points, with up to 2 cm of noise. Each figure
is of a process of its own: the CPU time of one check after the imports, and the peak memory. Needs Linux or macOS.
"""

import resource
import subprocess
import sys
import tempfile
import time
import tomllib
from itertools import pairwise
from pathlib import Path

import numpy as np
import tomli_w

from samples.make import SAMPLES as DRAWINGS
from samples.make import save
from tests.benchmarks.timing import SAMPLES
from toolkit import InputError, check

NOISE = 0.02  # m
LEVEL_WATER = ("quay", "pile", "weir", "dam", "sluice", "block")  # these stand in open water


def surveyed(line, count, random):
    """Returns the line with about `count` points. Its corners stay, and the noise fades out towards them."""
    corners = np.array(line, dtype=float)
    width = np.abs(np.diff(corners[:, 0])).sum()
    points = []
    for start, end in pairwise(corners):
        run = abs(end[0] - start[0])
        shares = np.linspace(0, 1, max(round(count * run / width), 1), endpoint=False)
        part = start + shares[:, None] * (end - start)
        fade = np.minimum(np.minimum(shares, 1 - shares) * run / 0.5, 1.0)
        part[:, 1] += fade * random.uniform(-NOISE, NOISE, len(shares))
        points += map(tuple, part.tolist())
    return [*points, line[-1]]


def with_everything(layers, data):
    """Returns a wall with a second cohesive soil, a sloping water line, a line load and an earthquake."""
    (x, y), (far, high) = layers["GROUND"][-1][0], layers["GROUND"][-1][-1]
    post = (x + far) / 2  # some samples face the other way
    more = {
        "SOIL-clay": [[(x, 0.5 * y), (far, 0.7 * y)]],
        "WATER": [[(x, 0.25 * y), (far, 0.8 * y)]],
        "LOAD-post": [[(post, high), (post, high + 1)]],
    }
    soils = {"clay": {"unit_weight": 17.0, "friction_angle": 25.0, "cohesion": 4.0, "cohesion_gradient": 0.5}}
    kept = {name: lines for name, lines in layers.items() if not name.startswith(("SOIL", "WATER"))}
    first = next(iter(data["soils"]))
    return kept | more, data | {
        "soils": {first: data["soils"][first]} | soils,
        "loads": data["loads"] | {"post": {"vertical": 10.0}},
        "earth_pressure": {"method": "trial-wedge"},
        "cases": [{"name": "normal"}, {"name": "seismic", "kh": 0.12}],
    }


def draw(name, count, folder):
    """Saves a sample with surveyed lines, and returns its path. A name that ends in + has everything."""
    sample = name.removesuffix("+")
    layers = DRAWINGS[sample]()
    data = tomllib.loads((SAMPLES / f"{sample}.toml").read_text(encoding="utf-8"))
    if name != sample:
        layers, data = with_everything(layers, data)
    roles = ("GROUND", "SOIL") if any(word in name for word in LEVEL_WATER) else ("GROUND", "SOIL", "WATER")
    random = np.random.default_rng(1)
    for layer, lines in layers.items():
        if layer.startswith(roles):
            layers[layer] = [line if line[0] == line[-1] else surveyed(line, count, random) for line in lines]
    path = folder / f"{sample}.dxf"
    save(layers, path)
    path.with_suffix(".toml").write_text(tomli_w.dumps(data), encoding="utf-8")
    return path


def measure(path):
    """Prints the seconds, the megabytes and the outcome of one check."""
    check(SAMPLES / "gravity-wall.dxf", output=path.parent)
    start = time.process_time()
    try:
        outcome = check(path, output=path.parent / "out", force=True).to_dict()["sections"][0]["verdict"]
    except InputError as error:
        outcome = error.code
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    print(time.process_time() - start, peak, outcome)


def main(counts, names):
    for name in names or [*DRAWINGS, "gravity-wall+", "cantilever-wall+", "block-wall+"]:
        figures, first = [], None
        for count in counts:
            with tempfile.TemporaryDirectory() as folder:
                command = [sys.executable, "-m", __spec__.name, draw(name, count, Path(folder))]
                seconds, peak, outcome = subprocess.check_output(command, text=True).split()
            first = first or float(seconds)
            figures.append(
                f"{count}: {float(seconds):5.2f} s {float(seconds) / first:4.1f} x {float(peak):3.0f} MB {outcome}"
            )
        print(f"{name:20}", " | ".join(figures), flush=True)


if __name__ == "__main__":
    arguments = sys.argv[1:] or ["200,2000,20000"]
    if arguments[0].endswith(".dxf"):
        measure(Path(arguments[0]))
    else:
        main([int(count) for count in arguments[0].split(",")], arguments[1:])
