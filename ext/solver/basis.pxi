# The choice of components, and the mixture's amounts in terms of them.

cdef const double SHUT_OUT = -1e9
cdef const double OUTWEIGHED = 20.0  # a row's sum over its component's amount, past which a better one is sought


cdef void set_amounts(Workspace* w, const double* amounts) noexcept nogil:
    cdef double amount
    cdef int i
    for i in range(w.system.elements):
        amount = amounts[i] if fabs(amounts[i]) > MIN_AMOUNT else 0.0
        if (amount > 0) != (w.amounts[i] > 0):
            w.warm = False
        w.amounts[i] = amount
    if w.warm:
        project(w)


cdef void start_from_atoms(Workspace* w) noexcept nogil:
    """Make the atoms the components, and shut out the species that need an absent element."""
    cdef const System* system = w.system
    cdef int i, j, c
    cdef bint absent
    memcpy(w.tableau, system.formula, system.elements * system.width * sizeof(double))
    for j in range(system.first_substance):
        w.offset[j] = 0.0 if j < system.gases else SHUT_OUT
    for c in range(system.substances):
        w.phases[c].T, w.phases[c].row, w.phases[c].excluded = NAN, -1, False
    for i in range(system.elements):
        absent = w.amounts[i] <= 0 and i != system.charge
        w.component[i] = system.first_element + i if absent else system.atom[i]
        w.component_amounts[i] = w.amounts[i]
        w.potentials[i] = w.ln_component[i] = 0.0
        if absent:
            for j in range(system.gases):
                if entry(w, i, j) != 0:
                    w.offset[j] = SHUT_OUT
            for c in range(system.substances):
                w.phases[c].excluded |= entry(w, i, system.first_substance + c) != 0
    break_trend(w)
    invalidate(w)


cdef double gross_amount(const Workspace* w, int row) noexcept nogil:
    """The size of the terms that sum to a component's amount."""
    cdef double total = 0.0
    cdef int i
    for i in range(w.system.elements):
        total += fabs(entry(w, row, w.system.first_element + i) * w.amounts[i])
    return total


cdef void project(Workspace* w) noexcept nogil:
    """Restate the elements' amounts as components. The tableau's last columns are the inverse basis."""
    cdef const System* system = w.system
    cdef const double* inverse
    cdef double total, gross, term
    cdef bint cancels = False
    cdef int k, i
    for k in range(system.elements):
        inverse = w.tableau + k * system.width + system.first_element
        total = gross = 0.0
        for i in range(system.elements):
            term = inverse[i] * w.amounts[i]
            total += term
            gross += fabs(term)
        w.component_amounts[k] = total
        cancels |= fabs(total) < CANCELLATION * gross
    if cancels:
        refine(w)


cdef void refine(Workspace* w) noexcept nogil:
    """Keep the rounding of major elements out of the balance of trace ones."""
    cdef const System* system = w.system
    cdef double* missing = w.right_side
    cdef bint stoichiometric = False
    cdef int k, i
    for i in range(system.elements):
        missing[i] = w.amounts[i]
        for k in range(system.elements):
            missing[i] -= system.formula[i * system.width + w.component[k]] * w.component_amounts[k]
    for k in range(system.elements):
        for i in range(system.elements):
            w.component_amounts[k] += entry(w, k, system.first_element + i) * missing[i]
        stoichiometric |= fabs(w.component_amounts[k]) < AMOUNT_ROUNDING * gross_amount(w, k)
    if stoichiometric:
        make_exact(w)


cdef void make_exact(Workspace* w) noexcept nogil:
    """Clear the amounts that are only rounding, else the trace species of a cold mixture would hang on the
    last bit. Each is charged to the element that it changes least, and stays clear as the next is."""
    cdef int size = w.system.elements, k, i, r, most
    cdef double* levers = w.lapack_work  # by row and element: the amount that a relative change of 1 gives
    cdef double* row
    cdef double share
    for k in range(size):
        for i in range(size):
            levers[k * size + i] = entry(w, k, w.system.first_element + i) * w.amounts[i]
    for k in range(size):
        row, most = levers + k * size, 0
        for i in range(size):
            if fabs(row[i]) > fabs(row[most]):
                most = i
        if not fabs(w.component_amounts[k]) < 2 * AMOUNT_ROUNDING * fabs(row[most]):
            continue
        for r in range(size):
            share = levers[r * size + most] / row[most]
            if r != k and share != 0:
                w.component_amounts[r] -= share * w.component_amounts[k]
                for i in range(size):
                    levers[r * size + i] -= share * row[i]
        w.component_amounts[k] = 0.0
        for i in range(size):
            row[i] = 0.0


cdef void exchange(Workspace* w, int row, int column) noexcept nogil:
    """Make a species the component of a row, at the same potentials."""
    cdef const System* system = w.system
    cdef double potential = 0.0
    cdef int k
    for k in range(system.elements):
        potential += entry(w, k, column) * w.potentials[k]
    if phase_in(w, row):
        phase_in(w, row).row = -1
    w.component[row], w.potentials[row] = column, potential
    if is_gas(w, row):
        w.ln_component[row] = w.ln_moles[column]
    else:
        phase_in(w, row).row = row
    system.kernels.pivot(w.tableau, system.elements, system.width, row, column)
    project(w)
    break_trend(w)
    invalidate(w)


cdef int richest_gas(const Workspace* w, int row) noexcept nogil:
    """The most abundant gas that contains the row's component, or -1."""
    cdef const System* system = w.system
    return system.kernels.richest(w.tableau + row * system.width, w.ln_moles, system.first_substance, 0.5 * SHUT_OUT)


cdef int poorest_row(const Workspace* w, int column) noexcept nogil:
    """The row of the least abundant gas among the components of a species, or -1."""
    cdef double least = INFINITY
    cdef int k, found = -1
    for k in range(w.system.elements):
        if is_gas(w, k) and entry(w, k, column) != 0 and w.ln_component[k] < least:
            least, found = w.ln_component[k], k
    return found


cdef bint choose_components(Workspace* w) noexcept nogil:
    """Exchange gases until each outweighs the rest of its row, if one is far from that."""
    cdef int k, column
    cdef bint outweighed = False, changed = False, again = True
    for k in range(w.system.elements):
        if is_gas(w, k):
            outweighed |= gram(w, k, k) > (
                OUTWEIGHED * w.moles[w.component[k]] if w.ln_component[k] > LN_ZERO else 0.0
            )
    while outweighed and again:  # ends, since each exchange raises the sum of ln_component by 1
        again = False
        for k in range(w.system.elements):
            column = richest_gas(w, k) if is_gas(w, k) else -1
            if column >= 0 and w.ln_moles[column] > w.ln_component[k] + 1.0:
                exchange(w, poorest_row(w, column), column)
                changed = again = True
    return changed
