"""Model gases that vibrate, dissociate and ionise: section 4.2 and appendix D of Cuadra's thesis.

Temperature, density and pressure are over their values ahead of the shock, and energy is over R T1.
"""

from __future__ import annotations

from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import (
    Array,
    Numbers,
    Operand,
    Shape,
    as_output,
    broadcast,
    choice,
    flag,
    numbers,
    positive,
    shape_of,
)
from .._base.axes import Rearrangement
from .._base.errors import SolveError, input_error
from .._base.failures import SweepStatus
from .._base.immutable import Immutable
from .._equilibrium.search import root
from .._quantities.public_call import public_call
from .._quantities.result import quantity, swept
from .._thermo.elements import ELECTRON, WEIGHTS
from ._front import Front, hugoniot_slope
from ._shock import ShockTurbulence, analysed
from ._turbulence import field_of

BOLTZMANN, HBAR, DALTON = 1.380649e-23, 1.054571817e-34, 1.66053907e-27  # SI
# Table 4.1: the temperatures of rotation, vibration and dissociation in K, and the ratio of the electronic partition
# functions. It prints 0.0346 K for chlorine, which makes its equilibrium constant 16 times less than NASA's.
MOLECULES = {
    "H2": (87.53, 6338, 51973, 4), "O2": (2.08, 2270, 59500, 27), "N2": (2.87, 3390, 113000, 16),
    "F2": (1.27, 1320, 18633, 16), "Cl2": (0.346, 805, 28770, 16), "I2": (0.0538, 308, 17897, 16),
}  # fmt: skip
# Table D.1: the temperature of ionisation, and the same ratio. The molecules' ratios are those of their ground states.
IONS = {
    "H": (1.57e5, 1), "O": (1.58e5, 8 / 9), "N": (1.69e5, 4.5), "Ar": (1.83e5, 11),
    "H2": (1.79e5, 4), "O2": (1.42e5, 8 / 3), "N2": (1.81e5, 4),
}  # fmt: skip


class ModelGasTurbulence(ShockTurbulence):
    """Turbulence far behind a shock in a `ModelGas`, and the mean state there."""

    __module__ = "pycea.lia"

    pressure_ratio: Numbers
    dissociation: Numbers
    """The atoms' share of the mass."""
    ionization: Numbers
    """The share of the atoms that are ions."""
    molecular_ionization: Numbers
    """The share of the molecules that are ions."""
    dissociation_slope: Numbers
    """The slope d(dissociation) / d ln rho2 at constant pressure. Its square is eq. 4.78 of Cuadra's thesis."""

    @quantity
    def temperature_ratio(self) -> Numbers:
        """The temperature behind the shock over that ahead of it."""
        return as_output(self._temperature_ratio)

    @quantity
    def dissociation_variance(self) -> Numbers:
        """The variance of `dissociation` that the entropy waves carry, in units of var(u1) / a2²."""
        return as_output(self.dissociation_slope**2 * self.density_variance_entropic)


