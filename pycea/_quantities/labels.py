"""What quantities and species are called on a plot or on the page."""

import re

from .registry import QUANTITIES, Amount

OF_SPECIES = {"X": "mole fraction", "Y": "mass fraction", "T0": "initial temperature", "T": "temperature"}
OF_SPECIES |= {"elements": "amount", "element_potentials": "potential"}
_NAME = re.compile(r"(?P<parts>(?:[\w ,]+\.)*)(?P<leaf>\w+)(?:\[(?P<species>.+)\])?")
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉", "_{}")


def split_name(name: str) -> tuple[list[str], str, str]:
    """Such as (["exit"], "X", "OH") for "exit.X[OH]"."""
    found = _NAME.fullmatch(name)
    return (found["parts"].split(".")[:-1], found["leaf"], found["species"] or "") if found else ([], name, "")


def literal(text: object) -> str:
    """The user's own words, which Matplotlib must not read as mathematics."""
    return str(text).replace("$", r"\$")


def formula(name: str) -> str:
    """A species' name, with its subscripts and its charge set as a chemist would."""
    if "$" in name or "\\" in name:
        return literal(name)
    head, comma, tail = name.partition(",")
    head = re.sub(r"(?<=[A-Za-z)])\d+(\.\d+)?", r"$_{\g<0>}$", head)
    return re.sub(r"[+-]+$", r"$^{\g<0>}$", head).replace("$$", "") + comma + tail


def words(name: str, short: bool = False) -> str:
    """The label of a quantity that is named as it is reached from a result, or with `short` its symbol."""
    if isinstance(name, Amount):
        return formula(name) if short else f"amount of {formula(name)}"
    parts, leaf, species = split_name(name)
    if parts == ["exit"] and leaf in ("isp", "isp_vacuum", "cf"):  # these are the engine's
        parts = []
    if species:
        noun = f"{formula(species)} {OF_SPECIES.get(leaf, leaf)}"
    elif known := QUANTITIES.get(leaf):
        noun = known.symbol if short and known.symbol else known.label
    else:
        noun = literal(leaf.replace("_", " "))
    return f"{place(parts)} {noun}".lstrip()


def place(parts: list[str]) -> str:
    """Such as "reflected" for the gas behind a reflected wave."""
    named = parts[:-1] if len(parts) > 1 and parts[-1] == "downstream" else parts
    return " ".join(named).replace("von_neumann", "von Neumann").replace("_", " ")


def with_unit(text: str, unit: str = "") -> str:
    text = text[:1].upper() + text[1:] if re.match("[a-z]{3}", text) else text
    return f"{text} [{unit}]" if unit else text


def plain_label(name: str) -> str:
    """The label where mathematics cannot be set."""
    return with_unit(re.sub(r"\$(.*?)\$", lambda found: found[1].translate(_SUBSCRIPTS), words(name)))
