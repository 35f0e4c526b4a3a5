"""Times each sample's check in a running process, against ezdxf's reading and writing of its file.

python -m tests.benchmarks.recheck [ROUNDS [NAME...]]

Times are the least CPU time of alternating runs. The searches for a slip are left out, but not
that for the bearing circle of a quay.
"""

import sys
import tempfile
import time
from pathlib import Path
from unittest import mock

import ezdxf

from tests.benchmarks.timing import SAMPLES
from toolkit import check
from toolkit.structures.slip.check import SlipCheck

MOST = 15
MOST_FOR_QUAYS = 40
QUAYS = ("gravity-quay", "sheet-pile", "cofferdam")


def check_seconds(path):
    """Returns the time of one check without its slip searches, and that of the searches."""
    searching = []

    def timed(method):
        def call(*arguments, **named):
            start = time.process_time()
            result = method(*arguments, **named)
            searching.append(time.process_time() - start)
            return result

        return call

    steps = {name: timed(getattr(SlipCheck, name)) for name in ("solve", "solve_surfaces")}
    with mock.patch.multiple(SlipCheck, **steps):
        start = time.process_time()
        check(path)
        return time.process_time() - start - sum(searching), sum(searching)


def bare_seconds(path, folder):
    start = time.process_time()
    ezdxf.readfile(path).saveas(folder / path.name)
    return time.process_time() - start


def main(rounds, names):
    paths = [SAMPLES / f"{name}.dxf" for name in names] or sorted(SAMPLES.glob("*.dxf"))
    with tempfile.TemporaryDirectory() as folder:
        for path in paths:
            most = MOST_FOR_QUAYS if check(path).sections[0].structure in QUAYS else MOST
            runs = [(bare_seconds(path, Path(folder)), *check_seconds(path)) for _ in range(rounds)]
            bare, own, slip = (1e3 * min(each) for each in zip(*runs, strict=True))
            line = f"{path.stem:22} ezdxf {bare:5.1f} ms, check {own:6.1f} ms, slip {slip:6.1f} ms: {own / bare:5.1f} x"
            print(f"{line}  above {most}" if own > most * bare else line)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 5, sys.argv[2:])
