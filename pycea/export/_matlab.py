"""Tables as a MATLAB file: each column is a variable in the sweep's shape, and each part of its name a struct."""

import io
import re
from typing import Any

import numpy as np

from ._cases import Sheet

LONGEST_NAME = 63
# fmt: off
KEYWORDS = {
    "break", "case", "catch", "classdef", "continue", "else", "elseif", "end", "for", "function", "global", "if",
    "otherwise", "parfor", "persistent", "return", "spmd", "switch", "try", "while",
}
# fmt: on
_HEADER = re.compile(r"^(.*?)(?:\[(\S.*?)\])?(?: \[(.*)\])?\Z", re.DOTALL)  # such as exit.X[OH], or T0[CH4] [K]


def encode(sheets: list[Sheet]) -> bytes:
    from scipy.io import savemat

    cases: dict[Any, Any] = {(i, sheet.title): _variables(sheet) for i, sheet in enumerate(sheets)}
    file, tree = io.BytesIO(), cases if len(cases) > 1 else cases.popitem()[1]
    savemat(file, _named(tree), long_field_names=True, oned_as="column")
    return file.getvalue()


def _variables(sheet: Sheet) -> dict[Any, Any]:
    """A tree whose keys are (kind, name), so that a value and a struct may have one name."""
    tree: dict[Any, Any] = {}
    units: dict[Any, Any] = {}
    for header, values in sheet.table.items():
        path, item, unit = _HEADER.findall(header)[0]
        parts: list[str] = path.split(".") + ([item] if item else [])
        shaped = values[:1] if header in sheet.tags else values.reshape(sheet.shape or -1)
        for branch, value in [(tree, _plain(shaped)), *([(units, unit)] if unit else [])]:
            for name in parts[:-1]:
                branch = branch.setdefault(("struct", name), {})
            branch[header, parts[-1]] = value
    return tree | ({("units", "units"): units} if units else {})


def _plain(values: Any) -> Any:
    """Text is a cell array, unless there is only one; no value is NaN or empty text."""
    if values.dtype.kind != "O":
        return values
    if not any(isinstance(cell, str) for cell in values.flat):
        return values.astype(float)
    cells = np.where(np.equal(values, np.array(None)), "", values)
    return cells.item() if cells.size == 1 else cells


def _named(tree: dict[Any, Any]) -> dict[str, Any]:
    named: dict[str, Any] = {}
    for (_, text), value in tree.items():
        stem = re.sub(r"-$", "_minus", text).replace("+", "_plus")
        stem = re.sub(r"[^A-Za-z0-9]+", "_", stem).strip("_")[: LONGEST_NAME - 8]
        name = stem = stem if stem[:1].isalpha() and stem not in KEYWORDS else f"x{stem[:1].upper()}{stem[1:]}"
        number = 1
        while name in named:
            number += 1
            name = f"{stem}_{number}"
        named[name] = _named(value) if isinstance(value, dict) else value
    return named
