"""The base of objects that do not change once made."""

import inspect
from typing import Any, ClassVar, NoReturn, Self, dataclass_transform

import numpy as np

from .._ext.core import instance
from .arguments import Shape
from .axes import Axes
from .messages import Message


@dataclass_transform(kw_only_default=True, eq_default=False, frozen_default=True)
class Immutable:
    """A subclass declares each field as an annotation with no value, and is made from all of them by keyword.

    A frozen dataclass would do, but it is three times slower to make, and compiles its methods at import.
    """

    _fields: ClassVar[dict[str, Any]] = {}
    _axes: Axes = ()  # a field only where the sweep has named dimensions

    def __init_subclass__(cls) -> None:
        own = {name: kind for name, kind in inspect.get_annotations(cls).items() if not hasattr(cls, name)}
        cls._fields = cls._fields | own

    def __init__(self, **fields: Any) -> None:
        if fields.keys() != self._fields.keys():
            raise TypeError(str(Message("base.not_made_by_users", kind=type(self).__name__, fields=self._fields)))
        self.__dict__.update(fields)

    @classmethod
    def _make(cls, **fields: Any) -> Self:
        """From the fields, where the class's own constructor takes a user's arguments."""
        made = cls.__new__(cls)
        Immutable.__init__(made, **fields)
        return made

    # The same from a dict, with no check, for the path of every call. The dict may hold cached properties too.
    _from_attributes: ClassVar[Any] = classmethod(instance)

    def _replace(self, **changes: Any) -> Self:
        return self._from_attributes(self.__getstate__() | changes)

    def _with_axes(self, axes: Axes) -> Self:
        return self._replace(_axes=axes)

    @property
    def _shape_of_points(self) -> Shape:
        return self.__dict__["shape"]

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(str(Message("base.immutable", kind=type(self).__name__)))

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(str(Message("base.immutable", kind=type(self).__name__)))

    def __getstate__(self) -> dict[str, Any]:
        """The fields, without what was computed on first use."""
        fields = {name: getattr(self, name) for name in self._fields}
        return fields | {"_axes": self._axes} if self._axes else fields

    def __setstate__(self, fields: dict[str, Any]) -> None:
        for value in fields.values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False
        self.__dict__.update(fields)
