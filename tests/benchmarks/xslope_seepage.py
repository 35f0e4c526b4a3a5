"""Runs xslope's steady seepage for `seepage.py`, in the Python that has xslope.

Each line that it reads is a problem in JSON. It prints the CPU seconds of the meshing and of the solving, the number of
nodes, and the flow. Its unsaturated front is kept thin, so that both programs solve nearly the same problem.
"""

import contextlib
import io
import json
import sys
import time

import numpy as np
import shapely
from xslope.mesh import build_mesh_from_polygons
from xslope.seep import solve_unsaturated

FIXED, MAY_WEEP = 1, 2


def solved(outline, faces, size):
    start = time.process_time()
    mesh = build_mesh_from_polygons([{"coords": [*map(tuple, outline)], "mat_id": 0}], size, element_type="tri3")
    meshed = time.process_time()
    nodes = mesh["nodes"]
    kinds, heads = np.zeros(len(nodes), dtype=int), np.zeros(len(nodes))
    for line, level in faces:
        on_it = shapely.dwithin(shapely.points(nodes), shapely.LineString(line), 1e-6)
        kinds[on_it] = np.where(nodes[on_it, 1] <= level + 1e-6, FIXED, MAY_WEEP)
        heads[on_it] = np.maximum(nodes[on_it, 1], level)
    ones = np.ones(len(mesh["elements"]))
    front = {"kr0": 1e-3 * ones, "h0": -0.3 * ones}
    soil = {"k1_vals": ones, "k2_vals": ones, "angles": 0 * ones, "element_types": mesh["element_types"]}
    flow = solve_unsaturated(nodes, mesh["elements"], kinds, heads, **front, **soil)[3]
    return meshed - start, time.process_time() - meshed, len(nodes), float(flow)


if __name__ == "__main__":
    for asked in sys.stdin:
        with contextlib.redirect_stdout(io.StringIO()):
            answer = solved(**json.loads(asked))
        print(json.dumps(answer), flush=True)
