"""The steps in a species' enthalpy and entropy where one of its fits ends and the next begins."""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from .._ext.core import values_at
from ..units import R
from .species import Species

MIN_LATENT_HEAT = 5e-3  # of RT; sound fits meet far more nearly


class Step(NamedTuple):
    """The hotter fit less the colder, at their joint. In a true change of phase, h = T s."""

    T: float
    h: float  # J/mol
    s: float  # J/(mol K)

    @property
    def is_change_of_phase(self) -> bool:
        return self.h > MIN_LATENT_HEAT * R * self.T and abs(self.h - self.T * self.s) < 0.1 * self.h


def steps(species: Species) -> list[Step]:
    """One for each joint, however small, from cold to hot."""
    found = []
    for colder, hotter in pairwise(species.fits):
        T = colder.T_high
        _, h_below, s_below = values_at(colder.coefficients, T)
        _, h_above, s_above = values_at(hotter.coefficients, T)
        found.append(Step(T, R * T * (h_above - h_below), R * (s_above - s_below)))
    return found


def phases(species: Species) -> list[Species]:
    """The species itself or, if it changes phase inside its record as ALN(L) does, each phase under the same name."""
    cuts = [] if species.is_gas else [i for i, step in enumerate(steps(species), 1) if step.is_change_of_phase]
    if not cuts:
        return [species]
    fits = list(species.fits)
    for j in cuts:  # a record's own ranges may overlap, but phases must meet
        fits[j] = fits[j]._replace(T_low=fits[j - 1].T_high)
    return [replace(species, fits=tuple(fits[first:stop])) for first, stop in pairwise([0, *cuts, len(fits)])]
