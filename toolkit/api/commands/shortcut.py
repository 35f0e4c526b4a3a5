"""Writes the file that starts the workbench on Windows by a double click."""

import sys
from pathlib import Path

from exporters.files import write_atomically
from toolkit.api.language import Speaker
from toolkit.model.wording.errors import refuse

NAME = "danmen.cmd"
_MARK = "rem Opens the danmen workbench on this folder, or on a drawing or folder that is dropped on this file."


def write_shortcut(folder: Path | None, force: bool, speaker: Speaker) -> Path:
    """Writes `danmen.cmd` into a folder, or else onto the desktop, and returns it."""
    with speaker.refusing():
        path = (folder or _desktop()) / NAME
        if path.exists() and not force and _MARK.encode() not in path.read_bytes():
            raise refuse("name_taken", name=path)
        write_atomically(path, _script(sys.executable).encode())
    return path


def _script(python: str) -> str:
    """Returns a batch file that runs this installation. It stays open after a refusal, so that it can be read."""
    lines = [
        "@echo off",
        _MARK,
        "chcp 65001 >nul",  # the next lines are UTF-8, whatever the system's code page
        'set "target=%~1"',
        'if not defined target set "target=%~dp0."',
        # With -P, no module that lies among the drawings is run in place of a library.
        f'"{python.replace("%", "%%")}" -P -m danmen open "%target%"',
        "if errorlevel 2 pause",
    ]
    return "".join(f"{line}\r\n" for line in lines)


def _desktop() -> Path:
    """Returns the user's desktop, which Windows may have moved into OneDrive."""
    if sys.platform == "win32":
        import winreg

        folders = r"Software\Microsoft\Windows\CurrentVersion\Explorer\User Shell Folders"
        with winreg.OpenKey(winreg.HKEY_CURRENT_USER, folders) as key:
            return Path(winreg.ExpandEnvironmentStrings(winreg.QueryValueEx(key, "Desktop")[0]))
    raise refuse("shortcut_on_windows")
