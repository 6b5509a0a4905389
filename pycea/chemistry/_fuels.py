"""What a fuel needs to burn, and the heat that it gives."""

from typing import NamedTuple

import numpy as np

from .._base.arguments import Basis, Numbers, as_output, finite_range
from .._base.errors import InputError, input_error
from .._base.messages import Message
from .._quantities.public_call import public_call
from .._reactants.blend import Blend, blend
from .._reactants.checks import check_involatile
from .._reactants.mixture import Composition, Mixture
from .._reactants.temperatures import Temperatures
from .._thermo.combustion import burnt_enthalpies
from .._thermo.database import Database
from .._thermo.elements import VALENCES

# In an oxidizer these may end below CEA's valence, by how strong the fuel is: a sulfate as a sulfide, PbO2 as lead.
REDUCIBLE = {"S", "Se", "Te", "V", "Cr", "Mn", "Fe", "Co", "Ni", "Cu", "Mo", "Ag", "Sn", "W", "Hg", "Pb", "Bi", "U"}
MAX_UNSURE = 0.05  # of the ratio; a catalyst or an impurity stays under it
_BALANCE = Message("chemistry.balance_it")


class HeatingValues(NamedTuple):
    """The heat that a kilogram of fuel gives when it burns completely."""

    lower: Numbers
    """The lower heating value (LHV), with the products' water as vapour [J/kg]."""
    higher: Numbers
    """The higher heating value (HHV), with the products' water as liquid [J/kg]."""


@public_call
def stoichiometric_ratio(
    fuel: Composition, oxidizer: Composition, *, by: Basis | None = None, database: Database | None = None
) -> Numbers:
    """The mass of oxidizer that burns a unit mass of fuel completely: the `of` at which phi is 1.

    It rests on CEA's valences, so it serves for fluorine and for metals too. Where valences cannot tell, as for a metal
    with water or for hydrogen with SF6, it raises an `InputError`.

    Parameters
    ----------
    fuel, oxidizer : str, Reactant, Mixture or mapping
        Each is given as for `Mixture`, or as one.
    by : {"mole", "mass"}, optional
        Whether the amounts within the fuel and within the oxidizer are moles or masses, as for `Mixture`.
    database : Database, optional
        Where names are looked up; NASA's by default.

    Returns
    -------
    float or ndarray
        The kg of oxidizer for each kg of fuel.

    Examples
    --------
    >>> print(f"{pycea.chemistry.stoichiometric_ratio('H2', 'O2'):.3f}")
    7.937
    """
    try:
        mixture = blend(fuel, oxidizer, phi=1.0, by=by, database=database)
    except InputError as error:
        if error._message.code != "reactants.no_phi":
            raise
        raise input_error("chemistry.no_ratio", cause=error._message.values["cause"], remedy=_BALANCE) from None
    if unsure := _unsure_elements(mixture):
        raise input_error("chemistry.unsure_ratio", elements=unsure, remedy=_BALANCE)
    return mixture.of


def _unsure_elements(mixture: Blend) -> list[str]:
    """Those that may not end at CEA's valence, if that would change the ratio much."""
    fuel, oxidizer = mixture.reactants[: mixture._fuels], mixture.reactants[mixture._fuels :]

    def in_oxidizer(symbol: str) -> Numbers:
        return mixture._sum([0.0] * len(fuel) + [reactant.formula.get(symbol, 0.0) for reactant in oxidizer])

    atoms = mixture.elements
    exchanged = -sum(VALENCES[symbol] * in_oxidizer(symbol) for symbol in atoms)
    unsure = {symbol: VALENCES[symbol] * in_oxidizer(symbol) for symbol in atoms if symbol in REDUCIBLE}
    if "S" in atoms and "F" in atoms:  # fluorine takes sulfur from 4 to 6
        unsure["S"] = unsure["S"] + np.minimum(2 * atoms["S"], in_oxidizer("F"))
    if np.all(sum(unsure.values()) <= MAX_UNSURE * exchanged):
        return []
    return [symbol for symbol, valence in unsure.items() if np.any(valence)]


@public_call
def heating_values(
    fuel: Composition, T: Temperatures = None, *, by: Basis | None = None, database: Database | None = None
) -> HeatingValues:
    """The heat of burning a fuel completely in oxygen, at constant pressure.

    The fuel starts at its own temperature; the oxygen and the products are at 298.15 K, with NASA's data. Carbon
    ends as CO2, sulfur as SO2, nitrogen as N2, fluorine and chlorine as HF and HCl gas, and a metal as the solid
    oxide of its usual valence.

    Parameters
    ----------
    fuel : str, Reactant, Mixture or mapping
        The fuel, given as for `Mixture` or as one.
    T : array_like or mapping, optional
        The temperature of the fuel in K, as for `Mixture`.
    by : {"mole", "mass"}, optional
        Whether the amounts within the fuel are moles or masses, as for `Mixture`.
    database : Database, optional
        Where names are looked up; NASA's by default.

    Returns
    -------
    HeatingValues
        `lower` (with the water as vapour) and `higher` (with it as liquid), in J/kg of fuel.

    Examples
    --------
    >>> lower, higher = pycea.chemistry.heating_values("CH4")
    >>> print(f"{lower / 1e6:.1f} and {higher / 1e6:.1f} MJ/kg")
    50.0 and 55.5 MJ/kg
    """
    mixture = Mixture(fuel, T, by=by, database=database)
    nasas = Database.default()
    gases = [reactant for reactant in mixture.reactants if reactant.species is not None and reactant.gas]
    hottest = max((float(finite_range(gas.T)[1]) for gas in gases), default=0.0)
    check_involatile([gas.species for gas in gases if gas.species], hottest, nasas, "fuel")
    return HeatingValues(*(as_output(mixture.h - 1e3 * burnt) for burnt in burnt_enthalpies(mixture.elements)))
