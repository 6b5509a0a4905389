"""Balances one row exactly by moving its potential alone: a step of coordinate ascent in the dual.

It works in logarithms, so it crosses hundreds of decades at once, where Newton's method takes one
e-fold a step. Near the answer Newton's method is far faster.
"""

from libc.math cimport INFINITY, copysign, exp, fabs, log

from .basis cimport exchange, richest_gas
from .kernels cimport LN_ZERO
from .phases cimport phase_at, slack
from .roots cimport Bracket, bracket, next_step
from .workspace cimport entry, invalidate, is_gas

cdef double SHUT_OUT = -1e8


cdef (double, double) side_of_row(
    const Workspace* w, int row, double sign, double shift, double ln_constant
) noexcept nogil:
    """ln(constant + sum of |entry| n) over the entries of one sign, and its derivative by the shift."""
    cdef const double* entries = w.tableau + row * w.system.width
    cdef double peak = ln_constant, total, slope = 0.0, ln_n
    cdef int j
    for j in range(w.system.gases):
        ln_n = w.ln_moles[j] + entries[j] * shift
        w.scratch[j] = ln_n = ln_n if sign * entries[j] > 0 else SHUT_OUT
        peak = max(peak, ln_n)
    if peak <= SHUT_OUT:
        return -INFINITY, 0.0
    total = exp(ln_constant - peak)
    for j in range(w.system.gases):
        if w.scratch[j] > peak - 25:
            ln_n = fabs(entries[j]) * exp(w.scratch[j] - peak)
            total += ln_n
            slope += ln_n * entries[j]
    return peak + log(total), slope / total


cdef double balancing_shift(const Workspace* w, int row, double tolerance) noexcept nogil:
    """The shift of the potential that balances the row; infinite if the gases cannot."""
    cdef double amount = w.component_amounts[row], shift = 0.0, step
    cdef double ln_supply = log(amount) if amount > 0 else -INFINITY
    cdef double ln_debt = log(-amount) if amount < 0 else -INFINITY
    cdef double held, held_slope, given, given_slope
    cdef Bracket search = bracket(-INFINITY, INFINITY, 1e4)
    cdef int iteration
    for iteration in range(100):
        held, held_slope = side_of_row(w, row, 1.0, shift, ln_debt)
        given, given_slope = side_of_row(w, row, -1.0, shift, ln_supply)
        if iteration == 0 and amount == 0:
            if max(held, given) < LN_ZERO:
                return 0.0
            # A row with one sign only balances at minus infinity; an amount of zero is far enough.
            if held > given:
                ln_supply = LN_ZERO - 20
                given, given_slope = side_of_row(w, row, -1.0, shift, ln_supply)
            else:
                ln_debt = LN_ZERO - 20
                held, held_slope = side_of_row(w, row, 1.0, shift, ln_debt)
        if held == -INFINITY or given == -INFINITY:
            return copysign(INFINITY, given - held)
        step = next_step(&search, shift, held - given, held_slope - given_slope)
        shift += step
        if fabs(step) < tolerance:
            break
    return shift


cdef bint relax(Workspace* w, int row, bint keep_feasible) noexcept nogil:
    """With `keep_feasible` the move stops where a substance would form, which becomes the component.
    A substance that was the component gives way. False if nothing can balance the row."""
    cdef int first = w.system.first_substance, c, successor = -1
    cdef double shift = balancing_shift(w, row, 1e-4 if keep_feasible else 0.1), rate, room
    if keep_feasible:
        for c in range(w.system.substances):
            rate = entry(w, row, first + c)
            if rate * shift > 0 and w.phases[c].row < 0 and phase_at(w, c).available:
                room = max(slack(w, c), 0.0)
                if room < rate * shift:
                    shift, successor = room / rate, first + c
    if not fabs(shift) < INFINITY:
        return False
    w.potentials[row] += shift
    w.ln_component[row] += shift
    w.system.kernels.combine(w.tableau + row * w.system.width, 1, 0, first, &shift, w.ln_moles, w.ln_moles)
    if successor < 0 and not is_gas(w, row):
        successor = richest_gas(w, row)
        if successor < 0:
            return False
    if successor >= 0:
        exchange(w, row, successor)
    invalidate(w)
    return True
