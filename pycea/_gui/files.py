"""The files that a case can be downloaded as."""

import re

from .. import InputError, deck
from .case import CaseError
from .study import Study, spreadsheet
from .to_deck import deck_of
from .to_script import script_of

FORMATS = {
    "xlsx": "Spreadsheet (.xlsx)",
    "csv": "Table (.csv)",
    "inp": "Deck (.inp)",
    "out": "CEA report (.out)",
    "py": "Python script (.py)",
}


def deck_text(study: Study) -> str:
    return deck_of(study.solution)


def report_text(study: Study) -> str:
    try:
        return deck.run(deck_text(study)).report
    except InputError as error:  # a deck, unlike the form, refuses a reactant outside its data
        raise CaseError({"": f"There is no report: {error}"}) from None


def script_text(study: Study) -> str:
    return script_of(study.solution.plan, some_fail=not study.solution.converged.all())


def file_of(study: Study, suffix: str, by: str, system: str) -> tuple[bytes, str]:
    """The contents and the name."""
    # The prefix keeps a script from hiding a module, as "pycea.py" or "numpy.py" would.
    name = "_".join(["case", *re.findall(r"[A-Za-z0-9]+", study.case.title)]) + f".{suffix}"
    texts = {"inp": deck_text, "out": report_text, "py": script_text}
    return (texts[suffix](study).encode() if suffix in texts else spreadsheet(study, by, system, suffix)), name
