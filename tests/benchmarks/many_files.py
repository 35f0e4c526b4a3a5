"""Times 100 and 1,000 walls in a folder, on one core and on two.

python -m tests.benchmarks.many_files [ROUNDS]
"""

import sys
import tempfile
from pathlib import Path

from tests.benchmarks.timing import DANMEN, compare
from tests.support.drawings import block, save

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        folders = {count: Path(scratch, str(count)) for count in (100, 1000)}
        for count, folder in folders.items():
            folder.mkdir()
            for number in range(count):
                save(folder, block(1.5 + number / count, 2 + number % 10 / 5), name=f"wall-{number}")
        commands = {
            f"{count} sections, {jobs} at once": [*DANMEN, "check", folders[count], "--jobs", str(jobs)]
            for count, jobs in ((100, 1), (1000, 1), (1000, 2))
        }
        compare(commands, int(sys.argv[1]) if len(sys.argv) > 1 else 3)
