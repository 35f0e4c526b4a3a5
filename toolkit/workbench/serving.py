"""Starts the server on the loopback address, and keeps it going until it is interrupted."""

import os
import secrets
import socket
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path

import uvicorn

from importers.files import LARGEST
from toolkit.api.language import default_language
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Language
from toolkit.workbench.app import application, import_map_hash
from toolkit.workbench.folder import Folder
from toolkit.workbench.guard import LOOPBACK, Guard
from toolkit.workbench.lanes import LANES, Lane

# A browser keeps unsaved work for one port, so the same one is tried each time.
USUAL_PORT = 8753


class Workbench:
    """A workbench is a server for one folder, which has its port and its token but does not answer yet."""

    def __init__(self, path: Path, port: int | None, language: Language | None) -> None:
        if not os.path.exists(path):  # noqa: PTH110, it never raises
            raise refuse("no_file")
        path = path.resolve()
        self.file = None if path.is_dir() else path.name
        self.folder = Folder(path.parent if self.file else path)
        self.language = language
        self.token = secrets.token_urlsafe(24)
        self._socket = _listening(port)
        self.port: int = self._socket.getsockname()[1]

    @property
    def address(self) -> str:
        """The address of the page, with the token."""
        return f"http://{LOOPBACK}:{self.port}/?token={self.token}"

    def serve(self, in_browser: bool) -> None:
        """Answers until Ctrl+C."""
        lanes = {name: Lane(self.folder, name) for name in LANES}
        start = {
            "largest_file": LARGEST,
            "folder": str(self.folder.root),
            "file": self.file,
            "language": self.language,
            "system_language": default_language(),
        }
        app = Guard(application(self.folder, lanes, start), self.token, self.port, import_map_hash())
        settings = uvicorn.Config(
            app,
            lifespan="off",
            ws="none",
            proxy_headers=False,
            server_header=False,
            log_config=None,
            log_level="critical",  # a log of requests would hold the token
            timeout_graceful_shutdown=1,
        )
        if in_browser:  # some browsers do not return until they are closed
            threading.Thread(target=webbrowser.open, args=(self.address,), daemon=True).start()
        try:
            with suppress(KeyboardInterrupt):
                uvicorn.Server(settings).run([self._socket])
        finally:
            for lane in lanes.values():
                lane.close()


def _listening(port: int | None) -> socket.socket:
    """Returns a socket on the port that is asked for; or with none, on the usual port or else any that is free."""
    try:
        listener = socket.create_server((LOOPBACK, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listening(0)
        raise refuse("port_taken", port=port, detail=os.strerror(error.errno or 0)) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or each small answer waits 40 ms
    return listener
