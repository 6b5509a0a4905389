"""A shock tube: the driver expands until it has the pressure and the speed of the shocked test gas.

States: 1 the test gas, 2 behind the shock, 3 the expanded driver, 4 the driver, 5 at the end wall.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._base.arguments import Array, Numbers, Operand, as_output
from .._base.errors import collecting, warn
from .._base.failures import Failures, first_failures
from .._equilibrium.checks import check_points
from .._equilibrium.isentrope import Isentrope
from .._equilibrium.problems import MAX_PRESSURE
from .._equilibrium.search import MAX_LN_PRESSURE_RATIO, root, root_above_zero
from .._equilibrium.state import State
from .._ext.core import Condition, SimpleWave, Status
from .._quantities.result import Result, quantity
from .checks import check_gas, check_waves
from .jump import WaveGas, mark_failed
from .reflection import Reflection, head_on
from .wave import Wave

STRONGEST = 1e6  # the pressure ratio up to which a shock is searched for


class Tube(Reflection):
    """A shock tube. The driver starts at rest, and has the bore of the test section."""

    __module__ = "pycea.shock"

    driver: State
    """The driver gas before the diaphragm bursts."""
    expanded: State
    """The driver gas behind the contact surface."""
    tailoring: Numbers
    """The pressure behind a shock that stops the expanded driver gas, over that behind the reflected shock.

    It is 1 for a tailored interface. Above 1 the contact surface sends a shock back, and below 1 an expansion.
    """

    @quantity
    def P_driver(self) -> Numbers:
        return self.driver.P

    @quantity
    def contact_speed(self) -> Numbers:
        return as_output(self.incident.u1 - self.incident.u2)

    def _failures(self) -> Failures | None:
        """A shock that was not solved for want of its driver's expansion has that one's reason."""
        incident, skipped = self.incident._failures(), self.incident.downstream._records["status"] == Status.SKIPPED
        own = None if incident is None else np.where(skipped, np.array(None), incident)
        return first_failures((own, self.expanded._failures(), super()._failures()))

    def _parts(self) -> dict[str, Result]:
        return super()._parts() | {"driver": self.driver, "expanded": self.expanded}


class TubeGases(NamedTuple):
    """The two gases of a tube. Both states have the shape of the whole sweep."""

    wave_gas: WaveGas
    upstream: State
    behind: Callable[[Wave], WaveGas]  # the gas behind the reflection of a wave
    driver_gas: WaveGas
    driver: State  # at any pressure

    def _isentrope(self, P4: Operand) -> Isentrope:
        gas = self.driver_gas
        return Isentrope(gas.system, gas.moles, gas.options, gas.at(self.driver, P4))

    def _shock(self, P2: Operand) -> tuple[Wave, Operand]:
        """And the speed of the gas behind it, which is 0 for the pressures that no wave of a burning gas has."""
        delta_P = np.asarray(P2 - self.upstream.P)
        wave = self.wave_gas.jump(self.upstream, Condition.PRESSURE_RISE, delta_P)
        return wave, np.sqrt(np.maximum(delta_P * (1 / self.upstream.rho - 1 / wave.downstream.rho), 0.0))

    def _real_shock(self, P2: Operand) -> Wave:
        wave = self._shock(P2)[0]
        wave = mark_failed(wave, wave.converged & ~np.less(wave.M2, 1 + 1e-6), Status.TOO_SLOW)
        return mark_failed(wave, wave.M1 < 1 - 1e-6, Status.SUBSONIC)

    def from_driver(self, P4: Operand) -> Tube:
        gas, sound = self._isentrope(P4), self.driver.sound_speed

        def excess(ln_P_ratio: Array) -> Operand:
            pushed = np.nan_to_num(self._shock(P4 * np.exp(-ln_P_ratio))[1], nan=1e6)  # too hot
            return (gas.gain(SimpleWave.UNSTEADY_FAN, ln_P_ratio) - pushed) / sound

        ln_P_ratio = root_above_zero(excess, np.log(P4 / self.upstream.P) + np.zeros(self.upstream.shape))
        expanded = gas.at(ln_P_ratio)
        return self._tube(self._real_shock(expanded.P), gas.start, expanded)

    def from_shock(self, incident: Wave) -> Tube:
        P2, speed = np.asarray(incident.downstream.P), incident.u1 - incident.u2

        def excess(ln_P_ratio: Array) -> Operand:
            gas = self._isentrope(P2 * np.exp(ln_P_ratio))
            return (gas.gain(SimpleWave.UNSTEADY_FAN, ln_P_ratio) - speed) / self.driver.sound_speed

        largest = np.asarray(np.fmin(np.log(MAX_PRESSURE / P2), MAX_LN_PRESSURE_RATIO))
        # A real gas gains less speed again once it starts dense, and ends near its dew point.
        ln_P_ratio = root_above_zero(excess, largest, 0.5 if self.driver_gas.options.equation else np.inf)
        gas = self._isentrope(P2 * np.exp(ln_P_ratio))
        expanded = gas.at(ln_P_ratio)
        weak = np.logical_and(incident.converged, np.logical_not(expanded.converged))
        driver, expanded = (state._marked_failed(weak, Status.WEAK_DRIVER) for state in (gas.start, expanded))
        return self._tube(incident, driver, expanded)

    def from_temperature(self, T5: Operand) -> Tube:
        def excess(ln_P_ratio: Array) -> Operand:
            incident, speed = self._shock(self.upstream.P * np.exp(ln_P_ratio))
            reflected = self.behind(incident).jump(incident.downstream, Condition.PISTON, speed)
            return np.where(speed == 0, -1.0, np.nan_to_num(np.log(reflected.downstream.T / T5), nan=1.0))  # too hot

        ends = (np.full(self.upstream.shape, end) for end in (0.0, np.log(STRONGEST)))
        ln_P_ratio = root(excess, next(ends), next(ends), 1e-11)
        incident = self._real_shock(self.upstream.P * np.exp(ln_P_ratio))
        return self.from_shock(mark_failed(incident, ~(np.abs(excess(ln_P_ratio)) < 1e-6), Status.NO_TEMPERATURE))

    def _tube(self, incident: Wave, driver: State, expanded: State) -> Tube:
        on_failure = self.wave_gas.options.on_failure
        if not np.any(incident.downstream._records["status"] == Status.SKIPPED):
            with collecting():  # for the first cause of a failure; the reflection gives its warnings
                check_waves(self.wave_gas, {"incident wave": incident})
        with collecting() as messages:
            check_points({"driver": driver, "expanded driver": expanded}, on_failure)
        # A driver nearly always expands to below its data, which is no matter for atoms: their cp is constant.
        atoms = {species.name for species in driver._products.species if sum(species.formula.values()) == 1}
        warn(next((message for message in messages if message.values.get("name") not in atoms), None))
        check_gas(self.driver_gas, driver)
        pair = head_on(self.behind(incident), incident)
        stopped = self.driver_gas.jump(expanded, Condition.PISTON, incident.u1 - incident.u2)
        tailoring = as_output(stopped.downstream.P / pair.reflected.downstream.P)
        return Tube(**pair.__getstate__(), driver=driver, expanded=expanded, tailoring=tailoring)
