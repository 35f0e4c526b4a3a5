"""danmen (断面): design checks for civil structures, read from the drawing and written back onto it.

from toolkit import check

result = check("wall.dxf")
print(result.verdict)
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from toolkit.model.version import VERSION as __version__

if TYPE_CHECKING:
    from toolkit.api.commands.check import check
    from toolkit.api.commands.size import size
    from toolkit.api.result import Result
    from toolkit.model.wording.errors import InputError
    from toolkit.model.working.checks import Verdict
    from toolkit.structures.dams.basic_dam import BasicDam

__all__ = ["BasicDam", "InputError", "Result", "Verdict", "__version__", "check", "size"]

_HOMES = {
    "BasicDam": "structures.dams.basic_dam",
    "InputError": "model.wording.errors",
    "Result": "api.result",
    "Verdict": "model.working.checks",
    "check": "api.commands.check",
    "size": "api.commands.size",
}


def __getattr__(name: str) -> Any:
    """Loads each on first use, so that `danmen --help` need not."""
    if name not in _HOMES:
        raise AttributeError(f"module 'toolkit' has no attribute {name!r}")
    return getattr(import_module(f"toolkit.{_HOMES[name]}"), name)
