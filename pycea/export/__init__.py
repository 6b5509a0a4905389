"""Results as tidy tables: one row a point, one column a quantity, with its unit in the header.

Each call takes as its `source` a result of any solver, a `Mixture`, a deck's run, a table of your own (a mapping
of headers to columns), or a mapping of case names to results or tables.
"""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any, Literal, Unpack

from numpy.typing import NDArray

from .._base import arguments as _arguments
from .._base import errors as _errors
from .._base import files as _files
from . import _cases, _columns, _dataset, _formats
from ._columns import TableKeywords

if TYPE_CHECKING:
    import pandas
    import xarray

__all__ = ["TableKeywords", "dataframe", "dataset", "table", "to_bytes", "write"]


def table(source: object, **keywords: Unpack[TableKeywords]) -> dict[str, NDArray[Any]]:
    """A result as flat arrays of one length, by header. The swept arguments come first.

    Parameters
    ----------
    source : Result, Mixture, Run or mapping
        A result of any solver, a `Mixture`, a deck's run, a mapping of headers to columns, or a mapping of case names
        to results or tables.
    **keywords
        They choose the columns:

        - `species`: the products to list: names, `"all"`, or `()` for none. By default, those that reach `trace`.
        - `trace`: the fraction that a product must reach at some point to be listed by default; 5e-6.
        - `by`: `"mole"` (the default) for mole fractions, or `"mass"`.
        - `transport`: True adds the viscosity, conductivities and Prandtl numbers of each state.
        - `more`: other quantities by name, such as `"exit.dry.X[O2]"` or `"activity[C(gr)]"`.
        - `units`: `"SI"` (the default, with pressures in Pa), `"metric"` (with bar and kJ) or `"US"`.

    Returns
    -------
    dict of ndarray
        The columns, under headers such as `"exit.isp_vacuum [s]"`.

    Examples
    --------
    >>> states = pycea.equilibrate("O2", "TP", T=[3000, 4000], P=1e5)
    >>> pycea.export.table(states)["X[O]"].round(3).tolist()
    [0.107, 0.747]
    """
    return _cases.stacked(_cases.tables(source, keywords))


def dataframe(source: object, **keywords: Unpack[TableKeywords]) -> pandas.DataFrame:
    """The table as a pandas DataFrame.

    Parameters
    ----------
    source : Result, Mixture, Run or mapping
        A result of any solver, a `Mixture`, a deck's run, a mapping of headers to columns, or a mapping of case names
        to results or tables.
    **keywords
        `species`, `trace`, `by`, `transport`, `more` and `units`, which choose the columns as in `table`.

    Returns
    -------
    pandas.DataFrame
        One row for each point, and one column for each quantity.

    Examples
    --------
    >>> states = pycea.equilibrate("O2", "TP", T=[3000, 4000], P=1e5)
    >>> pycea.export.dataframe(states)["T [K]"].round().tolist()
    [3000.0, 4000.0]
    """
    return _formats.optional("pandas", "a DataFrame").DataFrame(table(source, **keywords))


def dataset(result: object, **keywords: Unpack[TableKeywords]) -> xarray.Dataset:
    """A result as an xarray Dataset, in its own shape. The swept arguments are its coordinates.

    Parameters
    ----------
    result : Result or Mixture
        A result of any solver, or a `Mixture`. A dimension has the name that it had in a `DataArray`, or else that of
        the first argument that varies along it alone.
    **keywords
        `species`, `trace`, `by`, `transport`, `more` and `units`, which choose the variables as in `table`.

    Returns
    -------
    xarray.Dataset
        Variables named as the attributes, such as `T` and `exit.isp`, each with its unit in `attrs["units"]`.

    Examples
    --------
    >>> states = pycea.equilibrate("O2", "TP", T=[[3000], [4000]], P=[1e4, 1e5])
    >>> print(f"{pycea.export.dataset(states)['X[O]'].sel(T=3000, P=1e5).item():.3f}")
    0.107
    """
    return _dataset.dataset_of(result, _columns.read_choices(keywords))


def to_bytes(source: object, format: Literal["csv", "json", "xlsx", "mat"], **keywords: Unpack[TableKeywords]) -> bytes:
    """The table as the contents of a file.

    Parameters
    ----------
    source : Result, Mixture, Run or mapping
        A result of any solver, a `Mixture`, a deck's run, a mapping of headers to columns, or a mapping of case names
        to results or tables.
    format : {"csv", "json", "xlsx", "mat"}
        The kind of file. A workbook has a sheet for each case, and a MATLAB file a struct.
    **keywords
        `species`, `trace`, `by`, `transport`, `more` and `units`, which choose the columns as in `table`.

    Returns
    -------
    bytes
        What `write` would put in the file.

    Examples
    --------
    >>> pycea.export.to_bytes({"T [K]": [300, 400]}, "csv").decode("utf-8-sig").splitlines()
    ['T [K]', '300', '400']
    """
    encode = _formats.ENCODERS[_arguments.choice("format", format, _formats.ENCODERS)]
    return encode(_cases.tables(source, keywords))


def write(source: object, path: str | os.PathLike[str], **keywords: Unpack[TableKeywords]) -> None:
    """Write the table to a file, whole or not at all.

    Parameters
    ----------
    source : Result, Mixture, Run or mapping
        A result of any solver, a `Mixture`, a deck's run, a mapping of headers to columns, or a mapping of case names
        to results or tables.
    path : str or path-like
        The file. Its suffix gives the format: `.csv`, `.json`, `.xlsx` or MATLAB's `.mat`.
    **keywords
        `species`, `trace`, `by`, `transport`, `more` and `units`, which choose the columns as in `table`.

    Examples
    --------
    >>> import os, tempfile
    >>> states = pycea.equilibrate("O2", "TP", T=[3000, 4000], P=1e5)
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     pycea.export.write(states, os.path.join(folder, "oxygen.csv"), units="metric")
    ...     os.listdir(folder)
    ['oxygen.csv']
    """
    if not isinstance(path, str | os.PathLike):
        raise _errors.input_error("export.path_type", kind=type(path).__name__)
    format: Any = os.path.splitext(path)[1][1:].lower()
    if format not in _formats.ENCODERS:
        raise _errors.input_error("export.unknown_suffix", path=path, suffixes=[f".{f}" for f in _formats.ENCODERS])
    _files.write_whole(path, to_bytes(source, format, **keywords))
