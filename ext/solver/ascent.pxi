# The method that cannot fail, for a held temperature. It is some tens of times slower than newton.pxi.
#
# At fixed T and volume the dual, sum_k amount_k potential_k - sum_j n_j, is strictly concave, and each
# substance bounds the potentials by a plane. From a feasible start every move here raises it and stays
# feasible, so the active set ends at the one maximum. Pressure falls monotonically with volume, so a held
# pressure is a bracketed root; if the smallest volume still falls short of it, there is no gas.

cdef const int MAX_MOVES = 3000  # far past need; it bounds the time should rounding make the active set cycle


cdef void ascent_step(Workspace* w) noexcept nogil:
    """Newton's step, as far as the dual is sure to rise (no gas grows e-fold) and no substance forms."""
    cdef const System* system = w.system
    cdef const double* step = w.balancing.step
    cdef double length = 1.0, rate, room
    cdef int j, k, c, blocking = -1
    system.kernels.combine(
        w.tableau, system.elements, system.width, system.width, step, NULL, w.scratch
    )
    for j in range(system.gases):
        if length * w.scratch[j] > 1 + max(0.0, w.sums.cutoff - w.ln_moles[j]):
            length = (1 + max(0.0, w.sums.cutoff - w.ln_moles[j])) / w.scratch[j]
    for c in range(system.substances):
        rate = w.scratch[system.first_substance + c]
        if rate > 0 and w.phases[c].row < 0 and phase_at(w, c).available:
            room = max(gibbs_of_forming(w, c), 0.0)
            if room < length * rate:
                length, blocking = room / rate, system.first_substance + c
    for k in range(system.elements):
        w.ln_component[k] += length * step[k]
    invalidate(w)
    if blocking >= 0:
        exchange(w, poorest_row(w, blocking), blocking)


cdef bint maximise_dual(Workspace* w) noexcept nogil:
    cdef int _move, k
    cdef bint relaxed, was_relaxed = False
    for _move in range(MAX_MOVES):
        evaluate_gas(w)
        relaxed = False
        for k in range(w.system.elements):
            # After a sweep of the rows Newton's step gets its turn, unless a row is still far off.
            if is_gas(w, k) and fabs(imbalance(w, k)) > (0.5 if was_relaxed else 0.1):
                if not relax_row(w, k, True):
                    return False
                evaluate_gas(w)
                relaxed = True
        was_relaxed = relaxed
        if relaxed:
            continue
        solve_directions(w)
        if not combine_directions(w, 0.0, 0.0) < ASCENT_STEP:
            ascent_step(w)
            continue
        k = negative_phase_row(w)
        if k < 0:
            return True
        if not relax_row(w, k, True):
            return False
    return False


cdef void change_volume(Workspace* w, double change) noexcept nogil:
    """Change the volume at fixed potentials, which keeps them feasible."""
    cdef int k
    w.ln_volume += change
    for k in range(w.system.elements):
        w.ln_component[k] += change
    invalidate(w)


cdef Status solve_convex(Workspace* w, const Constraints* held) noexcept nogil:
    cdef double T = held.thermal, atoms = 0.0, rarest = INFINITY
    cdef int k, _iteration
    for k in range(w.system.elements):
        atoms += fabs(w.amounts[k])
        if w.amounts[k] > 0 and k != w.system.charge:
            rarest = min(rarest, w.amounts[k])
    cdef double pressure = atoms * R * T / held.mechanical if held.at_volume else held.mechanical
    cdef double ln_pressure = log(pressure / P_STANDARD), excess, slope, step
    set_temperature(w, T, held.fraction)
    w.at_transition = 0 < held.fraction < 1
    cdef Status status = minimise_unmixed(w, ln_pressure)
    w.warm = status == SOLVED
    if status != SOLVED:
        return status
    w.ln_volume = log(atoms) - ln_pressure
    for k in range(w.system.elements):
        w.ln_component[k] = log(atoms)
    cdef double smallest = log(rarest * MIN_GAS) - ln_pressure
    cdef Bracket search = bracket(smallest, w.ln_volume + 5, INFINITY)
    for _iteration in range(200):
        if not maximise_dual(w):
            break
        if held.at_volume:
            write_state(w, 0.0)
            return SOLVED
        excess = ln_pressure + w.ln_volume - log(w.gas_moles) if w.gas_moles > 0 else INFINITY
        slope = 1 - w.expanding.gas_moles / w.gas_moles
        if excess > 0 and w.ln_volume < smallest + AT_SMALLEST_VOLUME:
            write_gasless_state(w, pressure)
            return SOLVED
        step = next_step(&search, w.ln_volume, excess, slope)
        if fabs(excess) < ASCENT_PRESSURE or fabs(step) < 0.1 * ASCENT_PRESSURE:
            write_state(w, pressure)
            return SOLVED
        if search.low == smallest and not excess < slope * (w.ln_volume - smallest):
            step = smallest - w.ln_volume
        change_volume(w, step)
    w.warm = False
    return NOT_CONVERGED
