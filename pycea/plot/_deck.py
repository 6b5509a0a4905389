"""The natural plot of a deck: a panel or two for each of its problems."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes

from .._base.errors import input_error
from .._equilibrium.state import State
from .._quantities.labels import literal
from .._quantities.registry import EXITS, RATIOS
from .._quantities.result import Result
from .._quantities.systems import System, converted
from .._quantities.table import Column
from .._waves.reflection import Reflection, RegularReflection
from .._waves.wave import Hugoniot, Polar
from ..deck import Run
from ..detonation import Detonation
from ..rocket._engine import Engine
from ._canvas import axes, new_axes
from ._composition import composition
from ._deck_problems import PlottedProblem, exit_count, few_reflections, first_exit, problems_of
from ._quantities import axes_of, main_state, require, swept_arguments
from ._rockets import isp, nozzle
from ._sweeps import sweep
from ._waves import hugoniot, polar
from ._words import setting

MAX_PANELS = 12
MAX_LINES, MAX_LINES_COMPARED = 40, 10  # of one model, alone or beside others; a larger sweep is cut down

Drawing = Callable[..., Axes]  # takes `units` and `ax`


class Panel(NamedTuple):
    drawings: list[Drawing]
    note: str = ""  # which part of a large sweep it shows


def deck(run: Run, *, units: System = "metric", ax: Axes | None = None) -> Axes:
    """The natural plot of a deck's run: a panel or two for each problem that has a solution, up to 12 in all.

    Parameters
    ----------
    run : Run
        A result of `deck.run`.
    units : {"metric", "SI", "US"}, optional
        The units that the plot shows. Metric is SI with bar and kJ.
    ax : matplotlib.axes.Axes, optional
        Your own axes, on which only the first panel is drawn. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The first panel. Its `figure` holds the rest.

    Examples
    --------
    >>> run = pycea.deck.run('''
    ... problem hp p,bar=10 o/f=8
    ... reactants fuel=H2 t,k=300 oxid=O2 t,k=300
    ... end''')
    >>> pycea.plot.deck(run).get_xlabel()
    'Mole fraction'
    """
    require("run", run, Run, "deck.run")
    panels = [(problem.title, panel) for problem in problems_of(run) for panel in _panels(problem, units)]
    if not panels:
        raise input_error("plot.deck_unsolved")
    places = new_axes(min(len(panels), MAX_PANELS)) if ax is None else [axes(ax)]
    for place, (title, panel) in zip(places, panels, strict=False):
        for draw in panel.drawings:
            draw(units=units, ax=place)
        place.set_title("\n".join(filter(None, (literal(textwrap.shorten(title, 70)), panel.note))), fontsize="medium")
    if ax is None and len(panels) > MAX_PANELS:
        places[0].figure.suptitle(f"The first {MAX_PANELS} of {len(panels)} panels")
    return places[0]


def _panels(problem: PlottedProblem, units: str) -> Iterator[Panel]:
    results = {model: own[-1] for model, own in problem.results.items()}
    first = next(iter(results.values()))
    if isinstance(first, Engine) and first._exit is not None:
        yield from _rocket_panels(problem.results, units)
    elif isinstance(first, Polar) or few_reflections(first):
        yield _overlay(polar, results, units, along=len(first.shape) - 1)
    elif not swept_arguments(first):
        yield Panel([partial(composition, first[(0,) * len(first.shape)])])
    elif isinstance(first, Hugoniot) and "pressure_ratio" in first.inputs:
        yield _overlay(hugoniot, results, units, along=axes_of(first.inputs["pressure_ratio"])[0])
    elif isinstance(first, State):
        line, note = _cut_down(first, _longest(first), 1, units)
        yield Panel([partial(composition, line)], note)
        if "T" not in first.inputs and axes_of(first.T):
            yield _overlay(partial(sweep, y="T"), results, units)
        elif note:  # the composition shows only a part of the sweep
            yield _overlay(partial(sweep, y="h"), results, units)
    elif isinstance(first, Engine):  # with no exit
        yield from (_overlay(partial(sweep, y=y), results, units) for y in ("cstar", "chamber.T"))
    else:
        yield from _wave_panels(results, units)


def _wave_panels(results: dict[str, Any], units: str) -> Iterator[Panel]:
    first = next(iter(results.values()))
    shown: list[Any]
    if isinstance(first, Reflection) and len(results) > 1:  # the passes of a deck share their incident waves
        incident = {model.partition("reflected")[0].rstrip(", "): result.incident for model, result in results.items()}
        yield from _wave_panels(incident, units)
        shown = ["reflected.P", "reflected.T"]
    elif isinstance(first, Reflection):
        names = ("beta_deg" if isinstance(first, RegularReflection) else "P", "T")
        shown = [[f"incident.{name}", f"reflected.{name}"] for name in names]
    elif np.any(getattr(first, "theta_deg", 0.0) > 1e-3):
        shown = [
            "beta_deg" if "beta_deg" not in first.inputs and axes_of(first.beta_deg.round(6)) else "theta_deg",
            "T",
        ]
    elif isinstance(first, Detonation) and not first.inputs.keys() & {"u1", "M1", "overdrive"}:
        yield _overlay(_detonation_speed, results, units)
        shown = ["T"]
    else:
        shown = ["downstream.P", "T"]
    yield from (_overlay(partial(sweep, y=y), results, units) for y in shown)


def _detonation_speed(wave: Detonation, **keywords: Any) -> Axes:
    ax = sweep(wave, "u1", **keywords)
    ax.set_ylabel(ax.get_ylabel().replace("Upstream", "Detonation"))
    return ax


def _rocket_panels(engines: dict[str, list[Engine]], units: str) -> Iterator[Panel]:
    """Over the mixture ratio if it is swept, or over the chambers if they have one exit; else along the nozzle."""
    last = {model: _supersonic(own)[-1] for model, own in engines.items()}
    first = next(iter(last.values()))
    swept = [column for column in swept_arguments(first) if column.name not in EXITS]
    choices = [column for column in swept if column.name in RATIOS] + swept * (exit_count(first) == 1)
    x = next(iter(choices), None)
    if x is None:
        yield from _nozzle_panels(engines, first_exit(first), units)
        return
    along = axes_of(x.values)[0]
    drawings, note = _overlay(partial(isp, x=x.name), last, units, along)
    yield Panel(drawings, ", ".join(filter(None, (note, _only_exit(first)))))
    y = "cstar" if x.name == "T" else "chamber.T"
    yield _overlay(partial(sweep, y=y, x=x.name), {"": first_exit(first)}, units, along)


def _nozzle_panels(engines: dict[str, list[Engine]], chambers: Engine, units: str) -> Iterator[Panel]:
    count, note = math.prod(chambers.shape), ""
    if count > (MAX_LINES if len(engines) == 1 else MAX_LINES_COMPARED):
        count, note = 1, _held(swept_arguments(chambers), units)
        engines = {model: [_first_engine(column) for column in own] for model, own in engines.items()}
    is_single = len(engines) == count == 1
    impulse, flow = (["isp_vacuum", "isp"], None) if is_single else ("isp_vacuum", "T")
    yield Panel([partial(nozzle, _supersonic(own), impulse, label=model) for model, own in engines.items()], note)
    yield Panel([partial(nozzle, own, flow, label=model) for model, own in engines.items()], note)


def _supersonic(engines: list[Engine]) -> list[Engine]:
    return [engine for engine in engines if np.any(engine.exit.mach > 1)] or engines


def _only_exit(engine: Engine) -> str:
    """Which exit it is, where no line's label says so."""
    inlet = engine._injector or engine.chamber
    for name, values in (("area_ratio", engine.exit.area_ratio), ("pressure_ratio", inlet.P / engine.exit.P)):
        if np.nanmax(values) < np.nanmin(values) * (1 + 1e-6):
            return setting(Column(name, "", np.nanmax(values)))
    return ""


