# The damped Newton iteration for all six problems, with composition, volume and temperature together.
#
# It has the steps of RP-1311, chapters 2 and 3, and `newton_iteration` names each. Two things differ. The amounts of
# the gases are no unknowns, since they follow from the potentials. And condensed phases come and go during the
# iteration, not only after it has converged.
#
# It takes one or two evaluations from a neighbouring point and about ten from a cold start. It can cycle among sets
# of phases, and it cannot reach a state without gas; then ascent.pxi and temperature.pxi take over.

cdef const int MAX_ITERATIONS = 60
cdef const double MAX_DLNT = 0.35  # relative, in one step
cdef const double MAX_DLNV = 4.0
cdef const double LONGEST_STRIDE = 2.0  # of a first step whose defect is worth forecasting


cdef Status cold_start(Workspace* w, const Constraints* held, double T) noexcept nogil:
    """A cold start at T. Each gas component has the amount that the linear programme gave it."""
    cdef const System* system = w.system
    cdef double atoms = 0.0, moles = 0.0, most, count
    cdef int k, i
    for i in range(system.elements):
        atoms += fabs(w.amounts[i])
    set_temperature(w, T, held.fraction)
    w.at_transition = 0 < held.fraction < 1
    cdef double pressure = 0.5 * atoms * R * T / held.mechanical if held.at_volume else held.mechanical
    cdef Status status = minimise_unmixed(w, log(pressure / P_STANDARD))
    w.warm = status == SOLVED
    for k in range(system.elements):
        if is_gas(w, k):
            most = atoms
            for i in range(system.elements):
                count = system.formula[i * system.width + w.component[k]]
                if count > 0 and i != system.charge:
                    most = min(most, w.amounts[i] / count)
            most = max(w.component_amounts[k], START_AMOUNT * most)
            w.ln_component[k] = log(most)
            moles += most
    if held.at_volume or moles == 0:
        moles = 0.5 * atoms
    w.ln_volume = log(moles * P_STANDARD / pressure)
    return status


cdef inline double ln_one_plus(double x) noexcept nogil:
    """Only the second order matters to convergence, and a library call costs more than a small step."""
    if fabs(x) < 0.02:
        return x * (1 - x * (0.5 - x * (1.0 / 3 - 0.25 * x)))
    return log1p(max(x, -0.9))


cdef int negative_phase_row(const Workspace* w) noexcept nogil:
    """The row of the condensed phase whose amount is most negative both before and after the last step, or -1."""
    cdef double worst = -NEGATIVE_PHASE, share
    cdef int k, found = -1
    for k in range(w.system.elements):
        if phase_in(w, k):
            share = component_residual(w, k) - min(w.balancing.change[k], w.last.change[k])
            share /= fabs(w.component_amounts[k]) + gram(w, k, k) + EMPTY_ROW
            if share < worst:
                worst, found = share, k
    return found


cdef bint remove_condensed_phase(Workspace* w, int row) noexcept nogil:
    """The most abundant gas of its row takes its place. False if there is none."""
    cdef int column = richest_gas(w, row)
    if column >= 0:
        exchange(w, row, column)
    return column >= 0


cdef int phase_to_add(Workspace* w, double margin) noexcept nogil:
    """The absent substance that would lower G/RT most for each atom, if by more than `margin`: RP-1311 eq. 3.7."""
    cdef const System* system = w.system
    cdef double best = -margin, gain
    cdef int c, found = -1
    for c in range(system.substances):
        if w.phases[c].row < 0 and phase_at(w, c).available:
            gain = final_gibbs_of_forming(w, c) * system.inverse_size[system.first_substance + c]
            if gain < best:
                best, found = gain, c
    return found


cdef bint add_condensed_phase(Workspace* w, int substance) noexcept nogil:
    """The substance replaces the component that forming it would use up first."""
    cdef int column = w.system.first_substance + substance, k, row = -1
    cdef double least = INFINITY, amount
    for k in range(w.system.elements):
        if entry(w, k, column) > 0:
            amount = w.moles[w.component[k]] if is_gas(w, k) else component_residual(w, k) - w.last.change[k]
            if amount < least * entry(w, k, column):
                least, row = amount / entry(w, k, column), k
    if row >= 0:
        exchange(w, row, column)
    return row >= 0


