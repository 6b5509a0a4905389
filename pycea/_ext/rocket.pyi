from typing import Any

from .sweep import Sweep

class RocketSweep(Sweep):
    def __init__(
        self,
        matter: tuple[Any, ...],
        engines: int,
        exits: int,
        chamber: tuple[Any, int, Any],
        combustor: tuple[int, Any],
        freezing: tuple[int, Any, bool],
        exit: tuple[int, Any],
        outputs: tuple[Any, ...],
        flows: Any,
        exit_speeds: Any,
    ) -> None: ...
