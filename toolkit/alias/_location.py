"""Finds danmen's packages, whose names are common enough for a user's own modules to hide them."""

import os
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType


def import_toolkit() -> ModuleType:
    """Returns our `toolkit`: under that name, unless a module of the user's has it."""
    if _is_name_ours():
        return import_module("toolkit")
    return import_module(f"{__package__}._private.toolkit")


def home() -> Path:
    """Returns the folder that holds our packages: the first on Python's path, or else that of this installation."""
    for folder in (*map(Path, sys.path), Path(__file__).parents[1]):
        if _is_our_toolkit(folder / "toolkit"):
            return folder.absolute()
    raise ImportError("danmen's package `toolkit` is missing. Install danmen again.")


def _is_name_ours() -> bool:
    if "toolkit" in sys.modules:
        file = getattr(sys.modules["toolkit"], "__file__", None)
    else:
        file = getattr(find_spec("toolkit"), "origin", None)
    return file is not None and Path(file).stem == "__init__" and _is_our_toolkit(Path(file).parent)


def _is_our_toolkit(folder: Path) -> bool:
    return os.path.isdir(folder / "model" / "wording" / "catalogue")  # noqa: PTH112, it never raises
