"""The pairs of quantities that a state may hold, and the sweep that solves for them."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from .._base.arguments import Array, Operand, Shape
from .._ext.core import SensitivitySweep, StateSweep, Thermal
from .options import DEFAULTS, ChemicalSystem, Options
from .sweep import allocate, flat, run

if TYPE_CHECKING:
    from .state import State


class Constraints(NamedTuple):
    """The two quantities that a type of problem holds."""

    thermal: str
    mechanical: str
    kind: int


PROBLEMS = {
    "TP": Constraints("T", "P", Thermal.TEMPERATURE),
    "HP": Constraints("h", "P", Thermal.ENERGY),
    "SP": Constraints("s", "P", Thermal.ENTROPY),
    "TV": Constraints("T", "rho", Thermal.TEMPERATURE),
    "UV": Constraints("u", "rho", Thermal.ENERGY),
    "SV": Constraints("s", "rho", Thermal.ENTROPY),
    "EV": Constraints("u", "rho", Thermal.ENERGY),
}


def solve_states(
    system: ChemicalSystem,
    moles: Array,
    shape: Shape,
    held: Constraints,
    thermal: Operand,
    mechanical: Operand,
    options: Options = DEFAULTS,
    anchor: State | None = None,
    method: int = 0,
    changes: Array | None = None,
) -> tuple[Any, Any]:
    """Nothing is checked, and a point whose held value is NaN is skipped. `changes` receives the sensitivities."""
    output = allocate(shape, system.stored)
    thermal_name, mechanical_name, kind = held
    at_volume = mechanical_name == "rho"
    mechanical = 1 / mechanical if at_volume else mechanical
    if shape:
        thermal, mechanical = flat(thermal, shape), flat(mechanical, shape)
    sweep = (StateSweep if changes is None else SensitivitySweep)(
        system.of(moles, shape),
        math.prod(shape),
        at_volume,
        mechanical,
        kind,
        thermal,
        thermal_name == "u",
        method,
        None if anchor is None else flat(anchor._records, shape),
        output,
    )
    if changes is not None:
        cast(SensitivitySweep, sweep).receive(changes)
    run(sweep, options.threads, options.progress)
    return output
