"""One chemical species in one phase, and its standard-state properties."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import MappingProxyType
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Numbers, Operand, as_output, finite_range, numbers, positive, reactant_temperature
from .._base.errors import input_error, range_warning, warn
from .._base.messages import Message
from .._ext.core import continuation, evaluate_fits, values_at
from .._quantities.pint_xarray import in_si
from .._quantities.public_call import public_call
from ..units import R
from .elements import ELECTRON, GAS_PER_ATOM, format_formula, molar_mass, parse_formula

T_STANDARD = 298.15
RANGE_SLACK = 2.0  # K; fits from 300 K serve at 298.15 K
LOWEST_FIT = 200.0  # a condensed phase whose data start here is taken to exist below

Coefficients = tuple[float, ...]
Phase: TypeAlias = Literal["gas", "condensed"]


class Fit(NamedTuple):
    """NASA's a1 to a7, b1 and b2 for one range of temperature, at a standard pressure of 1 bar."""

    T_low: float
    T_high: float
    coefficients: Coefficients


@dataclass(frozen=True, repr=False)
class Species:
    """A species of a database. Molar properties are in J/mol and J/(mol K), at 1 bar.

    Outside `T_range` a property comes with a `RangeWarning`. A gas's first fit serves down to 160 K, and
    above its last fit cp runs straight towards the classical limit, as in CEA. Beyond that, and outside a
    condensed phase's range, cp is constant.

    A species with no `fits`, such as `O2(L)`, has only an enthalpy, `listed_enthalpy` at `listed_T`.

    Parameters
    ----------
    name : str
        The name by which a database knows it.
    formula : mapping
        The atoms in a molecule, by element.
    phase : {"gas", "condensed"}
        The phase: `"gas"`, or `"condensed"` for a liquid or a solid.
    fits : tuple, optional
        For each range, from cold to hot: its lowest and highest temperature in K, and NASA's nine coefficients.
    source : str, optional
        Where the data came from.
    is_product : bool, optional
        False for a species that can only be a reactant.
    listed_enthalpy : float, optional
        The enthalpy at `listed_T` in J/mol. A species with no fits needs it.
    listed_T : float, optional
        The temperature of `listed_enthalpy` in K.

    Examples
    --------
    >>> pycea.Database.default()["CO2"]
    <Species CO2: CO2, gas, 200 to 20000 K>
    >>> fit = (200, 6000, (0, 0, 2.5, 0, 0, 0, 0, -745.375, 4.38))
    >>> argon = pycea.Species("argon", {"Ar": 1}, "gas", (fit,))
    >>> print(f"{argon.cp(1000):.2f} J/(mol K)")
    20.79 J/(mol K)
    """

    __module__ = "pycea"

    name: str
    formula: Mapping[str, float] = field(hash=False)
    phase: Phase
    fits: tuple[Fit, ...] = ()
    source: str = ""
    is_product: bool = True
    listed_enthalpy: float | None = None
    listed_T: float = T_STANDARD
    _remarks = tuple[str, ...]()  # what its reader found suspect in the record

    def __post_init__(self) -> None:
        place = f"species {self.name!r}"
        if not isinstance(self.name, str) or not self.name.strip():
            raise input_error("species.species_name_not_text", place=place)
        if self.phase not in ("gas", "condensed"):
            raise input_error("species.bad_phase", place=place, phase=self.phase)
        checked = {
            "formula": MappingProxyType(parse_formula(self.formula, f"the formula of {self.name}")),
            "fits": _checked_fits(self.fits, place),
            "is_product": bool(self.is_product and len(self.fits)),
            "listed_T": _single(f"{place}: the temperature of the enthalpy", self.listed_T, above=0.0),
        }
        if self.listed_enthalpy is not None:
            checked["listed_enthalpy"] = _single(f"{place}: the enthalpy", self.listed_enthalpy)
        elif not checked["fits"]:
            raise input_error("species.no_data", place=place)
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    @staticmethod
    @public_call
    def from_cp(
        name: str,
        formula: str | Mapping[str, float],
        phase: Phase,
        *,
        T: ArrayLike,
        cp: ArrayLike,
        heat_of_formation: float,
        entropy: float,
    ) -> Species:
        """A species from a table of `cp` against rising `T`, or from one `cp` and the two ends of its range.

        cp runs straight between the rows. If the table does not reach 298.15 K, the nearest row's cp holds up to there.

        Parameters
        ----------
        name : str
            The name by which a database will know it.
        formula : str or mapping
            The atoms in a molecule, as `"C32H66"` or `{"C": 32, "H": 66}`.
        phase : {"gas", "condensed"}
            The phase: `"gas"`, or `"condensed"` for a liquid or a solid.
        T : array_like
            Two or more rising temperatures in K.
        cp : array_like
            The heat capacity in J/(mol K): one value, or one for each `T`.
        heat_of_formation : float
            In J/mol, at 298.15 K and 1 bar.
        entropy : float
            In J/(mol K), at 298.15 K and 1 bar.

        Returns
        -------
        Species
            A species to put in a `Database`.

        Examples
        --------
        >>> wax = pycea.Species.from_cp(
        ...     "wax(L)", "C32H66", "condensed", T=[350, 450], cp=[1000, 1200], heat_of_formation=-850e3, entropy=1130
        ... )
        >>> print(f"{wax.cp(400):.0f} J/(mol K)")
        1100 J/(mol K)
        """
        rows, capacities = positive("T", T), positive("cp", cp)
        if np.ndim(rows) != 1 or len(rows) < 2 or np.any(np.diff(rows) <= 0):
            raise input_error("species.T_must_rise")
        if np.shape(capacities) not in ((), rows.shape):
            raise input_error("species.cp_shape")
        datum = _single("heat_of_formation", heat_of_formation), _single("entropy", entropy)
        reduced = np.broadcast_to(capacities / R, rows.shape)
        fit: Coefficients = (0.0, 0.0, reduced[0], *(0.0,) * 6)
        fits = []
        for low, high, top in zip(rows[:-1], rows[1:], reduced[1:], strict=True):
            fit = continuation(fit, low, high, top)
            fits.append(Fit(low, high, fit))
        nearest = min(max(T_STANDARD, rows[0]), rows[-1])
        fit = continuation(next(fit for _, high, fit in fits if high >= nearest), nearest)
        _, h, s = values_at(fit, T_STANDARD)
        dh, ds = datum[0] / R - h * T_STANDARD, datum[1] / R - s
        shifted = tuple(Fit(low, high, (*a[:7], a[7] + dh, a[8] + ds)) for low, high, a in fits)
        return Species(name, parse_formula(formula), phase, shifted, "From a table of cp", listed_enthalpy=datum[0])

    def __reduce__(self) -> tuple[Any, ...]:
        rest = self.phase, self.fits, self.source, self.is_product, self.listed_enthalpy, self.listed_T
        return Species, (self.name, dict(self.formula), *rest), {"_remarks": self._remarks}

    def _remark(self, *texts: str) -> Species:
        """For a reader, before the species is handed out."""
        object.__setattr__(self, "_remarks", (*self._remarks, *texts))
        return self

    def _renamed(self, name: str) -> Species:
        return replace(self, name=name)._remark(*self._remarks)

    def __repr__(self) -> str:
        low, high = self.T_range
        span = f"{low:g} to {high:g} K" if self.fits else f"at {low:g} K only"
        return f"<Species {self.name}: {format_formula(self.formula)}, {self.phase}, {span}>"

    @cached_property
    def molar_mass(self) -> float:
        """The molar mass, from the formula [kg/kmol]."""
        return molar_mass(self.formula)

    @property
    def is_gas(self) -> bool:
        """True for a gas, and False for a liquid or a solid."""
        return self.phase == "gas"

    @property
    def T_range(self) -> tuple[float, float]:
        """The lowest and highest temperature of the data, K."""
        return (self.fits[0].T_low, self.fits[-1].T_high) if self.fits else (self.listed_T, self.listed_T)

    @property
    def heat_of_formation(self) -> float:
        """The heat of formation at 298.15 K [J/mol]. For a species with no fits it is the enthalpy at `listed_T`."""
        if self.listed_enthalpy is not None:
            return self.listed_enthalpy
        return float(self._enthalpy(T_STANDARD))

    @property
    def energy_of_formation(self) -> float:
        """The internal energy of formation, J/mol: `heat_of_formation` less the work of the gas that is formed."""
        elements = sum(GAS_PER_ATOM.get(symbol, 0.0) * count for symbol, count in self.formula.items())
        T = T_STANDARD if self.fits else self.listed_T
        return self.heat_of_formation - R * (self.is_gas * T - elements * T_STANDARD)

    @public_call
    def cp(self, T: ArrayLike) -> Numbers:
        """Heat capacity at constant pressure.

        Parameters
        ----------
        T : array_like
            The temperature in K.

        Returns
        -------
        float or ndarray
            The heat capacity in J/(mol K).

        Examples
        --------
        >>> print(f"{pycea.Database.default()['CO2'].cp(1500):.1f}")
        58.4
        """
        return as_output(R * self._reduced(self._checked(T))[0])

    @public_call
    def cv(self, T: ArrayLike) -> Numbers:
        """Heat capacity at constant volume. A condensed phase has no volume, so its cv is its cp.

        Parameters
        ----------
        T : array_like
            The temperature in K.

        Returns
        -------
        float or ndarray
            The heat capacity in J/(mol K).

        Examples
        --------
        >>> print(f"{pycea.Database.default()['Ar'].cv(300):.2f}")
        12.47
        """
        return as_output(self.cp(T) - R * self.is_gas)

    @public_call
    def h(self, T: ArrayLike) -> Numbers:
        """Enthalpy, the heat of formation included.

        Parameters
        ----------
        T : array_like
            The temperature in K.

        Returns
        -------
        float or ndarray
            The enthalpy in J/mol.

        Examples
        --------
        >>> print(f"{pycea.Database.default()['CO2'].h(298.15) / 1e3:.1f} kJ/mol")
        -393.5 kJ/mol
        """
        return as_output(self._enthalpy(self._checked(T, listed=True)))

    @public_call
    def thermal_enthalpy(self, T: ArrayLike) -> Numbers:
        """The enthalpy without the heat of formation: H(T) - H(298.15 K).

        Parameters
        ----------
        T : array_like
            The temperature in K.

        Returns
        -------
        float or ndarray
            The thermal, or sensible, enthalpy in J/mol.

        Examples
        --------
        >>> print(f"{pycea.Database.default()['CO2'].thermal_enthalpy(2000) / 1e3:.1f} kJ/mol")
        91.4 kJ/mol
        """
        return as_output(self._enthalpy(self._checked(T)) - self.heat_of_formation)

    @public_call
    def u(self, T: ArrayLike) -> Numbers:
        """Internal energy, the heat of formation included.

        Parameters
        ----------
        T : array_like
            The temperature in K.

        Returns
        -------
        float or ndarray
            The internal energy in J/mol.

        Examples
        --------
        >>> print(f"{pycea.Database.default()['CO2'].u(298.15) / 1e3:.1f} kJ/mol")
        -396.0 kJ/mol
        """
        T = self._checked(T, listed=True)
        return as_output(self._enthalpy(T) - R * self.is_gas * np.asarray(T))

    @public_call
    def s(self, T: ArrayLike) -> Numbers:
        """Entropy at 1 bar.

        Parameters
        ----------
        T : array_like
            The temperature in K.

        Returns
        -------
        float or ndarray
            The entropy in J/(mol K).

        Examples
        --------
        >>> print(f"{pycea.Database.default()['CO2'].s(298.15):.1f}")
        213.8
        """
        return as_output(R * self._reduced(self._checked(T))[2])

    @public_call
    def g(self, T: ArrayLike) -> Numbers:
        """Gibbs energy at 1 bar, h - T s.

        Parameters
        ----------
        T : array_like
            The temperature in K.

        Returns
        -------
        float or ndarray
            The Gibbs energy in J/mol.

        Examples
        --------
        >>> print(f"{pycea.Database.default()['CO2'].g(298.15) / 1e3:.0f} kJ/mol")
        -457 kJ/mol
        """
        T = self._checked(T)
        _, h, s = self._reduced(T)
        return as_output(R * np.asarray(T) * (h - s))

    def _checked(self, T: ArrayLike, listed: bool = False) -> Operand:
        T = reactant_temperature("T", T, gaps=False)
        warn(self._range_warning(T, listed))
        return T

    def _range_warning(self, T: Operand, listed: bool) -> Message | None:
        """The range warning that these temperatures deserve. `listed` says that an enthalpy alone will do."""
        T_outside = self._outside_range(T)
        if not self.fits and (T_outside is not None or not listed):
            raise input_error("species.no_fits", name=self.name, listed_T=self.listed_T)
        return None if T_outside is None else self._extrapolated_to(T_outside)

    def _outside_range(self, T: Operand) -> float | None:
        """A temperature among these that is outside the data, if there is one."""
        low, high = self.T_range
        coldest, hottest = finite_range(T)
        return coldest if coldest < low - RANGE_SLACK else hottest if hottest > high + RANGE_SLACK else None

    def _extrapolated_to(self, T: float) -> Message:
        low, high = self.T_range
        return range_warning("species.extrapolated", name=self.name, low=low, high=high, T=T)

    def _enthalpy(self, T: Operand) -> Operand:
        return R * T * self._reduced(T)[1] if self.fits else self.listed_enthalpy + 0 * T

    def _reduced(self, T: Operand) -> tuple[Operand, Operand, Operand]:
        """Cp/R, H/RT and S/R."""
        if type(T) is float:
            for top, fit in self._intervals:
                if top >= T:
                    return values_at(fit, T)
        values = np.empty((3, *T.shape))
        evaluate_fits(np.array([(top, *fit) for top, fit in self._intervals]), T.ravel(), values)
        return values[0], values[1], values[2]

    @cached_property
    def _intervals(self) -> list[tuple[float, Coefficients]]:
        """The top temperature and the coefficients of pieces that cover all temperatures."""
        low, high = self.T_range
        bottom = min(low, 160.0) if self.is_gas or low <= LOWEST_FIT else low
        intervals = [(fit.T_high, fit.coefficients) for fit in self.fits]
        if bottom < low and not self.is_gas:
            cp, cp_below = values_at(intervals[0][1], low)[0], values_at(intervals[0][1], bottom)[0]
            if not 0.6 * cp < cp_below < cp:  # some fits run wild at once: NaNO3(a)'s cp would be negative
                bottom = low
        if self.is_gas and high < 20000:
            # RP-1311 section 4.2: towards the cp of fully excited motion, reached at a million kelvin.
            atoms = sum(count for symbol, count in self.formula.items() if symbol != ELECTRON)
            limit = 2.5 if atoms < 1.5 else 4.5 if atoms < 2.5 else 3 * atoms - 1.75
            intervals.append((1e6, continuation(intervals[-1][1], high, 1e6, limit)))
        elif self.is_gas:
            intervals[-1] = (max(high, 24000.0), intervals[-1][1])  # as far as CEA takes a fit
        top, hottest = intervals[-1]
        below, above = continuation(intervals[0][1], bottom), continuation(hottest, top)
        return [(bottom * (1 - 1e-15), below), *intervals, (math.inf, above)]


def _single(name: str, value: object, above: float = -math.inf) -> float:
    checked = numbers(name, in_si(name, value), above=above)
    if type(checked) is not float:
        raise input_error("base.one_number", name)
    return checked


def _checked_fits(fits: Any, place: str) -> tuple[Fit, ...]:
    try:
        # Some tables start at 0 K, where no fit has a value. The solver stops at 1 K.
        checked = tuple(Fit(float(low) or 1.0, float(high), tuple(map(float, values))) for low, high, values in fits)
    except (TypeError, ValueError):
        raise input_error("species.fit_form", place=place) from None
    top = 0.0
    for low, high, values in checked:
        if len(values) != 9 or not math.isfinite(sum(values)):
            raise input_error("species.fit_coefficients", place=place)
        if not (0 < low < high < math.inf and high > top):
            raise input_error("species.fit_range", place=place, low=low, high=high)
        if top and low > top + RANGE_SLACK:
            raise input_error("species.fit_gap", place=place, top=top, low=low)
        top = high
    return checked
