"""The elements in species, and the species that stand for the elements."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from .._base.arguments import Array, as_output, names, positive
from .._base.errors import input_error
from .._base.grid import as_grid
from .._equilibrium.products import NAMED_LISTS
from .._quantities.public_call import public_call
from .._reactants.reactant import checked_database
from .._thermo.combustion import standard_form
from .._thermo.database import Database
from .._thermo.elements import element
from .._thermo.species import T_STANDARD, Species


class StoichiometricMatrix(NamedTuple):
    """`matrix[i, j]` counts the atoms of `elements[i]` in `species[j]`; the element `"E"` counts spare electrons."""

    matrix: Array
    """The numbers of atoms, with a row for each element and a column for each species."""
    elements: tuple[str, ...]
    """The symbols of the elements, in the order of the rows."""
    species: tuple[str, ...]
    """The names of the species, in the order of the columns."""

    def __repr__(self) -> str:
        rows = [[symbol, *(f"{n:g}" for n in row)] for symbol, row in zip(self.elements, self.matrix, strict=True)]
        return as_grid([["", *self.species], *rows])


def stoichiometric_matrix(species: str | Iterable[str], *, database: Database | None = None) -> StoichiometricMatrix:
    """The matrix that turns moles of these species into moles of elements, which are in alphabetical order.

    Parameters
    ----------
    species : str or iterable of str
        Names, such as a state's `X` or a search, or a named list of products.
    database : Database, optional
        Where names are looked up; NASA's by default.

    Returns
    -------
    StoichiometricMatrix
        The `matrix`, with a row for each of its `elements` and a column for each of its `species`.

    Examples
    --------
    >>> found = pycea.chemistry.stoichiometric_matrix(["H2O", "O2"])
    >>> found.elements, found.matrix.tolist()
    (('H', 'O'), [[2.0, 0.0], [1.0, 2.0]])
    """
    database = checked_database(database)
    wanted = names("species", species)
    if isinstance(species, str) and species in NAMED_LISTS:
        wanted = tuple(name for name in NAMED_LISTS[species] if name in database)
    if not wanted:
        raise input_error("base.empty", "species")
    found = [(species if isinstance(species, Database) else database)[name] for name in wanted]
    symbols = tuple(sorted({symbol for record in found for symbol in record.formula}))
    matrix = np.array([[record.formula.get(symbol, 0.0) for record in found] for symbol in symbols])
    return StoichiometricMatrix(as_output(matrix), symbols, tuple(record.name for record in found))


@public_call
def reference_form(symbol: str, T: float = T_STANDARD, *, database: Database | None = None) -> Species:
    """The form of an element that heats of formation start from: `O2`, `C(gr)`, `Br2(L)`.

    It is the one whose enthalpy is zero at 298.15 K. For a solid or a liquid it is that substance's phase at `T`.

    Parameters
    ----------
    symbol : str
        The symbol of the element.
    T : float, optional
        The temperature in K.
    database : Database, optional
        Where the form is sought; NASA's by default.

    Returns
    -------
    Species
        The reference form.

    Examples
    --------
    >>> pycea.chemistry.reference_form("Al", T=1000).name
    'AL(L)'
    """
    symbol, database, T = element(symbol, "symbol"), checked_database(database), positive("T", T)
    if type(T) is not float:
        raise input_error("base.one_number", "T")
    standard = standard_form(symbol, database)
    if standard.is_gas or T == T_STANDARD:
        return standard
    forms = database.search(formula=standard.formula, phase="condensed").values()
    phases = [standard, *(form for form in forms if form.is_product)]
    for phase in phases:
        if phase.T_range[0] <= T <= phase.T_range[1]:
            return phase
    low, high = min(phase.T_range[0] for phase in phases), max(phase.T_range[1] for phase in phases)
    raise input_error("chemistry.reference_out_of_range", "T", symbol=symbol, low=low, high=high, T=T)
