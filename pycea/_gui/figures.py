"""The page's plots, as the plain dictionaries that Plotly draws."""

from dataclasses import replace
from html import escape
from itertools import cycle
from typing import Any

import numpy as np

from .. import Species
from .._base.errors import collecting
from .._cases import run
from .._equilibrium.state import PRINTED_FROM
from .._quantities.labels import plain_label
from .._quantities.registry import kind_of
from .._quantities.systems import unit_in
from .design import Best, Design
from .outputs import PPM, Output, titled
from .ranges import figure
from .study import Study

Figure = dict[str, Any]

COLOURS = (
    "#1565c0", "#d9622b", "#2e8b57", "#b0338a", "#7b5cc4", "#0f9bb0", "#a8800a", "#c62828", "#5d6b7a", "#6b8e23",
)  # fmt: skip
MAX_LINES = len(COLOURS)  # more values of a second input than this are drawn as a map
SPECIES_PROPERTIES = {"cp": "J/(mol K)", "h": "J/mol", "s": "J/(mol K)", "g": "J/mol"}


def sweep(study: Study, kept: list[Study], key: str, along: int, system: str) -> Figure:
    """One result over an input, for each value of the next. Kept cases that sweep the same input are dashed."""
    solution, output = study.solution, study.outputs.find(key)
    assert output is not None
    x, x_axis = _abscissa(study, along, system)
    across = _second_axis(study, along)
    values = output.shown(system)
    if across is not None and solution.shape[across] > MAX_LINES:
        y, y_axis = _abscissa(study, across, system)
        z = [_listed(values[_line(study, along, across, i)]) for i in range(len(y))]
        title = {"text": _plain(output.heading(system)), "side": "right"}
        colours = {"colorscale": "Viridis", "colorbar": {"title": title, "thickness": 12}}
        contour = {"type": "contour", "x": _listed(x), "y": _listed(y), "z": z, "name": "", **colours}
        return _figure([contour, _marker(x[study.point[along]], y[study.point[across]])], x_axis, y_axis)
    traces = _family(study, output, along, system, study.title if kept else "", "solid")
    for other, dash in zip(kept, cycle(("dash", "dot", "dashdot", "longdash"))):
        keys = [axis.key for axis in other.solution.axes]
        if solution.axes[along].key in keys and (theirs := other.outputs.find(key)):
            traces += _family(other, theirs, keys.index(solution.axes[along].key), system, f"Kept: {other.title}", dash)
    marker = _marker(x[study.point[along]], values[study.point]) | {"name": "Chosen point", "showlegend": True}
    log = output.unit != PPM and _spans_decades(values)
    drawn = _figure([*traces, marker], x_axis, _axis(output.heading(system), log))
    drawn["layout"]["showlegend"] = True
    if across is not None:
        drawn["layout"]["legend"]["title"] = {"text": _abscissa(study, across, system)[1]["title"]["text"]}
    return drawn


def mark_best(drawn: Figure, best: Best) -> None:
    """On a plot over the mixture ratio."""
    line = {"color": COLOURS[2], "dash": "dot", "width": 1.5}
    shape = {"type": "line", "x0": best.ratio, "x1": best.ratio, "yref": "paper", "y0": 0, "y1": 1, "line": line}
    drawn["layout"]["shapes"] = [shape | {"name": f"{best.of.label} {best.of.values:g}", "showlegend": True}]


def nozzle(design: Design, system: str) -> Figure:
    """The wall to scale, and under it the heat flux."""
    wall, length = design.delivery.wall, kind_of("length")
    x, r = (unit_in(length, system).from_si(values) for values in (wall.x, wall.r))
    outline = _curve(np.r_[x[::-1], x], np.r_[r[::-1], -r], "", COLOURS[8]) | {
        "fill": "tozeroy",
        "fillcolor": "#fdf0e4",
    }
    flux = _curve(x, unit_in("W/m²", system).from_si(wall.heat_flux), "", COLOURS[1]) | {"yaxis": "y2"}
    along = _axis(titled("Distance from the throat", length, system)) | {"anchor": "y2"}
    radius = _axis(titled("Radius", length, system)) | {"domain": [0.42, 1], "scaleanchor": "x"}
    drawn = _figure([outline, flux], along, radius)
    heat = _axis(titled(plain_label("heat_flux"), "W/m²", system))
    drawn["layout"]["yaxis2"] = heat | {"domain": [0, 0.36], "rangemode": "tozero"}
    return drawn


