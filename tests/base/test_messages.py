"""Every code of a message has its words, for every audience, and all words have their code."""

import ast
import pickle
import re
from pathlib import Path
from string import Formatter

import pytest

import pycea
from pycea import InputError, ModelWarning, SolveError, blend, equilibrate, rocket
from pycea._base.errors import collecting, model_warning
from pycea._base.messages import CATALOGUE, Message, Point, catalogue
from pycea._ext.core import Status
from pycea._gui.remarks import LIKELY_FIELDS, PAGE
from pycea.compat.rocketcea._propellant import ROCKETCEA
from pycea.deck._keywords import DECK

SOURCES = {path: ast.parse(path.read_text("utf-8")) for path in Path(pycea.__file__).parent.rglob("*.py")}
FILES = sorted(path.stem for path in Path(CATALOGUE).glob("*.toml"))
ENTRIES = {f"{file}.{name}": entry for file in FILES for name, entry in catalogue(file).items()}
MAKERS = {"Message", "input_error", "model_warning", "range_warning", "reject", "raise_where", "DeckError", "LineError"}
MAKERS |= {"NoState", "warn", "fault", "UnknownReactantError"}


def calls():
    for path, tree in SOURCES.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Call):
                yield path, getattr(node.func, "id", getattr(node.func, "attr", "")), node


def codes_in(call):
    """Both, where a condition chooses."""
    choices = [part for one in call.args for part in ((one.body, one.orelse) if isinstance(one, ast.IfExp) else (one,))]
    texts = [part.value for part in choices if isinstance(part, ast.Constant) and isinstance(part.value, str)]
    return [text for text in texts if re.fullmatch(rf"({'|'.join(FILES)})\.\w+", text)]


def texts_of(entry):
    return [entry] if isinstance(entry, str) else [text for text in entry.values() if text]


def fields_of(code):
    parsed = (part for text in texts_of(ENTRIES[code]) for part in Formatter().parse(text))
    return {re.match(r"\w+", field)[0] for _, field, _, _ in parsed if field} - {"argument", "point"}


def test_every_call_has_words_and_gives_the_values_that_they_need():
    checked = 0
    for path, name, call in calls():
        for code in codes_in(call) if name in MAKERS else ():
            given, checked = {keyword.arg for keyword in call.keywords}, checked + 1
            assert code in ENTRIES, f"{path}:{call.lineno}"
            # A context gets its reason later.
            assert None in given or fields_of(code) - {"reason"} <= given, f"{path}:{call.lineno}"
    assert checked > 500


def test_no_words_are_left_unused():
    constants = {node.value for tree in SOURCES.values() for node in ast.walk(tree) if isinstance(node, ast.Constant)}
    assert sorted(code for code in ENTRIES if code not in constants and not code.startswith("status.")) == []


def test_every_status_has_its_reason():
    codes = {f"status.{status.name.lower()}" for status in Status if status} | {"status.gap"}
    assert codes == {code for code in ENTRIES if code.startswith("status.")} >= LIKELY_FIELDS.keys()


def test_no_error_or_warning_is_written_in_place():
    """The cycles are written as a user would write them."""
    for path, name, call in calls():
        if name in ("InputError", "SolveError", "UnknownSpeciesError") and path.name != "cycles.py":
            assert not isinstance(call.args[0], ast.Constant | ast.JoinedStr), f"{path}:{call.lineno}"
        assert ast.unparse(call.func) != "warnings.warn" or path.name == "errors.py"


@pytest.mark.parametrize("code", [code for code, entry in ENTRIES.items() if not isinstance(entry, str)])
def test_each_audience_gets_its_own_words(code):
    entry = ENTRIES[code]
    assert "python" in entry and entry.keys() <= {"cause", "python", "deck", "page", "rocketcea", "cea"}
    for audience in (DECK, PAGE, ROCKETCEA):
        text = next(entry[key] for key in audience.keys if key in entry)
        if audience.keys[0] in entry and text and "pycea." not in text:
            assert not re.search(r'\w="|=True|\w\(\w+, ', text), "that is Python"


def test_one_warning_in_four_wordings():
    with collecting() as found:
        rocket.performance("N2H4(L)", P=[10e5, 14e5], area_ratio=50)
    (warning,) = found
    assert (warning.code, warning.argument, warning.category) == ("rocket.cool_nozzle", "frozen_at", ModelWarning)
    assert warning.point == Point((0,), {"P": 10e5})
    assert re.fullmatch(r'at point \[0\] \(P = 1e\+06\), the gas .*\. Write frozen_at="chamber"', str(warning))
    assert re.fullmatch(r"at p,bar=10, the gas .*\. Write frozen in prob, and .*", warning.worded(DECK))
    assert warning.worded(PAGE).endswith("Choose a frozen nozzle")
    assert warning.worded(ROCKETCEA).endswith("Write frozen=1")


def test_an_audience_may_need_no_warning():
    warning = model_warning("equilibrium.not_pascals", "P", P=70.0)
    assert "70e5" in str(warning) and warning.worded(DECK) == ""


def test_errors_cross_to_another_process_whatever_they_name():
    with pytest.raises(InputError) as caught:
        equilibrate("N2", "TP", P=lambda: 1)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
    assert SolveError("a user's own").args == ("a user's own",)
    assert str(Message("base.within", "driver", cause=SolveError("it {fails}")._message)) == "driver: it {fails}"


def test_a_keyword_is_corrected_by_the_solver_that_was_called():
    with pytest.raises(TypeError, match="'eps': write area_ratio"):
        rocket.best_ratio("LH2", "LOX", 70e5, eps=40)
    with pytest.raises(InputError, match="'eps'; the shared"):
        equilibrate(blend("H2", "O2", of=6), "HP", P=1e5, eps=40)
