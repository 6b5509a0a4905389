"""Runs the text of a CEA deck, and gives CEA's report beside the solvers' own results."""

from typing import TYPE_CHECKING as _TYPE_CHECKING

from .._base import arguments as _arguments
from .._base import errors as _errors
from .._reactants import reactant as _reactant
from ._run import runner as _run
from ._run.runner import Run

if _TYPE_CHECKING:
    from .._thermo.database import Database
    from .._thermo.transport_data import TransportData

__all__ = ["Run", "run"]


def run(
    text: str,
    *,
    name: str = "deck",
    database: "Database | None" = None,
    transport_data: "TransportData | None" = None,
    strict: bool = False,
    max_points: int = _run.MAX_POINTS,
) -> Run:
    """Run all the problems of a deck. No file is read or written.

    Parameters
    ----------
    text : str
        The text of the deck. Its numbers are in the deck's own units, as for CEA.
    name : str, optional
        What messages call the deck.
    database : Database, optional
        Species data in place of NASA's.
    transport_data : TransportData, optional
        Transport fits in place of NASA's.
    strict : bool, optional
        If True, each warning is a failure, and a problem whose input has one is not run.
    max_points : int, optional
        The most columns that the deck may ask for.

    Returns
    -------
    Run
        CEA's `report`, the solvers' `results` in SI units (pressures in Pa), and the `warnings` and `failures`.

    Raises
    ------
    InputError
        If no problem can be read, or the deck asks for more than `max_points` columns. Any other fault is listed in
        `failures`, and the rest is solved.

    Examples
    --------
    >>> run = pycea.deck.run('''
    ... problem hp p,bar=10 o/f=8
    ... reactants fuel=H2 t,k=300 oxid=O2 t,k=300
    ... end''')
    >>> print(f"{run.results[0].T:.0f} K", run.failures)
    3389 K ()
    """
    if transport_data is not None:
        from .._thermo.transport_data import TransportData

        if not isinstance(transport_data, TransportData):
            raise _errors.input_error("deck.not_transport_data", transport_data=transport_data)
    runner = _run.Runner(
        str(name), _reactant.checked_database(database), transport_data, _arguments.flag("strict", strict)
    )
    done = runner.run(text, _arguments.count("max_points", max_points))
    if done._is_unreadable:
        raise _errors.input_error("base.lines", lines=done.failures)
    return done
