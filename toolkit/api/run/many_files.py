"""Checks files here, in a pool of processes or on an executor, and hands each result on in their order."""

import os
import signal
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import Executor, Future
from pathlib import Path
from typing import TypeVar

from toolkit.api.find.job import Options
from toolkit.api.language import default_language
from toolkit.api.run.one_file import check_file
from toolkit.model.result.calculation import Run
from toolkit.model.wording.errors import InputError, refuse

View = TypeVar("View")
AHEAD = 8  # files for each process that may be under way or waiting to be handed on
MOST_WORKERS = 61  # as many as Windows allows


def each_checked(
    paths: Sequence[Path], options: Options, view: Callable[[Run], View], jobs: int, executor: Executor | None = None
) -> Generator[View, None, None]:
    """Yields a `view` of each file's check. It is taken where the file is checked, so that no more need travel."""
    workers = min(jobs, len(paths), os.cpu_count() or 1, MOST_WORKERS)
    if executor:
        absolute = [path.absolute() for path in paths]
        yield from _submitted(executor, absolute, options.with_absolute_paths(), view, len(paths))
    elif workers <= 1:
        yield from (view(check_file(path, options)) for path in paths)
    else:
        from concurrent.futures import ProcessPoolExecutor

        with ProcessPoolExecutor(workers, initializer=_finish_when_interrupted) as pool:
            yield from _submitted(pool, paths, options, view, AHEAD * workers)


def _finish_when_interrupted() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _viewed(path: Path, options: Options, view: Callable[[Run], View]) -> View:
    return view(check_file(path, options))


def _submitted(
    executor: Executor, paths: Sequence[Path], options: Options, view: Callable[[Run], View], ahead: int
) -> Iterator[View]:
    def lost(path: Path, error: Exception) -> View:
        message = refuse("worker_lost", detail=type(error).__name__).message
        return view(Run(errors=(InputError(message, str(path), options.language or default_language()),)))

    def submit(path: Path) -> Future[View]:
        try:
            return executor.submit(_viewed, path, options, view)
        except Exception as error:
            failed: Future[View] = Future()
            failed.set_exception(error)
            return failed

    waiting = deque(map(submit, paths[:ahead]))
    try:
        for number, path in enumerate(paths):
            try:
                found = waiting[0].result()
            except Exception as error:
                found = lost(path, error)
            waiting.popleft()
            waiting.extend(map(submit, paths[number + ahead : number + ahead + 1]))
            yield found
    finally:
        for future in waiting:
            future.cancel()
