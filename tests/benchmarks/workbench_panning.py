"""Times the first picture of a sheet of 100,000 entities in the workbench, and each frame while it is panned.

python -m tests.benchmarks.workbench_panning [PIXEL_RATIO]

The browser runs without a graphics card, so everything is rendered in software. The CPU time is that of the page's own
thread for each frame, which other work on the machine hardly changes.
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.large_drawing import crowded
from tests.benchmarks.timing import SAMPLES
from tests.support.workbench import LAPTOP, Server, chromium

FRAMES = 180
PATIENCE = 600_000  # ms
PAINTED = ".stage canvas[aria-busy=false]:visible"

# Slides the view as a drag does, once in each frame, and returns the milliseconds between the frames.
PANNING = """async count => {
  const { pan } = await import("/sheet/view.js");
  const times = [];
  for (let frame = 0; frame <= count; frame += 1) {
    times.push(await new Promise(requestAnimationFrame));
    pan(Math.round(8 * Math.cos(frame / 15)), Math.round(8 * Math.sin(frame / 15)));
  }
  return times.slice(1).map((time, index) => time - times[index]);
}"""

# Zooms, and returns the milliseconds until the picture is sharp again.
ZOOMING = """async factor => {
  const { zoom } = await import("/sheet/view.js");
  const start = performance.now();
  zoom(factor);
  while (document.querySelector(".stage canvas").ariaBusy === "true") {
    await new Promise(requestAnimationFrame);
  }
  return performance.now() - start;
}"""


def cpu_seconds(session):
    metrics = session.send("Performance.getMetrics")["metrics"]
    return next(each["value"] for each in metrics if each["name"] == "ThreadTime")


def measure(page, server):
    start = time.perf_counter()
    page.goto(server.address)
    page.wait_for_selector("#verdict:not([data-verdict=waiting])")
    print(f"verdict after {time.perf_counter() - start:.1f} s")
    page.wait_for_selector(PAINTED)
    print(f"picture after {time.perf_counter() - start:.1f} s")
    page.get_by_role("button", name="Whole sheet").click()
    page.wait_for_selector(PAINTED)
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable")
    print("view          sharp after   frames: median   95th   longest    CPU (ms)")
    for name, factor in (("whole sheet", 1), ("4 times", 4), ("16 times", 4), ("64 times", 4)):
        sharp = page.evaluate(ZOOMING, factor)
        before = cpu_seconds(session)
        frames = sorted(page.evaluate(PANNING, FRAMES))
        cpu = 1000 * (cpu_seconds(session) - before) / FRAMES
        median, high = statistics.median(frames), frames[int(0.95 * FRAMES)]
        print(f"{name:14}{sharp:11.0f}{median:17.1f}{high:7.1f}{frames[-1]:10.1f}{cpu:7.1f}")


if __name__ == "__main__":
    ratio = float(sys.argv[1]) if len(sys.argv) > 1 else 1
    with tempfile.TemporaryDirectory() as folder:
        crowded(path := Path(folder) / "plan.dxf", SAMPLES / "gravity-wall.dxf", False)
        with Server(path) as server, chromium() as browser:
            page = browser.new_page(viewport=LAPTOP, device_scale_factor=ratio, locale="en-GB")
            page.set_default_timeout(PATIENCE)
            measure(page, server)
