"""Waits for a CAD program or an editor to save."""

import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from exporters.digest import is_as_written
from importers.conditions.sources import beside
from toolkit.model.result.file_names import is_checked

PAUSE = 0.4  # s

_State = dict[Path, tuple[tuple[int, int] | None, ...]]


def saved(
    find: Callable[[], Sequence[Path]], case: Path | None, sleep: Callable[[float], None] = time.sleep
) -> Iterator[list[Path]]:
    """All the drawings, and then without end those that have changed, once they have stopped changing."""

    def look() -> _State:
        return {path: (_stamp(path), _stamp(case or beside(path))) for path in find()}

    known = look()
    changed = list(known)
    while True:
        yield changed
        after = look()
        for path in known.keys() & after.keys():
            if after[path][0] != known[path][0] and _is_our_writing(path):
                known[path] = after[path][0], known[path][1]
        changed, last = [], after
        while not changed:
            sleep(PAUSE)
            now = look()
            changed = [path for path, state in now.items() if state[0] and known.get(path) != state == last.get(path)]
            last = now
        known |= {path: last[path] for path in changed}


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
