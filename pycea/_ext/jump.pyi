from typing import Any

from .sweep import Sweep

class JumpSweep(Sweep):
    def __init__(
        self,
        matter: tuple[Any, ...],
        points: int,
        upstream: Any,
        condition: int,
        given: Any,
        turn: Any,
        output: tuple[Any, Any],
        jumps: Any,
    ) -> None: ...
