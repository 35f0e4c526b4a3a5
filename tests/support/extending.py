"""A copy of the toolkit to which a test may add files, and a process that runs it."""

import json
import os
import shutil
import subprocess
import sys

from tests.support.drawings import ROOT

_OPENING = """
import json
from tests.support.commands import danmen
seen = {}
"""


def copy_toolkit(folder):
    for package in ("toolkit", "importers", "exporters"):
        shutil.copytree(ROOT / package, folder / package)


def run_in_copy(folder, script):
    """Returns what the script puts into `seen`. It may call `danmen`; the tests and the docs are the project's own."""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(folder), str(ROOT)])}
    command = [sys.executable, "-c", f"{_OPENING}{script}\nprint(json.dumps(seen))"]
    run = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, errors="replace")
    assert run.returncode == 0, run.stderr
    return json.loads(run.stdout)
