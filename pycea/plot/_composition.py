"""Which species there are: over a sweep, down an atmosphere, or at one point."""

from __future__ import annotations

from collections.abc import Iterable

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes

from .._base.arguments import Basis, Operand, choice, names, numbers
from .._base.errors import input_error
from .._equilibrium.state import State
from .._quantities.labels import formula, with_unit, words
from .._quantities.public_call import public_call
from .._quantities.result import Result
from .._quantities.systems import System, converted
from .._quantities.table import Column
from ._canvas import Curve, axes, distinct_colour, draw_family, draw_line, finish, joined, mark_failures, spans_decades
from ._labels import label_line
from ._quantities import abscissa, abscissa_title, axes_of, cuts_over, main_state, quantity, solved
from ._sweeps import ordinates
from ._words import axis_title, shared_title

MAX_SPECIES = 20
FLOOR, ATMOSPHERE_FLOOR = 1e-6, 1e-12


@public_call
def composition(
    result: Result,
    species: str | Iterable[str] | None = None,
    *,
    x: str | None = None,
    by: Basis = "mole",
    trace: float | None = None,
    units: System = "metric",
    ax: Axes | None = None,
) -> Axes:
    """Mole or mass fractions on a log scale: lines over a sweep, or bars for one point.

    Condensed species are dashed.

    Parameters
    ----------
    result : Result
        A result of any solver.
    species : str or iterable of str, optional
        The species to draw. By default, all that rise clear of `trace`.
    x : str, optional
        The quantity on the horizontal axis. By default it is the swept argument with the most values.
    by : {"mole", "mass"}, optional
        Whether to draw mole fractions or mass fractions.
    trace : float, optional
        The fraction at which the scale ends. By default it is 1e-6, or higher if that would give more than 20 lines.
    units : {"metric", "SI", "US"}, optional
        The units that the plot shows. Metric is SI with bar and kJ.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that hold the plot.

    Examples
    --------
    >>> flames = pycea.equilibrate(pycea.blend("CH4", "air", phi=np.linspace(0.5, 2, 16)), "HP", P=1e5)
    >>> pycea.plot.composition(flames, ["CO", "NO"]).get_ylabel()
    'Mole fraction'
    """
    result = solved(result)
    path, state = main_state(result)
    fractions, floor, title = _chosen(state, species, by, trace, FLOOR)
    title = with_unit(words(path + title), "")
    if np.prod(result.shape) == 1 and x is None:
        return _bars(axes(ax), fractions, floor, title)
    across = converted(abscissa(result, x), units)
    ax = _lines(ax, result, across, fractions, units, upright=False)
    ax.set_xmargin(0)
    ax.set(yscale="log", ylim=(floor, _ceiling(floor)))
    return finish(
        ax, abscissa_title(result, across) + _below(fractions, floor), title, log_x=spans_decades(across.values, 1.5)
    )


@public_call
def atmosphere(
    result: Result,
    species: str | Iterable[str] | None = None,
    *,
    x: str | None = None,
    by: Basis = "mole",
    trace: float | None = None,
    label: str | None = None,
    units: System = "metric",
    ax: Axes | None = None,
) -> Axes:
    """An atmosphere, with the pressure rising downwards: its composition, or another quantity.

    A result that has no composition shows its temperature.

    Parameters
    ----------
    result : Result
        A sweep over pressure.
    species : str or iterable of str, optional
        The species to draw. By default, all that rise clear of `trace`.
    x : str, optional
        A quantity to draw in place of the composition, such as `"T"`.
    by : {"mole", "mass"}, optional
        Whether to draw mole fractions or mass fractions.
    trace : float, optional
        The fraction at which the scale ends. By default it is 1e-12, or higher if that would give more than 20 lines.
    label : str, optional
        A name for the lines of this call, to tell them from another call's on the same axes.
    units : {"metric", "SI", "US"}, optional
        The units that the plot shows. Metric is SI with bar and kJ.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that hold the plot.

    Examples
    --------
    >>> gas = pycea.Mixture.solar(["H", "He", "C", "O"])
    >>> layers = pycea.equilibrate(gas, "TP", T=1200, P=np.geomspace(1e2, 1e7, 20))
    >>> pycea.plot.atmosphere(layers, ["CO", "CH4"]).get_xlabel()
    'Mole fraction'
    """
    result = solved(result)
    P = converted(quantity(result, "P", "result", swept_first=True), units)
    if not axes_of(P.values):
        raise input_error("plot.atmosphere_needs_pressures")
    if x is None and (species is not None or isinstance(result, State)):
        fractions, floor, title = _chosen(main_state(result)[1], species, by, trace, ATMOSPHERE_FLOOR)
        ax = _lines(ax, result, P, fractions, units, upright=True, label=label)
        ax.set(xscale="log", xlim=(floor, _ceiling(floor)))
        title, log = with_unit(words(title), "") + _below(fractions, floor), False
    else:
        columns = ordinates(result, x or "T")
        title, labels = shared_title(columns)
        columns = [converted(column, units) for column in columns]
        curves = [
            Curve(column.values[cut.points], P.values[cut.points], joined(label, name, cut.label))
            for column, name in zip(columns, labels, strict=True)
            for cut in cuts_over(result, P, units)
        ]
        ax = draw_family(ax, curves)[0]
        mark_failures(ax, P.values, result.converged, upright=True)
        title, log = with_unit(title, columns[0].unit), spans_decades([column.values for column in columns], 2.5)
    ax.set_ymargin(0)
    finish(ax, title, axis_title(P), log_x=log, log_y=True).yaxis.set_inverted(True)
    return ax


