"""Times `danmen size` against `danmen check` on each sample wall.

python -m tests.benchmarks.sizing [ROUNDS]
"""

import sys
import tempfile

from tests.benchmarks.timing import DANMEN, SAMPLES, compare

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for wall in sorted(SAMPLES.glob("*wall*.dxf")):
            commands = {f"{verb} {wall.stem}": [*DANMEN, verb, wall, "-o", folder] for verb in ("check", "size")}
            compare(commands, int(sys.argv[1]) if len(sys.argv) > 1 else 5)
