"""Lets whoever waits for a long calculation see how far it has come, and stop it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from toolkit.model.wording.messages import Message

Watcher = Callable[[Message], None]

_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


def report_progress(step: Message) -> None:
    """Tells any watcher of the step that is about to be taken. The watcher may raise, to stop the work here."""
    watcher = _watcher.get()
    if watcher:
        watcher(step)


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    """Has a watcher told of each step that is taken within it."""
    before = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(before)