def composition(study: Study, station: str, by: str, along: int | None, system: str) -> Figure:
    """The main species of a station: lines over an input, or bars for a single point."""
    line = study.point if along is None else _line(study, along)
    fractions = {name: values[line] for name, values in study.outputs.stations[station].fractions(by).items()}
    peaks = {name: np.fmax.reduce(values, axis=None) for name, values in fractions.items()}
    main = sorted((name for name in peaks if peaks[name] >= PRINTED_FROM), key=lambda name: -peaks[name])
    main = main[:MAX_LINES]
    scale = _axis(f"{by.capitalize()} fraction", log=True)
    scale |= {"range": [np.log10(PRINTED_FROM), 0.1], "dtick": 1, "exponentformat": "power"}
    if along is None:
        bars: Figure = {"type": "bar", "orientation": "h", "name": "", "marker": {"color": COLOURS[0]}}
        bars |= {"x": [float(peaks[name]) for name in main], "y": [_plain(name) for name in main]}
        return _figure([bars], scale, {"autorange": "reversed", "type": "category", "automargin": True})
    x, x_axis = _abscissa(study, along, system)
    return _figure([_curve(x, fractions[n], n, c) for n, c in zip(main, COLOURS, strict=False)], x_axis, scale)


def polar(study: Study) -> Figure:
    """All the waves that the chosen point's flow allows, and the one that it takes."""
    chosen = study.solution.result[study.point] if study.point else study.solution.result
    with collecting():
        if hasattr(chosen, "polars"):
            first, second = chosen.polars()
        elif hasattr(chosen, "sonic"):
            first, second = chosen, None
        else:
            values = study.solution.values_at(study.point)
            flow = {key: value for key, value in values.items() if not key.endswith("_deg")}
            settings = {key: value for key, value in study.case.settings.items() if key != "branch"}
            case = replace(study.case, problem=f"{study.case.type.kind} polar", settings=settings)
            mixture = run.mixture_of(case, flow, study.draft.data.database)
            first, second = run.solve(case, mixture, flow, on_failure="nan"), None
    traces = [_curve(first.theta_deg, first.pressure_ratio, "Polar" if second is None else "Incident", COLOURS[0])]
    if second is None:
        marks = ("Largest deflection", first.max_deflection, "diamond"), ("Sonic", first.sonic, "x")
        for (name, wave, symbol), colour in zip(marks, COLOURS[1:], strict=False):
            traces.append(_marker(wave.theta_deg, wave.pressure_ratio, name, {"symbol": symbol, "color": colour}))
        if chosen is not first:
            traces.append(_marker(chosen.theta_deg, chosen.pressure_ratio, "This wave"))
    else:
        turn, rise = chosen.incident.theta_deg, chosen.incident.pressure_ratio
        traces.append(_curve(turn - second.theta_deg, rise * second.pressure_ratio, "Reflected", COLOURS[1]))
        traces.append(_marker([turn, 0.0], [rise, rise * chosen.reflected.pressure_ratio], "These waves"))
    return _figure(traces, _axis("Deflection θ [deg]"), _axis("Pressure over the initial one"))


def stations(study: Study, system: str) -> Figure:
    """The temperature through a single engine or wave."""
    temperatures = [next(iter(station.properties.values())) for station in study.outputs.stations.values()]
    y = _listed([output.shown(system)[study.point] for output in temperatures])
    bars: Figure = {
        "type": "bar",
        "x": list(study.outputs.stations),
        "y": y,
        "name": "",
        "marker": {"color": COLOURS[1]},
    }
    bars |= {"texttemplate": "%{y:.1f}", "textangle": 0, "width": 0.6}
    return _figure([bars], {"type": "category", "automargin": True}, _axis(temperatures[0].heading(system)))


def species_curves(species: list[Species], key: str, system: str) -> Figure:
    """A property of each species over the temperatures of its data."""
    label, kind = plain_label(key), SPECIES_PROPERTIES[key]
    traces = []
    for record, colour in zip(species, cycle(COLOURS)):
        T = np.geomspace(*record.T_range, 200 if record.fits else 1)
        if record.fits or key == "h":
            y = unit_in(kind, system).from_si(getattr(record, key)(T))
            traces.append(_curve(unit_in("K", system).from_si(T), y, record.name, colour))
    drawn = _figure(traces, _axis(titled("Temperature", "K", system)), _axis(titled(label, kind, system)))
    drawn["layout"]["showlegend"] = True
    return drawn


