"""The result of a rocket problem: an engine and its stations."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._base.arguments import Numbers, Operand, as_output, broadcast, numbers, shape_of
from .._base.errors import warn
from .._base.failures import SweepStatus
from .._equilibrium.isentrope import FlowState
from .._equilibrium.state import quotient
from .._quantities.public_call import public_call
from .._quantities.result import Result, quantity, swept
from .._quantities.table import Column
from ..units import g0
from ._checks import separation_warning

MAJOR = 0.01  # the mole fraction from which a species is printed for a sweep of engines


class Station(FlowState):
    """A state of the flow through an engine."""

    __module__ = "pycea.rocket"

    _throat_flux: Operand
    _cstar: Operand

    @property
    def mass_flux(self) -> Numbers:
        return quotient(self._velocity, self._v)

    @quantity
    def area_ratio(self) -> Numbers:
        return quotient(self._throat_flux, self.mass_flux)

    @quantity
    def cf(self) -> Numbers:
        """The thrust coefficient of a nozzle that ends here, at its own exit pressure."""
        return as_output(self._velocity / self._cstar)

    @quantity
    def isp(self) -> Numbers:
        """The specific impulse of a nozzle that ends here, at its own exit pressure, s."""
        return as_output(self._velocity / g0)

    @quantity
    def isp_vacuum(self) -> Numbers:
        return as_output(self.isp + quotient(self.P, self.mass_flux) / g0)

    @public_call
    def isp_at(self, P_ambient: ArrayLike) -> Numbers:
        """The specific impulse at an ambient pressure. The nozzle flows full, with a warning if it would not.

        Parameters
        ----------
        P_ambient : array_like
            The ambient pressure in Pa.

        Returns
        -------
        float or ndarray
            The specific impulse in s of a nozzle that ends at this station.

        Examples
        --------
        >>> engine = pycea.rocket.performance(pycea.blend("H2(L)", "O2(L)", of=6), P=7e6, area_ratio=10)
        >>> print(f"{engine.exit.isp_at(101325):.0f} s")
        382 s
        """
        ambient = numbers("P_ambient", P_ambient, least=0.0, gaps=True)
        shape = broadcast({"the station": self.shape, "P_ambient": shape_of(ambient)})
        warn(separation_warning(self, ambient, SweepStatus(shape, swept(self._inputs, P_ambient=ambient))))
        return self._isp_flowing_full(ambient)

    def _isp_flowing_full(self, ambient: Operand) -> Operand:
        return as_output(self.isp + quotient(self.P - ambient, self.mass_flux) / g0)


class Engine(Result):
    """The stations of an engine, each in the shape that all the arguments broadcast to."""

    __module__ = "pycea.rocket"

    chamber: Station
    """The gas in the combustion chamber. For a combustor of finite area it is the gas at its end."""
    throat: Station
    """The gas at the narrowest section of the nozzle."""
    _injector: Station | None
    _exit: Station | None
    _of: Operand | None

    @property
    def injector(self) -> Station:
        """The gas at the injector's face, for a combustor of finite area."""
        if self._injector is None:
            raise AttributeError("only an engine with a contraction_ratio or a mass_flux has an injector")
        return self._injector

    @property
    def exit(self) -> Station:
        """The gas at the exit that the call asked for."""
        if self._exit is None:
            raise AttributeError("this engine was given no exit, such as an area_ratio")
        return self._exit

    @quantity
    def of(self) -> Numbers:
        if self._of is None:
            raise AttributeError("only an engine whose mixture was made by blend has an of")
        return as_output(self._of)

    @quantity
    def cstar(self) -> Numbers:
        return as_output(self.throat._cstar)

    def _stations(self) -> dict[str, Station]:
        stations = {"injector": self._injector, "chamber": self.chamber, "throat": self.throat, "exit": self._exit}
        return {name: station for name, station in stations.items() if station is not None}

    def _parts(self) -> dict[str, Result]:
        return {**self._stations()}

    def _printed(self) -> dict[str, list[Column]]:
        """The figures of the whole engine lead. A sweep's stations are cut short; each prints all when asked alone."""
        tables, end = super()._printed(), "throat" if self._exit is None else "exit"
        own = {column.name: column for column in tables.pop("")}
        last = {column.name: column._replace(name=f"{end}.{column.name}") for column in tables[end]}
        inputs = [own.pop(name) for name in self._inputs if name in own]
        lead = [last["isp_vacuum"], last["isp"], own.pop("cstar"), Column("chamber.T", "K", self.chamber.T), last["cf"]]
        for name, station in self._stations().items():
            hidden = {"cf", "isp", "isp_vacuum"}
            if not np.any(station.velocity):
                hidden |= {"area_ratio", "mach"}
            if self.shape:
                hidden |= {"rho", "h", "s", "cp", "sound_speed", "velocity"}
                hidden |= {f"X[{species}]" for species in station.X.keys() - station.X.above(MAJOR).keys()}
            tables[name] = [column for column in tables[name] if column.name not in hidden]
        if self.shape and end == "exit" and np.all(self.throat.converged):
            del tables["throat"]
        return {"": [*inputs, *lead, *own.values()], **tables}
