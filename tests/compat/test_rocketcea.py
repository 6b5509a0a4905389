"""RocketCEA's interface, against the stored answers of RocketCEA 1.2.3 (see calls.py) and where that library fails."""

import inspect
import json
import pickle
import re
import subprocess
import sys
import warnings

import calls
import numpy as np
import pytest

import pycea
from pycea import InputError, ModelWarning, SolveError
from pycea.compat.rocketcea import _propellant, blends, cea_obj, cea_obj_w_units, units
from pycea.compat.rocketcea.cea_obj import CEA_Obj, add_new_fuel

pytestmark = pytest.mark.filterwarnings("ignore::pycea.ModelWarning", "ignore::pycea.RangeWarning")
SIGNATURES, *ANSWERS = map(json.loads, calls.RECORD.read_text().splitlines())
MODULES = calls.load("pycea.compat.rocketcea")
HYDROLOX = {"oxName": "LOX", "fuelName": "LH2"}


@pytest.fixture(autouse=True)
def fresh():
    cea_obj.clearCache()
    _propellant._given.clear()
    _propellant._last_exits.clear()


def pieces(value):
    """The keys, words and numbers of an answer, in order."""
    if isinstance(value, dict):
        return [piece for key, one in value.items() for piece in (key, *pieces(one))]
    if isinstance(value, list):
        return [piece for one in value for piece in pieces(one)]
    if isinstance(value, str):
        return [float(part) if at % 2 else part for at, part in enumerate(re.split(r"(\d+\.?\d*)", value))]
    return [value]


@pytest.mark.parametrize("name", dict.fromkeys(f"{call[0]}.{call[2]}" for call, _ in ANSWERS))
def test_answers_are_rocketceas(name):
    for (module, _, function, arguments), _ in ANSWERS:
        if module == "blends":  # later calls name these cards
            getattr(blends, function)(*arguments)
    last_digit = 1.1e-5 if "full" in name or "Species" in name else 0
    for call, expected in ANSWERS:
        if f"{call[0]}.{call[2]}" == name:
            found = pieces(calls.stored(calls.answer(MODULES, call)))
            near = [pytest.approx(x, rel=1e-3, abs=last_digit) if type(x) is float else x for x in pieces(expected)]
            assert found == near, call


def test_methods_have_rocketceas_arguments_and_defaults():
    for path, expected in SIGNATURES.items():
        module, name = path.split(".")
        parameters = list(inspect.signature(getattr(MODULES[module].CEA_Obj, name)).parameters.values())[1:]
        assert [[one.name, one.default] for one in parameters] == expected, path


def test_a_time_march_solves_once_a_point_and_its_answers_do_not_depend_on_that(monkeypatch):
    solves = []
    monkeypatch.setattr(
        _propellant, "performance", lambda *a, **k: solves.append(k) or pycea.rocket.performance(*a, **k)
    )
    for Pc in range(100, 110):
        motor = CEA_Obj(**HYDROLOX)
        cstar = motor.get_Cstar(Pc, 6)
        motor.get_Chamber_Transport(Pc, 6), motor.get_Isp(Pc, 6, 4), motor.get_Temperatures(Pc, 6, 4)
    assert len(solves) == 11  # the first point cannot know the exit
    cea_obj.clearCache()
    _propellant._last_exits.clear()
    assert motor.get_Cstar(Pc, 6) == cstar


def test_an_exit_that_fails_does_not_spoil_the_chamber():
    motor = CEA_Obj(propName="HYD40")
    with pytest.raises(SolveError, match=r"HYD40, Pc=100.0, MR=1.0, eps=1e\+15: no solution at the exit"):
        motor.get_Isp(eps=1e15, frozen=1), motor.get_Isp(eps=1e15)
    assert motor.get_Chamber_Cp(500, frozen=1) == pytest.approx(0.7185, abs=1e-4)  # RocketCEA's report


def test_frozen_alumina_solidifies_with_one_warning():
    """RocketCEA returns zeros. The answer lies a little below that in equilibrium, and the report has it too."""
    motor = CEA_Obj(propName="APCP")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        frozen = [motor.get_Isp(Pc, eps=20, frozen=1) for Pc in (500, 1000)]
        report = motor.get_full_cea_output(1000, eps=20, frozen=1)
    assert [(one.category, one.filename) for one in caught] == [(ModelWarning, __file__)]
    assert 0.95 < frozen[1] / motor.get_Isp(1000, eps=20) < 1
    assert re.search(rf"Ivac.* {frozen[1]:.1f}\n", report)


def test_a_finite_combustor_freezes_at_its_end():
    """RocketCEA gives 5678 °R and a c* 5 % low. It has 6224.3 °R in equilibrium, and 7427 ft/s with no fac_CR."""
    motor = CEA_Obj(**HYDROLOX, fac_CR=2)
    isp, cstar, T = motor.getFrozen_IvacCstrTc(1000, 6, 40)
    assert (isp, cstar, T) == pytest.approx((430.44, 7427, 6224.3), rel=2e-3)
    report = motor.get_full_cea_output(1000, 6, 40, frozen=1)
    assert re.search(rf"Ivac.* {isp:.1f}\n", report.partition("FROZEN COMPOSITION")[2])
    assert motor.get_eqratio(1000, 6) == pytest.approx((1.32278, 1.32278), rel=1e-5)