def _first_engine(engine: Engine) -> Engine:
    return engine[(0,) * (len(engine.shape) - (exit_count(engine) > 1))]


def _overlay(plot: Drawing, results: dict[str, Any], units: str, along: int | None = None) -> Panel:
    """One plot of each model, on the same axes."""
    most = MAX_LINES if len(results) == 1 else MAX_LINES_COMPARED
    parts = {
        model: _cut_down(result, _longest(result) if along is None else along, most, units)
        for model, result in results.items()
    }
    drawings: list[Drawing] = [partial(plot, part, label=model) for model, (part, _) in parts.items()]
    return Panel(drawings, next(iter(parts.values()))[1])


def _longest(result: Result) -> int:
    return axes_of(swept_arguments(result)[0].values)[0]


def _cut_down(result: Any, along: int | None, most: int, units: str) -> tuple[Any, str]:
    """At most so many lines along an axis, and a note of the arguments that had to be held for that."""
    before = swept_arguments(result)
    for axis in range(len(result.shape)):
        if axis != along and math.prod(size for i, size in enumerate(result.shape) if i != along) > most:
            solved = np.moveaxis(main_state(result)[1].converged, axis, 0).reshape(result.shape[axis], -1)
            i = solved.sum(axis=1).argmax()
            result = result[(*[slice(None)] * axis, slice(i, i + 1))]
    now = {column.name for column in swept_arguments(result)}
    held = [column._replace(values=result.inputs[column.name]) for column in before if column.name not in now]
    return result, _held(held, units)


def _held(columns: list[Column], units: str) -> str:
    """The first value of each argument."""
    firsts = (converted(column._replace(values=np.ravel(column.values)[0]), units) for column in columns)
    return ("at " if columns else "") + ", ".join(map(setting, firsts))
