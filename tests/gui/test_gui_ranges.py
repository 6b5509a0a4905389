import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pycea import InputError
from pycea._gui import ranges
from pycea._quantities.registry import QUANTITIES
from pycea._quantities.systems import unit_in


@pytest.mark.parametrize(
    ("text", "kind", "system", "values"),
    [
        (" 1.5e2 ", "", "metric", [150]),
        ("−3", "", "metric", [-3]),
        ("1, 2 5;7", "", "metric", [1, 2, 5, 7]),
        ("1,10,100", "", "metric", [1, 10, 100]),
        ("0.5,0.75", "", "metric", [0.5, 0.75]),
        ("0.1 to 0.3 step 0.1", "", "metric", [0.1, 0.2, 0.3]),
        ("1 TO 2 step 0.4", "", "metric", [1, 1.4, 1.8]),
        ("3 to 1 step 1", "", "metric", [3, 2, 1]),
        ("0 to 1 in 3 points", "", "metric", [0, 0.5, 1]),
        ("1 to 100 in 3 log", "Pa", "metric", [1e5, 1e6, 1e7]),
        ("0 to 40", "", "metric", range(41)),
        ("1000", "Pa", "US", [6894757.293]),
        ("1, 2 atm", "Pa", "US", [101325, 202650]),
        ("5 mbar", "Pa", "metric", [500]),
        ("7MPa", "Pa", "metric", [7e6]),
        ("-40, 212 F", "K", "metric", [233.15, 373.15]),
        ("25 °C", "K", "US", [298.15]),
        ("1 kcal/mol", "J/mol", "metric", [4184]),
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
        ranges.read(text, "Pa")


@given(st.lists(st.sampled_from([*"0159.,-e ", " to ", " step ", " in ", " log", "K", "1e99"])).map("".join))
def test_any_text_gives_finite_numbers_or_a_message(text):
    series = ranges.typed(text, "K")
    assert np.isfinite(series.in_si()).all() and series.size <= ranges.MAX_POINTS
    assert series.numbers or ranges.fault(text, "K")


@pytest.mark.parametrize(
    ("kind", "factor"),
    [  # NIST Special Publication 811, appendix B
        ("kg/m³", 16.01846),
        ("J/kg", 2326),
        ("J/(kg K)", 4186.8),
        ("J/mol", 2.326),
        ("J/(mol K)", 4.1868),
        ("Pa s", 1.488164),
        ("W/(m K)", 1.730735),
        ("kg/(m² s)", 4.882428),
    ],
)
def test_us_units(kind, factor):
    assert unit_in(kind, "US").scale == pytest.approx(factor, rel=1e-6)


@pytest.mark.parametrize("kind", sorted({one.unit for one in QUANTITIES.values()}))
def test_a_field_shows_the_same_range_in_the_other_units(kind):
    typed = ranges.typed("10 to 70 step 7.5", kind)
    shown = ranges.typed(ranges.shown(typed, kind, "US"), kind, "US")
    assert shown.in_si() == pytest.approx(typed.in_si(), rel=1e-5)
