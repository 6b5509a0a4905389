"""Numbers in Fortran's fields."""

import math
from bisect import bisect
from collections.abc import Sequence

WIDTH = 9  # of a column
LONG_WIDTH = 24
_MAGNITUDES = (1.0, 10.0, 100.0, 1e4, 1e6)
_VARIABLE = ("%9.5f", "%9.4f", "%9.3f", "%9.2f", "%9.1f", "%#9.0f")
_FIXED = tuple(f"%9.{decimals}f" for decimals in range(8))
_ROUNDING = 1 + 1e-8  # an assigned 10 that comes back as 9.9999999999 is printed as 10


def not_finite(value: float, width: int) -> str:
    return ("NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity").rjust(width)


def fixed(value: float, width: int, decimals: int) -> str:
    """Fw.d."""
    if not math.isfinite(value):
        return not_finite(value, width)
    text = "%#*.*f" % (width, decimals, value)  # noqa: UP031 (twice as fast as a nested f-string)
    return text if len(text) == width else "*" * width


def exponent(value: float, width: int, digits: int) -> str:
    """Ew.d, whose mantissa is under 1."""
    if not math.isfinite(value):
        return not_finite(value, width)
    text = "%.*E" % (digits - 1, abs(value))  # noqa: UP031
    power = int(text[digits + 2 :]) + 1 if value else 0
    return f"{'-0.' if value < 0 else '0.'}{text[0]}{text[2 : digits + 2]}{power:+03d}".rjust(width)


def scientific(value: float, width: int, decimals: int) -> str:
    """1P Ew.d. An exponent of three digits takes the place of the E."""
    if not math.isfinite(value):
        return not_finite(value, width)
    text = "%.*E" % (decimals, value)  # noqa: UP031
    return (text if text[-4] == "E" else text.replace("E", "")).rjust(width)


def fixed_cells(values: Sequence[float], decimals: int) -> str:
    text = _FIXED[decimals] * len(values) % tuple(values)
    if len(text) == WIDTH * len(values) and "n" not in text:
        return text
    return "".join(fixed(value, WIDTH, decimals) for value in values)


def variable_cells(values: Sequence[float], scale: float = 1.0) -> str:
    """Each value has as many decimals as its magnitude, times `scale`, leaves room for."""
    scale *= _ROUNDING
    cells = [_VARIABLE[bisect(_MAGNITUDES, abs(value) * scale)] % value for value in values]
    text = "".join(cells)
    if len(text) == WIDTH * len(values) and "n" not in text:
        return text
    return "".join(
        not_finite(value, WIDTH) if "n" in cell else cell if len(cell) == WIDTH else "*" * WIDTH
        for value, cell in zip(values, cells, strict=True)
    )


def compact_cells(values: Sequence[float]) -> str:
    """As `3.2778-1`; or the whole row as `9.014-10` if any exponent has two digits."""
    if any(value and math.isfinite(value) for value in values if not 1e-9 <= value < 9.99995e9):
        text = (" %.3e" * len(values) % tuple(values)).replace("e-0", " -").replace("e+0", "  ")
    else:
        text = (" %.4e" * len(values) % tuple(values)).replace("e-0", "-").replace("e+0", " ")
    if "n" in text:
        for word in ("nan", "inf", "-inf"):
            text = text.replace(f" {word}", not_finite(float(word), WIDTH))
    return text.replace("e+", " ").replace("e", "")


def long_cells(values: Sequence[float]) -> str:
    return "".join(scientific(value, LONG_WIDTH, 15) for value in values)


def in_lines(cells: Sequence[str], per_line: int) -> list[str]:
    return ["".join(cells[i : i + per_line]) for i in range(0, len(cells), per_line)]
