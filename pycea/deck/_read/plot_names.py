"""The quantity that each name after `plot` selects, by CEA2's rules."""

from collections.abc import Collection

from ..._base.messages import Message
from ..._thermo.database import Database
from .._report.plot_file import SPECIES
from .problem import Log, Name, Problem
from .tokens import quoted, spells

_TRANSPORT = {"pran": "prandtl", "cond": "conductivity"}
_EXACT = {"p": "P", "g": "g", "s": "s"}
# In order: the first prefix that matches wins.
_COMMON = {
    "phi": "phi", "t": "T", "rho": "rho", "h": "h", "u": "u", "gam": "gamma_s", "son": "sound_speed", "cp": "cp",
    "vis": "viscosity", "mw": "MW", "ma": "", "m": "M", "o/f": "of", "%f": "fuel_percent", "f/a": "f/a", "r": "r",
}  # fmt: skip
_ROCKET = {
    "pip": "pressure_ratio", "pi/p": "pressure_ratio", "mach": "mach", "ae": "area_ratio", "cf": "cf",
    "ivac": "ivac", "isp": "isp",
}  # fmt: skip
_UNBURNED = {"p": "P1", "t": "T1", "h": "h1", "gam": "gamma1", "son": "sound_speed1"}
# CEA2 has none of these, and they count only on the pages that it lacks.
_WAVE = {
    "beta": "beta_deg", "defl": "theta_deg", "theta": "theta_deg", "p2/p1": "P_ratio", "t2/t1": "T_ratio",
    "rho2/rho1": "rho_ratio", "u1": "u1", "u2": "u2", "mach1": "M1", "mach2": "M2",
}  # fmt: skip
_SPELLINGS = (
    "dlnt dlnp prandtl pranfz pranfr conductivity condfz condfr phi p g s temperature rho h u gammas sonic cp "
    "viscosity mw o/f %fuel f/a r pip pi/p pipfz mach machfz aeat ae/at aeatfz cf cffz ivac ivacfz isp ispfz p1 t1 h1 "
    f"gam1 gamma1 son1 detvel z {' '.join(_WAVE)}"
)
_NEED_TRANSPORT = ("viscosity", "prandtl", "conductivity")


def plot_keys(problem: Problem, products: Collection[str], database: Database, log: Log) -> list[str]:
    """A key for each name; empty where it selects nothing."""
    names = problem.output.plot
    # If any name is a quantity in capitals, then P, H and S are quantities too, unless they are products.
    upper_case = [name.text for name in names if name.text.isupper()]
    capitals = any(text not in database and spells(text, _SPELLINGS) for text in upper_case)
    keys = [_key(name, problem, products, database, capitals, log) for name in names]
    last = {key: i for i, key in enumerate(keys)}
    for i, (name, key) in enumerate(zip(names, keys, strict=True)):
        if fault := _fault(name, key, problem, database) or (last[key] != i and "deck.plot_repeated"):
            log.warn(name.line, "deck.plot_zero", word=quoted(name.text), fault=Message(fault, name=name.text))
        elif key in _TRANSPORT.values() and problem.kind == "rocket" and "equilibrium" not in problem.models:
            log.warn(name.line, "deck.plot_past_freezing", word=quoted(name.text), start=name.text[:4])
    return ["" if problem.is_frozen_shock and key in _TRANSPORT.values() else key for key in keys]


def _key(name: Name, problem: Problem, products: Collection[str], database: Database, capitals: bool, log: Log) -> str:
    word, bare = name.text, name.text.removeprefix("*")
    matches = database._matches(bare)
    is_spelled = spells(word, _SPELLINGS) and bool(key := _quantity(word.lower(), problem))
    if word.islower() and is_spelled:
        return key
    possible = [match for match in matches if match in products]
    if len(possible) == 1:
        if possible[0][:15] != bare[:15]:
            log.warn(name.line, "deck.plot_case", word=quoted(word), meant=possible[0])
        return SPECIES + possible[0]
    if is_spelled and (capitals or not matches):
        log.warn(name.line, "deck.plot_case", word=quoted(word), meant=word.lower())
        return key
    return "" if matches else _quantity(word, problem)


def _starting(word: str, table: dict[str, str]) -> str:
    return next((key for prefix, key in table.items() if word.startswith(prefix)), "")


def _quantity(word: str, problem: Problem) -> str:
    frozen = "_frozen" if "fz" in word or "fr" in word else ""
    if problem.wave and not problem.is_classic and (key := _starting(word, _WAVE)):
        return key
    if word == "z" and problem.case.eos != "ideal":
        return "Z"
    if problem.kind == "detonation":
        if "1" in word:
            return _starting(word, _UNBURNED)
        if "mach" in word or ("vel" in word and not word.startswith("son")):
            return "M1" if "mach" in word else "u1"
    if "1" in word:
        return ""
    if "dlnt" in word or "dlnp" in word:
        return "dlnV_dlnT" if "dlnt" in word else "dlnV_dlnP"
    if key := _starting(word, _TRANSPORT) or _starting(word, _ROCKET if problem.kind == "rocket" else {}):
        return key + frozen
    return _EXACT.get(word) or _starting(word, _COMMON)


def _fault(name: Name, key: str, problem: Problem, database: Database) -> str:
    """The code of the reason why its column is zero, if it is."""
    if not key:
        return "deck.plot_not_a_product" if name.text.removeprefix("*") in database else "deck.plot_unknown"
    if key.startswith(_NEED_TRANSPORT) and not problem.output.transport:
        return "deck.plot_needs_transport"
    if key in _TRANSPORT.values() and problem.is_frozen_shock:
        return "deck.plot_needs_equilibrium"
    if problem.kind != "rocket":
        return ""
    if key.removesuffix("_frozen") in _ROCKET.values():
        if key.endswith("_frozen") and "frozen" not in problem.models:
            return "deck.plot_needs_frozen"
        if not key.endswith("_frozen") and "equilibrium" not in problem.models:
            return "deck.plot_of_equilibrium"
    return "deck.plot_not_frozen" if key[0] == SPECIES and "equilibrium" not in problem.models else ""
