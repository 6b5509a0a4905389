"""Reads the `reac` dataset."""

from itertools import pairwise, zip_longest
from typing import Any

from ..._base.errors import InputError
from ..._quantities.systems import alternatives
from ..._thermo.database import Database
from ..._thermo.elements import WEIGHTS
from .datasets import Dataset
from .problem import DeckError, Log, ReactantLine
from .tokens import Phrase, Token, only_value, phrases, quoted, spells, warn_of_case
from .units import QUANTITIES, is_late_unit, join_units, late_unit_advice, unit_of

MAX_REACTANTS, MAX_NAME_WORDS = 1000, 6
_ROLES = {"fu": "fuel", "ox": "oxidizer oxidiser oxidant", "na": "name"}
# Each field with CEA2's prefixes, and the spellings that count in another letter case.
_KEYWORDS = {
    "moles": (("m",), "moles molfraction molefraction mol% mole% mwt molwt"),
    "weight": (("w",), "weight wtfraction wt% wt/mole"),
    "T": (("t",), "temperature"),
    "energy": (("h", "u"), "hf uf"),
    "density": (("rho", "den"), "rho density"),
}
_ELEMENTS = WEIGHTS.keys() - {"T"}  # in a deck T is a temperature, not tritium
_MOLAR_MASSES = ("mw", "molwt", "wt/mol")


def read_reac(dataset: Dataset, log: Log) -> tuple[tuple[ReactantLine, ...], bool]:
    """The reactants, and whether their amounts are moles."""
    sections = _sections(join_units(dataset.tokens, log, ("energy", "density")), dataset.capitals, log)
    if not sections:
        raise DeckError(dataset.line, "deck.no_reactant")
    if len(sections) > MAX_REACTANTS:
        raise DeckError(dataset.line, "deck.too_many_reactants", count=len(sections), limit=MAX_REACTANTS)
    described = [_classify(phrases(section[2:], log), dataset.capitals, log) for section in sections]
    _find_molar_masses(described, log)
    basis = _basis(sections, described)
    roles = [_role(section[0], log, dataset.capitals) for section in sections]
    if "oxid" in roles and set(roles) != {"oxid"}:
        for section in sections:
            if section[0].text.lower().rstrip(",") in ("na", "nam"):
                log.warn(section[0].line, "deck.ox_prefix", word=quoted(section[0].text))
    ingredients = tuple(
        _ingredient(role, section[1], fields, dataset.capitals, log)
        for role, section, fields in zip(roles, sections, described, strict=True)
    )
    return ingredients, basis == "moles"


def _sections(tokens: list[Token], capitals: bool, log: Log) -> list[list[Token]]:
    """Each reactant's tokens: its role, its name and the rest."""
    sections: list[list[Token]] = []
    i = 0
    while i < len(tokens):
        token, count = tokens[i], 1
        if sections and len(sections[-1]) == 1:
            name, count = _whole_name(tokens[i : i + MAX_NAME_WORDS + 1], capitals, log)
            sections[-1].append(name)
        elif _starts_reactant(token, tokens[i + 1 : i + 2], capitals):
            sections.append([token])
        elif sections:
            sections[-1].append(token)
        else:
            log.warn(token.line, "deck.before_reactant", word=quoted(token.text))
        i += count
    if sections and len(sections[-1]) == 1:
        raise DeckError(sections[-1][0].line, "deck.no_name", word=quoted(sections[-1][0].text))
    return sections


