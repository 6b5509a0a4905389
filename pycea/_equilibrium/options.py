"""The keywords that every solver shares, and the chemical system that they make of a mixture."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple, TypeAlias, TypedDict

import numpy as np

from .._base.arguments import Array, OnFailure, Shape, choice, count, flag, names
from .._base.errors import UnknownKeywordError, input_error, warn
from .._base.messages import Message
from .._ext.core import GasModel
from .._reactants.mixture import Mixture, as_mixture
from .._reactants.reactant import checked_database
from .._thermo.database import Database, bundled
from .._thermo.elements import ELECTRON
from .._thermo.names import suggestions
from .._thermo.species import Species
from .products import ProductSet, identity, reacting, unreacted
from .real_gas import FORMS, CubicEquation, OwnConstants, own_constants
from .sweep import flat_rows

MODELS = {"equilibrium": GasModel.EQUILIBRIUM, "frozen": GasModel.FIXED_COMPOSITION, "perfect": GasModel.PERFECT}
Model: TypeAlias = Literal["equilibrium", "frozen", "perfect"]
FlowModel: TypeAlias = Literal["equilibrium", "frozen"]
Eos: TypeAlias = Literal["ideal", "peng-robinson", "redlich-kwong"]
CriticalConstants: TypeAlias = Mapping[str, tuple[float, float, float]]
MAX_CACHED = 256


class SolverKeywords(TypedDict, total=False):
    """The keywords that every solver takes."""

    products: str | Iterable[str] | None
    """Species names, or a named list. By default, all that the elements allow."""
    omit: str | Iterable[str]
    """Species to leave out."""
    ions: bool
    """Allow charged species."""
    inert: str | Iterable[str]
    """Reactants that are held out of the chemistry."""
    eos: Eos
    """The equation of state of the gas."""
    critical: CriticalConstants | None
    """A real gas's own critical constants by species: the temperature in K, the pressure in Pa, the acentric factor."""
    database: Database | None
    """The species data. By default those that the mixture was made with, or else NASA's."""
    keep: str | Iterable[str] | None
    """The species whose amounts the result stores. By default all: 8 bytes each for every point."""
    threads: int | None
    """By default a long sweep uses every core. The results do not depend on the number."""
    on_failure: OnFailure
    """`"raise"` (the default) for a `SolveError` at the first point with no solution, or `"nan"` for NaN there."""
    progress: bool | None
    """A progress bar. By default, for a long sweep on a terminal."""


class Options(NamedTuple):
    products: tuple[str, ...] | None = None
    omit: tuple[str, ...] = ()
    ions: bool = False
    inert: tuple[str, ...] = ()
    eos: str = "ideal"
    critical: OwnConstants = ()
    keep: tuple[str, ...] | None = None
    database: Database | None = None
    threads: int | None = None
    on_failure: str = "raise"
    progress: bool | None = None

    @property
    def equation(self) -> CubicEquation | None:
        return None if self.eos == "ideal" else CubicEquation(self.eos, self.critical)


def of_equation(equation: CubicEquation | None) -> Options:
    """The default options, but for the equation of state."""
    return DEFAULTS if equation is None else Options(eos=equation.name, critical=equation.own)


DEFAULTS = Options()
_CHECKS: dict[str, Any] = {
    "products": names,
    "omit": names,
    "ions": flag,
    "inert": names,
    "eos": lambda name, value: choice(name, value, ("ideal", *FORMS)),
    "critical": own_constants,
    "keep": names,
    "database": lambda _, value: checked_database(value),
    "threads": lambda name, value: count(name, value, most=4096),
    "on_failure": lambda name, value: choice(name, value, ("raise", "nan")),
    "progress": flag,
}


def read_options(keywords: Mapping[str, Any]) -> Options:
    if not keywords:
        return DEFAULTS
    checked = {}
    for name, value in keywords.items():
        if name not in _CHECKS:
            raise UnknownKeywordError(Message("base.unknown_keyword", name, shared=list(_CHECKS), advice=None))
        if value is not None:
            checked[name] = _CHECKS[name](name, value)
    if checked.get("critical") and checked.get("eos", "ideal") == "ideal":
        raise input_error("equilibrium.critical_needs_eos", "critical")
    return Options(**checked)


class ChemicalSystem:
    """The species of a problem, and how a mixture's reactants make them up."""

    data_warning: Message | None = None  # of the user's own data
    limits: Any = None  # of its model, which checks.py works out on first use

    def __init__(self, products: ProductSet, model: int, element_matrix: Array | None, kept: Any = None) -> None:
        """`kept` has the indices of the species to store; by default all."""
        self.products, self.model, self.element_matrix, self.kept = products, model, element_matrix, kept
        self.stored = len(products.names if kept is None else kept)

    def amounts(self, mixture: Mixture) -> Array:
        """Those that `of` takes."""
        return mixture._moles

    def of(self, moles: Array, shape: Shape) -> tuple[Any, ...]:
        """What a compiled sweep takes."""
        products, amounts = self.products, moles if moles.ndim == 1 else flat_rows(moles, shape)
        return products.tables, self.model, amounts, self.element_matrix, self.kept, products.cubic


