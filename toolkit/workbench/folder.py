"""The folder that was opened, outside which the workbench reads and writes nothing."""

from pathlib import Path, PureWindowsPath

from importers.files import require_within
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import refuse


@frozen
class Folder:
    """A folder turns the names by which the page knows files into paths, and back."""

    root: Path

    def path_of(self, name: str) -> Path:
        """Returns the path of a name, which has slashes and starts from the root. Refuses one that leads elsewhere."""
        on_windows = PureWindowsPath(name)
        if "\0" in name or on_windows.anchor or ".." in on_windows.parts:
            raise refuse("outside_folder", name=name.replace("\0", ""))
        path = self.root / name
        require_within(self.root, path)
        return path

    def name_of(self, path: Path) -> str:
        """Returns the name by which the page knows a file in the folder."""
        return path.relative_to(self.root).as_posix()


def stamp_of(path: Path) -> str:
    """Returns a text that changes whenever a file is saved, and is empty if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return ""
    return f"{status.st_mtime_ns}-{status.st_size}-{status.st_ino}"