def _whole_name(tokens: list[Token], capitals: bool, log: Log) -> tuple[Token, int]:
    """The name that these tokens start with, and how many it takes: `liquid oxygen` and `ethanol 75%` take two."""
    first, texts, own = tokens[0], [tokens[0].text], 0  # `own` are those before a word that may start a reactant
    for token, following in zip_longest(tokens[1:MAX_NAME_WORDS], tokens[2:]):
        if token is None or token.line != first.line or "=" in token.before:
            break
        if token.is_word and following and following.value is not None and not _is_strength(tokens[len(texts) + 1 :]):
            break  # a keyword with its number
        own = own or (len(texts) if _starts_reactant(token, [following] if following else [], capitals) else 0)
        texts.append(texts[-1] + ("," if token.before == "," else "-") + token.text)
    is_listed = len(texts) > 1 and first.text in Database.default()._entries
    for count in range(len(texts), 1, -1) if not (is_listed and own == 1) else ():
        if _is_everyday(texts[count - 1], or_faulty=count <= (own or count) and not is_listed):
            if is_listed:
                log.warn(first.line, "deck.split_name", name=first.text, whole=texts[count - 1])
            return first._replace(text=texts[count - 1]), count
    return first, 1


def _is_strength(tokens: list[Token]) -> bool:
    """Whether a number goes on to a percent sign, as in `90 %` and `7,5%`."""
    return len(tokens) > 1 and "=" not in tokens[0].before and tokens[1].text.lstrip("0123456789") == "%"


def _is_everyday(name: str, or_faulty: bool) -> bool:
    from ..._reactants.library import find

    try:
        return find(name) is not None
    except InputError:  # a strength that cannot be had, which the look-up of the whole name reports
        return or_faulty


def _starts_reactant(token: Token, following: list[Token], capitals: bool) -> bool:
    word = token.text
    if word[:2].lower() not in _ROLES:
        return False
    if word.lower() == "na" and following:  # or sodium
        return following[0].is_word and (word == "na" or capitals)
    return word[:2] in _ROLES or spells(word, _ROLES[word[:2].lower()])


def _role(token: Token, log: Log, capitals: bool) -> str:
    word = token.text.lower()
    if token.text[:2] != word[:2] and not capitals:
        warn_of_case(token, log)
    return "fuel" if word.startswith("fu") else "name" if word.startswith("name") else "oxid"


Described = list[tuple[str, Phrase]]


def _classify(found: list[Phrase], capitals: bool, log: Log) -> Described:
    """Each phrase with the field that it gives."""
    elements = [phrase for phrase in found if _is_element(phrase, False)]
    has_energy = any(spells(phrase.word.text, "hf uf") for phrase in found)
    if len(elements) == 1 and not has_energy:
        _check_late_unit(found, elements[0])
    small = _small_elements(found) if has_energy and not elements else set()
    described = []
    for i, phrase in enumerate(found):
        token = phrase.word
        if i in small or _is_element(phrase, capitals):
            if i in small and not capitals:
                log.warn(token.line, "deck.element_case", word=quoted(token.text))
            described.append(("element", phrase))
        elif field := _field(token, capitals, log):
            if phrase.numbers:
                described.append((field, phrase))
            elif field in ("energy", "density"):
                log.warn(token.line, "deck.no_value", phrase=phrase)
            else:
                raise DeckError(token.line, "deck.keyword_without_number", phrase=phrase, field=field)
        elif len(token.text) <= 2 and token.text[0].isupper():
            raise DeckError(token.line, "deck.not_an_element", word=quoted(token.text))
        elif token.text.lower() not in QUANTITIES["molar mass"].known or not described:
            log.warn(token.line, "deck.not_reac_word", phrase=phrase)
        else:
            field, (keyword, numbers) = described.pop()
            described.append((field, Phrase(keyword._replace(text=f"{keyword.text},{token.text}"), numbers)))
    return described


def _check_late_unit(found: list[Phrase], element: Phrase) -> None:
    """The K of `t=300 K` would make the reactant potassium, and in CEA2 swallow the next word too."""
    for phrase, following in pairwise(found):
        is_temperature = spells(phrase.word.text, "temperature")
        if is_temperature and following == element and is_late_unit("temperature", phrase, following):
            raise DeckError(following.word.line, late_unit_advice(phrase, following))


def _is_element(phrase: Phrase, capitals: bool) -> bool:
    symbol = phrase.word.text.rstrip(",")
    if not (symbol[:1].isupper() and symbol.capitalize() in _ELEMENTS):
        return False
    if symbol in ("H", "U") and phrase.numbers:  # or an energy
        value = phrase.values[0]
        return value >= 0 and not (capitals and phrase.has_equals and not 0 < value < 1000)
    return not (symbol == "W" and capitals and phrase.has_equals)


