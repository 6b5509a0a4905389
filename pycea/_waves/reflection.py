"""A wave and its reflection from a wall, head-on or oblique."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._base.arguments import Array, Operand
from .._base.errors import model_warning, warn
from .._equilibrium.state import State
from .._ext.core import Condition, Status
from .._quantities.public_call import public_call
from .._quantities.result import Result
from .checks import check_waves
from .jump import WaveGas, mark_failed
from .oblique import at_deflection, trace_polar
from .wave import Polar, Wave

CRITERIA = ("detachment", "sonic", "von_neumann")


class Reflection(Result):
    """A wave, and the one that a wall sends back into the gas behind it.

    Head-on, the gas ends at rest, so `reflected.u2` is the reflected wave's speed in the laboratory.
    """

    __module__ = "pycea.shock"

    incident: Wave
    """The wave that meets the wall."""
    reflected: Wave
    """The wave that the wall sends back."""

    def _parts(self) -> dict[str, Result]:
        return {"incident": self.incident, "reflected": self.reflected}


class RegularReflection(Reflection):
    """An oblique wave, and the one that turns the flow back along the wall."""

    __module__ = "pycea.shock"

    @public_call
    def polars(self, points: int = 100) -> tuple[Polar, Polar]:
        """The polars of the flow that enters the incident wave, and of the flow that enters the reflected.

        Parameters
        ----------
        points : int, optional
            How many waves a polar has.

        Returns
        -------
        tuple of Polar
            The incident polar, and then the reflected one.

        Examples
        --------
        >>> first, second = pycea.shock.regular_reflection("air", P=1e5, M1=3, theta_deg=10).polars()
        >>> print(f"{first.max_deflection.theta_deg:.0f} and {second.max_deflection.theta_deg:.0f} degrees")
        35 and 30 degrees
        """
        wave_gas = WaveGas(self.incident._system, self.incident._moles, self.incident._options, self._inputs)
        first, second = (
            trace_polar(wave_gas, wave.upstream, wave.u1, points, Polar) for wave in (self.incident, self.reflected)
        )
        return first, second


def head_on(wave_gas: WaveGas, incident: Wave) -> Reflection:
    reflected = wave_gas.jump(incident.downstream, Condition.PISTON, incident.u1 - incident.u2)
    check_waves(wave_gas, {"incident wave": incident, "reflected wave": reflected})
    if np.any(reflected.M2 > 1.01):
        warn(model_warning("waves.under_driven_reflection"))
    return Reflection(shape=reflected.shape, _inputs=reflected._inputs, incident=incident, reflected=reflected)


def regular(wave_gas: WaveGas, incident: Wave, reflected: Wave | None = None) -> RegularReflection:
    if reflected is None:
        behind, condition = incident.downstream, Condition.WEAK_DEFLECTION
        reflected = at_deflection(wave_gas, behind, incident.u2, incident.theta_deg, condition)
    check_waves(wave_gas, {"incident wave": incident, "reflected wave": reflected})
    return RegularReflection(shape=reflected.shape, _inputs=reflected._inputs, incident=incident, reflected=reflected)


def at_limit(wave_gas: WaveGas, upstream: State, speed: Operand, criterion: str) -> RegularReflection:
    """The incident wave whose deflection equals that of the reflected wave which the criterion names."""
    sonic = wave_gas.jump(upstream, Condition.SONIC, speed, speed=speed)
    if not np.all(sonic.converged):
        check_waves(wave_gas, {"": sonic}, final=False)
    shape = sonic.shape
    ahead, speeds, moles = sonic.upstream, np.broadcast_to(speed, shape), wave_gas.broadcast_moles(shape)
    highest = np.asarray(sonic.downstream.P - ahead.P)
    if criterion == "von_neumann":
        stem = np.asarray(wave_gas.jump(ahead, Condition.STRONG, speeds).downstream.P)  # behind a Mach stem

    def waves(share: Operand, index: Any, gas: WaveGas) -> tuple[Wave, Wave]:
        incident = gas.jump(ahead[index], Condition.PRESSURE_RISE, share * highest[index], speed=speeds[index])
        behind, flow = incident.downstream, incident.u2
        if criterion == "von_neumann":
            return incident, gas.jump(behind, Condition.PRESSURE_RISE, stem[index] - behind.P, speed=flow)
        condition = Condition.SONIC if criterion == "sonic" else Condition.MAX_DEFLECTION
        return incident, gas.jump(behind, condition, flow, speed=flow)

    def excess(share: Array, points: Any) -> Array:
        index = np.unravel_index(points.astype(int), shape) if shape else ()
        incident, reflected = waves(share, index, wave_gas._replace(moles=moles[index], inputs={}))
        return np.nan_to_num(reflected.theta_deg) - np.nan_to_num(incident.theta_deg)

    share = _last_fall(excess, np.arange(highest.size))
    incident, reflected = waves(share.reshape(shape), (), wave_gas)
    missing = np.isnan(share).reshape(shape) & np.asarray(sonic.converged)
    if criterion == "von_neumann":  # in a weak flow the root lies on the strong branch, and is no transition
        widest = wave_gas.jump(incident.downstream, Condition.MAX_DEFLECTION, incident.u2, speed=incident.u2)
        missing = missing | np.asarray(reflected.downstream.P > widest.downstream.P)
    incident = mark_failed(incident, missing, Status.NO_CRITERION)
    reflected = mark_failed(reflected, missing, Status.NO_CRITERION)
    return regular(wave_gas, incident, reflected)


def _last_fall(function: Callable[[Array, Any], Array], points: Any) -> Array:
    """For each point, the highest share in (0, 1) at which the function falls through zero, or NaN."""
    from scipy.optimize.elementwise import find_root

    shares = np.concatenate([np.geomspace(1e-4, 0.08, 12), np.linspace(0.1, 0.999, 14)])
    positive = function(*np.broadcast_arrays(shares, points[:, None])) > 0
    last = len(shares) - 2 - positive[:, -2::-1].argmax(axis=1)
    root = find_root(function, (shares[last], shares[last + 1]), args=(points,), tolerances={"xrtol": 1e-9})
    return np.where(root.success & (abs(root.f_x) < 1e-4), root.x, np.nan)
