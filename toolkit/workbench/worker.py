"""The process that does the jobs of one lane."""

import gc
import signal
import time
from contextlib import suppress
from typing import Any

from importers.files import confined_to
from toolkit.api.language import Speaker
from toolkit.model.progress import watched_by
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message
from toolkit.workbench.folder import Folder
from toolkit.workbench.jobs import answer_to
from toolkit.workbench.orders import Order, Reply, as_line, refusal_line

PACE = 0.1  # s: steps that follow one another faster are not all told
READING = "page.reading_file"


class _Stopped(BaseException):
    """This is raised into a job that is no longer wanted. It is no `Exception`, so nothing takes it for a fault."""


def work(pipe: Any, folder: Folder, lane: str) -> None:
    """Does each job that comes down a pipe, until the server has gone."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which ends its workers
    gc.disable()
    from toolkit.api.run.garbage import SELDOM
    from toolkit.workbench.desk import Desk

    if lane == "checks":  # while the browser starts
        import toolkit.api.calculate.sections  # noqa: F401
    gc.freeze()
    gc.set_threshold(SELDOM)
    gc.enable()

    desk = Desk(folder)
    with suppress(EOFError, OSError), confined_to(folder.root):
        while True:
            order = pipe.recv()
            if isinstance(order, Order):  # and not a STOP that came after its job had ended
                pipe.send(Reply(_last_line(pipe, desk, order), is_last=True))


def _last_line(pipe: Any, desk: Any, order: Order) -> bytes:
    """Does a job, and returns its answer or its refusal."""
    last_told = time.monotonic()
    was_reading = False

    def tell(step: Message) -> None:
        nonlocal last_told, was_reading
        if pipe.poll():
            raise _Stopped
        is_reading = step.key == READING
        if is_reading or was_reading or time.monotonic() - last_told > PACE:
            pipe.send(Reply(as_line({"step": step.text(order.language)}), is_reading=is_reading))
            last_told = time.monotonic()
        was_reading = is_reading

    try:
        with Speaker(None, order.language).refusing(), watched_by(tell):
            return as_line({"answer": answer_to(order, desk)})
    except InputError as error:
        return refusal_line(error, order.language)
    except _Stopped:
        return b"\n"
