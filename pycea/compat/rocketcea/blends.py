"""Makes new cards from the known ones: blends, and propellants at another temperature."""

import re
from collections.abc import Callable, Sequence
from typing import TypeAlias

from ..._base.errors import input_error
from ..._thermo.names import suggestions
from ...units import rankine
from .input_cards import _hydrazine, fuelCards, oxCards, propCards

__all__ = [
    "fuelCards", "getFloatTokenFromCards", "getFuelHfCalPerMole", "getFuelRefTempDegK", "getOxHfCalPerMole",
    "getOxRefTempDegK", "getPropHfCalPerMole", "getPropRefTempDegK", "get_propellant_name", "giveCardMassPercent",
    "giveCardNewHfAndTref", "makeCardForNewTemperature", "newFuelBlend", "newFuelWithNewState", "newOxBlend",
    "newOxWithNewState", "newPropWithNewState", "oxCards", "propCards", "tightenUpEquals", "turnCardsIntoTokenL",
]  # fmt: skip

Cards: TypeAlias = dict[str, list[str]]

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_ROLE = re.compile(r"^\s*(?:fuel|oxid|name)\w*", re.MULTILINE)
_WEIGHT = re.compile(rf"(?<!\S)wt%?[\s=]+{_NUMBER}")
_N2O3_PER_NO = 76.01 / 30.01  # by mass: the NO of a MON is bound as N2O3


def newFuelBlend(fuelL: Sequence[str] | None = None, fuelPcentL: Sequence[float] | None = None) -> str:
    """Add a blend of fuels, in % by mass, and return its name."""
    return _add_blend(fuelCards, fuelL, fuelPcentL)


def newOxBlend(oxL: Sequence[str] | None = None, oxPcentL: Sequence[float] | None = None) -> str:
    """Add a blend of oxidizers, in % by mass, and return its name."""
    return _add_blend(oxCards, oxL, oxPcentL)


def get_propellant_name(Name: str | Sequence[str] | None = None, PcentL: Sequence[float] | None = None) -> str:
    """A name as it is, or for a list of names that of their new blend."""
    if isinstance(Name, str):
        return Name
    return _add_blend(oxCards if all(name in oxCards for name in Name or ()) else fuelCards, Name, PcentL)


def newPropWithNewState(cardDict: Cards, name: str, newHfCalPerMole: float, newTrefDegR: float) -> str:
    """Add a copy of a pure substance with another enthalpy, in cal/mol at a temperature in °R, and return its name."""
    card = _pure(cardDict, name)
    if getFloatTokenFromCards(card, "h,cal") is None:
        raise input_error("rocketcea.card_has_no_h", name=name)
    new = f"{name}_{newHfCalPerMole:g}_{newTrefDegR:g}".replace("-", "m")
    cardDict[new] = [giveCardNewHfAndTref(line, newHfCalPerMole, newTrefDegR) for line in card]
    return new


def newFuelWithNewState(name: str, newHfCalPerMole: float, newTrefDegR: float) -> str:
    """`newPropWithNewState` for a fuel."""
    return newPropWithNewState(fuelCards, name, newHfCalPerMole, newTrefDegR)


def newOxWithNewState(name: str, newHfCalPerMole: float, newTrefDegR: float) -> str:
    """`newPropWithNewState` for an oxidizer."""
    return newPropWithNewState(oxCards, name, newHfCalPerMole, newTrefDegR)


def makeCardForNewTemperature(
    ceaName: str = "CH4", newTdegR: float = 536.0, CpAve: float = 0.791, MolWt: float = 16.04
) -> str:
    """Add a copy of a pure substance at a temperature in °R, with a mean cp in Btu/(lbm °R), and return its name."""
    cards = next((cards for cards in (oxCards, propCards) if ceaName in cards), fuelCards)
    h, T = (getFloatTokenFromCards(_pure(cards, ceaName), token) for token in ("h,cal", "t(k)"))
    if h is None or T is None:
        raise input_error("rocketcea.card_lacks_state", name=ceaName)
    return newPropWithNewState(cards, ceaName, h + CpAve * MolWt * (newTdegR * rankine - T), newTdegR)


def tightenUpEquals(card: str) -> str:
    """A line with no blanks beside its equals signs."""
    return re.sub(r"\s*=\s*", "=", card)


def giveCardMassPercent(card: str, fuelPcent: float) -> str:
    """A line with another wt%."""
    return _tidy(_WEIGHT.sub(f"wt%={fuelPcent:g}", card))


def giveCardNewHfAndTref(card: str, newHfCalPerMole: float, newTrefDegR: float) -> str:
    """A line with another h,cal and t(k)."""
    card = re.sub(rf"h,cal[\s=]+{_NUMBER}", f"h,cal={newHfCalPerMole:.1f}", card)
    return _tidy(re.sub(rf"t\(k\)[\s=]+{_NUMBER}", f"t(k)={newTrefDegR * rankine:.2f}", card))