def _small_elements(found: list[Phrase]) -> set[int]:
    """Where a formula is all in lower case, as in `c 2 h 4 h,cal=12540`, the places of its symbols."""
    places = {
        i
        for i, phrase in enumerate(found)
        if phrase.word.text.capitalize() in _ELEMENTS and phrase.word.text != "w" and phrase.numbers
        if not phrase.has_equals and phrase.values[0] > 0
    }
    has_energy = any(spells(phrase.word.text, "hf uf") for i, phrase in enumerate(found) if i not in places)
    return places if has_energy else set()


def _field(token: Token, capitals: bool, log: Log) -> str:
    for field, (prefixes, names) in _KEYWORDS.items():
        if token.text.startswith(prefixes):
            return field
        if token.text.lower().startswith(prefixes) and spells(token.text, names):
            if not capitals:
                warn_of_case(token, log)
            return field
    return ""


def _find_molar_masses(described: list[Described], log: Log) -> None:
    """To NASA's rewrite `mw` is a molar mass, and to CEA2 an amount. It is an amount wherever CEA2 would run."""
    amounts = [(field, phrase) for fields in described for field, phrase in fields if field in ("moles", "weight")]
    doubtful = [phrase for _, phrase in amounts if phrase.word.text.lower().startswith(_MOLAR_MASSES)]
    if len({field for field, _ in amounts}) == 1 and not any("," in phrase.word.text for phrase in doubtful):
        for phrase in doubtful:
            log.warn(phrase.word.line, "deck.read_as_amount", phrase=phrase, amount=amounts[0][0])
        return
    for fields in described:
        fields[:] = [
            ("molar_mass" if phrase.word.text.lower().startswith(_MOLAR_MASSES) else field, phrase)
            for field, phrase in fields
        ]


def _basis(sections: list[list[Token]], described: list[Described]) -> str:
    basis = next((field for fields in described for field, _ in fields if field in ("moles", "weight")), "weight")
    for section, fields in zip(sections, described, strict=True):
        for field, phrase in fields:
            if field in ("moles", "weight") and field != basis:
                raise DeckError(phrase.word.line, "deck.moles_and_weights", phrase=phrase, name=section[1].text)
    return basis


def _ingredient(role: str, name: Token, described: Described, capitals: bool, log: Log) -> ReactantLine:
    fields: dict[str, Any] = {}
    formula = []
    per_kg = False
    for field, phrase in described:
        line = phrase.word.line
        if field == "element":
            if not phrase.numbers:
                log.warn(line, "deck.no_count", phrase=phrase)
            value = only_value(phrase, log) if phrase.numbers else 1.0
            formula.append((phrase.word.text.rstrip(",").capitalize(), value))
        elif field in ("moles", "weight"):
            value = fields["amount"] = only_value(phrase, log)
        else:
            quantity = {"T": "temperature", "molar_mass": "molar mass"}.get(field, field)
            unit = unit_of(quantity, phrase.word, log, compare=not capitals)
            value = fields[field] = unit.to_si(only_value(phrase, log))
            per_kg = unit in alternatives("J/kg") if field == "energy" else per_kg
        if (value < 0 and field != "energy" and phrase.word.text != "E") or (value == 0 and field == "molar_mass"):
            demand = "above 0 K" if field == "T" else "positive"
            raise DeckError(line, "deck.not_positive", phrase=phrase, name=name.text, demand=demand)
    if per_kg and formula:
        fields["energy"] *= 1e-3 * fields.get("molar_mass", sum(WEIGHTS[symbol] * count for symbol, count in formula))
    for field in ("T", "density"):  # CEA2 cannot tell a zero from none
        fields[field] = fields.get(field) or None
    return ReactantLine(role, name.text, name.line, formula=tuple(formula), **fields)
