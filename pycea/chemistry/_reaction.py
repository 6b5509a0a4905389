"""A chemical equation: its balance, and its standard changes of enthalpy, entropy and Gibbs energy."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from fractions import Fraction
from types import MappingProxyType
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Numbers, Operand, as_output, broadcast, positive, shape_of
from .._base.errors import InputError, input_error, warn
from .._base.immutable import Immutable
from .._base.messages import Message
from .._quantities.public_call import public_call
from .._reactants.checks import check_involatile
from .._reactants.reactant import checked_database
from .._thermo.database import Database
from .._thermo.elements import ELECTRON, parse_formula
from .._thermo.species import T_STANDARD, Species
from ..units import R

_ARROW = re.compile(r"<=>|<->|=>|-->(?=\s)|->|[→⇌]|=")
# A plus sign that touches the name before it and nothing after it is a charge.
_PLUS = re.compile(r"(?<=\s)\+|\+(?=[\w(.])")
_COEFFICIENT = re.compile(r"(\d+/[1-9]\d*|\d+\.?\d*|\.\d+)\s*\*?\s*(.+)")
BALANCE_TOLERANCE = 1e-6
_FREE_ATOMS = ("H", "O", "N", "F", "CL", "e-")  # beside these, an atom of carbon or of a metal is meant


class _Term(NamedTuple):
    name: str
    formula: dict[str, float]
    species: Species | Message
    """Or why the database gave none."""
    side: int
    """-1 for a reactant, 1 for a product."""
    coefficient: Fraction | None


class Reaction(Immutable):
    """A balanced chemical equation.

    Its changes are for the equation as written, in J/mol and J/(mol K), with each species at 1 bar.

    Parameters
    ----------
    equation : str
        The species with their coefficients, and one arrow. `balance` finds the coefficients.
    database : Database, optional
        Where names are looked up; NASA's by default.

    Raises
    ------
    InputError
        If the atoms or the charges of the two sides differ.

    Examples
    --------
    >>> pycea.chemistry.Reaction("H2 + 1/2 O2 -> H2O")
    <Reaction H2 + 0.5 O2 -> H2O>
    """

    __module__ = "pycea.chemistry"

    _terms: tuple[_Term, ...]

    def __init__(self, equation: str, *, database: Database | None = None) -> None:
        terms = [term._replace(coefficient=term.coefficient or Fraction(1)) for term in _parse(equation, database)]
        for symbol in _elements(terms):
            left, right = (
                sum(term.formula.get(symbol, 0.0) * (term.coefficient or 0) for term in terms if term.side == side)
                for side in (-1, 1)
            )
            if not math.isclose(left, right, rel_tol=BALANCE_TOLERANCE, abs_tol=1e-12):
                what = "spare electrons" if symbol == ELECTRON else symbol
                raise input_error("chemistry.unequal_sides", equation=equation, left=left, what=what, right=right)
        super().__init__(_terms=tuple(terms))

    @property
    def reactants(self) -> Mapping[str, float]:
        """The coefficient of each reactant, by name."""
        return self._side(-1)

    @property
    def products(self) -> Mapping[str, float]:
        """The coefficient of each product, by name."""
        return self._side(1)

    def _side(self, side: int) -> Mapping[str, float]:
        return MappingProxyType({term.name: float(term.coefficient or 0) for term in self._terms if term.side == side})

    @public_call
    def enthalpy(self, T: ArrayLike = T_STANDARD) -> Numbers:
        """The heat of reaction: negative where heat is released.

        Parameters
        ----------
        T : array_like, optional
            The temperature in K.

        Returns
        -------
        float or ndarray
            The change of enthalpy in J/mol.

        Examples
        --------
        >>> print(f"{pycea.chemistry.Reaction('H2 + 1/2 O2 -> H2O').enthalpy() / 1e3:.1f} kJ/mol")
        -241.8 kJ/mol
        """
        T = self._checked(T, listed=True)
        return as_output(sum(count * species._enthalpy(T) for count, species in self._species()))

    @public_call
    def entropy(self, T: ArrayLike = T_STANDARD) -> Numbers:
        """The change of entropy, with each species at 1 bar.

        Parameters
        ----------
        T : array_like, optional
            The temperature in K.

        Returns
        -------
        float or ndarray
            The change in J/(mol K).

        Examples
        --------
        >>> print(f"{pycea.chemistry.Reaction('H2 + 1/2 O2 -> H2O').entropy():.1f}")
        -44.4
        """
        return as_output(R * self._reduced(self._checked(T))[2])

    @public_call
    def gibbs_energy(self, T: ArrayLike = T_STANDARD) -> Numbers:
        """The change of Gibbs energy, with each species at 1 bar.

        Parameters
        ----------
        T : array_like, optional
            The temperature in K.

        Returns
        -------
        float or ndarray
            The change in J/mol.

        Examples
        --------
        >>> print(f"{pycea.chemistry.Reaction('H2 + 1/2 O2 -> H2O').gibbs_energy() / 1e3:.1f} kJ/mol")
        -228.6 kJ/mol
        """
        T = self._checked(T)
        _, h, s = self._reduced(T)
        return as_output(R * T * (h - s))

    @public_call
    def log10_equilibrium_constant(self, T: ArrayLike = T_STANDARD, standard_pressure: ArrayLike = 1e5) -> Numbers:
        """The logarithm of the equilibrium constant Kp. Condensed species count as 1.

        Parameters
        ----------
        T : array_like, optional
            The temperature in K.
        standard_pressure : array_like, optional
            The unit of the partial pressures in Kp, in Pa; 1 bar by default.

        Returns
        -------
        float or ndarray
            The logarithm to base 10.

        Examples
        --------
        >>> print(f"{pycea.chemistry.Reaction('H2 + 1/2 O2 -> H2O').log10_equilibrium_constant(1000):.2f}")
        10.06
        """
        T, unit = self._checked(T), positive("standard_pressure", standard_pressure)
        broadcast({"T": shape_of(T), "standard_pressure": shape_of(unit)})
        _, h, s = self._reduced(T)
        gained = sum(count for count, species in self._species() if species.is_gas)
        return as_output((s - h + gained * np.log(1e5 / unit)) / math.log(10))

    @public_call
    def equilibrium_constant(self, T: ArrayLike = T_STANDARD, standard_pressure: ArrayLike = 1e5) -> Numbers:
        """The equilibrium constant Kp. Condensed species count as 1.

        Parameters
        ----------
        T : array_like, optional
            The temperature in K.
        standard_pressure : array_like, optional
            The unit of the partial pressures in Kp, in Pa; 1 bar by default.

        Returns
        -------
        float or ndarray
            Kp, which has no unit.

        Raises
        ------
        InputError
            If Kp is beyond the range of a float; use `log10_equilibrium_constant` then.

        Examples
        --------
        >>> print(f"{pycea.chemistry.Reaction('CO + H2O -> CO2 + H2').equilibrium_constant(1000):.1f}")
        1.4
        """
        exponent = self.log10_equilibrium_constant(T, standard_pressure)
        if np.any(abs(exponent) > 307):
            raise input_error("chemistry.Kp_overflows", reaction=self)
        return as_output(10.0**exponent)

    def _species(self) -> list[tuple[float, Species]]:
        found = []
        for term in self._terms:
            if isinstance(term.species, Message):
                raise InputError(term.species)
            found.append((term.side * float(term.coefficient or 0), term.species))
        return found

    def _checked(self, T: ArrayLike, listed: bool = False) -> Operand:
        """At most one warning, however many species are out of range."""
        T = positive("T", T)
        messages = [species._range_warning(T, listed) for _, species in self._species()]
        warn(next(filter(None, messages), None))
        if not any(species.name in _FREE_ATOMS for _, species in self._species()):
            gases = [species for _, species in self._species() if species.is_gas]
            check_involatile(gases, float(np.max(T)), Database.default(), "equation")
        return T

    def _reduced(self, T: Operand) -> Operand:
        return sum(count * np.array(species._reduced(T)) for count, species in self._species())

    def __str__(self) -> str:
        return " -> ".join(
            " + ".join(name if count == 1 else f"{count:.10g} {name}" for name, count in self._side(side).items())
            for side in (-1, 1)
        )

    def __repr__(self) -> str:
        return f"<Reaction {self}>"


def balance(equation: str, *, database: Database | None = None) -> Reaction:
    """Find the coefficients of an equation, as the smallest whole numbers.

    Coefficients that are written stay, which sets the scale or chooses among several balances. If a formula has
    fractions of atoms, the first reactant gets 1.

    Parameters
    ----------
    equation : str
        Terms on the two sides of one arrow. A term is a species of the database, or any formula.
    database : Database, optional
        Where names are looked up; NASA's by default.

    Returns
    -------
    Reaction
        The balanced equation.

    Raises
    ------
    InputError
        If the equation cannot be balanced, or balances in many ways.

    Examples
    --------
    >>> print(pycea.chemistry.balance("C3H8 + O2 -> CO2 + H2O"))
    C3H8 + 5 O2 -> 3 CO2 + 4 H2O
    """
    terms = _parse(equation, database)
    unknown = [i for i, term in enumerate(terms) if term.coefficient is None]
    counts = {i: term.coefficient for i, term in enumerate(terms) if term.coefficient is not None}
    scaled = bool(counts)
    if not scaled:
        counts[unknown.pop(0)] = Fraction(1)
    rows = []
    for symbol in _elements(terms):
        atoms = [term.side * Fraction(str(term.formula.get(symbol, 0))) for term in terms]
        rows.append([*(atoms[i] for i in unknown), -sum((atoms[i] * n for i, n in counts.items()), Fraction())])
    solution, free = _solve(rows, len(unknown))
    if solution is None:
        lone = [s for s in _elements(terms) if len({t.side for t in terms if s in t.formula}) == 1 and s != ELECTRON]
        cause = Message("chemistry.one_sided", symbol=lone[0]) if lone else None
        raise input_error("chemistry.unbalanced", equation=equation, cause=cause)
    if free:
        needed = free + (not scaled)
        raise input_error("chemistry.many_balances", equation=equation, needed=needed)
    counts.update(zip(unknown, solution, strict=True))
    if wrong := [terms[i].name for i in unknown if counts[i] <= 0]:
        raise input_error("chemistry.wrong_side", equation=equation, wrong=wrong)
    whole = not scaled and all(count.is_integer() for term in terms for count in term.formula.values())
    factor = math.lcm(*(count.denominator for count in counts.values())) if whole else 1
    return Reaction._make(_terms=tuple(term._replace(coefficient=factor * counts[i]) for i, term in enumerate(terms)))


def _solve(rows: list[list[Fraction]], unknowns: int) -> tuple[list[Fraction] | None, int]:
    """Gauss-Jordan elimination in exact fractions: a solution if there is any, and the number of free unknowns."""
    rank = 0
    for column in range(unknowns):
        j = next((i for i in range(rank, len(rows)) if rows[i][column]), None)
        if j is None:
            continue
        pivot = rows.pop(j)
        pivot = [value / pivot[column] for value in pivot]
        rows = [[value - row[column] * step for value, step in zip(row, pivot, strict=True)] for row in rows]
        rows.insert(rank, pivot)
        rank += 1
    return None if any(row[-1] for row in rows[rank:]) else [row[-1] for row in rows[:rank]], unknowns - rank


def _elements(terms: list[_Term]) -> list[str]:
    return list(dict.fromkeys(symbol for term in terms for symbol in term.formula))


def _parse(equation: str, database: Database | None) -> list[_Term]:
    database = checked_database(database)
    sides = _ARROW.split(equation) if isinstance(equation, str) else []
    if len(sides) != 2:
        raise input_error("chemistry.no_arrow", equation=equation)
    terms = []
    for side, text in zip((-1, 1), sides, strict=True):
        found = [_term(word.strip(), side, database) for word in _PLUS.split(text)]
        if len({term.name for term in found}) < len(found):
            raise input_error("chemistry.species_twice", equation=equation)
        terms += found
    return terms


def _term(text: str, side: int, database: Database) -> _Term:
    if not text:
        raise input_error("chemistry.missing_term")
    count = None
    if text not in database and (numbered := _COEFFICIENT.fullmatch(text)):
        count, text = Fraction(numbered[1]), numbered[2]
        if not count:
            raise input_error("chemistry.zero_coefficient", text=text)
    stem = re.sub(r"\((g|[lL]|s|cr|aq)\)$", "", text.rstrip("+-"))
    charge = text.count("+", len(stem)) - text.count("-", len(stem))
    try:
        written = parse_formula(stem) | ({ELECTRON: -float(charge)} if charge else {})
    except InputError:
        written = None
    try:
        species = database[text.removesuffix("(g)") if text not in database else text]
    except InputError as error:
        if written is None:
            raise
        return _Term(text, written, error._message, side, count)
    if written is not None and species.name != text and written != species.formula:  # such as HF, found as Hf
        return _Term(text, written, database._unknown(text).replace(nearest=None), side, count)
    return _Term(species.name, dict(species.formula), species, side, count)
