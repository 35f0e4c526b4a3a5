"""Times an edit in the workbench, from the key to the new verdict, against a check in a running process.

python -m tests.benchmarks.workbench_edit [ROUNDS [NAME...]]

The page times itself, from the input event in a field of the form until its verdict is current again. Both times are
medians of wall-clock time, taken in turn.
"""

import shutil
import statistics
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.timing import SAMPLES
from tests.support.workbench import Server, chromium, new_page
from toolkit import check

MOST = 1.5
NAMES = ("gravity-wall", "cantilever-wall", "separate-weir", "gravity-dam", "sheet-pile-quay", "sluice", "embankment")
SETTLING = 0.6  # s for the diagrams to follow, so that they are in neither time

_REVEAL = "async () => (await import('/form/fields.js')).revealField(['water_unit_weight'])"
_TIMED_EDIT = """typed => new Promise(done => {
    const verdict = document.getElementById("verdict");
    const observer = new MutationObserver(() => {
        if (verdict.dataset.verdict !== "waiting") {
            observer.disconnect();
            done([verdict.dataset.verdict, performance.now() - start]);
        }
    });
    observer.observe(verdict, { attributeFilter: ["data-verdict"] });
    const start = performance.now();
    document.activeElement.value = typed;
    document.activeElement.dispatchEvent(new InputEvent("input", { bubbles: true }));
})"""


def check_milliseconds(path):
    start = time.perf_counter()
    check(path)
    return 1e3 * (time.perf_counter() - start)


def edit_milliseconds(page, number):
    """Types a figure that no earlier edit has had, so that no result is at hand."""
    verdict, milliseconds = page.evaluate(_TIMED_EDIT, f"{9.801 + number / 1e4:.4f}")
    assert verdict != "refused"
    time.sleep(SETTLING)
    return milliseconds


def medians(page, path, rounds):
    """Returns the times of a check and of an edit. The first of each only warms up."""
    page.wait_for_selector("[data-check]")
    page.evaluate(_REVEAL)
    page.wait_for_selector("input:focus")
    pairs = [(check_milliseconds(path), edit_milliseconds(page, number)) for number in range(rounds + 1)]
    return [statistics.median(times) for times in zip(*pairs[1:], strict=True)]


def main(rounds, names):
    with tempfile.TemporaryDirectory() as folder, Server(folder) as server, chromium() as browser:
        for name in names:
            shutil.copy(SAMPLES / f"{name}.toml", folder)
            path = Path(shutil.copy(SAMPLES / f"{name}.dxf", folder))
            with new_page(browser) as page:
                page.goto(server.address_of(path))
                checking, editing = medians(page, path, rounds)
            line = f"{name:18} check {checking:6.1f} ms, edit to verdict {editing:6.1f} ms: {editing / checking:4.2f} x"
            print(f"{line}  above {MOST}" if editing > MOST * checking else line)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 15, sys.argv[2:] or NAMES)
