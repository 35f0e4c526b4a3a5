"""Waits for a CAD program or an editor to save."""

import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from exporters.digest import is_as_written
from importers.conditions.sources import beside
from toolkit.model.result.file_names import is_checked

PAUSE = 0.4  # s

_State = dict[Path, tuple[tuple[int, int] | None, ...]]  # the stamps of each drawing and of its conditions


def saved(
    find: Callable[[], Sequence[Path]], case: Path | None, sleep: Callable[[float], None] = time.sleep
) -> Iterator[list[Path]]:
    """Yields all the drawings, and then without end those that have changed, once they have stopped changing."""

    def look() -> _State:
        return {path: (_stamp(path), _stamp(case or beside(path))) for path in find()}

    known = look()
    changed = list(known)
    while True:
        yield changed
        after = look()
        _accept_our_writing(known, after)
        changed = []
        last = after
        while not changed:
            sleep(PAUSE)
            now = look()
            at_rest = [path for path, state in now.items() if state[0] and state == last.get(path)]
            changed = [path for path in at_rest if now[path] != known.get(path)]
            last = now
        known |= {path: last[path] for path in changed}


def _accept_our_writing(known: _State, after: _State) -> None:
    """Takes as known each drawing that the check has itself rewritten."""
    for path in known.keys() & after.keys():
        drawing_before, conditions_before = known[path]
        drawing_after, _ = after[path]
        if drawing_after != drawing_before and _is_our_writing(path):
            known[path] = drawing_after, conditions_before


def _is_our_writing(path: Path) -> bool:
    """Tells the check's own rewriting of a file from a save during it or just after."""
    try:
        return is_checked(path) and is_as_written(path.read_bytes())
    except OSError:
        return False


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
