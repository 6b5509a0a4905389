import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pycea import InputError
from pycea._gui import ranges
from pycea._gui.case import Entry
from pycea._gui.measures import KINDS, unit_of


@pytest.mark.parametrize(
    ("text", "kind", "system", "values"),
    [
        (" 1.5e2 ", "", "SI", [150]),
        ("−3", "", "SI", [-3]),
        ("1, 2 5;7", "", "SI", [1, 2, 5, 7]),
        ("1,10,100", "", "SI", [1, 10, 100]),
        ("0.5,0.75", "", "SI", [0.5, 0.75]),
        ("0.1 to 0.3 step 0.1", "", "SI", [0.1, 0.2, 0.3]),
        ("1 TO 2 step 0.4", "", "SI", [1, 1.4, 1.8]),
        ("3 to 1 step 1", "", "SI", [3, 2, 1]),
        ("0 to 1 in 3 points", "", "SI", [0, 0.5, 1]),
        ("1 to 100 in 3 log", "pressure", "SI", [1e5, 1e6, 1e7]),
        ("0 to 40", "", "SI", range(41)),
        ("1000", "pressure", "US", [6894757.293]),
        ("1, 2 atm", "pressure", "US", [101325, 202650]),
        ("7MPa", "pressure", "SI", [7e6]),
        ("-40, 212 F", "temperature", "SI", [233.15, 373.15]),
        ("25 °C", "temperature", "US", [298.15]),
        ("1 kcal/mol", "molar energy", "SI", [4184]),
    ],
)
def test_what_is_typed_is_read(text, kind, system, values):
    assert ranges.read(text, kind, system).in_si() == pytest.approx(list(values), rel=1e-9)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "Give a number"),
        ("1,5", "decimals with a point"),
        ("1,000", "thousands"),
        ("1,000,000", "thousands"),
        ("1,500.5", "thousands"),
        ("1 000", "thousands"),
        ("3-8", "or a range"),
        ("nan", "Write a number"),
        ("5 psig", "A unit may follow"),
        ("5 mPa", "A unit may follow"),
        ("5 mbar", "A unit may follow"),
        ("1e999", "too large"),
        ("1 to 2 step 0", "step"),
        ("1 to 1", "different ends"),
        ("0 to 1 log", "positive"),
        ("1 to 2 step 1e-320", "limit"),
        ("1 to 2 in 999999999", "limit"),
        ("1 " * 2000, "limit"),
    ],
)
def test_what_is_unclear_or_too_large_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        ranges.read(text, "pressure")


@given(st.lists(st.sampled_from([*"0159.,-e ", " to ", " step ", " in ", " log", "K", "1e99"])).map("".join))
def test_any_text_gives_finite_numbers_or_a_message(text):
    series = Entry(text).series("temperature")
    assert series is None or (np.isfinite(series.in_si()).all() and series.size <= ranges.MOST_POINTS)


@pytest.mark.parametrize(
    ("kind", "factor"),
    [  # NIST Special Publication 811, appendix B
        ("density", 16.01846),
        ("energy", 2326),
        ("entropy", 4186.8),
        ("molar energy", 2.326),
        ("molar entropy", 4.1868),
        ("viscosity", 1.488164),
        ("conductivity", 1.730735),
        ("mass flux", 703.0696),
    ],
)
def test_us_units(kind, factor):
    assert unit_of(kind, "US").factor == pytest.approx(factor, rel=1e-6)


@pytest.mark.parametrize("kind", KINDS)
def test_a_field_shows_the_same_range_in_the_other_units(kind):
    typed = Entry("10 to 70 step 7.5")
    shown = Entry(typed.shown(kind, "US"), "US")
    assert shown.series(kind).in_si() == pytest.approx(typed.series(kind).in_si(), rel=1e-5)
