from typing import Any

BLOCK: int

def survey(records: Any) -> tuple[int, int]: ...

class Sweep:
    points: int
    cancelled: bool
    def run(self, first: int, stop: int) -> None: ...
