"""A file that would expand without end is refused, in a process whose memory and time are capped."""

import subprocess
import sys

import pytest

from importers.files import LARGEST
from tests.support.drawings import ROOT, block, new_document, save
from toolkit import InputError, check


def nested(depth, copies, is_loop=False):
    document = new_document(block())
    document.blocks.new("0").add_blockref(str(depth), (0, 0)) if is_loop else document.blocks.new("0").add_point((0, 0))
    for level in range(1, depth + 1):
        inner = document.blocks.new(str(level))
        for _ in range(copies):
            inner.add_blockref(str(level - 1), (0, 0))
    document.modelspace().add_blockref(str(depth), (0, 0))
    return document


def grid(folder):
    document = nested(0, 0)
    document.modelspace()[-1].grid((30_000, 30_000), (1, 1))
    return save(folder, document)


def many(folder):
    path = save(folder, block())
    path.write_text(path.read_text().replace("ENTITIES\n", "ENTITIES\n" + "  0\nPOINT\n" * 1_000_001))
    return path


def huge(folder):
    with (path := save(folder, block())).open("r+b") as file:
        file.truncate(LARGEST + 1)
    return path


@pytest.mark.thorough
@pytest.mark.skipif(sys.platform != "linux", reason="caps need Linux")
@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda folder: save(folder, nested(2, 1, is_loop=True)), "itself"),
        (lambda folder: save(folder, nested(40, 1)), "32"),
        (lambda folder: save(folder, nested(20, 10)), "1,000,000"),
        (grid, "1,000,000"),
        (many, "1,000,000"),
        (huge, "512 MB"),
    ],
)
def test_refused_within_the_caps(tmp_path, make, words):
    def cap():
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (400 << 20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (30, 30))

    command = [sys.executable, "-m", "toolkit", "check", make(tmp_path)]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, preexec_fn=cap)
    assert (run.returncode, words in run.stderr, run.stderr.count("\n")) == (2, True, 1), run.stderr


def test_an_external_reference_is_named(tmp_path):
    document = new_document(block())
    document.add_xref_def("survey.dwg", "現況")
    reference = document.modelspace().add_blockref("現況", (0, 0), {"layer": "notes"})
    assert "現況 (survey.dwg)" in "".join(check(save(tmp_path, document)).sections[0].warnings)
    reference.dxf.layer = "GROUND"
    with pytest.raises(InputError, match=r"survey\.dwg"):
        check(save(tmp_path, document))