class ModelGas(Immutable):
    """A gas of one element, as pure numbers at the state ahead of a shock. Any of them may be an array.

    Each reaction is a pair (B, beta) of its law of mass action. beta is its characteristic temperature over T1.

    Parameters
    ----------
    dissociation : pair of array_like, optional
        For a degree a, a² / (1 - a) = B sqrt(T) exp(-beta / T) (1 - exp(-vibration / T)) / rho. With none, the gas is
        monatomic.
    vibration : array_like, optional
        The temperature of a molecule's vibration over T1. A gas that dissociates needs it.
    ionization, molecular_ionization : pair of array_like, optional
        Of the atoms and of the molecules. For a degree n, n² / (1 - n) = B T^1.5 exp(-beta / T) over their density.

    Examples
    --------
    >>> gas = pycea.lia.ModelGas(dissociation=(1e4, 100), vibration=10)
    >>> print(f"{gas.turbulence(M1=10).dissociation:.3f}")
    0.284
    """

    __module__ = "pycea.lia"

    _numbers: dict[str, Operand]

    @public_call
    def __init__(
        self,
        *,
        dissociation: tuple[ArrayLike, ArrayLike] | None = None,
        vibration: ArrayLike | None = None,
        ionization: tuple[ArrayLike, ArrayLike] | None = None,
        molecular_ionization: tuple[ArrayLike, ArrayLike] | None = None,
    ) -> None:
        if (dissociation is None) != (vibration is None) or (dissociation is None and molecular_ionization is not None):
            raise input_error("lia.molecule_needs_both")
        found = {} if vibration is None else {"vibration": numbers("vibration", vibration, least=1e-3, most=1e6)}
        pairs = {"dissociation": dissociation, "ionization": ionization, "molecular_ionization": molecular_ionization}
        for name, pair in pairs.items():
            if pair is None:
                continue
            if not isinstance(pair, tuple | list) or len(pair) != 2:
                raise input_error("lia.not_a_pair", name=name, pair=pair)
            found[f"B_{name}"] = numbers(f"B of {name}", pair[0], above=0.0, most=1e30)
            found[f"beta_{name}"] = numbers(f"beta of {name}", pair[1], above=0.0, most=1e6)
        super().__init__(_numbers=found)

    @staticmethod
    @public_call
    def named(
        name: Literal["H2", "O2", "N2", "F2", "Cl2", "I2", "H", "O", "N", "Ar"],
        T: ArrayLike,
        P: ArrayLike,
        *,
        ions: bool = False,
    ) -> ModelGas:
        """One of the gases of the thesis's tables 4.1 and D.1.

        Parameters
        ----------
        name : {"H2", "O2", "N2", "F2", "Cl2", "I2", "H", "O", "N", "Ar"}
            The gas.
        T, P : array_like
            The temperature in K and the pressure in Pa, ahead of the shock.
        ions : bool, optional
            Whether it ionises. The halogens have no data for that.

        Returns
        -------
        ModelGas
            Its pure numbers at that state.

        Examples
        --------
        >>> argon = pycea.lia.ModelGas.named("Ar", T=300, P=667, ions=True)
        >>> print(f"{argon.turbulence(M1=20).ionization:.2f}")
        0.29
        """
        choice("name", name, MOLECULES | IONS)
        if flag("ions", ions):
            choice("name, with ions=True,", name, IONS)
        T, P, atom = positive("T", T), positive("P", P), name.removesuffix("2")
        broadcast({"T": shape_of(T), "P": shape_of(P)})
        mass, particles = WEIGHTS[atom] * DALTON, P / (BOLTZMANN * T)
        atoms = particles if atom == name else 2 * particles  # in a m³, bound or not
        reactions: dict[str, Any] = {}
        if atom != name:
            rotation, vibration, dissociation, ratio = MOLECULES[name]
            B = ratio * rotation * np.sqrt(T) * (mass * BOLTZMANN / (4 * np.pi * HBAR**2)) ** 1.5 / atoms  # eq. 4.9
            reactions = {"dissociation": (B, dissociation / T), "vibration": vibration / T}
        if ions:
            electrons = (WEIGHTS[ELECTRON] * DALTON * BOLTZMANN * T / (2 * np.pi * HBAR**2)) ** 1.5  # eq. D.26
            reactions["ionization"] = IONS[atom][1] * electrons / atoms, IONS[atom][0] / T
            if atom != name:
                reactions["molecular_ionization"] = IONS[name][1] * electrons / particles, IONS[name][0] / T
        return ModelGas(**reactions)

    @property
    def _shape_of_points(self) -> Shape:
        return np.broadcast_shapes(*map(shape_of, self._numbers.values()))

    def _rearranged(self, rearrangement: Rearrangement) -> ModelGas:
        return self._replace(_numbers={name: rearrangement.of(values) for name, values in self._numbers.items()})

    def __repr__(self) -> str:
        shown = (f"{name} = {np.array2string(np.array(values), precision=5)}" for name, values in self._numbers.items())
        return f"<ModelGas: {', '.join(shown) or 'monatomic and inert'}>"

    @public_call
    def turbulence(self, M1: ArrayLike, *, dimensions: Literal[2, 3] = 3) -> ModelGasTurbulence:
        """A normal shock in this gas, and what it does to weak isotropic turbulence.

        Parameters
        ----------
        M1 : array_like
            The Mach number, on the speed of sound for a ratio of heat capacities of 7/5, or 5/3 for atoms.
        dimensions : {2, 3}, optional
            Whether the turbulence is isotropic in a plane or in space.

        Returns
        -------
        ModelGasTurbulence
            The amplifications, the mean jump with its `dissociation` and `ionization`, and `dissociation_variance`.

        Raises
        ------
        SolveError
            If the shock is not stable.

        Examples
        --------
        >>> oxygen = pycea.lia.ModelGas.named("O2", T=300, P=101325).turbulence(M1=15)
        >>> print(f"{oxygen.temperature_ratio:.1f}, {oxygen.tke:.2f}")
        18.5, 1.90
        """
        field, given = field_of("vortical", dimensions), {"M1": numbers("M1", M1, least=1.001, most=1e3)}
        given |= self._numbers
        shape, inputs = broadcast({name: shape_of(values) for name, values in given.items()}), swept({}, **given)
        rho_u2 = (7 / 5 if "vibration" in given else 5 / 3) * np.broadcast_to(given["M1"], shape) ** 2
        P1, e1 = self._state(1.0, 1.0)[:2]

        def on_rayleigh_line(R: Array) -> Array:
            """The temperature at this density. A molecule makes at most four particles."""
            P = P1 + rho_u2 * (1 - 1 / R)
            hottest = np.log(P / R) + 0.01
            return np.exp(root(lambda x: np.log(self._state(np.exp(x), R)[0] / P), hottest - 1.5, hottest, 1e-14))

        def excess(x: Array) -> Array:
            """Of energy over the Hugoniot curve's, without the root at R = 1."""
            R = np.exp(x)
            P, e = self._state(on_rayleigh_line(R), R)[:2]
            return (e - e1) / (1 - 1 / R) - (P + P1) / 2

        R = np.exp(root(excess, np.full(shape, 1e-5), np.full(shape, np.log(100)), 1e-13))
        SweepStatus(shape, inputs).raise_where(np.isnan(R), "lia.no_shock")
        T, step = on_rayleigh_line(R), 1e-20
        P, _, dissociation, ionization, molecular = self._state(T, R)
        # Derivatives by a complex step, in the logarithms.
        P_T, e_T, share_T = (np.imag(value) / step for value in self._state(T * (1 + 1j * step), R)[:3])
        P_R, e_R, share_R = (np.imag(value) / step for value in self._state(T, R * (1 + 1j * step))[:3])
        M = np.sqrt(rho_u2 / R / (P_R + P_T * (P / R - e_R) / e_T))  # eq. 4.14
        front = Front(R, M, hugoniot_slope(R, M, gruneisen=P_T / (R * e_T)))
        mean = {
            "pressure_ratio": P / P1,
            "dissociation": dissociation,
            "ionization": ionization,
            "molecular_ionization": molecular,
            "dissociation_slope": share_R - share_T * P_R / P_T,
        }
        return analysed(ModelGasTurbulence, shape, inputs, front, field, None, SolveError, _temperature_ratio=T, **mean)

    def _state(self, T: Operand, R: Operand) -> tuple[Operand, ...]:
        """The pressure, the energy, and the degrees of the three reactions: eqs. D.20, D.22 and D.29."""
        given = self._numbers

        def degree(reaction: str, factor: Operand, density: Operand) -> tuple[Operand, Operand]:
            """And the energy that each particle has taken up."""
            if f"B_{reaction}" not in given:
                return 0.0, 0.0
            beta = given[f"beta_{reaction}"]
            half = np.sqrt(given[f"B_{reaction}"] * factor) * np.exp(-beta / (2 * T))
            share = 2 * half / (half + np.sqrt(half**2 + 4 * density + 1e-300))
            return share, share * beta

        if "vibration" not in given:
            ions, heat = degree("ionization", T**1.5, R)
            return (1 + ions) * R * T, 1.5 * (1 + ions) * T + heat, 1.0, ions, 0.0
        excited = np.exp(-given["vibration"] / T)
        atoms, heat = degree("dissociation", np.sqrt(T) * (1 - excited), R)
        ions, atom_heat = degree("ionization", T**1.5, atoms * R)
        charged, molecule_heat = degree("molecular_ionization", T**1.5, (1 - atoms) * R)
        particles = 2 * atoms * (1 + ions) + (1 - atoms) * (1 + charged)
        inner = T + given["vibration"] * excited / (1 - excited) + molecule_heat  # of a molecule
        energy = 1.5 * particles * T + (1 - atoms) * inner + heat + 2 * atoms * atom_heat
        return particles * R * T, energy, atoms, ions, charged
