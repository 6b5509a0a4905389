"""Finds species from names that are not quite theirs."""

from collections.abc import Collection
from fnmatch import fnmatchcase

from .._base.messages import Message
from .._base.text import lazy_regex
from .everyday import index, key

_SUFFIX = lazy_regex(r"(\([^()]*\))?(,.*)?$")  # the phase and the isomer


def matching(pattern: str, known: Collection[str]) -> list[str]:
    """The names that hold this text or fit this wildcard pattern, and those that it is a common name for."""
    wanted = pattern.strip().casefold()
    if "*" in wanted or "?" in wanted:
        return [name for name in known if fnmatchcase(name.casefold(), wanted.replace("[", "[[]"))]
    start = key(wanted)
    meant = {_stem(word) for word in index() if word == start or (start[3:] and word.startswith(start))}
    common = {name for stem in meant for name in _forms_of(stem, known)}
    return [name for name in known if wanted in name.casefold() or name in common or _was_cut_from(wanted, name)]


def suggestions(name: str, known: Collection[str], everyday: bool = False) -> Message | None:
    """The end of a message about an unknown name. With `everyday`, the names of the library are offered too."""
    from difflib import get_close_matches

    wanted = name.casefold()[:40]
    spellings = {key(other): other for row in index().values() for other in row.names} if everyday else {}
    near = [spellings[other] for other in get_close_matches(key(wanted), spellings, n=2, cutoff=0.8)]
    near += [other for other in spellings.values() if wanted in other.casefold().split()]
    near += [other for word, other in spellings.items() if wanted[3:] and sorted(word) == sorted(key(wanted))]
    near += _forms_of(_stem(key(wanted)), known) + _forms_of(wanted.split("(")[0].split(",")[0], known)
    near += [other for other in known if "," in other and wanted[4:] and other.casefold().split(",")[1] == wanted]
    near += [other for other in known if _was_cut_from(wanted, other)]
    folded = {other.casefold(): other for other in known}
    near += [folded[other] for other in (wanted.replace("0", "o"), wanted) if other in folded]  # H20 for H2O
    # A formula is near another that differs in one sign. A word is near none.
    cutoff = 0.75 if any(sign.isdigit() for sign in wanted) else 0.85
    near += [folded[other] for other in get_close_matches(wanted, folded, n=4, cutoff=cutoff)]
    return Message("species.nearest", names=list(dict.fromkeys(near))[:6]) if near else None


def _stem(word: str) -> str:
    """The formula with which thermo.inp's names for an everyday word start."""
    row = index().get(word)
    if row is None or ":" in row.made_of:
        return ""
    says_phase = row.name.startswith(("L", "liquid", "ice", "graphite"))  # as LOX does
    return row.made_of if says_phase else _SUFFIX.sub("", row.made_of or row.formula, count=1)


def _forms_of(stem: str, known: Collection[str]) -> list[str]:
    """The phases and isomers whose names start with a formula."""
    starts = (stem.casefold() + "(", stem.casefold() + ",")
    return [name for name in known if (name.casefold() + ",").startswith(starts)] if stem else []


def _was_cut_from(word: str, name: str) -> bool:
    """thermo.inp cuts names to 15 characters, as in `C10H8,naphthale`."""
    tail = name.casefold().partition(",")[2]
    return len(name) == 15 and len(tail) > 3 and word.startswith(tail)
