from typing import Any

from .sweep import Sweep
from .system import Tables

class TransportSweep(Sweep):
    def __init__(
        self,
        tables: Tables,
        points: int,
        records: Any,
        moles: Any,
        pieces: Any,
        pure: Any,
        pairs: Any,
        most: int,
        answers: Any,
    ) -> None: ...
