"""The checks of a cycle: whether the mass and the energy that leave its nozzles are what its tanks and parts gave."""

import numpy as np

from .._base.arguments import Operand
from .._base.errors import model_warning
from .._base.messages import Message
from ._component import Call, Component
from ._machines import Pump, Turbine
from ._nozzle import Nozzle
from ._passages import Jacket
from ._past import Past
from ._stream import Stream

CLOSED = 1e-3  # of a flow, a heat or a power


def check_balance(call: Call, parts: list[Component | Stream], stations: list[Stream]) -> None:
    """Streams remember their way, so this holds though some parts are not listed. It notes at most two warnings."""
    jets = [one.inlet for one in parts if isinstance(one, Nozzle)]
    leaving = Past.joined([one._past for one in jets], [one._flow for one in jets])
    _mass(call, leaving, stations)
    _energy(call, leaving, parts)


def _mass(call: Call, leaving: Past, stations: list[Stream]) -> None:
    supplies = leaving.supplies | {tank: flow for one in stations for tank, flow in one._past.supplies.items()}
    listed = {tank for one in stations if one._past.in_tank for tank in one._past.supplies}
    for fluid in dict.fromkeys(tank.fluid for tank in supplies):
        tanks = [tank for tank in supplies if tank.fluid == fluid]
        left, given = sum(leaving.shares.get(tank, 0.0) for tank in tanks), sum(supplies[tank] for tank in tanks)
        wrong = _exceeds(left, given) | _exceeds(given, left)
        if listed.intersection(tanks):  # with_flow may have divided them into new tanks
            given = sum(supplies[tank] for tank in tanks if tank in listed)
            wrong = wrong & (_exceeds(left, given) | _exceeds(given, left))
        for where, remedy in ((left > given, "feed.used_twice"), (left < given, "feed.stream_lost")):
            call.warn(
                wrong & where, "feed.mass_balance", fluid=fluid, leaving=left, given=given, remedy=Message(remedy)
            )
            if call.model_warnings[-1]:
                return


def _energy(call: Call, leaving: Past, parts: list[Component | Stream]) -> None:
    pumps, turbines = ([one.power for one in parts if isinstance(one, kind)] for kind in (Pump, Turbine))
    heat = sum(np.maximum(one.heat, 0.0) for one in parts if isinstance(one, Jacket))
    for applies, more, less, code in (
        (True, heat, leaving.gained, "feed.heat_lost"),
        (True, sum(turbines), leaving.work, "feed.work_unpaid"),
        # With no burner the heat is a reactor's or a heater's, and with no turbine the pumps are electric.
        (leaving.burnt, leaving.gained, leaving.lost, "feed.free_heat"),
        (bool(turbines), sum(pumps), sum(turbines), "feed.pumps_undriven"),
    ):
        if cause := call.first(applies & _exceeds(more, less) & call.solved, Message(code, more=more, less=less)):
            call.model_warnings.append(
                model_warning("feed.energy_balance", "", cause.point, cause=cause.replace(point=None))
            )
            return


def _exceeds(one: Operand, other: Operand) -> Operand:
    return np.greater(one, other * (1 + CLOSED) + 1e-12)
