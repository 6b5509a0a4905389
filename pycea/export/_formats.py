"""Tables as the bytes of CSV, JSON, xlsx and MATLAB files."""

import io
import json
import math
import re
from collections.abc import Callable, Iterator
from importlib import import_module
from typing import Any

from .._base.errors import input_error
from . import _matlab
from ._cases import Sheet, length, stacked
from ._columns import Table

SHEET_ROWS, SHEET_COLUMNS, SHEET_TITLE = 2**20, 2**14, 31  # Excel's limits

# Spreadsheets that split CSV at semicolons or tabs start a new cell there, whatever the quotes.
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[=+\-@＝＋－＠])")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def optional(package: str, purpose: str) -> Any:
    try:
        return import_module(package)
    except ImportError as error:
        raise ImportError(f"{purpose} needs {package}: pip install {package}", name=package) from error


def _rows(table: Table) -> Iterator[tuple[Any, ...]]:
    return zip(*(values.tolist() for values in table.values()), strict=True)


def _csv(sheets: list[Sheet]) -> bytes:
    table = stacked(sheets)
    text = "".join(",".join(map(_csv_cell, row)) + "\r\n" for row in (table, *_rows(table)))
    # Excel reads UTF-8 only after a mark, which other readers would rather not meet.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", errors="replace")


def _csv_cell(value: object) -> str:
    if not isinstance(value, str):
        return "" if value is None or value != value else repr(value)
    text = _FORMULA.sub(r"\1'", value)
    return '"' + text.replace('"', '""') + '"' if re.search(r'[,;"\t\r\n]', text) else text


def _json(sheets: list[Sheet]) -> bytes:
    table = stacked(sheets)
    records = (dict(zip(table, map(_json_value, row), strict=True)) for row in _rows(table))
    return ("[\n" + ",\n".join(json.dumps(record, allow_nan=False) for record in records) + "\n]\n").encode()


def _json_value(value: object) -> object:
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _xlsx(sheets: list[Sheet]) -> bytes:
    openpyxl = optional("openpyxl", "an xlsx file")
    for _, table, *_ in sheets:
        if length(table) >= SHEET_ROWS or len(table) > SHEET_COLUMNS:
            limits = {"most_rows": SHEET_ROWS - 1, "most_columns": SHEET_COLUMNS}
            raise input_error("export.sheet_too_large", "", None, rows=length(table), columns=len(table), **limits)
    book = openpyxl.Workbook(write_only=True)
    bold = openpyxl.styles.Font(bold=True)
    for title, table, *_ in sheets:
        sheet = book.create_sheet(_sheet_title(title, book.sheetnames))
        sheet.freeze_panes = "B2"
        for i, header in enumerate(table, 1):
            sheet.column_dimensions[openpyxl.utils.get_column_letter(i)].width = min(max(len(header) + 3, 13), 60)
        headers = [_xlsx_cell(openpyxl, sheet, header) for header in table]
        for cell in headers:
            cell.font = bold
        sheet.append(headers)
        for row in _rows(table):
            sheet.append([_xlsx_cell(openpyxl, sheet, value) for value in row])
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _xlsx_cell(openpyxl: Any, sheet: Any, value: object) -> Any:
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    if not isinstance(value, str):
        return value
    cell = openpyxl.cell.WriteOnlyCell(sheet, _NOT_XML.sub("\ufffd", value))
    cell.data_type = "s"  # openpyxl takes text that starts with = for a formula
    cell.quotePrefix = bool(_FORMULA.match(value))  # and so would Excel, once the cell is edited
    return cell


def _sheet_title(title: str, taken: list[str]) -> str:
    stem = re.sub(r"[\[\]:*?/\\'\s]+", " ", _NOT_XML.sub(" ", title)).strip() or "case"
    used = {"history", *(name.casefold() for name in taken)}  # Excel keeps History for itself
    title, number = stem[:SHEET_TITLE], 1
    while title.casefold() in used:
        number += 1
        title = f"{stem[: SHEET_TITLE - len(str(number)) - 3]} ({number})"
    return title


ENCODERS: dict[str, Callable[[list[Sheet]], bytes]] = {"csv": _csv, "json": _json, "xlsx": _xlsx, "mat": _matlab.encode}
