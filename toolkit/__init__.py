"""danmen (断面): design checks for civil structures, read from the drawing and written back onto it.

from toolkit import check

result = check("wall.dxf")
print(result.verdict)
"""

from typing import TYPE_CHECKING, Any

from toolkit.model.version import VERSION as __version__

if TYPE_CHECKING:
    from toolkit.api import BasicDam, InputError, Result, Verdict, check

__all__ = ["BasicDam", "InputError", "Result", "Verdict", "__version__", "check"]


def __getattr__(name: str) -> Any:
    """Loads the interface on first use, so that `danmen --help` need not."""
    if name not in __all__:
        raise AttributeError(f"module 'toolkit' has no attribute {name!r}")
    from toolkit import api

    return getattr(api, name)
