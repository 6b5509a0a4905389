# The cold start: the least Gibbs energy without the mixing term, which is a linear programme.
#
# Its basis holds the major species and the likely phases. Its dual solution lets no substance form and no
# gas exceed the whole, and it finds out when the products cannot hold the elements at all.

cdef const double BARE_ELEMENT = 1e6  # the cost of leaving an element outside any species
cdef const double BARRED = 1e30


cdef void set_costs(Workspace* w, double ln_pressure, double* costs) noexcept nogil:
    cdef const System* system = w.system
    cdef int count = system.first_substance, j
    cdef Phase* phase
    system.kernels.combine(fits_at(system, w.T), 9, count, count, w.powers.gibbs, NULL, costs)
    for j in range(count):
        costs[j] = costs[j] + ln_pressure if w.offset[j] == 0 else BARRED
    for j in range(system.substances):
        phase = phase_at(w, j)
        costs[count + j] = phase.gibbs if phase.available else BARRED
    for j in range(system.first_element, system.width):
        costs[j] = BARE_ELEMENT


cdef int entering_column(Workspace* w, const double* costs, bint first_found) noexcept nogil:
    """The column that lowers the cost most per atom, or Bland's choice, which cannot cycle."""
    cdef const System* system = w.system
    cdef double best = -PHASE_GAIN, gain
    cdef int k, j, found = -1
    for k in range(system.elements):
        w.right_side[k] = -costs[w.component[k]]
    system.kernels.combine(
        w.tableau, system.elements, system.width, system.width, w.right_side, costs, w.scratch
    )
    for j in range(system.first_element):
        gain = w.scratch[j] * system.inverse_size[j]
        if gain < best:
            best, found = gain, j
            if first_found:
                break
    return found


cdef int leaving_row(const Workspace* w, int column) noexcept nogil:
    cdef double least = INFINITY, ratio
    cdef int k, found = -1
    for k in range(w.system.elements):
        if entry(w, k, column) > 0:
            ratio = max(w.component_amounts[k], 0.0) / entry(w, k, column)
            if ratio < least or (ratio == least and w.component[k] < w.component[found]):
                least, found = ratio, k
    return found


cdef int stand_in(const Workspace* w, int row, const double* costs) noexcept nogil:
    """Any species that can replace a bare element. With none, the row is empty and stays so."""
    cdef int j
    for j in range(w.system.first_element):
        if costs[j] < BARRED and entry(w, row, j) != 0:
            return j
    return -1


cdef Status minimise_unmixed(Workspace* w, double ln_pressure) noexcept nogil:
    """Set the components for the workspace's temperature. The gases' amounts are left to the caller."""
    cdef const System* system = w.system
    cdef double* costs = w.moles
    cdef int pivots, row = -1, column
    start_from_atoms(w)
    set_costs(w, ln_pressure, costs)
    for pivots in range(1000 + 200 * system.elements):
        column = entering_column(w, costs, pivots > 20 + 10 * system.elements)
        if column >= 0:
            row = leaving_row(w, column)
            if row < 0:
                return NOT_CONVERGED
        else:
            for row in range(system.elements):
                if w.component[row] >= system.first_element:
                    if fabs(w.component_amounts[row]) > UNPLACED_ELEMENT * gross_amount(w, row):
                        return INFEASIBLE
                    column = stand_in(w, row, costs)
                    if column >= 0:
                        break
            else:
                return SOLVED
        exchange(w, row, column)
    return NOT_CONVERGED
