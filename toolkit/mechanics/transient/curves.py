"""How much water a soil holds, and how well it conducts, at each pressure (不飽和浸透特性)."""

from collections.abc import Sequence

import numpy as np

from toolkit.model.frozen import frozen_object

FURTHEST = 1e4  # m of pressure or of suction, at which the tables end
SUCTIONS = np.append(0.0, np.geomspace(0.02, 500, 140))  # m. The first step bounds a clay's slope, which has no limit.
LEAST_CONDUCTION = 1e-7  # of the permeability
LEAST_CAPACITY = 1e-8  # 1/m: with it a soil's water always tells its pressure


@frozen_object
class WaterCurve:
    """A water curve gives a soil's drainable water and relative permeability at suctions that rise from 0."""

    suctions: np.ndarray  # m
    contents: np.ndarray  # m³ of water in each m³ of soil
    conductions: np.ndarray  # shares of the saturated permeability
    storage: float  # the specific storage, in 1/m

    @staticmethod
    def van_genuchten(alpha: float, n: float, porosity: float, storage: float) -> "WaterCurve":
        """Returns van Genuchten's curve with Mualem's permeability. `alpha` is in 1/m."""
        m = 1 - 1 / n
        power = 1 / (1 + (alpha * SUCTIONS) ** n)
        saturation = power**m
        conduction = np.sqrt(saturation) * (1 - (1 - power) ** m) ** 2
        return WaterCurve(SUCTIONS, porosity * saturation, conduction, storage)


class Tables:
    """The tables hold the curves of all zones at the same pressure heads, so that one look-up serves every node."""

    def __init__(self, curves: Sequence[WaterCurve]) -> None:
        suctions = np.unique(np.concatenate([[FURTHEST], *(each.suctions for each in curves)]))
        self.pressures = np.append(-suctions[::-1], FURTHEST)
        steps = np.diff(self.pressures)
        water, conduction = [], []
        for curve in curves:
            content = np.interp(-self.pressures, curve.suctions, curve.contents)
            drainable = content - content[0]
            elastic = curve.storage * drainable[:-1] / drainable[-1] + LEAST_CAPACITY
            water.append(content + np.append(0.0, (elastic * steps).cumsum()))
            conduction.append(np.interp(-self.pressures, curve.suctions, curve.conductions))
        self.water = np.array(water)  # by zone and pressure
        conducts = np.maximum(conduction, LEAST_CONDUCTION)
        columns = (self.water[:, :-1], np.diff(self.water) / steps, conducts[:, :-1], np.diff(conducts) / steps)
        self._rows = np.stack(columns).reshape(4, -1)

    def at(self, zones: np.ndarray, pressure: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
        """Returns the water and its rate with the pressure head, and the relative permeability and its rate."""
        row = self.pressures[1:-1].searchsorted(pressure, "right")
        beyond = pressure - self.pressures[row]
        water, capacity, conduction, rate = self._rows.take(zones * (len(self.pressures) - 1) + row, axis=1)
        return water + capacity * beyond, capacity, conduction + rate * beyond, rate

    def pressure_for(self, zone: int, water: np.ndarray) -> np.ndarray:
        """Returns the pressure head at which a zone holds so much water."""
        return np.asarray(np.interp(water, self.water[zone], self.pressures))
