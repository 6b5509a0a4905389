from typing import Any

def vector_paths() -> list[str]: ...

class Tables:
    def __init__(
        self,
        elements: int,
        charge: int,
        gases: list[Any],
        substances: list[Any],
        formulas: list[Any],
        species: list[tuple[float, float, float]],
        vector_path: int,
        always_lapack: bool,
    ) -> None: ...