def _family(study: Study, output: Output, along: int, system: str, title: str, dash: str) -> list[Figure]:
    solution, across = study.solution, _second_axis(study, along)
    x, values = _abscissa(study, along, system)[0], output.shown(system)
    if across is None:
        return [_curve(x, values[_line(study, along)], title, COLOURS[0], dash)]
    levels = _abscissa(study, across, system)[0]
    members = range(solution.shape[across]) if solution.shape[across] <= MAX_LINES else [study.point[across]]
    return [
        _curve(x, values[_line(study, along, across, i)], figure(levels[i], 5), colour, dash)
        | ({"meta": [across, i]} if dash == "solid" else {"name": _plain(title), "showlegend": i == members[0]})
        | ({} if dash == "solid" else {"legendgroup": dash})
        for i, colour in zip(members, COLOURS, strict=False)
    ]


def _second_axis(study: Study, along: int) -> int | None:
    return next((axis for axis in range(len(study.point)) if axis != along), None)


def _line(study: Study, along: int, across: int | None = None, index: int = 0) -> tuple[Any, ...]:
    """The index of a line through the chosen point, or of one beside it."""
    return tuple(slice(None) if a == along else index if a == across else i for a, i in enumerate(study.point))


def _abscissa(study: Study, along: int, system: str) -> tuple[Any, Figure]:
    axis = study.solution.axes[along]
    x = unit_in(axis.unit, system).from_si(axis.series.in_si())
    log = axis.series.log or (not axis.series.points and _spans_decades(x))
    return x, _axis(titled(axis.label, axis.unit, system), log)


def _spans_decades(values: Any) -> bool:
    finite = values[np.isfinite(values)]
    return bool(finite.size and finite.min() > 0 and finite.max() > 300 * finite.min())


def _plain(text: str) -> str:
    """Plotly reads some HTML in its labels."""
    return escape(text, quote=False)


def _listed(values: Any) -> list[float | None]:
    return [float(value) if np.isfinite(value) else None for value in np.ravel(values)]


def _curve(x: Any, y: Any, name: str, colour: str, dash: str = "solid") -> Figure:
    mode = "lines+markers" if np.size(x) < 15 else "lines"
    line = {"color": colour, "dash": dash, "width": 2.2}
    return {
        "x": _listed(x),
        "y": _listed(y),
        "name": _plain(name),
        "mode": mode,
        "line": line,
        "showlegend": bool(name),
    }


def _marker(x: Any, y: Any, name: str = "", style: Figure | None = None) -> Figure:
    look = {"size": 10} | (style or {"color": "white", "line": {"color": "#17212b", "width": 2.5}})
    trace = {"x": _listed(x), "y": _listed(y), "mode": "markers", "marker": look, "name": name}
    return trace | ({} if name else {"showlegend": False, "hoverinfo": "skip"})


def _axis(title: str, log: bool = False) -> Figure:
    return {
        "title": {"text": _plain(title), "standoff": 8},
        "type": "log" if log else "linear",
        "exponentformat": "e" if log else "none",
        "minorloglabels": "complete",
        "hoverformat": ".6~g",
        "gridcolor": "#e8ecf1",
        "zeroline": False,
        "ticklabelstandoff": 4,
        "automargin": True,
    }


def _figure(traces: list[Figure], x_axis: Figure, y_axis: Figure) -> Figure:
    layout = {
        "xaxis": x_axis,
        "yaxis": y_axis,
        "margin": {"l": 56, "r": 26, "t": 28, "b": 44},
        "font": {"family": "Roboto, sans-serif", "size": 12, "color": "#33404d"},
        "legend": {"orientation": "h", "x": 0, "y": 0.99, "yref": "container", "yanchor": "top", "font": {"size": 11}},
        "hovermode": "closest",
        "modebar": {"orientation": "v"},
    }
    buttons = [["toImage", "zoom2d", "pan2d", "resetScale2d"]]
    return {"data": traces, "layout": layout, "config": {"displaylogo": False, "modeBarButtons": buttons}}
