"""Records that share a name, and records of one substance under two names."""

import re
from collections.abc import Iterable, Iterator, Mapping

from ..units import R
from .reading import SMALL_MOLECULE, Found, Reading
from .species import T_STANDARD, Species

# Two compilations' values for one gas differ by less than this, in J/mol and J/(mol K).
TWIN_ENTHALPY, TWIN_ENTROPY = 8e3, 3.0
OTHER_STATE = 40e3  # J/mol; this far from NASA's species of the same name is an excited state or an isomer
MAX_COMPARED = 20  # others of one formula; the limit keeps the time linear

_PHASES = {"cr": r"(?<!')\b(cr|s|solid|crystal)\b", "L": r"\b(l|liq|liquid)\b"}


def named_apart(found: list[Found], nasas: Mapping[str, Species] | None) -> list[Species]:
    """Of the records that share a name the first keeps it, and the others get their description added.

    Burcat names isomers and excited states by their formula alone, in no useful order. Given `nasas`, the plain
    name goes instead to the record that NASA means by it, or else to the most stable gas.
    """
    groups: dict[str, list[Species]] = {}
    for equation, _, _ in found:
        groups.setdefault(equation.name, []).append(equation)
    owners = {name: group[0] if nasas is None else _owner(group, nasas.get(name)) for name, group in groups.items()}
    uses = dict.fromkeys(groups, 1)
    species = []
    for equation, description, _ in found:
        if equation is not owners[equation.name]:
            stem = name = _described(equation, description)
            while name in uses:
                uses[stem] += 1
                name = f"{stem}#{uses[stem]}"
            uses[name] = 1
            equation = equation._renamed(name)
        species.append(equation)
    return species


def _owner(group: list[Species], nasas: Species | None) -> Species | None:
    if nasas is None or not nasas.is_gas or all(member.formula != nasas.formula for member in group):
        return min(group, key=lambda species: (not species.is_gas, species._enthalpy(T_STANDARD)))
    gases = [species for species in group if species.is_gas and species.formula == nasas.formula]
    near = [gas for gas in gases if abs(gas._enthalpy(T_STANDARD) - nasas._enthalpy(T_STANDARD)) < OTHER_STATE]
    return min(near, key=lambda species: abs(species._enthalpy(2000.0) - nasas._enthalpy(2000.0)), default=None)


def _described(species: Species, description: str) -> str:
    if not species.is_gas and not species.name.endswith(")"):
        for mark, pattern in _PHASES.items():
            if re.search(pattern, description[:20], re.IGNORECASE):
                return f"{species.name}({mark})"
    words = re.split(r"\s{2,}|\b[Hh][Ff]\d*\b|\bREF\b", description.strip(), maxsplit=1)[0].split()[:2]
    return f"{species.name},{'-'.join(words).strip(',.')}" if words else species.name


def are_duplicates(species: Species, other: Species, share: float = 1.0) -> bool:
    """Whether two gases seem the same, within this `share` of the usual limits. An equilibrium would count both."""
    are_gaseous_products = species.is_gas and other.is_gas and species.is_product and other.is_product
    if not (are_gaseous_products and species.formula == other.formula):
        return False
    (_, h, s), (_, other_h, other_s) = species._reduced(T_STANDARD), other._reduced(T_STANDARD)
    enthalpy, entropy = R * T_STANDARD * abs(h - other_h), R * abs(s - other_s)
    return bool(enthalpy < share * TWIN_ENTHALPY and entropy < share * TWIN_ENTROPY)


def duplicate_pairs(species: Iterable[Species], loosely: bool = False) -> Iterator[tuple[Species, Species]]:
    """Each gas that repeats an earlier one, with that one.

    Two atoms have no isomers. The cis and trans forms of a few atoms are a kilojoule or two apart, and larger isomers
    may differ by less, so the more atoms there are, the closer the data must be.
    """
    kept: dict[object, list[Species]] = {}
    for record in species:
        atoms = sum(record.formula.values())
        share = 1.0 if loosely or atoms <= 2 else 0.1 if atoms <= SMALL_MOLECULE else 0.005
        if record.is_gas:
            others = kept.setdefault(frozenset(record.formula.items()), [])
            duplicate = next((other for other in others[-MAX_COMPARED:] if are_duplicates(record, other, share)), None)
            if duplicate is None:
                others.append(record)
            else:
                yield record, duplicate


def redundant_names(found: list[Found], species: list[Species], reading: Reading) -> set[str]:
    """The names of the records that are products only where they are named, so that no gas counts twice.

    `species` are those `found`, named apart. Where Cantera or CEA2 would count a record, its duplicate gets a remark.
    """
    spare = {named.name for named, record in zip(species, found, strict=True) if not record.by_default}
    written = {named.name: record.species.name for named, record in zip(species, found, strict=True)}
    used = [record for record in species if record.name not in spare]
    ordered = sorted(used, key=lambda record: record.name != written[record.name])
    small = [gas for gas in ordered if sum(gas.formula.values()) <= SMALL_MOLECULE]
    if reading.is_burcats:  # a ground state's fit counts its excited states already
        excited = {record.name for record in species if "excited" in record.source[:30].casefold()}
        return excited | {gas.name for gas, _ in duplicate_pairs(small, loosely=True)}
    if reading.is_mechanism:
        for candidate in ordered:
            if candidate.is_gas and candidate.name != written[candidate.name]:
                remark = f"it is a second record of {written[candidate.name]}; the first is used"
                spare.add(candidate._remark(remark).name)
        pairs = list(duplicate_pairs(gas for gas in small if gas.name not in spare))
    else:
        groups: dict[str, list[Species]] = {}
        for candidate in ordered:
            groups.setdefault(written[candidate.name], []).append(candidate)
        pairs = [pair for group in groups.values() if len(group) > 1 for pair in duplicate_pairs(group, loosely=True)]
    for candidate, kept in pairs:
        kept._remark(f"{candidate.name} is the same gas, so it is a product only where it is named")
        spare.add(candidate.name)
    return spare


def same_data(species: Species, other: Species | None) -> bool:
    """Whether two records give the same answers. A gas's lower limit gives none, and a library does not keep it."""

    def data(species: Species) -> tuple[object, ...]:
        fits = [(species.is_gas or fit.T_low, *fit[1:]) for fit in species.fits]
        return species.formula, species.phase, species.is_product, fits or (species.listed_enthalpy, species.listed_T)

    return other is not None and data(species) == data(other)
