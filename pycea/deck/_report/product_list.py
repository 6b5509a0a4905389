"""What a report says of a problem's products. That depends only on their names, so it is worked out once."""

from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from ..._thermo.database import Database
from . import summary
from .points import printed_name

if TYPE_CHECKING:
    from ..._thermo.transport_data import TransportData


class ProductList:
    def __init__(
        self, database: Database, elements: frozenset[str], only: frozenset[str], omit: frozenset[str]
    ) -> None:
        if only:
            chosen = [database[name] for name in database if name in only]
        else:
            chosen = [species for species in database._products_of(elements) if species.name not in omit]
        self.species = tuple(sorted(chosen, key=lambda species: not species.is_gas))
        self._date = database.date
        self._transport: tuple[TransportData | None, list[str]] = None, []

    @cached_property
    def atoms(self) -> dict[str, str]:
        """The printed name of each element's gas of single atoms."""
        gases = (species for species in self.species if species.is_gas and list(species.formula.values()) == [1])
        return {symbol: printed_name(gas) for gas in gases for symbol in gas.formula}

    @cached_property
    def considered(self) -> list[str]:
        return summary.considered(self.species, self._date)

    def with_transport(self, data: "TransportData") -> list[str]:
        known, lines = self._transport
        if known is not data:
            lines = summary.with_transport(self.species, data)
            self._transport = data, lines
        return lines


product_list_of = lru_cache(32)(ProductList)
