"""From an ideal engine and a contour to what a real engine delivers."""

from __future__ import annotations

from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import as_output, broadcast, broadcast_to, numbers, shape_of
from .._base.errors import collecting, input_error
from .._base.failures import SweepStatus
from .._base.messages import Message
from .._equilibrium.options import SolverKeywords, read_problem
from .._equilibrium.problems import pressure
from .._quantities.public_call import public_call
from .._quantities.result import swept
from .._reactants.mixture import Composition
from ..units import g0
from ._checks import check_jacket_heat, check_losses
from ._contour import Contour
from ._engine import Engine
from ._kinetics import COVERED, mechanism_of
from ._losses import ROWS, Chamber, Losses, losses, pressure_steps
from ._performance import performance
from ._real_engine import RealEngine
from ._wall import bartz

REACTS = 1e-4  # a gas whose mole fractions change by less in the nozzle has no chemistry to march
MIN_WITHOUT_RATES = 0.02  # a smaller mole fraction of species with no rates is carried along frozen


@public_call
def delivered(
    mixture: Composition,
    P: ArrayLike,
    contour: Contour,
    *,
    cstar_efficiency: ArrayLike = 1.0,
    T: ArrayLike | None = None,
    h: ArrayLike | None = None,
    **keywords: Unpack[SolverKeywords],
) -> RealEngine:
    """Estimate what a real engine delivers, with the losses of finite-rate chemistry, divergence and friction.

    With a perfect injector this is an upper limit: mixing and film cooling cost a further 1 to 5 %.

    Parameters
    ----------
    mixture : Mixture, State, str, Reactant or mapping
        The reactants: a `Mixture`, or what makes one.
    P : array_like
        The stagnation pressure at the nozzle's inlet, in Pa.
    contour : Contour
        The wall, which also gives the engine its size.
    cstar_efficiency : array_like, optional
        The share of c* that the injector and the chamber reach. It lowers the Isp and raises the mass flow.
    T, h : array_like, optional
        The chamber's temperature in K, or its enthalpy in J/kg, in place of the reactants' enthalpy.
    **keywords
        The shared solver keywords, which `pycea.equilibrate` explains.

    Returns
    -------
    RealEngine
        `isp_vacuum` in s, `thrust_vacuum` in N, `mass_flow` in kg/s, and each efficiency. Its `at` gives the thrust in
        air, and its `wall` the heat.

    Examples
    --------
    >>> contour = pycea.rocket.Contour.bell(throat_diameter=0.13, area_ratio=57)
    >>> real = pycea.rocket.delivered(pycea.blend("H2(L)", "O2(L)", of=5), P=28e5, contour=contour)
    >>> print(f"{real.isp_vacuum:.1f} of {real.isp_ideal:.0f} s, {real.thrust_vacuum / 1e3:.0f} kN")
    449.5 of 461 s, 69 kN
    """
    if not isinstance(contour, Contour):
        raise input_error("rocket.not_a_contour", "contour", contour=contour)
    mixture, options = read_problem(mixture, keywords)
    if options.equation:
        raise input_error("rocket.losses_need_ideal_gas", "eos")
    P = pressure("P", P)
    efficiency = numbers("cstar_efficiency", cstar_efficiency, above=0.0, most=1.0)
    broadcast({"the mixture": mixture.shape, "P": shape_of(P), "the contour": contour.shape})

    def solved(**more: Any) -> Engine:
        return performance(mixture, P, T=T, h=h, **{**keywords, **more})

    ideal = whole = solved(area_ratio=contour.area_ratio)
    shape = broadcast({"the engine": ideal.shape, "cstar_efficiency": shape_of(efficiency)})
    engine_inputs = {name: value for name, value in ideal._inputs.items() if name != "area_ratio"} | contour._inputs
    inputs = swept(engine_inputs, cstar_efficiency=efficiency)
    ln_P_ratio = pressure_steps(np.nan_to_num(np.log(ideal.chamber.P / ideal.exit.P), nan=1.0))
    with collecting():  # the ideal engine has given these warnings
        path = solved(pressure_ratio=np.exp(ln_P_ratio), keep=(), on_failure="nan", progress=False).exit
        if options.keep is not None:
            whole = solved(area_ratio=contour.area_ratio, keep=None, progress=False)
    chamber, transport = whole.chamber, whole.chamber.transport()
    reacts = abs(whole.exit._moles - chamber._moles).sum(axis=-1) * chamber.MW > REACTS
    no_rates = chamber._moles @ mechanism_of(chamber._products).no_rates * chamber.MW > MIN_WITHOUT_RATES
    recovery = transport.prandtl_frozen ** (1 / 3)
    x, r = (np.broadcast_to(row, (*ideal.shape, row.shape[-1])) for row in contour._stations())
    gases = Chamber(chamber.P, transport.viscosity, recovery, reacts & ~no_rates, chamber._moles)
    status = SweepStatus(ideal.shape, engine_inputs)
    status.inherit(ideal._failures())
    found: Any = Losses._make(np.full(x.shape if name in ROWS else ideal.shape, np.nan) for name in Losses._fields)
    Pv, arcs = path._pressure_volume, broadcast_to(np.asarray(contour._upstream_arc), ideal.shape)
    for point in np.ndindex(ideal.shape):
        if status.failures[point]:
            continue
        gas, known = Chamber._make(np.asarray(values)[point] for values in gases), (np.isfinite(Pv[:, *point]), *point)
        flow = ln_P_ratio[known], Pv[known], path.T[known]
        own = losses(gas, chamber._products, *flow, x[point], r[point], arcs[point])
        if isinstance(own, Message):
            status.failures[point] = own
        else:
            for sweep, value in zip(found, own, strict=True):
                sweep[point] = value
    status.raise_if_failed(options.on_failure)
    if T is None and h is None:
        check_jacket_heat(mixture, ideal, status)
    others = sorted(set(chamber._products.elements) - COVERED)
    check_losses(chamber, whole.exit, reacts & no_rates, others, found.friction, arcs, status)

    diameter, flux = contour.throat_diameter, found.flux / efficiency
    isp = ideal.exit.isp_vacuum * efficiency * found.kinetic * found.divergence * found.friction
    mass_flow = flux * np.pi / 4 * diameter**2
    curvature = (contour._upstream_arc + contour._downstream_arc) / 4 * diameter
    values = {
        "isp_vacuum": isp,
        "thrust_vacuum": g0 * isp * mass_flow,
        "mass_flow": mass_flow,
        "cstar": P / flux,
        "cstar_efficiency": efficiency,
        "kinetic_efficiency": found.kinetic,
        "divergence_efficiency": found.divergence,
        "friction_efficiency": found.friction,
        "discharge_coefficient": found.discharge,
        "_film": bartz(diameter, curvature, flux, transport.viscosity, transport.cp_frozen, transport.prandtl_frozen),
        "_recovery": recovery,
    }
    rows = {"_x": x, "_r": r} | {f"_{name}": getattr(found, name) for name in ROWS}
    fields = {name: as_output(np.broadcast_to(value, shape)) for name, value in values.items()}
    fields |= {name: np.broadcast_to(row, (*shape, row.shape[-1])) for name, row in rows.items()}
    whole_sweep = SweepStatus(shape, inputs)
    whole_sweep.inherit(status.failures)
    whole_sweep.mark_gaps({"cstar_efficiency": efficiency})
    fields |= {"ideal": ideal._broadcast_to(shape, inputs), "_failure": whole_sweep.failures}
    return RealEngine(shape=shape, _inputs=inputs, **fields)