def test_no_ambient_pressure_is_a_vacuum():
    motor = CEA_Obj(**HYDROLOX)
    assert motor.estimate_Ambient_Isp(1000, 6, 40, Pamb=0)[0] == pytest.approx(451.668, rel=1e-5)


def test_a_blend_has_the_percentages_that_it_is_given():
    """RocketCEA leaves RP1 at 100 parts and UDMH at 50."""

    def flame(fuel):
        return CEA_Obj(oxName="LOX", fuelName=fuel).get_Tcomb(500, 1.5)

    add_new_fuel("wet", "fuel a C 1 H 1.9423 h,cal=-5430 wt=60\nfuel b H 2 O 1 h,cal=-68308 wt=40")
    assert flame(blends.newFuelBlend(["RP1", "H2O"], [60, 40])) == pytest.approx(flame("wet"))


def test_a_card_can_be_replaced_and_older_objects_keep_theirs():
    motors = []
    for h in (-17895, -21390):
        add_new_fuel("methane", f"fuel methane C 1 H 4 wt%=100 h,cal={h} t(k)=200")
        motors.append(CEA_Obj(oxName="LOX", fuelName="methane"))
    expected = [CEA_Obj(oxName="LOX", fuelName=name).get_Tcomb(500, 3) for name in ("GCH4", "CH4")]
    assert [pickle.loads(pickle.dumps(one)).get_Tcomb(500, 3) for one in motors] == pytest.approx(expected)


def test_a_users_unit_and_an_array_of_one_number():
    units.add_user_units("psia", "ksi", 1e-3)
    motor = cea_obj_w_units.CEA_Obj(**HYDROLOX, pressure_units="ksi", temperature_units="K")
    assert motor.get_Tcomb(np.array([1.0]), np.int64(6)) == pytest.approx(3483.35, abs=0.01)
    assert motor.cea_obj.get_Tcomb(1000, 6) == pytest.approx(6270.03, abs=0.01)


def test_the_report_has_no_prose_for_a_search_to_find():
    with pytest.warns(ModelWarning, match="metric"):
        report = CEA_Obj(**HYDROLOX).get_full_cea_output(1000, 6, output="metric")
    assert "WARNING" not in report and "CSTAR, M/SEC" in report


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: CEA_Obj(oxName="lox"), "oxName: there is no card for 'lox'.*LOX.*add_new_oxidizer"),
        (lambda: CEA_Obj(oxName="MON50"), "no card for 'MON50'"),
        (lambda: CEA_Obj().get_Isp(), "has no propellant"),
        (lambda: CEA_Obj(**HYDROLOX).get_Isp(eps=0.5), "eps must be at least 1"),
        (lambda: CEA_Obj(**HYDROLOX).get_Isp(Pc=0), "LOX / LH2, Pc=0, MR=1.0, eps=40: P must be"),
        (lambda: CEA_Obj(**HYDROLOX).get_Isp(MR=np.nan), "MR must be finite"),
        (lambda: CEA_Obj(**HYDROLOX).get_Isp(Pc=[100, 200]), "Pc must be one number"),
        (lambda: CEA_Obj(**HYDROLOX).get_Chamber_MachNumber(), "give fac_CR"),
        (lambda: CEA_Obj(**HYDROLOX).getMRforER(), "ERphi and ERr"),
        (lambda: cea_obj_w_units.CEA_Obj(cstar_units="mph"), "'mph' cannot stand for ft/sec; give .*m/s"),
        (lambda: blends.newFuelBlend(["A50", "H2O"], [50, 50]), "A50 is a blend already"),
        (lambda: blends.newOxBlend(["LOX"], [50, 50]), "as many percentages"),
        (
            lambda: add_new_fuel("odd", "fuel odd Qq 2 h,cal=0") or CEA_Obj(fuelName="odd").get_Tcomb(),
            "in the card 'fuel odd Qq 2 h,cal=0': 'Qq' is not an element",
        ),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


SCRIPT = """
import multiprocessing, sys
import neighbour
from rocketcea.cea_obj import CEA_Obj

def flame(MR):
    return CEA_Obj.__module__, round(CEA_Obj(oxName="LOX", fuelName="LH2").get_Tcomb(float(sys.argv[1]), MR))

if __name__ == "__main__":
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        print(*pool.apply(flame, [6]), neighbour.blends.__name__)
    sys.exit(3)
"""


def test_a_script_runs_unchanged_with_its_own_processes(tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    (tmp_path / "neighbour.py").write_text("from rocketcea import blends")
    command = [sys.executable, "-m", "pycea.compat.rocketcea", tmp_path / "script.py", "1000"]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.stdout.split() == ["pycea.compat.rocketcea.cea_obj", "6270", "pycea.compat.rocketcea.blends"], run.stderr
    assert run.returncode == 3
