"""A case as the Python script that reproduces it."""

from contextlib import suppress

import numpy as np

from .. import units
from .._cases import engines
from .._cases.case import Case, Series, reactant_key
from .._cases.run import arguments_of
from .._quantities.systems import Unit
from .design import best_of, design_of
from .draft import CaseError
from .study import Study

Code = dict[str, str]  # expressions, by argument


def script_of(study: Study) -> str:
    case, data = study.case, study.draft.data
    expressions = _expressions(case)
    swept = [axis.key for axis in study.solution.axes]
    code = expressions | {key: key for key in swept}
    lines = [f"{key} = {expressions[key]}" for key in swept]
    if len(swept) > 1:
        lines.append(f"{', '.join(swept)} = np.ix_({', '.join(swept)})  # every combination")
    if lines:
        lines.append("")
    own = [] if data.database is None else ["database=database"]
    if data.database is not None:
        lines.append(f"database = pycea.Database.read({data.database.source!r})")
    if data.transport is not None:
        lines.append(f"fits = pycea.TransportData.read({data.transport.source!r})  # for a state's .transport(fits)")
    lines += [*_solved(case, code, own, "result", not np.all(study.solution.result.converged)), "print(result)"]
    if study.solution.size is not None:
        lines += [_call("size", "rocket.size", ["result", *_named(engines.among(code, engines.SIZING))]), "print(size)"]
    if more := _best_ratio(study, code, own) + _real_engine(study, code, own):
        chosen = [f"{key} = {key}.flat[{i}]" for key, i in zip(swept, study.point, strict=True)]
        lines += ["", "# The point that is chosen on the page", *chosen, *more] if swept else more

    imports = ["import numpy as np", "", "import pycea"] if swept else ["import pycea"]
    if any(" * units." in line for line in lines):
        imports.append("from pycea import units")
    # The title is not in the first two lines, where a comment can declare the file's encoding.
    return "\n".join(["# Written by pycea gui. Results are in SI.", "#", f"# {study.title}", *imports, "", *lines, ""])


def _solved(case: Case, code: Code, own: list[str], variable: str, some_fail: bool = False) -> list[str]:
    if case.ratio:
        arguments = [*_groups(case, code, own), f"{case.ratio}={code[case.ratio]}"]
    else:
        arguments = [_composition(case, "", code, own)]
    arguments += [f"T={code['T0']}"] if "T0" in code else []
    mixture = _call("mixture", "blend" if case.ratio else "Mixture", [*arguments, f"by={case.by!r}", *own])
    given = engines.without(_arguments(case, code), engines.SIZING) | ({"on_failure": "'nan'"} if some_fail else {})
    problem = [given.pop("problem")] if "problem" in given else []
    return [mixture, _call(variable, case.type.solver, ["mixture", *problem, *_named(given)])]


def _best_ratio(study: Study, code: Code, own: list[str]) -> list[str]:
    if best_of(study) is None:
        return []
    case = study.case
    given = _named(engines.without(_arguments(case, code), engines.SIZES))
    best = _call("best", "rocket.best_ratio", [*_groups(case, code, own), f"by={case.by!r}", *given, *own])
    return ["", best, "print('The best o/f is', best.of)"]


def _real_engine(study: Study, code: Code, own: list[str]) -> list[str]:
    """The steps of `engines.deliver`."""
    design = None
    with suppress(CaseError):
        design = design_of(study)
    if design is None:
        return []
    case, nozzle = study.case, _expressions(study.draft.nozzle.case)
    given = engines.real_arguments(_arguments(case, code)) | engines.among(nozzle, ("cstar_efficiency",))
    wall = engines.without(nozzle, ("cstar_efficiency", "T_wall"))
    if engines.has_combustor(case):
        given["P"] = "engine.cstar * engine.throat.mass_flux"
        wall.setdefault("contraction_ratio", "engine.chamber.area_ratio")
    shape = "rocket.Contour.bell" if "length_fraction" in wall else "rocket.Contour.cone"
    steps = [
        _call("contour", shape, ["throat", "engine.exit.area_ratio", *_named(wall)]),
        _call("real", "rocket.delivered", ["mixture", "contour=contour", *_named(given)]),
        f"flight = real.at({code.get('P_ambient', 0)})",
    ]
    if "throat_diameter" not in code:
        short = "ideal.thrust / flight.thrust" if "thrust" in code else "ideal.mass_flow / real.mass_flow"
        body = "\n".join([*steps, f"throat *= ({short}) ** 0.5"]).replace("\n", "\n    ")
        steps = [f"for _ in range({engines.PASSES}):  # to the throat that makes up for the losses", f"    {body}"]
    return [
        "",
        *_solved(case, code, own, "engine"),
        _call("ideal", "rocket.size", ["engine", *_named(engines.among(code, engines.SIZING))]),
        "throat = ideal.throat_diameter",
        *steps,
        f"wall = real.wall(T={nozzle['T_wall']})",
        "print(contour, real, flight, wall, sep='\\n')",
    ]


def _arguments(case: Case, code: Code) -> Code:
    return arguments_of(case, code) | {key: repr(value) for key, value in case.keywords().items()}


def _named(code: Code) -> list[str]:
    return [f"{key}={text}" for key, text in code.items()]


def _groups(case: Case, code: Code, own: list[str]) -> list[str]:
    return [f"{role}={_composition(case, role, code, own)}" for role in ("fuel", "oxidizer")]


def _expressions(case: Case) -> Code:
    return {key: _expression(series) for key, series in case.inputs().items()}


def _expression(series: Series) -> str:
    numbers = ", ".join(repr(number).removesuffix(".0") for number in series.numbers)
    if series.points:
        text = f"np.{'geomspace' if series.log else 'linspace'}({numbers}, {series.points})"
    else:
        text = f"np.array([{numbers}])" if series.size > 1 else numbers
    if series.unit.scale != 1:
        text += f" * {_factor(series.unit)}"
    return f"{text} + {series.unit.offset:.12g}" if series.unit.offset else text


def _factor(unit: Unit) -> str:
    """By its name in pycea.units, if it has one."""
    name = "rankine" if unit.label in ("°R", "°F") else unit.label.partition("/")[0]
    return f"units.{name}" if getattr(units, name, None) == unit.scale else f"{unit.scale:.12g}"


def _composition(case: Case, role: str, code: dict[str, str], own: list[str]) -> str:
    group = {i: ingredient for i, ingredient in enumerate(case.reactants) if role in (ingredient.role, "")}
    names, items = [ingredient.name.strip() for ingredient in group.values()], []
    for (j, other_name), name in zip(group.items(), names, strict=True):
        more = [f"formula={other_name.formula!r}"] if other_name.formula is not None else []
        more += [f"{part}={code[key]}" for part in ("enthalpy", "T") if (key := reactant_key(j, part)) in code]
        # A name that stands twice would be one key of the mapping.
        plain = not more and names.count(name) == 1
        reactant = repr(name) if plain else f"pycea.Reactant({', '.join([repr(name), *more, *own])})"
        items.append(f"{reactant}: {code[reactant_key(j, 'amount')]}")
    if sum(map(len, items)) < 70:
        return "{" + ", ".join(items) + "}"
    return "{\n" + "".join(f"        {item},\n" for item in items) + "    }"


def _call(variable: str, function: str, arguments: list[str]) -> str:
    line = f"{variable} = pycea.{function}({', '.join(arguments)})"
    if len(line) <= 100 and "\n" not in line:
        return line
    return f"{variable} = pycea.{function}(\n" + "".join(f"    {argument},\n" for argument in arguments) + ")"
