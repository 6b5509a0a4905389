"""The checks for reactants that were probably not meant: a vapour, a misread formula, moles, swapped roles."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from .._base.arguments import Operand, anywhere, finite_range, numbers
from .._base.errors import model_warning, warn
from .._base.messages import Message
from .._base.text import lazy_regex
from .._thermo.database import Database
from .._thermo.elements import format_formula
from .._thermo.species import T_STANDARD, Species
from .._thermo.vapours import Condensate, condensate
from ..units import atm

VOLATILE = 1.5 * atm  # a substance with a higher vapour pressure is commonly fed as a gas
INVOLATILE = 1.0  # Pa
SUPERSATURATION = 5.0  # a fuel that is "prevaporised" in air stays under this
MIN_HEAT = 5e4  # J for each kg of mixture: some 30 K of a flame's temperature
MANY_ATOMS = 20
LEAVE_T_OUT = Message("reactants.leave_T_out")

_ADDUCT = lazy_regex(r"(?P<salt>[^.]*[A-Z][^.]*[A-Z][^.]*)\.(?P<number>[1-9]\d?)\s*(?P<added>H2O2?|NH3)")
_LEADING_ZERO = lazy_regex(r"[A-Za-z)]\s*0(?![.\d]*\.)")


def check_vapours(mixture: Any, suspects: Sequence[int], P: Operand, database: Database) -> None:
    """For gases among the reactants that would condense at the pressure `P`, if that changes the energy much."""
    reactants, moles = mixture.reactants, mixture._moles
    moles = moles.tolist() if moles.ndim == 1 else list(np.moveaxis(moles, -1, 0))
    gas = sum(amount for amount, reactant in zip(moles, reactants, strict=True) if reactant.gas) + 1e-300
    found = {}
    for i in suspects:
        reactant = reactants[i]
        # A sweep may start below the dew point.
        T = float(finite_range(reactant.T)[1])
        form = condensate(reactant.name, T, database) if reactant.species is not None and T > 0 else None
        if form is not None and form.pressure < VOLATILE:
            wrong = (1e3 * moles[i] * form.heat > MIN_HEAT) & (moles[i] / gas * P > SUPERSATURATION * form.pressure)
            if wrong is True or (wrong is not False and wrong.any()):
                found[reactant.name] = form, T
    if found:
        warn(_vapour_warning(found, "mixture"))


def check_involatile(gases: Sequence[Species], T: float, database: Database, argument: str) -> None:
    """With no pressure to go by, only a gas that hardly exists at `T` is warned of. Steam may well be meant."""
    T = max(T, T_STANDARD)
    forms = {gas.name: condensate(gas.name, T, database) for gas in gases}
    found = {name: (form, T) for name, form in forms.items() if form is not None and form.pressure < INVOLATILE}
    if found:
        warn(_vapour_warning(found, argument))


def _vapour_warning(found: dict[str, tuple[Condensate, float]], argument: str) -> Message:
    """`found` has each gas with what it condenses to, and its temperature."""
    name, (condensed, T) = next(iter(found.items()))
    forms, several = [form.species.name for form, _ in found.values()], len(found) > 1
    taken = Message("reactants.taken_as_gases" if several else "reactants.taken_as_gas", names=list(found))
    values = {"first": name if several else "it", "forms": forms, "quoted": [f'"{form}"' for form in forms]}
    kJ = condensed.heat / 1e3
    return model_warning("reactants.vapour", argument, None, reactant=name, taken=taken, T=T, kJ=kJ, **values)


def check_amounts(argument: str, reactants: Sequence[Any], amounts: Collection[Any]) -> None:
    """With no `by`. Shares of a whole that holds a liquid or a solid are commonly masses; others are an equation's."""
    condensed = [reactant.name for reactant in reactants if not reactant.gas]
    if len(amounts) < 2 or not condensed:
        return
    total = sum(numbers("an amount", amount, gaps=True) for amount in amounts)
    if anywhere((abs(total - 100) > 0.2) & (abs(total - 1) > 2e-3)):
        return
    gases = []
    for reactant in reactants:
        if reactant.species is not None and type(reactant.T) is float:
            form = condensate(reactant.name, reactant.T, reactant._database or Database.default())
            if form is not None and form.pressure < VOLATILE:
                gases.append(Message("reactants.also_a_gas", name=reactant.name, form=form.species.name))
    warn(model_warning("reactants.shares_as_moles", "by", group=argument, condensed=condensed[0], gases=gases))


def check_roles(ratio: str, fuel: Operand, oxidizer: Operand) -> None:
    """`fuel` and `oxidizer` are their net valences. The equivalence ratios need no such test."""
    swapped = (fuel < 0) & (oxidizer > 0)
    if swapped is not False and (swapped is True or (swapped.any() and (swapped | np.isnan(fuel + oxidizer)).all())):
        warn(model_warning("reactants.swapped_roles", "fuel", ratio=ratio))


def check_formula(name: str, written: object, counts: dict[str, float]) -> None:
    text = written if isinstance(written, str) else ""
    if max(counts.values()) < MANY_ATOMS and "0" not in text and "." not in text:
        return
    if adduct := _ADDUCT.fullmatch(text.strip()):
        parts = adduct.groupdict()
        parts |= {"reactant": name, "formula": format_formula(counts)}
        warn(model_warning("reactants.dot_in_formula", "formula", None, **parts))
    elif _LEADING_ZERO.search(text) or any(_swallows_oxygen(symbol, counts, text) for symbol in counts):
        warn(model_warning("reactants.zero_in_formula", "formula", reactant=name, formula=format_formula(counts)))


def _swallows_oxygen(symbol: str, formula: dict[str, float], text: str) -> bool:
    """Whether a count has a zero in it, and is more than the other atoms can bind, as in C6H1206 or Al203."""
    count = formula[symbol]
    if symbol == "C" or count < 20 or count != int(count) or "0" not in (text or str(int(count))):
        return False
    others = sum(formula.values()) - count
    if symbol == "H":
        return count > 2 * formula.get("C", 0.0) + 4 * (others - formula.get("C", 0.0)) + 8
    return count > 8 * others and count != 100  # which is a percentage
