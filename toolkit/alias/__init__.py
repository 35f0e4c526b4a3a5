"""danmen (断面): design checks for civil structures, read from the drawing and written back onto it.

import danmen

result = danmen.check("wall.dxf")
print(result.verdict)
"""

# This folder is installed as the package `danmen`, which gives the names of `toolkit`.

from typing import TYPE_CHECKING

from ._location import import_toolkit

_toolkit = import_toolkit()

if TYPE_CHECKING:
    from toolkit import *  # noqa: F403
else:
    __all__ = list(_toolkit.__all__)

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(_toolkit, name)

    def __dir__() -> list[str]:
        return list(__all__)
