"""A case as the Python script that reproduces it."""

from .plan import Part, Plan
from .ranges import Series


def script_of(plan: Plan, some_fail: bool = False) -> str:
    swept = [axis.key for axis in plan.axes]
    code = {key: key if key in swept else _expression(one.series) for key, one in plan.inputs.items()}
    lines = [f"{axis.key} = {_expression(axis.series)}" for axis in plan.axes]
    if len(swept) > 1:
        lines.append(f"{', '.join(swept)} = np.ix_({', '.join(swept)})  # every combination")
    lines += [""] * bool(lines)

    groups = [(role, _composition(parts, code)) for role, parts in plan.groups().items()]
    arguments = [f"{role}={text}" if role else text for role, text in groups]
    arguments += [f"{plan.ratio}={code[plan.ratio]}"] if plan.ratio else []
    arguments += [f"T={code['T0']}"] if "T0" in code else []
    lines.append(_call("mixture", "blend" if plan.ratio else "Mixture", [*arguments, f"by={plan.by!r}"]))

    settings = plan.settings | ({"on_failure": "nan"} if some_fail else {})
    arguments = ["mixture", *([repr(settings.pop("problem"))] if "problem" in settings else [])]
    arguments += [f"{key}={code[key]}" for key in plan.arguments] + [f"{k}={v!r}" for k, v in settings.items()]
    lines += [_call("result", plan.function, arguments), "print(result)"]

    needed = [*code.values(), *(_expression(axis.series) for axis in plan.axes)]
    imports = ["import numpy as np", ""] * bool(swept) + ["import pycea"]
    imports += ["from pycea import units"] * any("units." in text for text in needed)
    # The title is not in the first two lines, where a comment can declare the file's encoding.
    return "\n".join(["# Written by pycea gui. Results are in SI.", "#", f"# {plan.title}", *imports, "", *lines, ""])


def _expression(series: Series) -> str:
    numbers = ", ".join(repr(number).removesuffix(".0") for number in series.numbers)
    if series.points:
        text = f"np.{'geomspace' if series.log else 'linspace'}({numbers}, {series.points})"
    else:
        text = f"np.array([{numbers}])" if series.size > 1 else numbers
    if series.unit.zero:
        text = f"({text} + {series.unit.zero})"
    return f"{text} * {series.unit.code}" if series.unit.code else text


def _composition(parts: list[Part], code: dict[str, str]) -> str:
    names = [part.name for part in parts]
    items = []
    for part in parts:
        more = [f"formula={part.formula!r}"] if part.formula is not None else []
        more += [f"{name}={code[part.key(name)]}" for name in ("enthalpy", "T") if part.key(name) in code]
        # A name that stands twice would be one key of the mapping.
        plain = not more and names.count(part.name) == 1
        reactant = repr(part.name) if plain else f"pycea.Reactant({', '.join([repr(part.name), *more])})"
        items.append(f"{reactant}: {code[part.key('amount')]}")
    if sum(map(len, items)) < 70:
        return "{" + ", ".join(items) + "}"
    return "{\n" + "".join(f"        {item},\n" for item in items) + "    }"


def _call(variable: str, function: str, arguments: list[str]) -> str:
    line = f"{variable} = pycea.{function}({', '.join(arguments)})"
    if len(line) <= 100 and "\n" not in line:
        return line
    return f"{variable} = pycea.{function}(\n" + "".join(f"    {argument},\n" for argument in arguments) + ")"
