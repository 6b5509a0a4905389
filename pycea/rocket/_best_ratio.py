"""The mixture ratio of highest specific impulse."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Array, Basis, Operand, broadcast, choice, numbers, positive, shape_of
from .._base.errors import collecting, input_error, warn
from .._base.failures import SweepStatus
from .._equilibrium.search import TRIAL, highest_peak
from .._quantities.public_call import public_call
from .._quantities.result import swept
from .._reactants.blend import blend
from .._reactants.mixture import Composition
from .._reactants.temperatures import Temperatures
from ._checks import separation_warning
from ._engine import Engine
from ._performance import performance

WIDEST = (0.01, 100.0)
# From 0 to 1. The points just inside the ends tell a peak near an end from one beyond it.
GRID = np.array([0.0, 1e-6, *np.linspace(0, 1, 161)[1:-1], 1 - 1e-6, 1.0])


@public_call
def best_ratio(
    fuel: Composition,
    oxidizer: Composition,
    P: ArrayLike,
    *,
    P_ambient: ArrayLike = 0.0,
    of_range: tuple[float, float] | None = None,
    T: Temperatures = None,
    by: Basis | None = None,
    **arguments: Any,
) -> Engine:
    """The engine whose `of` gives the highest specific impulse in vacuum, or at `P_ambient`.

    Ratios at which the engine has no solution are passed over.

    Parameters
    ----------
    fuel, oxidizer : str, Reactant, Mixture or mapping
        Each is given as for `Mixture`, or as one.
    P : array_like
        The pressure of the chamber in Pa.
    P_ambient : array_like, optional
        The ambient pressure in Pa; vacuum by default.
    of_range : tuple of float, optional
        The lowest and the highest `of`. The search stays between them, and may end on one. By default it runs from 0.01
        to 100.
    T : array_like or mapping, optional
        The temperature of the reactants in K, as in `blend`.
    by : {"mole", "mass"}, optional
        Whether the amounts within the fuel and within the oxidizer are moles or masses, as for `Mixture`.
    **arguments
        Those of `performance`. They must include an exit, such as `area_ratio`.

    Returns
    -------
    Engine
        The engine at the best ratio, which is its `of`.

    Raises
    ------
    SolveError
        If there is no `of_range`, and the best ratio is at either end of the search.

    Examples
    --------
    >>> engine = pycea.rocket.best_ratio("H2(L)", "O2(L)", P=7e6, area_ratio=40)
    >>> print(f"{engine.of:.1f}, {engine.exit.isp_vacuum:.0f} s")
    4.7, 455 s
    """
    ambient = numbers("P_ambient", P_ambient, least=0.0)
    limits = np.array(WIDEST) if of_range is None else positive("of_range", of_range)
    if shape_of(limits) != (2,) or limits[0] >= limits[1]:
        raise input_error("rocket.bad_of_range", of_range=of_range)
    on_failure = choice("on_failure", arguments.get("on_failure") or "raise", ("raise", "nan"))

    def engine(of: Operand, **overrides: Any) -> Engine:
        mixture = blend(fuel, oxidizer, of=of, T=T, by=by, database=arguments.get("database"))
        return performance(mixture, P, **(arguments | overrides))

    def impulse(ln_of: Array) -> Operand:
        return engine(np.exp(ln_of), **TRIAL).exit.isp_at(ambient)

    with collecting():
        first = engine(1.0, **TRIAL)
        if first._exit is None:
            raise input_error("rocket.no_exit")
        shape = broadcast({"the engines": first.shape, "P_ambient": shape_of(ambient)})
        grid = (np.log(limits[0]) + GRID * np.log(limits[1] / limits[0])).reshape(-1, *(1,) * len(shape))
        scan = impulse(grid)
        of = np.clip(np.exp(highest_peak(impulse, grid, scan, 1e-5)), *limits)
    inputs = swept(first._inputs, P_ambient=ambient)
    unbounded = np.isin(np.nan_to_num(scan, nan=-np.inf).argmax(0), (0, len(grid) - 1)) & ~np.isnan(scan).all(0)
    status = SweepStatus(shape, inputs)
    # An engine has no way to mark a ratio as missing, so this is an error whatever on_failure says.
    if of_range is None:
        status.raise_where(unbounded, "rocket.no_best_ratio", of=of)
    best = engine(of, on_failure=on_failure)
    warn(separation_warning(best.exit, ambient, status))
    return best._broadcast_to(best.shape, inputs)  # the ratio is an answer here, and not one of the arguments