cdef bint basis_is_short(Workspace* w) noexcept nogil:
    """Whether a substance that has come into range needs a row that the cold start left empty."""
    cdef const System* system = w.system
    cdef int k, c
    for k in range(system.elements):
        if w.component[k] >= system.first_element:
            for c in range(system.substances):
                if entry(w, k, system.first_substance + c) != 0 and phase_at(w, c).available:
                    return True
    return False


cdef bint move_to_temperature(Workspace* w, double T, double fraction, bint at_transition) noexcept nogil:
    """Change the temperature, and remove the condensed phases that have no data there."""
    cdef int k
    set_temperature(w, T, fraction)
    w.at_transition = at_transition
    for k in range(w.system.elements):
        if phase_in(w, k) and not phase_at(w, w.component[k] - w.system.first_substance).available:
            if not remove_condensed_phase(w, k):
                return False
    return True


cdef bint apply_corrections(
    Workspace* w, const Constraints* held, const Linear* mechanical, double dlnV, double dlnT, double stride
) noexcept nogil:
    """Take the step, shortened to what the linear model can be trusted for and to the next change of phase.

    This stands for the control factor and the corrections of RP-1311 eqs. 3.1 to 3.4.
    `stride` is its size if it is the first towards a new point, else 0.
    """
    cdef double T = w.T, fraction = 0.0, taken = dlnT, boundary, change
    cdef bint at_transition = False
    cdef int i, k
    # The temperature or, during a change of phase, the fraction of the way across it.
    if held.kind == TEMPERATURE:
        T, fraction, at_transition = held.thermal, held.fraction, 0 < held.fraction < 1
        taken = 0.0 if w.in_phase_change else dlnT
    elif w.in_phase_change:
        fraction = min(1.0, max(0.0, w.fraction + dlnT))
        taken, at_transition = fraction - w.fraction, fraction != w.fraction or 0 < fraction < 1
        if fraction == 1 and not at_transition:
            T, fraction = T * (1 + PAST_BOUNDARY), 0.0
    else:
        taken = max(-MAX_DLNT, min(MAX_DLNT, dlnT))
        T *= 1 + taken
        boundary = boundary_on_way(w, T)
        if boundary:
            T, fraction, at_transition = boundary, boundary < w.T, True
            taken = T / w.T - 1
    # The volume, which must suit the heating that was taken.
    if fabs(taken - dlnT) > ROUND_OFF * fabs(dlnT):
        if mechanical.by_lnV * mechanical.by_lnV > MIN_VOLUME_SLOPE_2:
            dlnV = (mechanical.residual - mechanical.by_lnT * taken) / mechanical.by_lnV
        else:
            dlnV *= taken / dlnT
    dlnV = max(-MAX_DLNV, min(MAX_DLNV, dlnV))
    # The gases that are components. All others follow from them.
    if not w.in_phase_change:
        taken = 1 - w.T / T  # ln n is nearly linear in 1/T (van 't Hoff)
    for i in range(w.free_count):
        k = w.free_rows[i]
        # The balance is linear in amounts, the rest in their logarithms.
        change = ln_one_plus(w.balancing.step[k]) + taken * ln_component_change(w, w.heating.step, k)
        w.ln_component[k] += change + dlnV * (w.expanding.step[k] + 1)
    w.ln_volume += dlnV
    # Along a sweep, what this first step missed by at the points before.
    if 0 < stride < LONGEST_STRIDE and not (at_transition or w.at_transition):
        boundary = add_forecast(w, T, stride)
        if held.kind != TEMPERATURE and not boundary_on_way(w, boundary):
            T = boundary
    if T == w.T and fraction == w.fraction and at_transition == w.at_transition:
        invalidate(w)
        return True
    return T_COLDEST < T < T_HOTTEST and move_to_temperature(w, T, fraction, at_transition)


