"""A wave and its reflection from a wall, head-on or oblique."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .._base.arguments import Array, Operand, count
from .._base.errors import model_warning, warn
from .._equilibrium.state import State
from .._ext.core import Condition, Status
from .._quantities.public_call import public_call
from .._quantities.result import Result
from .checks import check_waves
from .jump import Medium, refused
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
        medium = Medium(self.incident._system, self.incident._moles, self.incident._options, self._inputs)
        first, second = (
            trace_polar(medium, wave.upstream, wave.u1, count("points", points, 2), Polar)
            for wave in (self.incident, self.reflected)
        )
        return first, second


def head_on(medium: Medium, incident: Wave) -> Reflection:
    reflected = medium.jump(incident.downstream, Condition.PISTON, incident.u1 - incident.u2)
    check_waves(medium, {"incident wave": incident, "reflected wave": reflected})
    if np.any(reflected.M2 > 1.01):
        warn(model_warning("waves.under_driven_reflection"))
    return Reflection(shape=reflected.shape, _inputs=reflected._inputs, incident=incident, reflected=reflected)


def regular(medium: Medium, incident: Wave, reflected: Wave | None = None) -> RegularReflection:
    if reflected is None:
        reflected = at_deflection(
            medium, incident.downstream, incident.u2, incident.theta_deg, Condition.WEAK_DEFLECTION
        )
    check_waves(medium, {"incident wave": incident, "reflected wave": reflected})
    return RegularReflection(shape=reflected.shape, _inputs=reflected._inputs, incident=incident, reflected=reflected)


def at_limit(medium: Medium, upstream: State, speed: Operand, criterion: str) -> RegularReflection:
    """The incident wave whose deflection equals that of the reflected wave which the criterion names."""
    sonic = medium.jump(upstream, Condition.SONIC, speed, speed=speed)
    if not np.all(sonic.converged):
        check_waves(medium, {"": sonic}, final=False)
    shape = sonic.shape
    ahead, speeds, moles = sonic.upstream, np.broadcast_to(speed, shape), medium.spread_moles(shape)
    highest = np.asarray(sonic.downstream.P - ahead.P)
    if criterion == "von_neumann":
        stem = np.asarray(medium.jump(ahead, Condition.STRONG, speeds).downstream.P)  # the pressure behind a Mach stem

    def waves(share: Operand, at: Any, gas: Medium) -> tuple[Wave, Wave]:
        incident = gas.jump(ahead[at], Condition.PRESSURE_RISE, share * highest[at], speed=speeds[at])
        behind, flow = incident.downstream, incident.u2
        if criterion == "von_neumann":
            return incident, gas.jump(behind, Condition.PRESSURE_RISE, stem[at] - behind.P, speed=flow)
        return incident, gas.jump(
            behind, Condition.SONIC if criterion == "sonic" else Condition.MOST_DEFLECTION, flow, speed=flow
        )

    def excess(share: Array, points: Any) -> Array:
        at = np.unravel_index(points.astype(int), shape) if shape else ()
        incident, reflected = waves(share, at, medium._replace(moles=moles[at], inputs={}))
        return np.nan_to_num(reflected.theta_deg) - np.nan_to_num(incident.theta_deg)

    share = _last_fall(excess, np.arange(highest.size))
    incident, reflected = waves(share.reshape(shape), (), medium)
    missing = np.isnan(share).reshape(shape) & np.asarray(sonic.converged)
    if criterion == "von_neumann":  # in a weak flow the root lies on the strong branch, and is no transition
        widest = medium.jump(incident.downstream, Condition.MOST_DEFLECTION, incident.u2, speed=incident.u2)
        missing = missing | np.asarray(reflected.downstream.P > widest.downstream.P)
    incident = refused(incident, missing, Status.NO_CRITERION)
    reflected = refused(reflected, missing, Status.NO_CRITERION)
    return regular(medium, incident, reflected)


def _last_fall(function: Callable[[Array, Any], Array], points: Any) -> Array:
    """For each point, the highest share in (0, 1) at which the function falls through zero, or NaN."""
    from scipy.optimize.elementwise import find_root

    shares = np.concatenate([np.geomspace(1e-4, 0.08, 12), np.linspace(0.1, 0.999, 14)])
    positive = function(*np.broadcast_arrays(shares, points[:, None])) > 0
    last = len(shares) - 2 - positive[:, -2::-1].argmax(axis=1)
    root = find_root(function, (shares[last], shares[last + 1]), args=(points,), tolerances={"xrtol": 1e-9})
    return np.where(root.success & (abs(root.f_x) < 1e-4), root.x, np.nan)
