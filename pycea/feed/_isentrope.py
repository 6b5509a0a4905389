"""A real fluid that expands with no losses: in a machine's ideal process, a nozzle or an orifice."""

import math
from typing import TypeAlias

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from ._gas_mixture import GasMixture
from ._helmholtz import FluidState, HelmholtzEquation, NoState, Slopes

Model: TypeAlias = HelmholtzEquation | GasMixture
SCAN = 8  # steps in pressure, before the greatest mass flux is refined


class FluidIsentrope:
    """Two phases stay in equilibrium. Past the cold end of the data, the vapour goes on as a perfect gas."""

    def __init__(self, model: Model, s: float, supercooled: bool = False) -> None:
        self.model, self.s, self.supercooled = model, s, supercooled
        self.tail: tuple[FluidState, float] | None = None  # the last state and its exponent, once they are needed

    def end_before(self, P: float) -> FluidState | None:
        """The last state in the data, if a state that was found at P lies past it."""
        return self.tail[0] if self.tail and P < self.tail[0].P * (1 + 1e-6) else None

    def at(self, P: float) -> FluidState:
        if not self.end_before(P):
            try:
                return self.model.at(P, "s", self.s, self.supercooled)
            except NoState:
                self.tail = self.model.coldest_vapour(self.s)
                if not (self.tail and self.end_before(P) and 1 < self.tail[1] < 2):  # it is no gas there
                    self.tail = None
                    raise
        assert self.tail
        end, gamma = self.tail
        rho, factor = end.rho * (P / end.P) ** (1 / gamma), gamma / (gamma - 1)
        work = end.P / end.rho
        T, h = end.T * P / (rho * work), end.h + factor * (P / rho - work)
        return FluidState(T, P, h, self.s, rho, factor * work / end.T, end.quality)

    def slopes(self, point: FluidState) -> Slopes:
        if self.tail and self.end_before(point.P):
            return Slopes(point.cp / self.tail[1], math.sqrt(self.tail[1] * point.P / point.rho), 1.0)
        return self.model.slopes(point)


class Jet(FluidIsentrope):
    """The flow from a state at rest."""

    def __init__(self, model: Model, start: FluidState) -> None:
        super().__init__(model, start.s)
        self.start = start

    def speed(self, point: FluidState) -> float:
        return math.sqrt(2 * max(self.start.h - point.h, 0.0))

    def flux(self, point: FluidState) -> float:
        return point.rho * self.speed(point)

    def throat(self, lowest: float = 0.0) -> FluidState:
        """The state of the greatest mass flux, at no less than a pressure. It may be a corner, where boiling starts."""
        known: dict[float, FluidState] = {self.start.P: self.start}

        def loss(P: float) -> float:
            if P not in known:
                known[P] = self.at(P)
            return -self.flux(known[P])

        grid = np.linspace(self.start.P, max(lowest, 1e-6 * self.start.P), SCAN + 1).tolist()
        best = 0
        for i, P in enumerate(grid):
            best = i if loss(P) < loss(grid[best]) else best
            if loss(P) > 0.9 * loss(grid[best]):  # well past any peak
                break
        bounds = grid[min(best + 1, SCAN)], grid[max(best - 1, 0)]
        minimize_scalar(loss, bounds=bounds, method="bounded", options={"xatol": 1e-7 * self.start.P})
        return known[min(known, key=loss)]

    def supersonic(self, throat: FluidState, area_ratio: float) -> FluidState:
        def residual(log_ratio: float) -> float:
            point = self.at(throat.P * math.exp(log_ratio)) if log_ratio else throat
            return math.log(area_ratio * self.flux(point) / self.flux(throat))

        high = 0.0
        while residual(low := high - 1.0) > 0:
            high = low
        return self.at(throat.P * math.exp(brentq(residual, low, high, xtol=1e-12)))
