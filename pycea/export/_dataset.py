"""A result as an xarray Dataset."""

from typing import Any

import numpy as np

from .._base.errors import input_error
from .._quantities.profile import Profile
from .._quantities.result import Result
from .._reactants.mixture import Mixture
from ._columns import Choices, check_species, columns_shown
from ._formats import optional


def dataset_of(result: object, choices: Choices) -> Any:
    if not isinstance(result, Result | Mixture):
        raise input_error("export.dataset_source", result=result)
    check_species(choices.species or (), [result])
    result = result._rows() if isinstance(result, Profile) else result
    shape, columns = result.shape, columns_shown(result, choices)
    arrays = {
        column.name: (np.broadcast_to(column.values, shape), {"units": column.unit} if column.unit else {})
        for column in columns
    }
    swept = {column.name: _axes_of(arrays[column.name][0]) for column in columns[: len(result._inputs)]}
    layout = result._axes
    dims, coords = [], {}
    for i, size in enumerate(shape):
        axis = layout[i - len(shape)] if len(shape) - i <= len(layout) else None
        if axis is None or axis.size != size:
            dims.append(next((name for name, axes in swept.items() if axes == [i]), f"dim_{i}"))
            continue
        name = axis.name
        if name in arrays and swept.get(name) != [i]:  # the dimension T of the reactants is not the flame's T
            name = f"inputs.{name}"
        dims.append(name)
        if axis.coordinate is not None and name not in arrays:
            coords[name] = (name, axis.coordinate, axis.attrs)
    for name, axes in swept.items():
        values, attrs = arrays.pop(name)
        along = tuple(slice(None) if i in axes else 0 for i in range(len(shape)))
        coords[name] = ([dims[i] for i in axes], np.array(values[along]), attrs)
    variables = {name: (dims, np.array(values), attrs) for name, (values, attrs) in arrays.items()}
    return optional("xarray", "a Dataset").Dataset(variables, coords)


def _axes_of(values: Any) -> list[int]:
    """Those along which an argument varies."""
    return [i for i in range(values.ndim) if values.shape[i] > 1 and np.any(values != values.take([0], i))]
