"""Makes the getters of `CEA_Obj`: one kind for each list of arguments, reading attributes of a `rocket.Engine`."""

from collections.abc import Callable
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from ... import units
from ..._base.errors import collecting
from ..._equilibrium.transport import transport_of
from ...deck._report.points import TRANSPORT_SPECIES, printed_name
from ...rocket import Engine, Station
from ._propellant import warn_once
from .units import _SIZES

if TYPE_CHECKING:
    from .cea_obj import CEA_Obj

Read: TypeAlias = Callable[["CEA_Obj", Any], Any]
Getter: TypeAlias = Callable[..., Any]

_HEAT = "specific_heat_U", units.kcal, "Btu/(lbm °R)"
# By pycea's name: the attribute of a CEA_Obj that converts it, and the size and the name of RocketCEA's unit.
_UNITS = {
    "isp_vacuum": ("isp_U", 1.0, "s"),
    "cstar": ("cstar_U", units.ft, "ft/s"),
    "T": ("temperature_U", units.rankine, "°R"),
    "sound_speed": ("sonic_velocity_U", units.ft, "ft/s"),
    "h": ("enthalpy_U", _SIZES["BTU/lbm"]["BTU/lbm"], "Btu/lbm"),
    "rho": ("density_U", _SIZES["lbm/cuft"]["lbm/cuft"], "lbm/ft³"),
    "s": _HEAT,
    "cp": _HEAT,
    "viscosity": ("viscosity_U", _SIZES["millipoise"]["millipoise"], "millipoise"),
    "conductivity": ("thermal_cond_U", _SIZES["mcal/cm-K-s"]["mcal/cm-K-s"], "mcal/(cm K s)"),
}


def first(engine: Engine) -> Station:
    """The station whose pressure is Pc."""
    return engine.chamber if engine._injector is None else engine._injector


def _one(path: str) -> Read:
    """Numbers are NumPy's, as RocketCEA's are. `Pc/exit.P` is a pressure ratio."""
    get = attrgetter(path.removeprefix("Pc/"))
    converter, size, unit = _UNITS.get(path.split(".")[-1].removesuffix("_frozen"), ("", 1.0, ""))

    def read(obj: "CEA_Obj", result: Any) -> Any:
        value = get(result)
        if converter:
            value = getattr(obj, converter).dval_to_uval(value / size)
        elif path.startswith("Pc/"):
            value = first(result).P / value
        return np.float64(value)

    read.__doc__ = f"{path} in {unit}" if unit else path
    return read


def reader(paths: str) -> Read:
    """Several attributes give a tuple, and `*.T` the list of the chamber's, the throat's and the exit's."""
    collect: Any = list if paths.startswith("*") else tuple
    each = [paths.replace("*", name) for name in ("chamber", "throat", "exit")] if collect is list else paths.split()
    reads = [_one(path) for path in each]

    def read(obj: "CEA_Obj", result: Any) -> Any:
        return collect([getter(obj, result) for getter in reads])

    read.__doc__ = ", ".join(str(getter.__doc__) for getter in reads)
    return reads[0] if len(reads) == 1 else read


def _described(get: Getter, read: Read) -> Getter:
    get.__doc__ = f"Of pycea's engine: {read.__doc__}."
    return get


def of_chamber(paths: str) -> Getter:
    read = reader(paths)

    def get(self: "CEA_Obj", Pc: float = 100.0, MR: float = 1.0) -> Any:
        return read(self, self._engine(Pc, MR))

    return _described(get, read)


def of_combustor(paths: str) -> Getter:
    read = reader(paths)

    def get(self: "CEA_Obj", Pc: float = 100.0, MR: float = 1.0, fac_CR: float | None = None) -> Any:
        return read(self, self._engine(Pc, MR, fac_CR=self._contraction(fac_CR)))

    return _described(get, read)


def of_throat(paths: str) -> Getter:
    read = reader(paths)

    def get(self: "CEA_Obj", Pc: float = 100.0, MR: float = 1.0, frozen: int = 0) -> Any:
        return read(self, self._engine(Pc, MR, None, frozen))

    return _described(get, read)


def in_equilibrium(paths: str) -> Getter:
    read, needs_exit = reader(paths), "exit" in paths

    def get(self: "CEA_Obj", Pc: float = 100.0, MR: float = 1.0, eps: float = 40.0) -> Any:
        return read(self, self._engine(Pc, MR, ("area_ratio", eps) if needs_exit else None))

    return _described(get, read)


def before_exit(paths: str) -> Getter:
    read = reader(paths)

    def get(self: "CEA_Obj", Pc: float = 100.0, MR: float = 1.0, eps: float = 40.0, frozen: int = 0) -> Any:
        return read(self, self._engine(Pc, MR, None, frozen))

    return _described(get, read)


def of_nozzle(paths: str) -> Getter:
    read = reader(paths)

    def get(
        self: "CEA_Obj", Pc: float = 100.0, MR: float = 1.0, eps: float = 40.0, frozen: int = 0, frozenAtThroat: int = 0
    ) -> Any:
        return read(self, self._engine(Pc, MR, ("area_ratio", eps), frozen, frozenAtThroat))

    return _described(get, read)


def of_species(attribute: str) -> Getter:
    def get(
        self: "CEA_Obj",
        Pc: float = 100.0,
        MR: float = 1.0,
        eps: float = 40.0,
        frozen: int = 0,
        frozenAtThroat: int = 0,
        min_fraction: float = 5e-06,
    ) -> Any:
        engine = self._engine(Pc, MR, ("area_ratio", eps), frozen, frozenAtThroat)
        products = engine.chamber._products
        amounts = np.array([station._moles for station in (first(engine), engine.chamber, engine.throat, engine.exit)])
        if attribute == "Y":
            amounts *= products.molar_masses
        species, amounts = products.by_record(amounts)
        shares = (amounts / amounts.sum(axis=1, keepdims=True)).T
        shown = {printed_name(species[i]): i for i in np.flatnonzero(shares.max(axis=1) >= min_fraction)}
        masses = {name: species[i].molar_mass for name, i in shown.items()}
        return masses, {name: list(shares[i]) for name, i in shown.items()}

    get.__doc__ = f"By species: the molar masses, and {attribute} at the injector, chamber, throat and exit."
    return get


_REACTING = reader("cp viscosity conductivity prandtl")
_FROZEN = reader("cp_frozen viscosity conductivity_frozen prandtl_frozen")


def transport(obj: "CEA_Obj", station: Station, frozen: int) -> Any:
    with collecting() as messages:
        properties = transport_of(station, obj._propellant().transport, TRANSPORT_SPECIES, None, as_cea=True)
    warn_once(messages)
    return (_FROZEN if frozen else _REACTING)(obj, properties)


def of_transport(station: str) -> Getter:
    def get(self: "CEA_Obj", Pc: float = 100.0, MR: float = 1.0, eps: float = 40.0, frozen: int = 0) -> Any:
        return transport(self, getattr(self._engine(Pc, MR), station), frozen)

    get.__doc__ = f"Of the gas at the {station}: {_REACTING.__doc__}. With `frozen`, the flow is still in equilibrium."
    return get
