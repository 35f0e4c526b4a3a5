"""Runs xslope's non-circular search on ACADS 3(a) for `surfaces.py`, in the Python that has xslope.

For each line that it reads, it prints the CPU seconds and the factor. The starting surface is the one that xslope's own
benchmark gives it, which lies along the seam already.
"""

import contextlib
import io
import json
import sys
import tempfile
import time
from pathlib import Path

from xslope.fileio import load_slope_data, save_slope_data_to_xlsx
from xslope.search import noncircular_search

START = [(38, 27.75, "Free"), (44, 26.55, "Horiz"), (66, 26.55, "Horiz"), (75, 40.0, "Free")]
TOPS = [
    (0, [(20, 27.75), (43, 27.75), (67.5, 40), (84, 40)]),
    (1, [(20, 27.0), (84, 27.0)]),
    (0, [(20, 26.5), (84, 26.5)]),
]


def acads_3a():
    soils = [("clay", 28.5, 20.0), ("seam", 0.0, 10.0)]
    given = {
        "unit_system": "si",
        "gamma_water": 9.81,
        "tcrack_depth": 0.0,
        "tcrack_water": 0.0,
        "k_seismic": 0.0,
        "materials": [{"name": n, "gamma": 18.84, "option": "mc", "c": c, "phi": f, "u": "piezo"} for n, c, f in soils],
        "profile_lines": [{"mat_id": soil, "coords": points} for soil, points in TOPS],
        "max_depth": 20.0,
        "piezo_line": [(20, 26.5), (84, 26.5)],
        "non_circ": [{"X": x, "Y": y, "Movement": way} for x, y, way in START],
    }
    with tempfile.TemporaryDirectory() as folder:
        path = str(Path(folder) / "acads.xlsx")
        save_slope_data_to_xlsx(given, path)
        return load_slope_data(path)


def main():
    with contextlib.redirect_stdout(io.StringIO()):
        slope = acads_3a()
    for _ in sys.stdin:
        start = time.process_time()
        with contextlib.redirect_stdout(io.StringIO()):
            tried, _, _ = noncircular_search(slope, "spencer", diagnostic=False)
        print(json.dumps([time.process_time() - start, min(each["FS"] for each in tried)]), flush=True)


if __name__ == "__main__":
    main()