def _chosen(
    state: State, species: object, by: str, trace: object, floor: float
) -> tuple[dict[str, Operand], float, str]:
    """The fractions to draw, the bottom of their scale, and what they are."""
    by_mass = choice("by", by, ("mole", "moles", "mass")) == "mass"
    fractions, title = (state.Y, "mass_fraction") if by_mass else (state.X, "mole_fraction")
    if trace is not None and not isinstance(floor := numbers("trace", trace, above=0.0, most=0.5), float):
        raise input_error("base.one_number", "trace")
    if species is None:
        chosen = fractions.above(floor)
    else:
        chosen = {
            name: quantity(state, f"{'XY'[by_mass]}[{name}]", "species").values for name in names("species", species)
        }
    if not chosen:
        raise input_error("plot.no_species" if species is None else "base.empty", "species", floor=floor)
    peaks = np.array([np.nanmax(values) for values in chosen.values()])
    if trace is None and species is not None:  # low enough to show each of them
        floor = max(min(floor, 10 ** np.floor(np.log10(peaks[peaks > 0].min(initial=1.0)) - 1)), 1e-40)
    while trace is None and species is None and np.sum(peaks > _clear_of(floor)) > MAX_SPECIES and floor < 0.005:
        floor *= 10
    if species is None:
        chosen = {name: chosen[name] for name, peak in zip(chosen, peaks, strict=True) if peak > _clear_of(floor)}
    return chosen, floor, title


def _clear_of(floor: float) -> float:
    """A line that peaks below this, within 3% of the scale's end, is a speck."""
    return floor**0.97


def _below(fractions: dict[str, Operand], floor: float) -> str:
    """A note of the species that were asked for and do not show."""
    hidden = [formula(name) for name, values in fractions.items() if np.nanmax(values) <= floor]
    return f"\nbelow the scale: {', '.join(hidden)}" if hidden else ""


def _ceiling(floor: float) -> float:
    """A little above one, to leave room for the label of the main species."""
    return floor**-0.05


def _lines(
    ax: Axes | None,
    result: Result,
    along: Column,
    fractions: dict[str, Operand],
    units: str,
    upright: bool,
    label: str | None = None,
) -> Axes:
    cuts, state = cuts_over(result, along, units), main_state(result)[1]
    if len(cuts) > 1 and len(cuts) * len(fractions) > MAX_SPECIES:
        raise input_error("plot.too_many_species_lines", shape=result.shape, lines=len(cuts), species=len(fractions))
    ax = axes(ax)
    gases = {species.name for species in state._products.species if species.is_gas}
    formulas = [name.partition(",")[0] for name in fractions]
    for i, (name, values) in enumerate(fractions.items()):
        short = formulas[i] if formulas.count(formulas[i]) == 1 else name  # an isomer needs its name
        for number, cut in enumerate(cuts):
            points = along.values[cut.points], np.asarray(values)[cut.points]
            colour = distinct_colour(ax, i * len(cuts) + number)
            style = {} if name in gases else {"linestyle": "--", "linewidth": 2}
            if name == "C(gr)":
                colour = mpl.rcParams["text.color"]
            x, y = points[::-1] if upright else points
            line = draw_line(ax, x, y, color=colour, label=joined(label, name, cut.label), **style)
            label_line(ax, line, joined(label, formula(short), cut.label))
    mark_failures(ax, along.values, result.converged, upright)
    return ax


def _bars(ax: Axes, fractions: dict[str, Operand], floor: float, title: str) -> Axes:
    values = [float(np.ravel(values)[0]) for values in fractions.values()]
    bars = ax.barh(range(len(values)), values, height=0.65, tick_label=[formula(name) for name in fractions])
    ax.bar_label(bars, [f"{value:.3g}" for value in values], padding=3, fontsize="small")
    ax.set(xscale="log", xlim=(floor, floor**-0.12), ylim=(max(len(values), 4) - 0.4, -0.6))
    ax.set_xlabel(title + _below(fractions, floor))
    ax.grid(False, axis="y")
    return ax
