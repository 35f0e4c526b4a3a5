"""One engine for each structure: it picks the loads and checks, and composes the mechanics."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from toolkit.model.conditions import Conditions
from toolkit.model.result import Calculation
from toolkit.model.section import Section
from toolkit.model.wall_conditions import WallConditions
from toolkit.structures.walls.engine import check_wall


@dataclass(frozen=True)
class Engine:
    conditions: type[Conditions]
    run: Callable[[Section, Any], Calculation]


ENGINES = dict.fromkeys(("gravity-wall", "cantilever-wall", "block-wall"), Engine(WallConditions, check_wall))
