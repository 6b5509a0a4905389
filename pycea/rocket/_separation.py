"""Whether the flow in a nozzle leaves its wall, by Schmucker's criterion."""

import numpy as np

from .._base.arguments import Operand

HIGHEST_RATIO = 0.999  # the fit passes 1 below Mach 1.06, but a nozzle at its own exit pressure flows full


def separation_ratio(mach: Operand) -> Operand:
    """The wall's pressure over the ambient one, below which supersonic flow separates."""
    return np.minimum((1.88 * np.maximum(mach, 1.0) - 1) ** -0.64, HIGHEST_RATIO)


def separation_pressure(P: Operand, mach: Operand) -> Operand:
    """The ambient pressure above which flow that would reach this pressure and Mach number leaves the wall before."""
    return np.where(mach <= 1 + 1e-4, np.inf, P / separation_ratio(mach))