cdef int relax_far_rows(Workspace* w) noexcept nogil:
    """Returns how many there were, or -1 if one cannot be balanced."""
    cdef int k, count = 0
    for k in range(w.system.elements):
        if is_gas(w, k) and not -0.8 * gram(w, k, k) < component_residual(w, k) < 100 * gram(w, k, k):
            if imbalance(w, k) != 0:
                if not relax_row(w, k, False):
                    return -1
                count += 1
    return count


cdef bint at_end_of_data(const Workspace* w) noexcept nogil:
    cdef Phase* phase
    cdef int k
    for k in range(w.system.elements if w.fraction else 0):
        phase = phase_in(w, k)
        if phase and min(phase.species, phase.hot_species) < 0:
            return True
    return False


cdef inline bint on_target(const Workspace* w, const Constraints* held, double dlnT) noexcept nogil:
    """Whether the iterate is at the held temperature, or else needs no step out of its change of phase."""
    if held.kind == TEMPERATURE:
        return w.T == held.thermal and w.fraction == held.fraction and w.at_transition == (0 < held.fraction < 1)
    return 0 <= w.fraction + dlnT <= 1 if w.in_phase_change else w.fraction == 0


cdef bint newton_iteration(Workspace* w, const Constraints* held, bint near_only) noexcept nogil:
    """Converge from the present iterate. With `near_only`, give up at once if a cold start is nearer."""
    cdef double ln_held = log(held.mechanical * (P_STANDARD / R if held.at_volume else 1 / P_STANDARD))
    cdef double dlnV, dlnT, size
    cdef Linear mechanical, thermal
    cdef int iteration, far_rows, row, substance
    cdef bint converged
    w.has_forecast = False
    if held.kind == TEMPERATURE:
        if near_only and not 0.6 < held.thermal / w.T < 1.6:
            return False
    elif at_end_of_data(w):
        return False
    for iteration in range(MAX_ITERATIONS):
        # The gases' amounts from the potentials (eq. 2.11), and their sums, which make the iteration matrix.
        evaluate_gas(w)

        # An element that is far from its balance is first balanced alone.
        far_rows = relax_far_rows(w)
        if far_rows < 0:
            return False
        if far_rows:
            continue

        # The rows of the elements and of the condensed phases (eqs. 2.45 and 2.46), for three right-hand sides.
        solve_directions(w)

        # The rows of the held pressure or volume, and energy or entropy (eqs. 2.47 and 2.48), combine the three.
        mechanical, thermal = mechanical_condition(w, held, ln_held), thermal_condition(w, held)
        if held.kind == TEMPERATURE:
            mechanical.by_lnV -= ROUND_OFF  # so that a step still points out of a boiling state
            if held.at_volume and not w.in_phase_change:
                mechanical.residual += thermal.residual - log(held.thermal / w.T)
        dlnV, dlnT = solve_conditions(&mechanical, &thermal)
        size = combine_directions(w, dlnV, dlnT)
        if not size < INFINITY or gram(w, w.system.elements, w.system.elements) < GAS_VANISHED:
            return False

        # A condensed phase whose amount would be negative leaves.
        row = negative_phase_row(w)
        if row >= 0:
            if not remove_condensed_phase(w, row):
                return False
            continue

        # Near convergence (in place of eqs. 3.5 and 3.6), an absent phase that would lower G enters (eq. 3.7).
        converged = size < CONVERGED_STEP and on_target(w, held, dlnT)
        if converged or (size < PHASE_TEST_STEP and iteration > 2):
            substance = phase_to_add(w, PHASE_GAIN if converged else size)
            if substance >= 0:
                if not add_condensed_phase(w, substance):
                    return False
                continue

        # The state and its derivatives (section 2.5), or else the corrections (eqs. 3.1 to 3.4).
        if converged:
            if w.has_forecast and not w.at_transition:
                record_defect(w)
            write_state(w, 0.0 if held.at_volume else held.mechanical)
            return not basis_is_short(w)
        if not apply_corrections(w, held, &mechanical, dlnV, dlnT, size if near_only and not iteration else 0):
            return False
    return False
