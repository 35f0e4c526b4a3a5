"""Runs xslope beside a benchmark, in the Python that XSLOPE_PYTHON names."""

import contextlib
import json
import os
import subprocess
from pathlib import Path


@contextlib.contextmanager
def xslope_running(script):
    """Gives a function that sends a script one problem and returns its answer, or None if there is no xslope."""
    python = os.environ.get("XSLOPE_PYTHON")
    if not python:
        print("XSLOPE_PYTHON is not set, so xslope is not timed.")
        yield None
        return
    command = [python, "-P", str(Path(__file__).with_name(script))]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:

        def run(problem=None):
            print(json.dumps(problem), file=process.stdin, flush=True)
            return json.loads(next(line for line in process.stdout if line.startswith("[")))  # gmsh prints too

        yield run
