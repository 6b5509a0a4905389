"""What a stream remembers of its way, so that a cycle can check its mass and its energy."""

import os
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from .._base.arguments import Operand
from .._base.axes import Rearrangement


class Tank(NamedTuple):
    fluid: str
    mark: tuple[object, ...]  # tells it from every other, in any process


class StreamHistory(NamedTuple):
    """Each value broadcasts to the stream's shape. Energies are in J for each kg of the stream."""

    supplies: dict[Tank, Operand]  # the whole flow of each tank
    shares: dict[Tank, Operand]  # of the stream's mass
    gained: Operand = 0.0  # heat
    lost: Operand = 0.0
    work: Operand = 0.0  # done in turbines
    burnt: bool = False
    in_tank: bool = False

    @classmethod
    def of_tank(cls, fluid: str, flow: Operand) -> "StreamHistory":
        tank = Tank(fluid, (os.urandom(12),))
        return cls({tank: flow}, {tank: 1.0}, in_tank=True)

    @classmethod
    def joined(cls, histories: list["StreamHistory"], weights: Iterable[Operand]) -> "StreamHistory":
        """Weighted by shares of the mass, this is the history of a mixture. Weighted by flows, it is in kg/s and W."""
        supplies: dict[Tank, Operand] = {}
        shares: dict[Tank, Operand] = {}
        gained = lost = work = 0.0
        for history, weight in zip(histories, weights, strict=True):
            supplies |= history.supplies
            for tank, share in history.shares.items():
                shares[tank] = shares.get(tank, 0.0) + weight * share
            gained = gained + weight * history.gained
            lost = lost + weight * history.lost
            work = work + weight * history.work
        return cls(supplies, shares, gained, lost, work, any(history.burnt for history in histories))

    def after(self, heat: Operand = 0.0, work: Operand = 0.0, burnt: bool = False) -> "StreamHistory":
        gained, lost = self.gained + np.maximum(heat, 0.0), self.lost - np.minimum(heat, 0.0)
        return StreamHistory(self.supplies, self.shares, gained, lost, self.work + work, self.burnt or burnt)

    def rearranged(self, rearrangement: Rearrangement) -> "StreamHistory":
        """Each point that is taken from a swept tank is a tank of its own."""
        mark = () if rearrangement.indices is None else (repr(rearrangement.indices),)
        marked, of = {tank: tank._replace(mark=tank.mark + mark) for tank in self.supplies}, rearrangement.of
        supplies, shares = ({marked[tank]: of(values) for tank, values in table.items()} for table in self[:2])
        return StreamHistory(supplies, shares, of(self.gained), of(self.lost), of(self.work), *self[-2:])
