"""One species' piecewise fit: its values, and its continuation beyond its data."""

from libc.math cimport log

from .buffers cimport address
from .kernels cimport Powers


def evaluate(pieces, temperatures, out):
    """Fill the three rows of `out` with Cp/R, H/RT and S/R. A piece is its top T and nine coefficients."""
    cdef Py_ssize_t last = len(pieces) - 1, count = len(temperatures), i, at
    cdef const double* table = <double*>address(pieces, (last + 1) * 10 * sizeof(double))
    cdef const double* T = <double*>address(temperatures, count * sizeof(double))
    cdef double* values = <double*>address(out, 3 * count * sizeof(double))
    cdef Powers powers
    with nogil:
        for i in range(count):
            at = 0
            while at < last and T[i] > table[10 * at]:
                at += 1
            set_powers(&powers, T[i], log(T[i]))
            values[i] = polynomial(powers.heat_capacity, table + 10 * at + 1, 1)
            values[count + i] = polynomial(powers.enthalpy, table + 10 * at + 1, 1)
            values[2 * count + i] = polynomial(powers.entropy, table + 10 * at + 1, 1)


def values_at(coefficients, double T):
    """Cp/R, H/RT and S/R of one fit."""
    cdef double[9] fit = coefficients
    cdef Powers powers
    set_powers(&powers, T, log(T))
    return (
        polynomial(powers.heat_capacity, fit, 1),
        polynomial(powers.enthalpy, fit, 1),
        polynomial(powers.entropy, fit, 1),
    )


def continuation(coefficients, double T, double T_far=0.0, double cp_far=0.0):
    """The fit that joins on at T with a constant Cp, or one that runs straight to `cp_far` at `T_far`."""
    cdef double cp, h, s
    cp, h, s = values_at(coefficients, T)
    cdef double slope = (cp_far - cp) / (T_far - T) if T_far else 0.0
    cdef double level = cp - slope * T
    cdef double b1 = (h - level - 0.5 * slope * T) * T
    return (0.0, 0.0, level, slope, 0.0, 0.0, 0.0, b1, s - level * log(T) - slope * T)
