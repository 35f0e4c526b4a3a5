"""danmen (断面): design checks for civil structures, read from the drawing and written back onto it.

from toolkit import check

result = check("wall.dxf")
print(result.verdict)
"""

import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

from toolkit.model.version import VERSION as __version__

if TYPE_CHECKING:
    from toolkit.api.commands.check import check
    from toolkit.api.commands.check_section import check_section
    from toolkit.api.commands.size import size
    from toolkit.api.result import Result
    from toolkit.model.wording.errors import InputError
    from toolkit.model.working.checks import Verdict
    from toolkit.structures.dams.basic_dam import BasicDam

__all__ = ["BasicDam", "InputError", "Result", "Verdict", "__version__", "check", "check_section", "size"]

_HOMES = {
    "BasicDam": "structures.dams.basic_dam",
    "InputError": "model.wording.errors",
    "Result": "api.result",
    "Verdict": "model.working.checks",
    "check": "api.commands.check",
    "check_section": "api.commands.check_section",
    "size": "api.commands.size",
}


def _own_module(name: str) -> ModuleType:
    """Returns a module of this package. Where a user's module hides one of ours, it is loaded under a private name."""
    hiding = _hiding_module()
    if hiding is None:
        return import_module(f"{__name__}.{name}")
    try:
        private = import_module("danmen._private")
    except ImportError:
        raise ImportError(
            f"{hiding} hides danmen's package of the same name. Rename it, or install danmen with pip."
        ) from None
    return import_module(f"{private.__name__}.toolkit.{name}")


def _hiding_module() -> str | None:
    """Returns the module that Python would take in place of our `importers` or `exporters`, if there is one."""
    if __name__ != "toolkit":  # this is the private copy already
        return None
    for name in ("importers", "exporters"):
        if name in sys.modules:
            found = getattr(sys.modules[name], "__file__", None)
        else:
            found = getattr(find_spec(name), "origin", None)
        ours = Path(__file__).parents[1] / name / "__init__.py"
        if found is None or Path(found).resolve() != ours.resolve():
            return found or name
    return None


def __dir__() -> list[str]:
    return list(__all__)


if not TYPE_CHECKING:  # a type checker would take any misspelt name for one of these

    def __getattr__(name: str) -> object:
        """Loads each public name on first use, so that `danmen --help` need not."""
        if name not in _HOMES:
            raise AttributeError(f"module 'toolkit' has no attribute {name!r}")
        return getattr(_own_module(_HOMES[name]), name)