def turnCardsIntoTokenL(cardL: Sequence[str]) -> list[str]:
    """The words and numbers of a card."""
    return " ".join(cardL).replace("=", " ").split()


def getFloatTokenFromCards(cardL: Sequence[str], token: str = "t(k)") -> float | None:
    """The first number that a card gives for a keyword, or None."""
    words = turnCardsIntoTokenL(cardL)
    return float(words[words.index(token) + 1]) if token in words[:-1] else None


def _reader(cards: Cards, token: str) -> Callable[[str], float | None]:
    def read(name: str) -> float | None:
        return getFloatTokenFromCards(cards.get(name, ()), token)

    read.__doc__ = f"The first {token} on a propellant's card, or None."
    return read


getFuelRefTempDegK, getFuelHfCalPerMole = _reader(fuelCards, "t(k)"), _reader(fuelCards, "h,cal")
getOxRefTempDegK, getOxHfCalPerMole = _reader(oxCards, "t(k)"), _reader(oxCards, "h,cal")
getPropRefTempDegK, getPropHfCalPerMole = _reader(propCards, "t(k)"), _reader(propCards, "h,cal")


def _tidy(line: str) -> str:
    return f" {' '.join(tightenUpEquals(line).split())} "


def _pure(cards: Cards, name: str) -> list[str]:
    if name not in cards:
        raise input_error("rocketcea.no_card", name=name, nearest=suggestions(str(name), cards))
    if len(_ROLE.findall("\n".join(cards[name]))) > 1:
        raise input_error("rocketcea.already_blend", name=name)
    return cards[name]


def _blended(cards: Cards, names: Sequence[str], percents: Sequence[float]) -> list[str]:
    lines = []
    for name, percent in zip(names, percents, strict=True):
        first, *rest = card = _pure(cards, name)
        if not any(map(_WEIGHT.search, card)):
            first += " wt%=100"
        lines += [giveCardMassPercent(line, percent) for line in (first, *rest)]
    return lines


def _add_blend(cards: Cards, names: Sequence[str] | None, percents: Sequence[float] | None) -> str:
    if names is None or percents is None or not 0 < len(names) == len(percents):
        raise input_error("rocketcea.blend_form", names=names, percents=percents)
    new = "_".join(f"{name}_{percent:g}" for name, percent in zip(names, percents, strict=True))
    cards[new] = _blended(cards, names, percents)
    return new


# Names that end in a percentage: the cards that they belong to, their first ingredient per unit, and the two of them.
_FAMILIES = {
    "M": (fuelCards, 1.0, ("MMH", "N2H4")),
    "MON": (oxCards, _N2O3_PER_NO, ("N2O3", "N2O4")),
    "FLOX": (oxCards, 1.0, ("F2", "O2")),
    "Peroxide": (oxCards, 1.0, ("H2O2", "H2O")),
}


def _find(cards: Cards, name: str) -> tuple[str, list[str] | None]:
    """A name as RocketCEA spells it, and its card if it has one."""
    if name in cards:
        return name, cards[name]
    if state := re.fullmatch(rf"\s*(\S+)\s+h,cal\s*=\s*({_NUMBER})\s+t\(k\)\s*=\s*({_NUMBER})\s*", name):
        if state[1] in cards:
            return _find(cards, newPropWithNewState(cards, state[1], float(state[2]), float(state[3]) / rankine))
        return name, None
    name = name.replace("-", "_")
    if name[-3:] in ("(g)", "(G)"):
        name = "G" + name[:-3]
    if name not in cards and (member := re.fullmatch(r"([A-Za-z]+)(\d+\.?\d*)", name)):
        family, percent = member[1], float(member[2])
        home, scale, ingredients = _FAMILIES.get(family, (None, 1.0, ()))
        if family == "HYD" and cards is propCards and percent <= 100:
            cards[name] = _hydrazine(percent)
        elif home is cards and scale * percent <= 100:
            cards[name] = _blended(cards, ingredients, (scale * percent, 100 - scale * percent))
    return name, cards.get(name)


def _named(argument: str, name: str, cards: Cards) -> tuple[str, str]:
    """The name and the text of the card that an argument of `CEA_Obj` asks for."""
    if not isinstance(name, str):
        raise input_error("rocketcea.not_a_name", argument, name=name)
    spelled, card = _find(cards, name)
    if card is not None:
        return spelled, "\n".join(card) or " "  # the reader names the fault of an empty one
    if cards is propCards:  # an oxidizer or a fuel may burn alone
        for others in (oxCards, fuelCards):
            spelled, card = _find(others, name)
            if card is not None:
                return spelled, _ROLE.sub(" name", "\n".join(card))
    adder = {"fuelName": "add_new_fuel", "oxName": "add_new_oxidizer", "propName": "add_new_propellant"}[argument]
    nearest = suggestions(name, cards)
    raise input_error("rocketcea.no_card_for_argument", argument, name=name, nearest=nearest, adder=adder)
