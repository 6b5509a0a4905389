"""RocketCEA's `CEA_Obj`, in its own units: psia, °R, ft/s, Btu and lbm."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ... import units
from ..._base.arguments import numbers, one_of
from ..._base.errors import InputError, SolveError, input_error, model_warning
from ..._base.messages import Message
from ..._reactants.blend import blend
from ...rocket import Engine
from . import _getters as get
from ._propellant import ROCKETCEA, Exit, Propellant, points, propellant, warn_once
from .blends import Cards, _named, newFuelBlend, newOxBlend
from .input_cards import fuelCards, oxCards, propCards
from .separated_Cf import _separation_pressure, ambientCf, sepNozzleCf
from .units import Units

__all__ = [
    "CEA_Obj", "add_new_card", "add_new_fuel", "add_new_oxidizer", "add_new_propellant", "ambientCf", "clearCache",
    "fuelCards", "newFuelBlend", "newOxBlend", "oxCards", "propCards", "sepNozzleCf",
]  # fmt: skip

_MATCHED = 0.05  # psi; an exit this near the ambient pressure is neither over- nor under-expanded
_ARGUMENTS = {"area_ratio": "eps", "pressure_ratio": "PcOvPe"}
_FROZEN_SEPARATION = model_warning("rocketcea.frozen_separation")
_NO_FLOW = model_warning("rocketcea.no_flow")


def add_new_card(name: str, card_str: str, propD: Cards) -> None:
    """Add the lines of a deck's `reac` dataset to a table of cards. Objects made earlier keep their cards."""
    if not isinstance(card_str, str):
        raise input_error("rocketcea.card_not_text", name=name, card=card_str)
    propD[name] = [f" {line.strip()} " for line in card_str.splitlines() if line.strip()]


def add_new_fuel(name: str, card_str: str) -> None:
    """Add a card for `fuelName`."""
    add_new_card(name, card_str, fuelCards)


def add_new_oxidizer(name: str, card_str: str) -> None:
    """Add a card for `oxName`."""
    add_new_card(name, card_str, oxCards)


def add_new_propellant(name: str, card_str: str) -> None:
    """Add a card for `propName`."""
    add_new_card(name, card_str, propCards)


def clearCache(show_size: bool = True) -> None:
    """Forget the points that were solved. No answer depends on them."""
    points.clear()


def _number(name: str, value: Any, least: float) -> float:
    """An array of one number counts, because SciPy's solvers pass those."""
    if isinstance(value, (float, int)) and least <= value < math.inf:
        return float(value)
    checked = numbers(name, value, least=least)
    if np.size(checked) != 1:
        raise input_error("rocketcea.one_number", name=name)
    return np.asarray(checked).item()


def _schedule(keyword: str, name: str, values: ArrayLike | None) -> str:
    if values is None:
        return ""
    # RocketCEA writes a single number with six decimals, and programs look for that.
    checked = np.ravel(numbers(name, values)).tolist()
    words = [f"{x:f}" if np.ndim(values) == 0 and x >= 1 else f"{x:.10g}" for x in checked]
    return f"  {keyword}={','.join(words)},"


