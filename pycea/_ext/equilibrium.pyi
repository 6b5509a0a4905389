from typing import Any

from .sweep import Sweep

class StateSweep(Sweep):
    def __init__(
        self,
        matter: tuple[Any, ...],
        points: int,
        at_volume: bool,
        mechanical: Any,
        kind: int,
        thermal: Any,
        work: float,
        method: int,
        anchors: Any,
        output: tuple[Any, Any],
    ) -> None: ...
