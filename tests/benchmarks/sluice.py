"""Times the sluice engine at ten times the spans.

python -m tests.benchmarks.sluice
"""

import statistics
import time

from samples.sluices import sluice_on_clay
from tests.support.drawings import box, calculate, level, sample_conditions


def seconds(spans):
    length = 8.0 * spans
    layers = {name: lines for name, lines in sluice_on_clay().items() if name != "PRELOAD"} | {
        "BODY": [box(0, 0, length, 2.7)],
        "JOINT": [[(8 * n, 0), (8 * n, 2.7)] for n in range(1, spans)],
        "GROUND": [[(-1, 0), (13, 3), (length - 13, 3), (length + 1, 0)]],
        "WATER": [level(-0.5, -6, length + 6)],
    }
    data, times = sample_conditions("sluice-on-clay", units="m", barrel=None), []
    for _ in range(5):
        start = time.perf_counter()
        calculate(layers, data)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


if __name__ == "__main__":
    few, many = seconds(4), seconds(40)
    print(f"4 spans {few:.2f} s, 40 spans {many:.2f} s: {many / few:.1f} x")
