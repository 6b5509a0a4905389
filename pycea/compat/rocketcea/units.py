"""The units that `cea_obj_w_units` offers in place of RocketCEA's own."""

import re
from functools import cache

from ... import units as _si
from ..._base.errors import input_error
from ..._quantities.systems import alternatives

__all__ = ["Units", "add_user_units", "get_conv_factor", "get_units_obj"]

_BTU_PER_LBM = _si.kcal * _si.rankine  # the thermochemical Btu
_PER_KELVIN = _si.Btu / _si.lbm / _si.rankine  # RocketCEA takes 1 cal/(g K) as 4186.8 J/(kg K), where CEA has 4184
_BTU_PER_DEGREE = _si.Btu / _si.rankine
_CELSIUS, _FAHRENHEIT = (unit.offset / unit.scale for unit in alternatives("K")[2:])

# For each of RocketCEA's units, the size in SI of itself and of the others.
_SIZES = {
    "psia": {"psia": _si.psi, "psi": _si.psi, "Pa": 1, "kPa": 1e3, "MPa": 1e6, "bar": _si.bar, "atm": _si.atm,
             "torr": _si.mmHg},
    "sec": {"sec": _si.g0, "lbf-sec/lbm": _si.g0, "N-s/kg": 1, "m/s": 1, "km/s": 1e3},
    "degR": {"degR": _si.rankine, "K": 1, "degC": 1, "degF": _si.rankine},
    "ft/sec": {"ft/sec": _si.ft, "fps": _si.ft, "m/s": 1},
    "BTU/lbm": {"BTU/lbm": _BTU_PER_LBM, "J/kg": 1, "kJ/kg": 1e3, "J/g": 1e3, "kcal/kg": _si.kcal, "cal/g": _si.kcal,
                "ft-lbf/lbm": _si.ft * _si.g0},
    "lbm/cuft": {"lbm/cuft": _si.lbm / _si.ft**3, "kg/m^3": 1, "g/cc": 1e3, "sg": 1e3},
    "BTU/lbm degR": {"BTU/lbm degR": _PER_KELVIN, "J/kg-K": 1, "J/kg-C": 1, "kJ/kg-K": 1e3, "kJ/kg-C": 1e3,
                     "cal/g-K": _PER_KELVIN, "cal/g-C": _PER_KELVIN},
    "millipoise": {"millipoise": 1e-4, "centipoise": 1e-3, "poise": 0.1, "Pa-s": 1, "lbf-sec/sqin": _si.psi,
                   "lbf-sec/sqft": _si.lbf / _si.ft**2, "lbm/ft-sec": _si.lbm / _si.ft,
                   "lbm/in-sec": _si.lbm / _si.inch},
    "mcal/cm-K-s": {"mcal/cm-K-s": 0.1 * _si.cal, "mcal/cm-degC-s": 0.1 * _si.cal, "millical/cm-K-s": 0.1 * _si.cal,
                    "cal/s-cm-degC": 100 * _si.cal, "cal/s-m-degC": _si.cal, "W/cm-degC": 100, "W/m-K": 1,
                    "BTU/hr-ft-degF": _BTU_PER_DEGREE / 3600 / _si.ft, "BTU/s-in-degF": _BTU_PER_DEGREE / _si.inch},
}  # fmt: skip
_OFFSETS = {"degC": -_CELSIUS, "degF": -_FAHRENHEIT}
_FACTORS = {
    default: {name: (sizes[default] / size, _OFFSETS.get(name, 0.0)) for name, size in sizes.items()}
    for default, sizes in _SIZES.items()
}


class Units:
    """Converts between one of RocketCEA's units and the user's. Calling it gives RocketCEA's."""

    def __init__(
        self,
        default_units: str = "psia",
        user_units: str = "MPa",
        user_over_default: float = _si.psi / _si.MPa,
        user_offset: float = 0,
    ) -> None:
        self.default_units, self.user_units = default_units, user_units
        self.user_over_default, self.user_offset = user_over_default, user_offset

    def uval_to_dval(self, user_value: float) -> float:
        """From the user's unit."""
        return (user_value - self.user_offset) / self.user_over_default

    __call__ = uval_to_dval

    def dval_to_uval(self, def_value: float) -> float:
        """To the user's unit."""
        return def_value * self.user_over_default + self.user_offset

    def __str__(self) -> str:
        return f'User units:"{self.user_units}" = {self.user_over_default:g} * "{self.default_units}"'


def _plain(unit: str) -> str:
    return re.sub(r"deg|(?<=s)ec", "", str(unit).lower()).replace("-", " ")


def _factors_of(default_units: str) -> dict[str, tuple[float, float]]:
    if default_units not in _FACTORS:
        known = list(map(repr, _FACTORS))
        raise input_error("rocketcea.unknown_default_units", known=known, default_units=default_units)
    return _FACTORS[default_units]


def get_conv_factor(default_units: str, user_units: str) -> tuple[float, float]:
    """The factor and then the offset that take a value to the user's unit."""
    factors = _factors_of(default_units)
    for name in reversed(factors):  # the user's own come first
        if _plain(name) == _plain(user_units):
            return factors[name]
    known = list(map(repr, factors))
    raise input_error("rocketcea.wrong_units", user_units=user_units, default_units=default_units, known=known)


def get_units_obj(default_units: str, user_units: str) -> Units:
    """The converter between one of RocketCEA's units and the user's."""
    return Units(default_units, user_units, *get_conv_factor(default_units, user_units))


def add_user_units(default_units: str, user_units: str, multiplier: float, offset: float = 0) -> None:
    """Add a unit, in which a value is `multiplier` times that in RocketCEA's unit, plus `offset`."""
    _factors_of(default_units)[user_units] = multiplier, offset
    _settings.cache_clear()


# The arguments of cea_obj_w_units.CEA_Obj: the attribute that converts, and RocketCEA's unit.
_KINDS = {
    "isp_units": ("isp_U", "sec"),
    "cstar_units": ("cstar_U", "ft/sec"),
    "pressure_units": ("Pc_U", "psia"),
    "temperature_units": ("temperature_U", "degR"),
    "sonic_velocity_units": ("sonic_velocity_U", "ft/sec"),
    "enthalpy_units": ("enthalpy_U", "BTU/lbm"),
    "density_units": ("density_U", "lbm/cuft"),
    "specific_heat_units": ("specific_heat_U", "BTU/lbm degR"),
    "viscosity_units": ("viscosity_U", "millipoise"),
    "thermal_cond_units": ("thermal_cond_U", "mcal/cm-K-s"),
}


@cache
def _settings(*chosen: str) -> dict[str, object]:
    """The attributes of an object with these units."""
    settings: dict[str, object] = {}
    for (argument, (converter, default)), name in zip(_KINDS.items(), chosen, strict=True):
        settings |= {argument: name, converter: get_units_obj(default, name)}
    return settings
