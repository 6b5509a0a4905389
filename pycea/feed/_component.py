"""What all components share: arguments that broadcast, points that fail, and the form of their results."""

from collections.abc import Mapping
from typing import Any, ClassVar, TypeVar

import numpy as np

from .._base.arguments import SKIPS_POINTS, Array, Operand, as_output, broadcast, choice, numbers, shape_of
from .._base.errors import input_error, model_warning, warn
from .._base.failures import Failures, SweepStatus
from .._base.messages import Message
from .._quantities.result import Result, swept
from .._quantities.table import Column
from ._fluids import Fluid
from ._history import StreamHistory
from ._stream import Stream

ROUNDING = 1 + 1e-9  # two pressures or flows this near are the same


class Component(Result):
    """A subclass names the streams that its table shows."""

    _streams: ClassVar[tuple[str, ...]] = ("inlet", "outlet")

    _failure: Failures

    def _columns(self, whole: bool) -> list[Column]:
        return super()._columns(whole) + self._failed_column()

    def _parts(self) -> dict[str, Result]:
        return {name: getattr(self, name) for name in self._streams}


Kind = TypeVar("Kind", bound=Component)


class ComponentCall(SweepStatus):
    """One call of a component. It notes why points fail, and lets the rest go on."""

    def __init__(self, component: str, on_failure: object, streams: Mapping[str, object], **arguments: Operand) -> None:
        self.component, self.on_failure = component, choice("on_failure", on_failure, ("raise", "nan"))
        inlets = {name: checked_stream(name, stream) for name, stream in streams.items()}
        shapes = {name: stream.shape for name, stream in inlets.items()}
        inherited = {key: values for name, stream in inlets.items() for key, values in stream._inherited(name).items()}
        shapes |= {name: shape_of(value) for name, value in arguments.items()}
        super().__init__(broadcast(shapes), swept(inherited, **arguments))
        for stream in inlets.values():
            self.inherit(stream._failure)
        self.mark_gaps(arguments)
        self.range_warning: Message | None = None
        self.model_warnings: list[Message | None] = []

    def reject(self, condition: Operand, code: str, argument: str = "", **values: Any) -> None:
        if self.shape and SKIPS_POINTS.get():
            for i in np.flatnonzero(condition & self.solved).tolist():
                self.failures.flat[i] = self.at(i, Message(code, argument, **values)).replace(point=None)
        elif cause := self.first(condition, Message(code, argument, **values)):
            raise input_error("feed.in_component", argument, component=self.component, cause=cause)

    def warn(self, condition: Operand, code: str, argument: str = "", **values: Any) -> None:
        """Of a point that has a solution, and only once it is sure that the call does not raise."""
        self.model_warnings.append(self.first(condition & self.solved, model_warning(code, argument, **values)))

    def reject_rise(self, name: str, P: Operand, inlet: Stream, label: str = "the inlet") -> None:
        self.reject(inlet.P * ROUNDING < P, "feed.pressure_rises", name, P_inlet=inlet.P, inlet=label, P=P)

    def moved(
        self, stream: Stream, context: Message | None = None, isentropic: bool = False, **given: Operand
    ) -> Stream:
        """The same flow in another state."""
        return self.stream(stream._fluid, stream._moles, stream._flow, stream._history, context, isentropic, **given)

    def stream(
        self,
        fluid: Fluid,
        moles: Array,
        flow: Operand,
        history: StreamHistory,
        context: Message | None = None,
        isentropic: bool = False,
        **given: Operand,
    ) -> Stream:
        given = {name: self.known(value, np.nan) for name, value in given.items()}
        states = fluid.states(self.shape, given, moles, isentropic)
        self.inherit(states.failures, context)
        self.range_warning = states.range_warning or self.range_warning
        return Stream._of(fluid, moles, states.table, flow, self.failures, self.inputs, history.after())

    def known(self, values: Operand, stand_in: Operand) -> Operand:
        """For the solvers, which take no NaN: a harmless value at the points that have failed."""
        return np.where(self.solved, values, stand_in)

    def finish(self) -> None:
        self.raise_if_failed(self.on_failure)
        for message in (self.range_warning, *self.model_warnings):
            warn(message)

    def broadcast(self, value: Any, flow: Operand | None = None) -> Any:
        """A stream or a number in the call's shape, with NaN where it failed."""
        if isinstance(value, Stream):
            flow, history = (value._flow, value._history) if flow is None else (flow, value._history.after())
            return Stream._of(value._fluid, value._moles, value._table, flow, self.failures, self.inputs, history)
        return value if value is None or isinstance(value, Result) else as_output(self.known(value, np.nan))

    def result(self, kind: type[Kind], **attributes: Any) -> Kind:
        self.finish()
        broadcast = {name: self.broadcast(value) for name, value in attributes.items()}
        return kind(shape=self.shape, _inputs=self.inputs, _failure=self.failures, **broadcast)


def checked_stream(name: str, value: object) -> Stream:
    if not isinstance(value, Stream):
        code = "feed.not_an_outlet" if hasattr(value, "outlet") else "feed.not_a_stream"
        raise input_error(code, name, kind=type(value).__name__, value=value)
    return value


def checked_efficiency(name: str, value: object) -> Operand:
    return numbers(name, value, above=0.0, most=1.0)


def per_kg(call: ComponentCall, name: str, watts: Operand, flow: Operand) -> Operand:
    call.reject((flow == 0) & (watts != 0), "feed.no_flow", name, watts=watts)
    return watts / np.where(flow == 0, 1.0, flow)
