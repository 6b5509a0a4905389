"""The ideal performance of a rocket engine: one-dimensional, isentropic flow (RP-1311 chapter 6)."""

from ._engine import Engine, Station
from ._performance import performance

__all__ = ["Engine", "Station", "performance"]