class CEA_Obj:
    """A propellant, or an oxidizer and a fuel, with getters for a chamber at `Pc` psia and the mass ratio `MR`.

    `fac_CR` is the contraction ratio of a combustor of finite area. The arguments after it have no effect.
    """

    Pc_U = isp_U = cstar_U = temperature_U = sonic_velocity_U = enthalpy_U = density_U = Units("", "", 1.0)
    specific_heat_U = viscosity_U = thermal_cond_U = Pc_U

    def __init__(
        self,
        propName: str = "",
        oxName: str = "",
        fuelName: str = "",
        fac_CR: float | None = None,
        useFastLookup: int = 0,
        makeOutput: int = 0,
        make_debug_prints: bool = False,
        make_reading_prints: bool = False,
    ) -> None:
        self.propName, prop = _named("propName", propName, propCards) if propName else ("", "")
        self.fuelName, fuel = _named("fuelName", fuelName, fuelCards) if fuelName else ("", "")
        self.oxName, oxidizer = _named("oxName", oxName, oxCards) if oxName else ("", "")
        self.desc = (self.oxName and f"{self.oxName} / ") + self.fuelName + (self.propName and f" {self.propName}")
        self.fac_CR = fac_CR
        if fac_CR is not None:
            self.desc += f" CR={_number('fac_CR', fac_CR, 1.0):g}"
        self._cards = tuple(filter(None, (prop, fuel, oxidizer)))

    get_Cstar = get.of_chamber("cstar")
    get_Tcomb = get.of_chamber("chamber.T")
    get_Throat_PcOvPe = get.of_chamber("Pc/throat.P")
    get_Pinj_over_Pcomb = get.of_combustor("Pc/chamber.P")
    get_Chamber_MachNumber = get.of_combustor("chamber.mach")
    get_Throat_Isp = get.of_throat("throat.isp_vacuum")
    get_Chamber_SonicVel = get.in_equilibrium("chamber.sound_speed")
    get_Chamber_H = get.in_equilibrium("chamber.h")
    get_Chamber_Density = get.in_equilibrium("chamber.rho")
    get_Chamber_MolWt_gamma = get.in_equilibrium("chamber.MW chamber.gamma_s")
    get_IvacCstrTc_ChmMwGam = get.in_equilibrium("exit.isp_vacuum cstar chamber.T chamber.MW chamber.gamma_s")
    get_IvacCstrTc_ThtMwGam = get.in_equilibrium("exit.isp_vacuum cstar chamber.T throat.MW throat.gamma_s")
    get_Chamber_Cp = get.before_exit("chamber.cp")
    get_Throat_MolWt_gamma = get.before_exit("throat.MW throat.gamma_s")
    get_Isp = __call__ = get.of_nozzle("exit.isp_vacuum")
    get_IvacCstrTc = get.of_nozzle("exit.isp_vacuum cstar chamber.T")
    get_IvacCstrTc_exitMwGam = get.of_nozzle("exit.isp_vacuum cstar chamber.T exit.MW exit.gamma_s")
    get_exit_MolWt_gamma = get.of_nozzle("exit.MW exit.gamma_s")
    get_PcOvPe = get.of_nozzle("Pc/exit.P")
    get_MachNumber = get.of_nozzle("exit.mach")
    get_Temperatures = get.of_nozzle("*.T")
    get_SonicVelocities = get.of_nozzle("*.sound_speed")
    get_Entropies = get.of_nozzle("*.s")
    get_Enthalpies = get.of_nozzle("*.h")
    get_Densities = get.of_nozzle("*.rho")
    get_HeatCapacities = get.of_nozzle("*.cp")
    get_SpeciesMassFractions = get.of_species("Y")
    get_SpeciesMoleFractions = get.of_species("X")
    get_Chamber_Transport = get.of_transport("chamber")
    get_Throat_Transport = get.of_transport("throat")

    def get_Exit_Transport(
        self, Pc: float = 100.0, MR: float = 1.0, eps: float = 40.0, frozen: int = 0, frozenAtThroat: int = 0
    ) -> Any:
        """As `get_Chamber_Transport`, but `frozen` freezes the flow."""
        return get.transport(self, self._engine(Pc, MR, ("area_ratio", eps), frozen, frozenAtThroat).exit, frozen)

    def getFrozen_IvacCstrTc(
        self, Pc: float = 100.0, MR: float = 1.0, eps: float = 40.0, frozenAtThroat: int = 0
    ) -> Any:
        """`get_IvacCstrTc` with `frozen=1`."""
        return self.get_IvacCstrTc(Pc, MR, eps, 1, frozenAtThroat)

    def get_eps_at_PcOvPe(
        self, Pc: float = 100.0, MR: float = 1.0, PcOvPe: float = 1000.0, frozen: int = 0, frozenAtThroat: int = 0
    ) -> Any:
        """The area ratio at a pressure ratio."""
        return np.float64(self._engine(Pc, MR, ("pressure_ratio", PcOvPe), frozen, frozenAtThroat).exit.area_ratio)

    def estimate_Ambient_Isp(
        self,
        Pc: float = 100.0,
        MR: float = 1.0,
        eps: float = 40.0,
        Pamb: float = 14.7,
        frozen: int = 0,
        frozenAtThroat: int = 0,
    ) -> tuple[Any, str]:
        """The specific impulse in s at an ambient pressure, allowing for separation, and how the nozzle flows."""
        engine, cf, mode = self._at_ambient(Pamb, Pc, MR, eps, frozen, frozenAtThroat)
        return np.float64(self.isp_U.dval_to_uval(cf * engine.cstar / units.g0)), mode

    def get_PambCf(
        self, Pamb: float = 14.7, Pc: float = 100.0, MR: float = 1.0, eps: float = 40.0
    ) -> tuple[Any, Any, str]:
        """The thrust coefficients at the exit's own pressure and at an ambient one, and how the nozzle flows."""
        engine, cf, mode = self._at_ambient(Pamb, Pc, MR, eps, 0, 0)
        return np.float64(engine.exit.cf), np.float64(cf), mode

    def getFrozen_PambCf(
        self, Pamb: float = 0.0, Pc: float = 100.0, MR: float = 1.0, eps: float = 40.0, frozenAtThroat: int = 0
    ) -> tuple[Any, Any, str]:
        """`get_PambCf` for frozen flow."""
        engine, cf, mode = self._at_ambient(Pamb, Pc, MR, eps, 1, frozenAtThroat)
        return np.float64(engine.exit.cf), np.float64(cf), mode

    def get_eqratio(self, Pc: float = 100.0, MR: float = 1.0, eps: float = 40.0) -> tuple[float, float]:
        """The equivalence ratios r and phi."""
        burnt = self._propellant()
        ratio = burnt.reactants._ratio(_number("MR", burnt.ratio(MR), 0.0))
        return ratio.r, ratio.phi

    def getMRforER(self, ERphi: float | None = None, ERr: float | None = None) -> Any:
        """The mass ratio at an equivalence ratio. That of a single propellant is 0."""
        one_of(ERphi=ERphi, ERr=ERr)
        burnt = self._propellant()
        return 0.0 if burnt.oxidizer is None else blend(burnt.fuel, burnt.oxidizer, phi=ERphi, r=ERr).of

    def get_description(self) -> str:
        """The names of the propellants."""
        return self.desc

    def get_full_cea_output(
        self,
        Pc: ArrayLike = 100.0,
        MR: ArrayLike | None = 1.0,
        eps: ArrayLike | None = 40.0,
        subar: ArrayLike | None = None,
        PcOvPe: ArrayLike | None = None,
        frozen: int = 0,
        frozenAtThroat: int = 0,
        short_output: int = 0,
        show_transport: int = 1,
        pc_units: str = "psia",
        output: str = "calories",
        show_mass_frac: bool = False,
        fac_CR: float | None = None,
    ) -> str:
        """CEA's report. The first five arguments may be lists, and `Pc` is in `pc_units`."""
        burnt = self._propellant()
        combustor = _schedule("fac  ac/at", "fac_CR", self.fac_CR if fac_CR is None else fac_CR)
        nfz = 1 + bool(combustor) + bool(frozenAtThroat)
        prob = f"frozen nfz={nfz} " if frozen else "equilibrium "
        prob += _schedule(f"p,{pc_units}", "Pc", Pc) + _schedule("subar", "subar", subar)
        prob += _schedule("pi/p", "PcOvPe", PcOvPe) + _schedule("supar", "eps", eps)
        ratio = _schedule("o/f", "MR", MR if burnt.takes_ratio else None)
        options = {"short": short_output, "massf": show_mass_frac, "transport": show_transport}
        outp = "  ".join([output, *(word for word, wanted in options.items() if wanted)])
        return burnt.report("\n".join([prob, *filter(None, [combustor]), ratio[1:], " "]), outp)

    def setupCards(
        self,
        Pc: ArrayLike = 100.0,
        MR: ArrayLike | None = 1.0,
        eps: ArrayLike | None = 40.0,
        subar: ArrayLike | None = None,
        PcOvPe: ArrayLike | None = None,
        frozen: int = 0,
        ERphi: float | None = None,
        ERr: float | None = None,
        frozenAtThroat: int = 0,
        short_output: int = 0,
        show_transport: int = 0,
        pc_units: str = "psia",
        output: str = "calories",
        show_mass_frac: bool = False,
    ) -> None:
        """Run a case, and keep nothing: the getters need no set-up, and there are no Fortran variables to read."""
        MR = MR if ERphi is None and ERr is None else self.getMRforER(ERphi, ERr)
        options = short_output, show_transport, pc_units, output, show_mass_frac
        self.get_full_cea_output(Pc, MR, eps, subar, PcOvPe, frozen, frozenAtThroat, *options)

    def _propellant(self) -> Propellant:
        if not self._cards:
            raise input_error("rocketcea.no_propellant")
        return propellant(self._cards, not self.propName)

    def _contraction(self, fac_CR: float | None) -> float:
        fac_CR = self.fac_CR if fac_CR is None else fac_CR
        if fac_CR is None:
            raise input_error("rocketcea.needs_fac")
        return fac_CR

    def _engine(
        self, Pc: float, MR: float, exit: Exit = None, frozen: int = 0, at_throat: int = 0, fac_CR: float | None = None
    ) -> Engine:
        burnt = self._propellant()
        P = self.Pc_U.uval_to_dval(_number("Pc", Pc, 0.0)) * units.psi
        of = _number("MR", burnt.ratio(MR), 0.0)
        exit = exit and (exit[0], _number(_ARGUMENTS[exit[0]], exit[1], 1.0))
        fac_CR = self.fac_CR if fac_CR is None else fac_CR
        fac_CR = None if fac_CR is None else _number("fac_CR", fac_CR, 1.0)
        try:
            return burnt.engine(P, of, fac_CR, ("throat" if at_throat else "chamber") if frozen else None, exit)
        except (InputError, SolveError) as error:
            place = exit and Message("rocketcea.exit", name=_ARGUMENTS[exit[0]], value=exit[1])
            call = {"propellant": self.desc.strip(), "Pc": Pc, "MR": MR, "exit": place}
            message = Message("rocketcea.at_call", "", None, cause=error._message, **call)
            raise type(error)(message)._worded_for(ROCKETCEA) from None

    def _at_ambient(
        self, Pamb: float, Pc: float, MR: float, eps: float, frozen: int, at_throat: int
    ) -> tuple[Engine, float, str]:
        """RocketCEA's thrust coefficient, and its words, whose pressures are in psia whatever the object's units."""
        engine = self._engine(Pc, MR, ("area_ratio", eps), frozen, at_throat)
        chamber, Pe, eps = get.first(engine).P / units.psi, engine.exit.P / units.psi, _number("eps", eps, 1.0)
        ambient, vacuum = self.Pc_U.uval_to_dval(_number("Pamb", Pamb, 0.0)), engine.exit.isp_vacuum
        if chamber <= ambient:
            warn_once([_NO_FLOW])
        if Pe >= _separation_pressure(chamber, ambient):
            mode = f"{'Under' if Pe > ambient else 'Over'}Expanded (Pe={Pe:g})"
            cf = vacuum * units.g0 / engine.cstar - ambient * eps / chamber
            return engine, cf, f"Pexit = {Pe:g}" if abs(Pe - ambient) < _MATCHED else mode
        if frozen:
            warn_once([_FROZEN_SEPARATION])
        share, *_, whole, eps_cut, Psep = sepNozzleCf(engine.throat.gamma_s, eps, chamber, ambient)
        # The nozzle that is cut at the point of separation is in equilibrium, even if the flow is frozen.
        cut = self._engine(Pc, MR, ("area_ratio", max(eps_cut, 1.0))).exit.isp_vacuum
        return engine, share * whole * cut / vacuum, f"Separated (Psep={Psep:g}, epsSep={eps_cut:g})"
