"""Times steady seepage on one core: beside xslope on two dams, and by itself on ever finer meshes.

    python -m venv /somewhere/xslope && /somewhere/xslope/bin/pip install xslope==1.1.2 gmsh
    XSLOPE_PYTHON=/somewhere/xslope/bin/python python -m tests.benchmarks.seepage

Runs alternate, and the median CPU time of each is shown. Ours includes every coarser mesh that it starts from.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import statistics
import time

from shapely import LineString, Polygon

from tests.benchmarks.peer import xslope_running
from toolkit.mechanics.seepage.domain import Domain, Opening, Zone
from toolkit.mechanics.seepage.steady import steady_flows

ROUNDS = 5
EARTH_DAM = {
    "outline": [(0, 0), (110, 0), (60, 22), (50, 22), (45, 19.8), (40, 17.6), (5, 2.2)],
    "faces": [([(0, 0), (50, 22)], 17.6), ([(60, 22), (110, 0)], 0.0)],
    "size": 0.85,
}
SQUARE_DAM = {
    "outline": [(0, 0), (10, 0), (10, 2), (10, 10), (0, 10)],
    "faces": [([(0, 0), (0, 10)], 10.0), ([(10, 0), (10, 10)], 2.0)],
    "size": 0.24,
}
CHARNY = (10**2 - 2**2) / (2 * 10)


def ours(problem, fineness):
    start = time.process_time()
    openings = tuple(Opening(LineString(line), level) for line, level in problem["faces"])
    flow = steady_flows(Domain((Zone("fill", Polygon(problem["outline"]), 1.0, 1.0),), openings), fineness)[1]
    assert flow.has_converged
    return time.process_time() - start, len(flow.heads), flow.inflow


def compare(title, problem, exact, theirs):
    rounds = [(ours(problem, 1), ours(problem, 2), theirs(problem) if theirs else None) for _ in range(ROUNDS)]
    coarse, usual, other = zip(*rounds, strict=True)
    for name, runs in (("half the fineness", coarse), ("default", usual)):
        _, nodes, flow = runs[0]
        seconds = statistics.median(run[0] for run in runs)
        print(f"{title}, {name}: {nodes} nodes, {seconds:.3f} s, flow {flow / exact - 1:+.2%}")
    if theirs:
        meshing, solving = (statistics.median(run[part] for run in other) for part in (0, 1))
        _, _, nodes, flow = other[0]
        times = f"{meshing:.3f} s to mesh, {solving:.3f} s to solve"
        print(f"{title}, xslope: {nodes} nodes, {times}, flow {flow / exact - 1:+.2%}")


def main():
    ours(EARTH_DAM, 1)
    for fineness in (2, 4, 8, 20):
        seconds, nodes, finest = ours(EARTH_DAM, fineness)
        print(f"{nodes} nodes: {seconds:.2f} s, {1e6 * seconds / nodes:.0f} microseconds a node, q/k = {finest:.4f}")
    with xslope_running("xslope_seepage.py") as theirs:
        compare("earth dam", EARTH_DAM, finest, theirs)
        compare("square dam", SQUARE_DAM, CHARNY, theirs)


if __name__ == "__main__":
    main()