class FrozenStates(ChemicalSystem):
    """That of a mixture which holds states and does not react. It needs their species, and not their elements."""

    def __init__(self, products: ProductSet, model: int, shares: Array, states: list[ProductSet], kept: Any) -> None:
        super().__init__(products, model, None, kept)
        columns = {identity(species): i for i, species in enumerate(products.species)}
        self._shares, self._columns = shares, [[columns[identity(record)] for record in own.species] for own in states]
        self._is_one_state = self._columns == [list(range(len(products.species)))]

    def amounts(self, mixture: Mixture) -> Array:
        if self._is_one_state and mixture._own_state:
            return mixture._own_state._moles
        moles = np.array(np.broadcast_to(mixture._moles @ self._shares, (*mixture.shape, len(self.products.names))))
        for state, columns in zip(mixture._states, self._columns, strict=True):
            moles[..., columns] += np.asarray(mixture._share_of(state))[..., None] * state._moles
        return moles


def read_problem(mixture: Any, keywords: Mapping[str, Any]) -> tuple[Mixture, Options]:
    """What a solver was given. A state that is given alone brings its ions and its equation of state."""
    options = read_options(keywords) if keywords else DEFAULTS
    if not isinstance(mixture, Mixture) and hasattr(mixture, "_as_mixture"):
        mixture = mixture._as_mixture(options.inert)
    mixture = as_mixture(mixture, options.database)
    if mixture._own_state is not None:
        products = mixture._own_state._products
        if ELECTRON in products.elements and keywords.get("ions") is None:
            options = options._replace(ions=True)
        if products.equation and keywords.get("eos") != "ideal":
            eos = keywords.get("eos") or products.equation.name
            options = options._replace(eos=eos, critical=options.critical or products.equation.own)
    return mixture, options


def system_of(
    mixture: Mixture, options: Options, model: str = "equilibrium", purpose: Message | None = None
) -> ChemicalSystem:
    if model == "equilibrium":
        database = mixture._database if options.database is None else options.database
        key: Any = mixture._key if options is DEFAULTS else (mixture._key, options[:7])
        if options.inert:
            key = (key, *(reactant.species for reactant in mixture.reactants))
    else:
        choice("model", model, MODELS)
        # The system keeps these species alive, and their hashes are slow.
        species = [(id(reactant.species), reactant._database) for reactant in mixture.reactants]
        database, key = None, (mixture._key, options[4:7], model, mixture._splits_air, *species)
        key += tuple(state._products for state in mixture._states)
    database = bundled() if database is None else database
    system = database._cache.get(key)
    if system is None:
        if len(database._cache) > MAX_CACHED:
            database._cache.clear()
        system = database._cache[key] = _new_system(mixture, options, model, purpose, database)
    if system.data_warning is not None:
        warn(system.data_warning)
    return system


def _new_system(
    mixture: Mixture, options: Options, model: str, purpose: Message | None, database: Database
) -> ChemicalSystem:
    if model == "perfect" and options.equation:
        raise input_error("equilibrium.perfect_is_ideal", "eos", eos=options.eos)
    if model == "equilibrium":
        products, element_matrix = reacting(mixture.reactants, database, *options[:4], options.equation)
    else:
        purpose = purpose or Message("equilibrium.for_model", model=model)
        products, element_matrix = unreacted(mixture.reactants, purpose, mixture._splits_air, options.equation)
    for name, _ in options.critical if model == "equilibrium" else ():
        if name not in database and all(reactant.name != name for reactant in mixture.reactants):
            nearest = suggestions(name, products.names)
            raise input_error("equilibrium.unknown_critical", "critical", name=name, nearest=nearest)
    kept = kept_columns(products, options.keep)
    if mixture._states and model != "equilibrium":
        return FrozenStates(
            products, MODELS[model], element_matrix, [state._products for state in mixture._states], kept
        )
    system = ChemicalSystem(products, MODELS[model], element_matrix, kept)
    system.data_warning = _data_warning(mixture, options, products.species if model == "equilibrium" else ())
    return system


def _data_warning(mixture: Mixture, options: Options, products: Iterable[Species]) -> Message | None:
    database = mixture._database if options.database is None else options.database
    if database is None or database is Database.default():
        return None
    from .._thermo.suspects import suspect_data

    # A deck's reactant may have only the numbers of its record.
    given = (reactant for reactant in mixture.reactants if reactant._state is None)
    named = ((reactant, database.get(reactant.name, reactant.species)) for reactant in given)
    reactants = [species for reactant, species in named if species and species.formula == reactant.formula]
    return suspect_data(database, reactants, products)


def kept_columns(products: ProductSet, keep: tuple[str, ...] | None) -> Any:
    if keep is None:
        return None
    for name in keep:
        if name not in products.index:
            raise input_error("equilibrium.unknown_kept", "keep", name=name, nearest=suggestions(name, products.names))
    columns = [i for wanted in dict.fromkeys(keep) for i, name in enumerate(products.names) if name == wanted]
    return np.array(columns, np.int32)
