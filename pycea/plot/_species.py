"""The standard-state properties of species over temperature."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._base.arguments import choice, positive
from .._base.errors import input_error
from .._quantities.labels import formula
from .._quantities.public_call import public_call
from .._quantities.systems import System, converted
from .._quantities.table import Column
from .._reactants.reactant import checked_database
from .._thermo.database import Database
from .._thermo.species import Species
from ._canvas import Curve, draw_family, finish, spans_decades
from ._words import axis_title

_UNITS = {"cp": "J/(mol K)", "cv": "J/(mol K)", "s": "J/(mol K)", "h": "J/mol", "u": "J/mol", "g": "J/mol"}


@public_call
def species(
    names: str | Species | Iterable[str | Species],
    y: Literal["cp", "cv", "h", "u", "s", "g"] = "cp",
    *,
    T: ArrayLike | None = None,
    database: Database | None = None,
    units: System = "metric",
    ax: Axes | None = None,
) -> Axes:
    """A molar property of species at 1 bar, over temperature.

    Parameters
    ----------
    names : str, Species or iterable of these
        The species to draw.
    y : {"cp", "cv", "h", "u", "s", "g"}, optional
        The property.
    T : array_like, optional
        The temperatures in K. By default each species is drawn over the range of its data.
    database : Database, optional
        Where names are looked up; NASA's by default.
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
    >>> pycea.plot.species(["CO2", "H2O"], "h").get_ylabel()
    'Enthalpy [kJ/mol]'
    """
    unit = _UNITS[choice("y", y, _UNITS)]
    database = Database.default() if database is None else checked_database(database)
    given = list(names) if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    if not given or not all(isinstance(item, str | Species) for item in given):
        raise input_error("plot.not_species", names=names)
    if T is not None and np.ndim(T := positive("T", T)) != 1:
        raise input_error("plot.T_not_a_list")
    curves = []
    for species in (database[item] if isinstance(item, str) else item for item in given):
        at = Column("T", "K", np.linspace(*species.T_range, 400) if T is None else np.sort(np.asarray(T)))
        if not species.fits:
            raise input_error("plot.no_fits", name=species.name, listed_T=species.listed_T)
        at, column = converted(at, units), converted(Column(y, unit, getattr(species, y)(at.values)), units)
        curves.append(Curve(at.values, column.values, formula(species.name)))
    ax = draw_family(ax, curves, ordered=False)[0]
    return finish(ax, axis_title(at), axis_title(column), log_x=spans_decades(at.values, 1.5))
