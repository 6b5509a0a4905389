"""Reactions, fuels and elements, and the isentropic expansion of a state."""

from .._equilibrium.isentrope import Flow
from ._expansion import expand
from ._fuels import HeatingValues, heating_values, stoichiometric_ratio
from ._reaction import Reaction, balance
from ._stoichiometry import StoichiometricMatrix, reference_form, stoichiometric_matrix

__all__ = [
    "Flow",
    "HeatingValues",
    "Reaction",
    "StoichiometricMatrix",
    "balance",
    "expand",
    "heating_values",
    "reference_form",
    "stoichiometric_matrix",
    "stoichiometric_ratio",
]
