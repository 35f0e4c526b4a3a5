"""danmen (断面): design checks for civil structures, read from the drawing and written back onto it.

from toolkit import check

result = check("wall.dxf")
print(result.verdict)
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from toolkit.model.version import VERSION as __version__

if TYPE_CHECKING:
    from toolkit.api.checking import check
    from toolkit.api.result import Result
    from toolkit.api.sizing import size
    from toolkit.model.checks import Verdict
    from toolkit.model.errors import InputError
    from toolkit.structures.dams.sizing import BasicDam

__all__ = ["BasicDam", "InputError", "Result", "Verdict", "__version__", "check", "size"]

_HOMES = {
    "BasicDam": "structures.dams.sizing",
    "InputError": "model.errors",
    "Result": "api.result",
    "Verdict": "model.checks",
    "check": "api.checking",
    "size": "api.sizing",
}


def __getattr__(name: str) -> Any:
    """Loads each on first use, so that `danmen --help` need not."""
    if name not in _HOMES:
        raise AttributeError(f"module 'toolkit' has no attribute {name!r}")
    return getattr(import_module(f"toolkit.{_HOMES[name]}"), name)
