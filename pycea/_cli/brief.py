"""A line for each result of a deck, for the terminal."""

from typing import Any

import numpy as np

from .._equilibrium.state import State
from ..deck import Run

MAX_LINES = 12


def brief(run: Run) -> list[str]:
    shown = zip(run.titles[:MAX_LINES], run.results, strict=False)
    lines = [f"  {title}: {', '.join(filter(None, _figures(result)))}" for title, result in shown]
    return lines + ([f"  ... and {len(run.results) - MAX_LINES} more"] if len(run.results) > MAX_LINES else [])


def _figures(result: Any) -> list[str]:
    if isinstance(result, State):
        return [_span("T", result.T, "K"), _span("P", result.P / 1e5, "bar")]
    if hasattr(result, "throat"):
        last = getattr(result, "exit", result.throat)
        impulse = _span("vacuum Isp", last.isp_vacuum, "s") if np.any(last.mach > 1.001) else ""
        return [_span("chamber", result.chamber.T, "K"), _span("c*", result.cstar, "m/s"), impulse]
    speed = getattr(result, "incident", result).u1
    return [_span("u1", speed, "m/s"), *_figures(getattr(result, "reflected", result).downstream)]


def _span(name: str, values: Any, unit: str) -> str:
    finite = np.extract(np.isfinite(values), values)
    if not finite.size:
        return f"no {name}"
    low, high = f"{finite.min():.5g}", f"{finite.max():.5g}"
    return f"{name} {low} {unit}" if low == high else f"{name} {low} to {high} {unit}"
