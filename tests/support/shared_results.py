"""What many tests start from, worked out once for all of them. No test may change what it is given here."""

import json
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.support.commands import danmen
from tests.support.drawings import block, save
from toolkit import check


@cache
def checked_once(path):
    """Returns the result of a sample's file, in English."""
    return check(path, language="en")


@cache
def inspected_once(path, *options):
    """Returns what `danmen inspect --json` says of a file that no test changes."""
    return json.loads(danmen("inspect", path, "--json", *options).stdout)


@cache
def _files_of_a_checked_block():
    with TemporaryDirectory() as folder:
        check(save(Path(folder), block()), write=True)
        return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def annotated_block(folder):
    """Leaves in a folder what checking the plain wall would, and returns the annotated drawing."""
    for name, content in _files_of_a_checked_block().items():
        (folder / name).write_bytes(content)
    return folder / "wall.checked.dxf"
