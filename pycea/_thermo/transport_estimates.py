"""Fits for the gases that a file of transport data lacks.

The viscosity is that of Chung, Ajlan, Lee and Starling (Ind. Eng. Chem. Res. 27, 1988) for a dilute gas. The sweep
takes the conductivity from it by the modified Eucken relation.
"""

import math
from functools import cache
from itertools import pairwise

import numpy as np

from .critical import Critical, critical
from .faults import POOR_CONDUCTIVITY
from .species import Species
from .transport_data import FitInterval, TransportData

JOINTS = (0.3, 1.0, 3.0, 12.0, 100.0)  # of kT/ε, over the range of the collision integral's formula


def best_fits(gas: Species, name: str, data: TransportData) -> tuple[list[FitInterval], list[FitInterval]]:
    """Of viscosity and conductivity: the file's for this name, or for NASA's name of the gas, or else an estimate."""
    viscosity, conductivity = data._fits((name,))
    constants = critical(gas)
    if constants is None:
        return viscosity, conductivity
    if not viscosity and not conductivity:
        viscosity, conductivity = data._fits((constants.name,))
    if data is TransportData.default() and constants.name in POOR_CONDUCTIVITY:
        conductivity = []
    return viscosity or _chung(constants, gas.molar_mass), conductivity


def _chung(gas: Critical, molar_mass: float) -> list[FitInterval]:
    """η = 40.785 Fc √(M T) / (Vc^(2/3) Ω), in micropoise, with Vc in cm³/mol."""
    volume, well = 1e6 * gas.Vc, gas.Tc / 1.2593  # ε/k
    dipole = 131.3 * gas.dipole / math.sqrt(volume * gas.Tc)
    association = 0.0682 + 4.704 * gas.hydroxyls / molar_mass if gas.hydroxyls else 0.0
    shape = 1 - 0.2756 * gas.acentric + 0.059035 * dipole**4 + association
    scale = math.log(40.785 * shape * math.sqrt(molar_mass * well) / volume ** (2 / 3))
    return [
        (low * well, high * well, A, B * well, C * well**2, D + scale - A * math.log(well))
        for low, high, A, B, C, D in _reduced_fit()
    ]


@cache
def _reduced_fit() -> list[FitInterval]:
    """√T / Ω against kT/ε, with Neufeld, Janzen and Aziz's Ω. Each piece is exact at its ends, so they meet."""
    intervals = []
    for low, high in pairwise(JOINTS):
        T = low * (high / low) ** np.array([0, 0.25, 0.75, 1])
        collisions = 1.16145 * T**-0.14874 + 0.52487 * np.exp(-0.7732 * T) + 2.16178 * np.exp(-2.43787 * T)
        terms = np.column_stack([np.log(T), 1 / T, T**-2, np.ones(4)])
        intervals.append((low, high, *np.linalg.solve(terms, np.log(np.sqrt(T) / collisions)).tolist()))
    return intervals
