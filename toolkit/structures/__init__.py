"""One engine for each structure: it picks the loads and checks, and composes the mechanics."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Section
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import Calculation
from toolkit.site.undrawn_lines import with_stated


@frozen
class Engine:
    conditions: type[Conditions]
    run: Callable[[Section, Any], Calculation]


PACKAGES = {
    "gravity-wall": "walls",
    "cantilever-wall": "walls",
    "block-wall": "walls",
    "weir": "weirs",
    "gravity-dam": "dams",
    "gravity-quay": "quays",
    "sheet-pile": "sheet_piles",
    "sluice": "sluices",
    "slope": "slopes",
}


def engine_for(structure: str) -> Engine:
    """Only the engine that is used is loaded."""
    engine: Engine = import_module(f"{__name__}.{PACKAGES[structure]}.engine").ENGINE

    def run(section: Section, conditions: Conditions) -> Calculation:
        return engine.run(with_stated(section, conditions), conditions)

    return Engine(engine.conditions, run)
