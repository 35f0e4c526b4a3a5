"""Times 100 stations on one model against meshing it once and checking 100 drawings of its sections.

python -m tests.benchmarks.stations [ROUNDS]
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from importers.ifc.document import open_ifc
from importers.ifc.elements import elements_of
from tests.support.drawings import SAMPLES, dump, sample_conditions, save
from toolkit import check
from toolkit.model.geometry import lines, polygons, vertices

MODEL, STATIONS = SAMPLES / "ifc" / "curved-wall.ifc", 100


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def drawn(section):
    shapes = section.drawn.shapes
    parts = {each.layer: [*lines(each.geometry), *(e.exterior for e in polygons(each.geometry))] for each in shapes}
    return {layer: list(map(vertices, own)) for layer, own in parts.items()}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        folder, data = Path(scratch), sample_conditions("ifc/curved-wall")
        dump(case := folder / "stations.toml", data | {"stations": {"along": "Road", "spacing": 60 / (STATIONS - 1)}})
        sections = check(MODEL, case=case).sections
        assert len(sections) == STATIONS
        del data["stations"]
        drawings = [save(folder, drawn(each), data, name=f"s{number}") for number, each in enumerate(sections)]
        works = {
            "mesh once": lambda: [each.mesh for each in elements_of(open_ifc(MODEL.read_bytes()), None)],
            "100 drawings": lambda: check(drawings),
            "100 stations": lambda: check(MODEL, case=case),
            "100 drawings, written": lambda: check(drawings, write=True),
            "100 stations, written": lambda: check(MODEL, case=case, output=folder),
        }
        rounds = [[seconds(work) for work in works.values()] for _ in range(int(sys.argv[1]) if sys.argv[1:] else 3)]
        medians = [statistics.median(each) for each in zip(*rounds, strict=True)]
        for name, each in zip(works, medians, strict=True):
            print(f"{name:24}{each:7.2f} s")
        print(f"ratios: {medians[2] / sum(medians[:2]):.2f}, written {medians[4] / (medians[0] + medians[3]):.2f}")
