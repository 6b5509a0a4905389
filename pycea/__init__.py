"""Chemical equilibrium for flames, rocket engines, shocks and detonations."""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

__version__ = "1.0.0"

# Names load on first use, so that the command line pays only for what a deck needs.
_HOMES = {
    "Blend": "_blend",
    "Database": "_thermo.database",
    "Derivatives": "_sensitivity",
    "InputError": "_errors",
    "Mixture": "_mixture",
    "RangeWarning": "_errors",
    "Reactant": "_reactant",
    "Sensitivities": "_sensitivity",
    "SolveError": "_errors",
    "Species": "_thermo.species",
    "State": "_state",
    "Transport": "_transport",
    "TransportData": "_thermo.transport_data",
    "blend": "_blend",
    "equilibrate": "_equilibrium",
    "phi_for_temperature": "_design",
    "sensitivities": "_sensitivity",
}
_MODULES = [
    "atmosphere", "chemistry", "deck", "detonation", "export", "feed", "lia", "plot", "rocket", "shock", "units",
]  # fmt: skip
__all__ = [*_HOMES, *_MODULES]

if TYPE_CHECKING:
    from . import atmosphere as atmosphere
    from . import chemistry as chemistry
    from . import deck as deck
    from . import detonation as detonation
    from . import export as export
    from . import feed as feed
    from . import lia as lia
    from . import plot as plot
    from . import rocket as rocket
    from . import shock as shock
    from . import units as units
    from ._blend import Blend as Blend
    from ._blend import blend as blend
    from ._design import phi_for_temperature as phi_for_temperature
    from ._equilibrium import equilibrate as equilibrate
    from ._errors import InputError as InputError
    from ._errors import RangeWarning as RangeWarning
    from ._errors import SolveError as SolveError
    from ._mixture import Mixture as Mixture
    from ._reactant import Reactant as Reactant
    from ._sensitivity import Derivatives as Derivatives
    from ._sensitivity import Sensitivities as Sensitivities
    from ._sensitivity import sensitivities as sensitivities
    from ._state import State as State
    from ._thermo.database import Database as Database
    from ._thermo.species import Species as Species
    from ._thermo.transport_data import TransportData as TransportData
    from ._transport import Transport as Transport
else:

    def __getattr__(name: str) -> object:
        if name in _MODULES:
            return _import_module(f".{name}", __name__)
        if name not in _HOMES:
            raise AttributeError(f"module 'pycea' has no attribute {name!r}")
        return globals().setdefault(name, getattr(_import_module(f".{_HOMES[name]}", __name__), name))

    def __dir__() -> list[str]:
        return sorted([*__all__, "__version__"])
