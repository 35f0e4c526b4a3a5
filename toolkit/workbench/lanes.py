"""Hands jobs to worker processes, so that one which is slow can be stopped, and one which crashes ends no server."""

import asyncio
import multiprocessing
import queue
import threading
import time
from collections.abc import AsyncIterator
from contextlib import suppress
from dataclasses import dataclass, field

from toolkit.model.wording.errors import refuse
from toolkit.workbench.folder import Folder
from toolkit.workbench.orders import STOP, Order, Reply, refusal_line
from toolkit.workbench.worker import work

# A lane takes its jobs in turn. So an edit never waits for a check, nor a check for a sizing or a report.
LANES = ("edits", "checks", "chores")

GLANCE = 0.02  # s between looks at whether a job is still wanted
PULSE = 0.25  # s between the empty lines by which a page that has gone is noticed
GRACE = 2.0  # s that a job which is no longer wanted has to stop by itself


@dataclass
class _Ticket:
    """A ticket is an order on its way through a lane."""

    order: Order
    loop: asyncio.AbstractEventLoop
    replies: asyncio.Queue[Reply] = field(default_factory=asyncio.Queue)
    is_wanted: bool = True

    def pass_on(self, reply: Reply) -> None:
        with suppress(RuntimeError):  # the server has ended
            self.loop.call_soon_threadsafe(self.replies.put_nowait, reply)


class Lane:
    """A lane is one worker process and the jobs that wait for it. A worker that has ended is replaced."""

    def __init__(self, folder: Folder, name: str) -> None:
        self._folder = folder
        self._name = name
        self._waiting: queue.SimpleQueue[_Ticket] = queue.SimpleQueue()
        self._newest: _Ticket | None = None
        self._start_worker()
        threading.Thread(target=self._take_tickets, daemon=True).start()

    async def run(self, order: Order) -> AsyncIterator[bytes]:
        """Yields a line of JSON for each step of a job, and last its answer. To stop listening is to cancel it."""
        ticket = self._newest = _Ticket(order, asyncio.get_running_loop())
        self._waiting.put(ticket)
        try:
            while True:
                try:
                    async with asyncio.timeout(PULSE):
                        reply = await ticket.replies.get()
                except TimeoutError:
                    yield b"\n"
                    continue
                yield reply.line
                if reply.is_last:
                    return
        finally:
            ticket.is_wanted = False

    def close(self) -> None:
        """Ends the worker."""
        self._process.kill()
        self._process.join()

    def _start_worker(self) -> None:
        context = multiprocessing.get_context("spawn")  # as on Windows, and safe beside the server's threads
        self._pipe, far_end = context.Pipe()
        self._process = context.Process(target=work, args=(far_end, self._folder, self._name), daemon=True)
        self._process.start()
        far_end.close()

    def _replace_worker(self) -> None:
        self.close()
        self._pipe.close()
        self._start_worker()

    def _take_tickets(self) -> None:
        while True:
            ticket = self._waiting.get()
            if not ticket.is_wanted:
                continue
            try:
                if not self._process.is_alive():
                    self._replace_worker()
                self._see_through(ticket)
            except (EOFError, OSError):
                self.close()
                line = refusal_line(refuse("worker_ended"), ticket.order.language)
                ticket.pass_on(Reply(line, is_last=True))

    def _see_through(self, ticket: _Ticket) -> None:
        """Passes on a job's replies. A job that is no longer wanted is asked to stop, and then made to."""
        self._pipe.send(ticket.order)
        deadline = None
        is_reading = False
        while True:
            if self._pipe.poll(GLANCE):
                reply: Reply = self._pipe.recv()
                ticket.pass_on(reply)
                if reply.is_last:
                    return
                is_reading = reply.is_reading
            if ticket.is_wanted:
                continue
            if deadline is None:
                self._pipe.send(STOP)
            if deadline is None or (is_reading and self._is_file_wanted(ticket.order.file)):
                deadline = time.monotonic() + GRACE
            elif time.monotonic() > deadline:
                self._replace_worker()
                return

    def _is_file_wanted(self, file: str | None) -> bool:
        """Says whether a later job needs the file that is being read, which would only have to be read again."""
        newest = self._newest
        return newest is not None and newest.is_wanted and newest.order.file == file
