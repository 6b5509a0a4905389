# Balances one row exactly by moving its potential alone: a step of coordinate ascent in the dual.
#
# It works in logarithms, so it crosses hundreds of decades at once, where Newton's method takes one
# e-fold a step. Near the answer Newton's method is far faster.

cdef const double NOTHING = -1e8  # the ln of an empty side of a row: kernel_loops.h's floor


cdef inline (double, double) side_of_row(const double* sums, double ln_constant) noexcept nogil:
    """ln(constant + sum of |entry| n) over the entries of one sign, and its derivative by the shift."""
    if sums[0] <= NOTHING:
        return NOTHING, 0.0
    cdef double total = sums[1] + (exp(ln_constant - sums[0]) if ln_constant > sums[0] - 40 else 0.0)
    return sums[0] + log(total), sums[2] / total


cdef double balancing_shift(const Workspace* w, int row, double tolerance) noexcept nogil:
    """The shift of the potential that balances the row; infinite if the gases cannot."""
    cdef const System* system = w.system
    cdef double amount = w.component_amounts[row], shift = 0.0, step
    cdef double held, held_slope, given, given_slope
    cdef double[2] ln_constants = [log(-amount) if amount < 0 else NOTHING, log(amount) if amount > 0 else NOTHING]
    cdef double[6] sums
    cdef Bracket search = bracket(-INFINITY, INFINITY, 1e4)
    cdef int iteration
    for iteration in range(100):
        system.kernels.sum_sides(
            w.tableau + row * system.width, w.ln_moles, system.first_substance, shift, ln_constants, sums
        )
        held, held_slope = side_of_row(sums, ln_constants[0])
        given, given_slope = side_of_row(sums + 3, ln_constants[1])
        if iteration == 0 and amount == 0:
            if max(held, given) < LN_ZERO:
                return 0.0
            # A row with one sign only balances at minus infinity; an amount of zero is far enough.
            ln_constants[held > given] = LN_ZERO - 20
            continue
        if held == NOTHING or given == NOTHING:
            return copysign(INFINITY, given - held)
        step = next_step(&search, shift, held - given, held_slope - given_slope)
        shift += step
        if fabs(step) < tolerance:
            break
    return shift


cdef bint relax_row(Workspace* w, int row, bint keep_feasible) noexcept nogil:
    """With `keep_feasible` the move stops where a substance would form, which becomes the component.
    A substance that was the component gives way. False if nothing can balance the row."""
    cdef int first = w.system.first_substance, c, successor = -1
    cdef double shift = balancing_shift(w, row, ROW_BALANCE if keep_feasible else 0.1), rate, room
    if keep_feasible:
        for c in range(w.system.substances):
            rate = entry(w, row, first + c)
            if rate * shift > 0 and w.phases[c].row < 0 and phase_at(w, c).available:
                room = max(gibbs_of_forming(w, c), 0.0)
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
