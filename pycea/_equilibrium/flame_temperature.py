"""The equivalence ratios that give a flame temperature."""

from __future__ import annotations

from typing import Any, NamedTuple, Unpack

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Array, Basis, Numbers, Operand, as_output, broadcast, shape_of
from .._base.errors import collecting
from .._base.failures import SweepStatus
from .._quantities.public_call import public_call
from .._quantities.result import swept
from .._reactants.blend import blend
from .._reactants.mixture import Composition
from .._reactants.temperatures import Temperatures
from .options import SolverKeywords, read_options
from .problems import equilibrate, pressure, temperature
from .search import TRIAL, peak, pick, root

# ln phi from 1e-6 to 1e6, closest where flames peak.
GRID = np.sinh(np.linspace(-1, 1, 41) * np.arcsinh(np.log(1e6) / 0.3)) * 0.3
MAX_RESIDUAL = 1e-2  # K; a root that misses the target by more is a jump across it


class LeanAndRich(NamedTuple):
    """The equivalence ratios on the two sides of the hottest flame."""

    lean: Numbers
    rich: Numbers


@public_call
def phi_for_temperature(
    fuel: Composition,
    oxidizer: Composition,
    target: ArrayLike,
    P: ArrayLike,
    T: Temperatures = None,
    *,
    by: Basis | None = None,
    **keywords: Unpack[SolverKeywords],
) -> LeanAndRich:
    """The lean and the rich equivalence ratio whose adiabatic flame reaches a temperature.

    Lean and rich are the two sides of the peak near 1; each is the ratio nearest to it.

    Parameters
    ----------
    fuel, oxidizer : str, Reactant, Mixture or mapping
        Each is given as for `Mixture`, or as one.
    target : array_like
        The temperature of the flame in K.
    P : array_like
        The pressure in Pa.
    T : array_like or mapping, optional
        The temperature of the reactants in K, as in `blend`.
    by : {"mole", "mass"}, optional
        Whether the amounts within the fuel and within the oxidizer are moles or masses, as for `Mixture`.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains: `products`, `omit`, `ions`, `inert`, `database`,
        `keep`, `threads`, `on_failure` and `progress`.

    Returns
    -------
    lean, rich : float or ndarray
        The two equivalence ratios, as a named tuple.

    Raises
    ------
    SolveError
        If the target is above the hottest flame, or one side never cools to it. The message gives the peak. With
        `on_failure="nan"` these ratios are NaN.

    Examples
    --------
    >>> lean, rich = pycea.phi_for_temperature("CH4", "air", target=2000, P=101325)
    >>> print(f"{lean:.2f}, {rich:.2f}")
    0.80, 1.37
    """
    options = read_options(keywords)
    target, P = temperature("target", target), pressure("P", P)
    reactants = blend(fuel, oxidizer, phi=1.0, T=T, by=by, database=options.database)
    flames = broadcast({"the reactants": reactants.shape, "P": shape_of(P)})
    shape = broadcast({"the reactants": reactants.shape, "P": shape_of(P), "target": shape_of(target)})
    flames = (1,) * (len(shape) - len(flames)) + flames

    def flame(ln_phi: Array, **overrides: Any) -> Operand:
        with collecting():
            mixture = blend(fuel, oxidizer, phi=np.exp(ln_phi), T=T, by=by, database=options.database)
        return equilibrate(mixture, "HP", P=P, **{**keywords, **TRIAL, **overrides}).T

    grid = GRID.reshape(-1, *(1,) * len(shape))
    with collecting():
        scan = np.broadcast_to(flame(grid), (len(grid), *flames))
        if options.on_failure == "raise" and np.isnan(scan).all(0).any():
            flame(np.zeros(()), on_failure="raise")  # for the solver's own reason
        top, hottest = (np.broadcast_to(value, shape) for value in peak(flame, grid, _nearest_hill(scan), 1e-6))
        if np.any(farther := (hottest < target) & (np.nan_to_num(scan).max(0) > hottest)):
            top, hottest = np.where(
                farther, [np.broadcast_to(v, shape) for v in peak(flame, grid, scan, 1e-6)], [top, hottest]
            )
        sides = np.array([-1, 1]).reshape(2, *grid.shape[1:])
        brackets = [_bracket(grid, scan, top, target, side) for side in (-1, 1)]
        inner, outer = np.stack(brackets, axis=1)
        found = root(lambda x: np.nan_to_num(flame(x)) - target, inner, outer, 1e-10)
    # A side with no root stays at the peak for this last sweep, which gives any range warning.
    reached = flame(np.where(np.isnan(found), top + 0 * sides, found))
    failed = np.isnan(found) | ~(abs(reached - target) < MAX_RESIDUAL)
    if options.on_failure == "raise":
        status = SweepStatus(shape, swept(reactants._inputs, P=P, target=target))
        values = {"target": target, "peak": hottest, "phi": np.exp(top)}
        status.raise_where(hottest < target, "equilibrium.too_hot_for_flame", **values)
        side = np.where(failed[0], "lean", "rich")
        status.raise_where(failed.any(0), "equilibrium.too_cool_for_flame", side=side, **values)
    return LeanAndRich(*map(as_output, np.where(failed, np.nan, np.exp(found))))


def _nearest_hill(scan: Array) -> Array:
    """The scan up to its first valley on the rich side. Beyond it, a fuel such as acetylene is hotter alone."""
    middle = len(scan) // 2
    steps = np.diff(scan[middle:], axis=0)
    beyond = np.logical_or.accumulate(np.logical_or.accumulate(steps < 0) & (steps > 0))
    return np.concatenate([scan[: middle + 1], np.where(beyond, np.nan, scan[middle + 1 :])])


def _bracket(grid: Array, scan: Array, top: Array, target: Operand, side: int) -> Array:
    """The first point of the grid on one side of the peak that is too cool, and the place just before it."""
    outward, cool = grid[::side], ~(scan[::side] >= target)
    first = (cool & (side * outward > side * top)).argmax(0)
    before = pick(outward, np.maximum(first - 1, 0))
    inner = np.where(side * before > side * top, before, top)
    return np.stack([inner, np.where(first > 0, pick(outward, first), inner)])
