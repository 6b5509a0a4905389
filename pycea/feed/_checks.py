"""The checks of a cycle: whether the mass and the energy that leave its nozzles are what its tanks and parts gave."""

import numpy as np

from .._base.arguments import Operand
from .._base.errors import model_warning
from .._base.messages import Message
from ._component import Component, ComponentCall
from ._history import StreamHistory
from ._machines import Pump, Turbine
from ._nozzle import Nozzle
from ._passages import Jacket
from ._stream import Stream

CLOSED = 1e-3  # of a flow, a heat or a power


def check_balance(call: ComponentCall, parts: list[Component | Stream], stations: list[Stream]) -> None:
    """Streams remember their way, so this holds though some parts are not listed. It notes at most two warnings."""
    jets = [part.inlet for part in parts if isinstance(part, Nozzle)]
    leaving = StreamHistory.joined([stream._history for stream in jets], [stream._flow for stream in jets])
    _mass(call, leaving, stations)
    _energy(call, leaving, parts)


def _mass(call: ComponentCall, leaving: StreamHistory, stations: list[Stream]) -> None:
    supplies = leaving.supplies | {tank: flow for stream in stations for tank, flow in stream._history.supplies.items()}
    listed = {tank for stream in stations if stream._history.in_tank for tank in stream._history.supplies}
    for fluid in dict.fromkeys(tank.fluid for tank in supplies):
        tanks = [tank for tank in supplies if tank.fluid == fluid]
        left, given = sum(leaving.shares.get(tank, 0.0) for tank in tanks), sum(supplies[tank] for tank in tanks)
        wrong = _exceeds(left, given) | _exceeds(given, left)
        if listed.intersection(tanks):  # with_flow may have divided them into new tanks
            given = sum(supplies[tank] for tank in tanks if tank in listed)
            wrong = wrong & (_exceeds(left, given) | _exceeds(given, left))
        for where, remedy in ((left > given, "feed.used_twice"), (left < given, "feed.stream_lost")):
            values = {"fluid": fluid, "leaving": left, "given": given, "remedy": Message(remedy)}
            call.warn(wrong & where, "feed.mass_balance", "", **values)
            if call.model_warnings[-1]:
                return


def _energy(call: ComponentCall, leaving: StreamHistory, parts: list[Component | Stream]) -> None:
    pumps, turbines = ([part.power for part in parts if isinstance(part, kind)] for kind in (Pump, Turbine))
    heat = sum(np.maximum(part.heat, 0.0) for part in parts if isinstance(part, Jacket))
    for applies, more, less, code in (
        (True, heat, leaving.gained, "feed.heat_lost"),
        (True, sum(turbines), leaving.work, "feed.work_unpaid"),
        # With no burner the heat is a reactor's or a heater's, and with no turbine the pumps are electric.
        (leaving.burnt, leaving.gained, leaving.lost, "feed.free_heat"),
        (bool(turbines), sum(pumps), sum(turbines), "feed.pumps_undriven"),
    ):
        if cause := call.first(applies & _exceeds(more, less) & call.solved, Message(code, more=more, less=less)):
            warning = model_warning("feed.energy_balance", "", cause.point, cause=cause.replace(point=None))
            call.model_warnings.append(warning)
            return


def _exceeds(more: Operand, other: Operand) -> Operand:
    return np.greater(more, other * (1 + CLOSED) + 1e-12)
