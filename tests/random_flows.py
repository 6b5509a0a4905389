"""Draws rockets, shocks and detonations, and holds them to the conservation laws and to optimality."""

import warnings

import numpy as np
from optimality import faults

import pycea
from pycea import Mixture, blend, detonation, rocket, shock

POINTS = 5
FUELS = [
    "H2(L)", "CH4(L)", "RP-1", "N2H4(L)", "CH6N2(L)", "C2H5OH(L)", "NH3(L)", "AL(cr)", "Mg(cr)", "B(b)", "Li(cr)",
    "Be(a)", "B2H6(L)", "C(gr)", "Zr(a)", "Si(cr)", "Ti(a)", "S(a)", "Paraffin",
]  # fmt: skip
OXIDIZERS = ["O2(L)", "N2O4(L)", "H2O2(L)", "F2(L)", "NH4CLO4(I)", "HNO3(L)", "KNO3(a)", "N2O", "Air", "CLF3(L)"]
GASES = ["N2", "O2", "Ar", "He", "CO2", "H2O", "H2", "Xe", "Ne"]
GAS_FUELS = ["H2", "CH4", "C2H2,acetylene", "C2H4", "C3H8", "CO", "NH3", "C2N2", "SiH4", "B2H6", "H2S"]
GAS_OXIDIZERS = ["O2", "Air", "N2O", "O3"]


def amounts(random, pool, most):
    names = random.choice(pool, random.integers(1, most + 1), replace=False)
    return {str(name): random.uniform(0.1, 1, POINTS) for name in names}


def spread(random, low, high):
    return np.exp(random.uniform(np.log(low), np.log(high), POINTS))


def unequal(name, left, right, scale):
    return [f"{name} misses by {abs(left - right) / scale:.1e}"] if not abs(left - right) <= 1e-6 * scale else []


def not_in_equilibrium(state, mixture, at):
    elements = {symbol: np.broadcast_to(values, POINTS)[at] for symbol, values in mixture.elements.items()}
    return [] if state.frozen else faults(state, elements, {"h": state.h, "s": state.s})


def rockets(random):
    fuel = amounts(random, FUELS[:7], 1) | amounts(random, FUELS, 2)
    mixture = blend(fuel, amounts(random, OXIDIZERS, 2), of=spread(random, 0.5, 12), by="mass")
    P, area = spread(random, 1e5, 3e7), 1 + spread(random, 1e-3, 300)
    exit_name = str(random.choice(["area_ratio", "area_ratio", "subsonic_area_ratio"]))
    keywords = {"frozen_at": [None, None, "chamber", "throat", 2.0][random.integers(5)]}
    if exit_name == "area_ratio" and random.random() < 0.3:
        keywords["contraction_ratio"] = 1 + spread(random, 0.05, 20)
    engines = rocket.performance(
        mixture, P, **{exit_name: area}, **keywords, frozen_phase_changes=True, on_failure="nan"
    )
    for at in range(POINTS):
        engine = engines[at]
        chamber, throat, end = engine.chamber, engine.throat, engine.exit
        # Frozen flow may leave the data of a substance, and a fuel-rich one may expand to below 1 K.
        if "outside the data" in end.failure or "below 1 K" in end.failure or not engine.converged:
            yield [] if throat.converged and ("outside" in end.failure or "1 K" in end.failure) else [end.failure]
            continue
        wrong, heat = [], chamber.cp_frozen * chamber.T
        for station in (chamber, throat, end):
            wrong += unequal("energy", station.h + station.velocity**2 / 2, mixture.h[at], heat)
            wrong += unequal("entropy", station.s, chamber.s, chamber.cp_frozen)
            wrong += not_in_equilibrium(station, mixture, at)
        wrong += unequal("mass", end.rho * end.velocity * area[at], throat.rho * throat.velocity, throat.mass_flux)
        wrong += ["the wrong side of the throat"] * bool((end.P < throat.P) != (exit_name == "area_ratio"))
        if "contraction_ratio" in keywords:
            wrong += unequal("momentum", chamber.P + chamber.rho * chamber.velocity**2, P[at], P[at])
            wrong += unequal("contraction", chamber.area_ratio / keywords["contraction_ratio"][at], 1, 1)
        yield wrong


def jump_faults(wave, mixture, at):
    if not wave.converged:
        return [wave.downstream.failure]
    ahead, behind, into, out = wave.upstream, wave.downstream, wave.u1_normal, wave.u2_normal
    wrong = unequal("mass", ahead.rho * into, behind.rho * out, ahead.rho * into)
    wrong += unequal("momentum", ahead.P + ahead.rho * into**2, behind.P + behind.rho * out**2, behind.P)
    wrong += unequal("energy", ahead.h + wave.u1**2 / 2, behind.h + wave.u2**2 / 2, behind.cp_frozen * behind.T)
    wrong += ["the entropy falls"] * bool(behind.s < ahead.s - 1e-6)
    return wrong + not_in_equilibrium(behind, mixture, at)


