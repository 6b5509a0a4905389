"""A shock tube: the driver expands until it has the pressure and the speed of the shocked test gas.

States: 1 the test gas, 2 behind the shock, 3 the expanded driver, 4 the driver, 5 at the end wall.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._base.arguments import Array, Numbers, Operand, plain
from .._base.errors import collecting, warn
from .._base.failures import Failures, first_failures
from .._equilibrium.checks import check_points
from .._equilibrium.isentrope import Isentrope
from .._equilibrium.problems import MOST_PRESSURE
from .._equilibrium.search import MAX_LN_PRESSURE_RATIO, root, root_above_zero
from .._equilibrium.state import State
from .._ext.core import Condition, SimpleWave, Status
from .._quantities.result import Result, quantity
from .checks import check_gas, check_waves
from .jump import Medium, refused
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
        return plain(self.incident.u1 - self.incident.u2)

    def _failures(self) -> Failures | None:
        """A shock that was not solved for want of its driver's expansion has that one's reason."""
        incident, skipped = self.incident._failures(), self.incident.downstream._records["status"] == Status.SKIPPED
        own = None if incident is None else np.where(skipped, np.array(None), incident)
        return first_failures((own, self.expanded._failures(), super()._failures()))

    def _parts(self) -> dict[str, Result]:
        return super()._parts() | {"driver": self.driver, "expanded": self.expanded}


class Sections(NamedTuple):
    """The two gases of a tube. Both states have the shape of the whole sweep."""

    medium: Medium
    upstream: State
    behind: Callable[[Wave], Medium]  # the gas behind the reflection of a wave
    driver_medium: Medium
    driver: State  # at any pressure

    def _isentrope(self, P4: Operand) -> Isentrope:
        gas = self.driver_medium
        return Isentrope(gas.system, gas.moles, gas.options, gas.at(self.driver, P4))

    def _shock(self, P2: Operand) -> tuple[Wave, Operand]:
        """And the speed of the gas behind it, which is 0 for the pressures that no wave of a burning gas has."""
        rise = np.asarray(P2 - self.upstream.P)
        wave = self.medium.jump(self.upstream, Condition.PRESSURE_RISE, rise)
        return wave, np.sqrt(np.maximum(rise * (1 / self.upstream.rho - 1 / wave.downstream.rho), 0.0))

    def _real_shock(self, P2: Operand) -> Wave:
        wave = self._shock(P2)[0]
        wave = refused(wave, wave.converged & ~np.less(wave.M2, 1 + 1e-6), Status.TOO_SLOW)
        return refused(wave, wave.M1 < 1 - 1e-6, Status.SUBSONIC)

    def from_driver(self, P4: Operand) -> Tube:
        gas, sound = self._isentrope(P4), self.driver.sound_speed

        def excess(depth: Array) -> Operand:
            pushed = np.nan_to_num(self._shock(P4 * np.exp(-depth))[1], nan=1e6)  # too hot
            return (gas.gain(SimpleWave.UNSTEADY_FAN, depth) - pushed) / sound

        depth = root_above_zero(excess, np.array(np.broadcast_to(np.log(P4 / self.upstream.P), self.upstream.shape)))
        expanded = gas.at(depth)
        return self._tube(self._real_shock(expanded.P), gas.start, expanded)

    def from_shock(self, incident: Wave) -> Tube:
        P2, speed = np.asarray(incident.downstream.P), incident.u1 - incident.u2

        def excess(depth: Array) -> Operand:
            return (
                self._isentrope(P2 * np.exp(depth)).gain(SimpleWave.UNSTEADY_FAN, depth) - speed
            ) / self.driver.sound_speed

        depth = root_above_zero(excess, np.asarray(np.fmin(np.log(MOST_PRESSURE / P2), MAX_LN_PRESSURE_RATIO)))
        gas = self._isentrope(P2 * np.exp(depth))
        expanded = gas.at(depth)
        weak = np.logical_and(incident.converged, np.logical_not(expanded.converged))
        return self._tube(incident, *(state._blanked(weak, Status.WEAK_DRIVER) for state in (gas.start, expanded)))

    def from_temperature(self, T5: Operand) -> Tube:
        def excess(rise: Array) -> Operand:
            incident, speed = self._shock(self.upstream.P * np.exp(rise))
            reflected = self.behind(incident).jump(incident.downstream, Condition.PISTON, speed)
            return np.where(speed == 0, -1.0, np.nan_to_num(np.log(reflected.downstream.T / T5), nan=1.0))  # too hot

        ends = (np.full(self.upstream.shape, end) for end in (0.0, np.log(STRONGEST)))
        rise = root(excess, next(ends), next(ends), 1e-11)
        incident = self._real_shock(self.upstream.P * np.exp(rise))
        return self.from_shock(refused(incident, ~(np.abs(excess(rise)) < 1e-6), Status.NO_TEMPERATURE))

    def _tube(self, incident: Wave, driver: State, expanded: State) -> Tube:
        on_failure = self.medium.options.on_failure
        if not np.any(incident.downstream._records["status"] == Status.SKIPPED):
            with collecting():  # for the first cause of a failure; the reflection gives its warnings
                check_waves(self.medium, {"incident wave": incident})
        with collecting() as messages:
            check_points({"driver": driver, "expanded driver": expanded}, on_failure)
        # A driver nearly always expands to below its data, which is no matter for atoms: their cp is constant.
        atoms = {one.name for one in driver._products.species if sum(one.formula.values()) == 1}
        warn(next((message for message in messages if message.values.get("name") not in atoms), None))
        check_gas(self.driver_medium, driver)
        pair = head_on(self.behind(incident), incident)
        stopped = self.driver_medium.jump(expanded, Condition.PISTON, incident.u1 - incident.u2)
        tailoring = plain(stopped.downstream.P / pair.reflected.downstream.P)
        return Tube(**pair.__getstate__(), driver=driver, expanded=expanded, tailoring=tailoring)
