"""The .plt file: one row for each point, one column for each name after `plot`."""

from collections.abc import Mapping, Sequence

from .formats import scientific
from .points import Columns
from .rows import FACTORS
from .tables import Ratio, Style

SPECIES = "*"  # ahead of a species' name, in a key


class PlotFile:
    """One problem's part of the file. `keys` give the quantity that each name selects."""

    def __init__(self, names: Sequence[str], keys: Sequence[str], style: Style) -> None:
        self.names, self.keys, self.style = names, keys, style
        self.rows: list[list[float]] = []

    def new_rows(self, count: int) -> list[list[float]]:
        rows = [[0.0] * len(self.names) for _ in range(count)]
        self.rows += rows
        return rows

    def fill(
        self,
        rows: Sequence[list[float]],
        values: Mapping[str, Sequence[float]],
        ratio: Ratio,
        has_condensed: bool,
        composition: Columns | None,
    ) -> None:
        """Set the cells whose quantities are given, and leave the others."""
        # As in CEA2, `mw` is `m` until there is a condensed species, and of two like names the later is filled.
        places = {"M" if key == "MW" and not has_condensed else key: i for i, key in enumerate(self.keys)}
        ratios = ratio._asdict() | {"f/a": 1 / ratio.of if ratio.of else float("inf")}
        species = {SPECIES + species.name: i for i, species in enumerate(composition.species)} if composition else {}
        for key, place in places.items():
            if composition and key in species:
                cells = composition.fractions[:, species[key]].tolist()
            else:
                cells = values.get(key) or ([ratios[key]] * len(rows) if key in ratios else [])
            factor = FACTORS.get(key, (1.0, 1.0))[self.style.calories]
            for row, value in zip(rows, cells, strict=False):
                row[place] = value * factor

    def lines(self) -> list[str]:
        if not self.names or not self.rows:
            return []
        width, decimals = (24, 15) if self.style.long else (12, 4)
        header = "#  " + "".join(f"{name:{width}.{width}}" for name in self.names)
        return [header, *(" " + "".join(scientific(x, width, decimals) for x in row) for row in self.rows), header]