def shocks(random):
    gases = amounts(random, GASES, 3)
    if "H2" in gases:  # with an oxidizer it could only detonate
        gases = {name: gases[name] for name in gases if name not in ("O2", "N2", "CO2")}
    mixture = Mixture(gases, T=spread(random, 500, 900))
    flow = {"P": spread(random, 10, 1e6), "M1": 1.01 + spread(random, 1e-3, 14), "on_failure": "nan"}
    flow |= {"ions": bool(random.random() < 0.5), "model": str(random.choice(["equilibrium"] * 3 + ["frozen"]))}
    pair = shock.reflected(mixture, **flow)
    polar = shock.polar(mixture, **flow, points=2)
    least, widest = polar.theta_deg[:, 0], polar.max_deflection.theta_deg  # a hot gas reacts in the weakest wave
    theta = np.nan_to_num(least + (widest - least) * random.uniform(0.01, 0.999, POINTS))
    weak, strong = (shock.oblique(mixture, **flow, theta_deg=theta, branch=branch) for branch in ("weak", "strong"))
    for at in range(POINTS):
        if "100000 K" in pair.reflected.downstream.failure[at]:
            continue
        wrong = [
            text
            for wave in (pair.incident, pair.reflected, weak, strong)
            for text in jump_faults(wave[at], mixture, at)
        ]
        wrong += unequal(
            "the wall",
            (pair.reflected.u1 - pair.reflected.u2)[at],
            (pair.incident.u1 - pair.incident.u2)[at],
            pair.incident.u1[at],
        )
        wrong += unequal("theta", weak.theta_deg[at], theta[at], 10) + unequal(
            "theta", strong.theta_deg[at], theta[at], 10
        )
        wrong += ["the branches are swapped"] * bool(weak.beta_deg[at] >= strong.beta_deg[at])
        yield wrong + ["the shock is supersonic behind"] * bool(pair.incident.M2[at] >= 1)


def detonations(random):
    fuel, oxidizer = amounts(random, GAS_FUELS, 2), amounts(random, GAS_OXIDIZERS, 2)
    mixture = blend(fuel, oxidizer, phi=spread(random, 0.2, 6), T=spread(random, 300, 800))
    flow = {"P": spread(random, 1e3, 1e7), "on_failure": "nan"}
    cj, overdrive = detonation.cj(mixture, **flow), 1 + spread(random, 1e-3, 1)
    over, under = (
        detonation.driven(mixture, **flow, overdrive=overdrive, branch=branch) for branch in ("over", "under")
    )
    near = shock.hugoniot(
        mixture,
        flow["P"],
        P2=np.nan_to_num(cj.downstream.P, nan=1e5) * [[0.9], [0.999], [1.001], [1.1]],
        on_failure="nan",
    )
    for at in range(POINTS):
        wrong = [text for wave in (cj, over, under) for text in jump_faults(wave[at], mixture, at)]
        if cj.downstream.T[at] % 1:  # else pinned where a phase's data end, which is no true equilibrium
            wrong += ["a slower wave exists"] * bool(np.any(near.u1[:, at] < cj.u1[at] * (1 - 1e-9)))
        yield wrong + ["the branches are swapped"] * bool(over.M2[at] > 1 or under.M2[at] < 1)


METALS = ["AL(cr)", "Mg(cr)", "B(b)", "Li(cr)", "Be(a)", "Si(cr)", "Ti(a)", "Zr(a)", "Na(cr)", "C(gr)", "S(a)"]


def throats(random):
    """With much condensed matter the mass flux may have several peaks. A scan of plain states finds the highest."""
    oxidizer = amounts(random, ["H2O(L)", "NaNO3(a)", "KNO3(a)", "Air", "N2", "O2(L)", "NH4CLO4(I)", "CO2"], 1)
    mixture = blend(amounts(random, METALS, 2), oxidizer, of=spread(random, 0.2, 5), by="mass")
    P = spread(random, 1e5, 2e7)
    engines = rocket.performance(mixture, P, on_failure="nan")
    s = np.nan_to_num(engines.chamber.s)
    scan = pycea.equilibrate(mixture, "SP", s=s, P=P * np.exp(-np.linspace(1e-3, 3, 500))[:, None], on_failure="nan")
    with np.errstate(invalid="ignore"):
        flux = np.fmax.reduce(scan.rho * np.sqrt(2 * (engines.chamber.h - scan.h)))
    for at in range(POINTS):
        if not engines.converged[at]:
            yield [] if "no gas" in engines.throat.failure[at] else [engines.throat.failure[at]]
        else:
            excess = flux[at] / engines.throat.mass_flux[at] - 1
            yield [f"a flux is {excess:.1e} above the throat's"] if excess > 1e-6 else []


def dusty_detonations(random):
    oxidizer = amounts(random, ["Air", "O2", "N2O"], 1)
    mixture, P = (
        blend(amounts(random, METALS, 2), oxidizer, phi=spread(random, 0.3, 30), by="mass"),
        spread(random, 1e4, 2e6),
    )
    cj = detonation.cj(mixture, P, on_failure="nan")
    scan = shock.hugoniot(mixture, P, pressure_ratio=np.geomspace(1.05, 300, 800)[:, None], on_failure="nan")
    slowest = np.fmin.reduce(scan.u1)
    for at in range(POINTS):
        excess = cj.u1[at] / slowest[at] - 1
        if cj.converged[at]:
            yield [] if excess <= 1e-6 else [f"a wave is {excess:.1e} slower"]
        else:
            yield [] if "consumes its gas" in cj.failure[at] and scan.density_ratio[0, at] > 1 else [cj.failure[at]]


def examine(draw, seed):
    """The count of problems for this seed, and a line for each fault."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", pycea.RangeWarning)
        warnings.simplefilter("ignore", pycea.ModelWarning)
        points = list(draw(np.random.default_rng(seed)))
    return len(points), [
        f"{draw.__name__} seed {seed} point {at}: {text}" for at, wrong in enumerate(points) for text in wrong
    ]
