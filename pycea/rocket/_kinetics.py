"""Finite-rate chemistry in a nozzle: the reactions, and their tables for the march."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from .._base.arguments import Array
from .._equilibrium.products import ProductSet
from .._equilibrium.state import R_KMOL
from .._ext.core import recombine
from .._thermo.elements import ELECTRON, parse_formula
from ..units import R, bar, cal

COVERED = {"H", "O", "C", "N", "He", "Ne", "Ar", "Kr", "Xe", ELECTRON}
SPECIES = ("N", "HNO", "HCO", "H2O2", "HO2", "NO", "N2", "O", "O2", "CO2", "CO", "OH", "H", "H2", "H2O")
ROWS = 500  # of temperature
COLDEST = 300.0  # K; the rates are held below it
_USUAL = {"M": 1, "H2": 2, "H2O": 6, "CO": 1.5, "CO2": 2}
# GRI-Mech 3.0 (Smith et al.), among these species. k = A T^b exp(-E / RT), in mol, cm³, s and cal. A reaction with
# a third body has the efficiencies of some species, and that of the rest under M.
# fmt: off
REACTIONS: tuple[tuple[str, float, float, float, dict[str, float]], ...] = (
    ("O + O = O2", 1.2e17, -1, 0, {"M": 1, "H2": 2.4, "H2O": 15.4, "CO": 1.75, "CO2": 3.6}),
    ("O + H = OH", 5e17, -1, 0, _USUAL),
    ("O + CO = CO2", 6.02e14, 0, 3000, _USUAL | {"O2": 6, "CO2": 3.5}),
    ("H + O2 = HO2", 2.8e18, -0.86, 0, {"M": 1, "O2": 0, "H2O": 0, "N2": 0, "CO": 0.75, "CO2": 1.5}),
    ("H + O2 = HO2", 2.08e19, -1.24, 0, {"O2": 1, "N2": 1.25}),
    ("H + O2 = HO2", 1.126e19, -0.76, 0, {"H2O": 1}),
    ("H + H = H2", 1e18, -1, 0, {"M": 1, "H2": 0, "H2O": 0, "CO2": 0}),
    ("H + H = H2", 9e16, -0.6, 0, {"H2": 1}),
    ("H + H = H2", 6e19, -1.25, 0, {"H2O": 1}),
    ("H + H = H2", 5.5e20, -2, 0, {"CO2": 1}),
    ("H + OH = H2O", 2.2e22, -2, 0, {"M": 1, "H2": 0.73, "H2O": 3.65}),
    ("OH + OH = H2O2", 2.3e18, -0.9, -1700, _USUAL),
    ("HCO = H + CO", 1.87e17, -1, 17000, _USUAL | {"H2O": 1.5e18 / 1.87e17}),
    ("H + NO = HNO", 4.48e19, -1.32, 740, _USUAL),
    ("O + H2 = H + OH", 3.87e4, 2.7, 6260, {}),       ("H + O2 = O + OH", 2.65e16, -0.6707, 17041, {}),
    ("OH + H2 = H + H2O", 2.16e8, 1.51, 3430, {}),    ("OH + OH = O + H2O", 3.57e4, 2.4, -2110, {}),
    ("OH + CO = H + CO2", 4.76e7, 1.228, 70, {}),     ("O2 + CO = O + CO2", 2.5e12, 0, 47800, {}),
    ("O + HO2 = OH + O2", 2e13, 0, 0, {}),            ("H + HO2 = O + H2O", 3.97e12, 0, 671, {}),
    ("H + HO2 = O2 + H2", 4.48e13, 0, 1068, {}),      ("H + HO2 = OH + OH", 8.4e13, 0, 635, {}),
    ("OH + HO2 = O2 + H2O", 1.45e13, 0, -500, {}),    ("OH + HO2 = O2 + H2O", 5e15, 0, 17330, {}),
    ("O + H2O2 = OH + HO2", 9.63e6, 2, 4000, {}),     ("H + H2O2 = HO2 + H2", 1.21e7, 2, 5200, {}),
    ("OH + H2O2 = HO2 + H2O", 2e12, 0, 427, {}),      ("OH + H2O2 = HO2 + H2O", 1.7e18, 0, 29410, {}),
    ("HO2 + HO2 = O2 + H2O2", 1.3e11, 0, -1630, {}),  ("HO2 + HO2 = O2 + H2O2", 4.2e14, 0, 12000, {}),
    ("H + H2O2 = OH + H2O", 1e13, 0, 3600, {}),
    ("HO2 + CO = OH + CO2", 1.5e14, 0, 23600, {}),    ("HCO + O2 = HO2 + CO", 1.345e13, 0, 400, {}),
    ("O + HCO = OH + CO", 3e13, 0, 0, {}),            ("O + HCO = H + CO2", 3e13, 0, 0, {}),
    ("H + HCO = H2 + CO", 7.34e13, 0, 0, {}),         ("OH + HCO = H2O + CO", 5e13, 0, 0, {}),
    ("N + NO = N2 + O", 2.7e13, 0, 355, {}),          ("N + O2 = NO + O", 9e9, 1, 6500, {}),
    ("N + OH = NO + H", 3.36e13, 0, 385, {}),         ("N + CO2 = NO + CO", 3e12, 0, 11300, {}),
    ("HNO + O = NO + OH", 2.5e13, 0, 0, {}),          ("HNO + H = H2 + NO", 9e11, 0.72, 660, {}),
    ("HNO + OH = NO + H2O", 1.3e7, 1.9, -950, {}),    ("HNO + O2 = HO2 + NO", 1e13, 0, 13000, {}),
)
# fmt: on
# k0 / k_infinity in m³/kmol, and Troe's F_cent. They change slowly, and are taken at 2500 K.
FALL_OFF = {"O + CO = CO2": (29.5, 1.0), "OH + OH = H2O2": (0.69, 0.303)}


class Mechanism(NamedTuple):
    """The reactions among one set of products."""

    columns: list[int]  # of the reacting species among the products
    reactions: Array  # as ext/nozzle/recombination.pxi takes them
    arrhenius: Array  # ln A, b and E/R of each, in kmol, m³ and s
    changes: Array  # what each makes of each species
    no_rates: Array  # 1 for each product that has an element with no rates


@lru_cache(maxsize=32)
def mechanism_of(products: ProductSet) -> Mechanism:
    """Species are known by their formulas, since databases differ in their names."""
    formulas = [dict(products.formula_of(species)) for species in products.species]
    gases = formulas[: products.gas_count]
    found = {name: gases.index(formula) for name in SPECIES if (formula := parse_formula(name)) in gases}
    names, rows, arrhenius, changes = list(found), [], [], []
    for equation, A, b, E, bodies in REACTIONS:
        left, right = (side.split(" + ") for side in equation.split(" = "))
        if all(name in found for name in left + right):
            places = [[*map(names.index, side), len(names)][:2] for side in (left, right)]
            rest = bodies.get("M", 0)
            excess = [bodies.get(name, rest) - rest for name in names]
            rows.append([*places[0], *places[1], *FALL_OFF.get(equation, (0, 1)), *excess, rest])
            arrhenius.append([np.log(A * 1e-3 ** (len(left) + bool(bodies) - 1)), b, E * cal / R])
            changes.append([right.count(name) - left.count(name) for name in names])
    inert = products.inert_elements
    no_rates = [species.name not in inert and not COVERED >= set(species.formula) for species in products.species]
    return Mechanism(
        list(found.values()),
        np.array(rows, float).reshape(len(rows), len(names) + 7),
        np.array(arrhenius, float).reshape(len(rows), 3),
        np.array(changes, float).reshape(len(rows), len(names)),
        np.array(no_rates),
    )


def recombined(
    products: ProductSet, moles: Array, T: float, P: float, ln_P_ratio: Array, dt: Array
) -> tuple[Array, Array] | None:
    """P v and T of a chamber's gas at some pressures, which it passes at intervals dt; None on failure."""
    columns, reactions, arrhenius, changes, _ = mechanism_of(products)
    # No gas cools faster than a monatomic one.
    log_T, spacing = np.linspace(np.log(T) - 0.41 * ln_P_ratio[-1], np.log(T) + 0.05, ROWS, retstep=True)
    grid = np.exp(log_T)
    passive = moles.copy()
    passive[columns] = 0
    enthalpy, gibbs = np.zeros((ROWS, len(columns) + 1)), np.empty((ROWS, len(columns)))
    for i, column in enumerate(columns):
        _, h, s = products.species[column]._reduced(grid)
        enthalpy[:, i], gibbs[:, i] = h * grid, h - s
    for column in np.flatnonzero(passive > 1e-7 * moles.sum()).tolist():
        enthalpy[:, -1] += passive[column] * products.species[column]._reduced(grid)[1] * grid
    forward = np.column_stack([np.ones(ROWS), log_T, -1 / grid]) @ arrhenius.T
    back = forward + (gibbs - np.log(bar / (R_KMOL * grid))[:, None]) @ changes.T
    rates = np.stack([forward, back], axis=-1)
    cold = min(int(np.searchsorted(grid, COLDEST)), ROWS - 1)
    rates[:cold] = rates[cold]

    n = np.append(moles[columns], passive[: products.gas_count].sum())
    temperatures, totals = np.full(len(ln_P_ratio), T), np.full(len(ln_P_ratio), n.sum())
    tables = float(log_T[0]), float(spacing), enthalpy, reactions, rates
    steps = np.ascontiguousarray(ln_P_ratio), np.ascontiguousarray(dt)
    failed = recombine(*steps, P / R_KMOL, *tables, n, temperatures, totals)
    return None if failed else (R_KMOL * totals * temperatures, temperatures)
