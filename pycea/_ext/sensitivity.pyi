from typing import Any

from .equilibrium import StateSweep

class SensitivitySweep(StateSweep):
    def receive(self, changes: Any) -> None: ...
