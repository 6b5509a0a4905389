"""The ways in which amounts are written, and the names under which the swept ones are recorded."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from .._base.arguments import Operand, same_values
from .._base.errors import input_error
from .._base.text import lazy_regex
from .._quantities.registry import Amount

MIN_COVERED = 0.99  # of a state, by the species that were kept
_PAIR = lazy_regex(r"\s*([^:]+?)\s*:\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(%?)(?:\s*[,;]|\s|$|(?<=\s))")


def from_text(argument: str, text: str) -> dict[str, float]:
    """Such as "O2:0.21, N2:0.79". A name may hold commas and spaces."""
    amounts: dict[str, float] = {}
    position, text, signs = 0, text.strip(), set()
    while position < len(text):
        pair = _PAIR.match(text, position)
        if pair is None:
            raise input_error("reactants.unreadable_amounts", argument, rest=text[position:].strip())
        if pair[1] in amounts:
            raise input_error("reactants.amount_twice", argument, name=pair[1], text=text)
        amounts[pair[1]], position = float(pair[2]), pair.end()
        signs.add(pair[3])
    if len(signs) > 1:
        raise input_error("reactants.some_percent", argument, text=text)
    return amounts


def basis(argument: str, composition: Mapping[Any, Any], by: str | None) -> tuple[Mapping[Any, Any], str | None]:
    """The amounts, and whether they are masses, where they say so themselves: fractions, or pint's quantities."""
    if (by_mass := getattr(composition, "_by_mass", None)) is None:
        return composition, by
    if (covered := composition._covered) is not None:  # type: ignore[attr-defined]
        if covered < MIN_COVERED:
            raise input_error("reactants.few_kept", argument, percent=100 * covered)
        composition = {name: x for name, x in composition.items() if np.any(x)}
    return composition, "mass" if by_mass else "mole"


def distinct(names: Iterable[str]) -> list[str]:
    """The second N2 is `N2 #2`."""
    seen: dict[str, int] = {}
    labels = []
    for name in names:
        seen[name] = seen.get(name, 0) + 1
        labels.append(name if seen[name] == 1 else f"{name} #{seen[name]}")
    return labels


def merged(parts: Mapping[str, dict[str, Operand]]) -> dict[str, Operand]:
    """The swept inputs of several parts. Where two use one name for different values, each says whose it is."""
    inputs: dict[str, Operand] = {}
    for part, own in parts.items():
        for name, values in own.items():
            if part and any(name in other and not same_values(other[name], values) for other in parts.values()):
                stem, _, inner = name.removesuffix("]").partition("[")
                where = f"{inner} in {part}" if inner else part
                name = Amount(f"{name} in {part}") if isinstance(name, Amount) else f"{stem}[{where}]"
            inputs[name] = values
    return inputs
