"""A running workbench, a browser on it, and its jobs without either."""

import json
import os
import shutil
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import quote, urlsplit

from importers.files import confined_to
from toolkit.workbench.desk import Desk
from toolkit.workbench.folder import Folder
from toolkit.workbench.jobs import answer_to
from toolkit.workbench.orders import Order

CHECKOUT = Path(__file__).parents[2]
LAPTOP = {"width": 1366, "height": 768}
PATIENCE = 45_000  # ms, since the machine may be busy with other tests

# Without these, Chromium tries to reach its maker's servers.
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


class Jobs:
    """Calls the jobs as a worker does, on the files of one folder."""

    def __init__(self, root):
        self.desk = Desk(Folder(Path(root)))

    def __call__(self, name, **question):
        module, job = name.split("/")
        with confined_to(self.desk.folder.root):
            answer = answer_to(Order(module, job, json.loads(json.dumps(question))), self.desk)
        return json.loads(json.dumps(answer, allow_nan=False))


class Server:
    """A server is the command `danmen open`, running on a file or a folder."""

    def __init__(self, path, *options):
        self.root = Path(path) if Path(path).is_dir() else Path(path).parent
        command = [sys.executable, "-m", "toolkit", "open", str(path), "--no-browser", "--port", "0", *options]
        environment = os.environ | {"LC_ALL": "C.UTF-8", "PYTHONUTF8": "1"}
        self.process = subprocess.Popen(command, cwd=CHECKOUT, env=environment, stdout=subprocess.PIPE, text=True)
        self.address = self.process.stdout.readline().strip()
        self.port = urlsplit(self.address).port
        self.token = self.address.partition("token=")[2]

    def address_of(self, path):
        """Returns the address at which the page opens a drawing, or shows a folder."""
        name = quote(Path(path).relative_to(self.root).as_posix())
        return f"{self.address}#{'folder' if Path(path).is_dir() else 'file'}={name}"

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.send_signal(signal.SIGTERM)
        self.process.communicate(timeout=30)


def chromium_path():
    """Returns the browser that DANMEN_CHROMIUM names, or else Chromium if it is on the path."""
    return os.environ.get("DANMEN_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")


@contextmanager
def chromium():
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path(), args=_QUIET)


@contextmanager
def new_page(browser, language="en"):
    """Yields a page the size of a laptop's. Any error in its scripts, or breach of its policy, fails the test."""
    context = browser.new_context(viewport=LAPTOP, locale={"en": "en-GB", "ja": "ja-JP"}[language])
    context.set_default_timeout(PATIENCE)
    page = context.new_page()
    faults = []

    def note_breach(message):
        if message.type == "error" and "Failed to load resource" not in message.text:
            faults.append(message.text)

    page.on("pageerror", lambda error: faults.append(error.stack or error.message))
    page.on("console", note_breach)
    try:
        yield page
    finally:
        context.close()
        assert faults == []


def expect_verdict(page, verdict):
    """Waits until the page shows `ok`, `caution`, `ng`, `not-checked` or `refused` as current."""
    from playwright.sync_api import expect

    expect(page.locator("#verdict")).to_have_attribute("data-verdict", verdict)


def place_of(page, point):
    """Returns where a point of the drawing is in the browser's window."""
    x, y = page.evaluate("async point => (await import('/sheet/view.js')).toScreen(point)", list(point))
    stage = page.locator(".stage").bounding_box()
    return stage["x"] + x, stage["y"] + y
