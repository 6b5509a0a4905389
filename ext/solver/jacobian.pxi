# The reduced Jacobian: one Gram product, and three directions solved from it.
#
# `balancing` restores the balance of matter at fixed volume and temperature. `expanding` and `heating`
# keep that balance while one of those two changes. Any Newton step is a sum of the three, and the last two
# are the equilibrium derivatives. This is the system of RP-1311 eqs. 2.45 to 2.48, eliminated by blocks.


cdef inline double ln_component_change(const Workspace* w, const double* step, int row) noexcept nogil:
    """What a step does to ln n of a gas component: RP-1311 eq. 2.18."""
    cdef int elements = w.system.elements
    cdef double enthalpy = w.tableau[(elements + 1) * w.system.width + w.component[row]]
    return step[row] + step[elements] + enthalpy * step[elements + 1]


cdef void set_temperature(Workspace* w, double T, double fraction) noexcept nogil:
    w.T, w.ln_T, w.fraction = T, log(T), fraction
    set_powers(&w.powers, T, w.ln_T)
    invalidate(w)


cdef void sum_gas(Workspace* w) noexcept nogil:
    cdef const System* system = w.system
    cdef const double* fits = fits_at(system, w.T)
    cdef double least_ln = INFINITY, least_amount = INFINITY
    cdef int k, column
    for k in range(system.elements):
        column = w.component[k]
        if is_gas(w, k):
            w.potentials[k] = polynomial(w.powers.gibbs, fits + column, system.first_substance) + (
                w.ln_component[k] - w.ln_volume
            )
            least_ln = min(least_ln, w.ln_component[k])
        elif column < system.first_element:
            w.potentials[k] = phase_at(w, column - system.first_substance).gibbs
            least_amount = min(least_amount, fabs(w.component_amounts[k]))
    if least_ln == INFINITY or least_amount == 0:
        least_ln = LN_ZERO
    elif least_amount < TRACE_PHASE:
        least_ln = min(least_ln, log(least_amount))
    w.sums.fits, w.sums.ln_volume = fits, w.ln_volume
    w.sums.cutoff = max(LN_ZERO, min(least_ln, 0.0) + LN_NEGLIGIBLE)
    system.kernels.sum_gas(&w.sums)
    w.evaluations += 1


cdef void evaluate_gas(Workspace* w) noexcept nogil:
    """Bring the gases and their sums up to date, in a good basis."""
    if w.evaluated:
        return
    sum_gas(w)
    if choose_components(w):
        sum_gas(w)
    w.evaluated = True


cdef double imbalance(const Workspace* w, int row) noexcept nogil:
    """The Newton step of a gas row's potential, were it alone."""
    cdef double weight = gram(w, row, row)
    if weight > EMPTY_ROW:
        return component_residual(w, row) / weight
    return copysign(INFINITY, w.component_amounts[row]) if fabs(w.component_amounts[row]) > EMPTY_ROW else 0.0


cdef inline void complete_direction(Workspace* w, Direction* direction) noexcept nogil:
    """From `inputs`: for a free row the change of its sum, and for any other its step."""
    cdef int elements = w.system.elements
    cdef double[2] sums
    w.system.kernels.respond(&w.reduced, w.inputs, direction.step, direction.change, sums)
    direction.gas_moles, direction.enthalpy = direction.change[elements], sums[0]
    direction.entropy = sums[1] + gram(w, elements, elements) * w.inputs[elements]


cdef void linearise(Workspace* w) noexcept nogil:
    cdef int elements = w.system.elements, k
    cdef double* enthalpies = w.weights
    cdef double* entropies = w.weights + w.reduced.width
    cdef Phase* phase
    cdef bint is_free
    w.free_count, w.in_phase_change = 0, False
    for k in range(elements):
        phase = phase_in(w, k)
        is_free = is_gas(w, k) and gram(w, k, k) > EMPTY_ROW
        w.is_free[k], w.free_rows[w.free_count] = is_free, k
        w.free_count += is_free
        w.inputs[k], enthalpies[k], entropies[k] = 0.0, 0.0, -w.potentials[k]
        if phase:
            w.in_phase_change |= w.at_transition and phase.species != phase.hot_species
            enthalpies[k], entropies[k] = -phase.enthalpy, -w.potentials[k] - phase.entropy
    enthalpies[elements + 1], entropies[elements], entropies[elements + 1] = 1.0, -1.0, 1.0
    reduce_matrix(w)
    w.inputs[elements], w.inputs[elements + 1] = 1.0, 0.0
    complete_direction(w, &w.expanding)
    for k in range(elements if w.free_count < elements else 0):
        phase = phase_in(w, k)
        if phase:
            w.inputs[k] = phase.gibbs_jump if w.in_phase_change else -phase.enthalpy
    w.inputs[elements], w.inputs[elements + 1] = 0.0, not w.in_phase_change
    complete_direction(w, &w.heating)
    w.linearised = True


cdef void solve_directions(Workspace* w) noexcept nogil:
    """Find the three directions, and the totals that the mixture will have once it is balanced.

    At the next point of a sweep this reuses the last point's Jacobian, and so is its predictor.
    """
    cdef int elements = w.system.elements, k
    cdef Phase* phase
    if not w.linearised:
        linearise(w)
    cdef double enthalpy = gram(w, elements, elements + 1), entropy = gram(w, elements, elements + 1)
    cdef double capacity = w.sums.heat_capacity, latent_heat = 0.0, latent_entropy = 0.0, amount
    for k in range(elements):
        w.inputs[k] = w.is_free[k] * component_residual(w, k)
        entropy -= w.potentials[k] * gram(w, k, elements)
    w.inputs[elements] = w.inputs[elements + 1] = 0.0
    complete_direction(w, &w.balancing)
    for k in range(elements if w.free_count < elements else 0):
        phase = phase_in(w, k)
        if phase:
            enthalpy += component_residual(w, k) * phase.enthalpy
            entropy += component_residual(w, k) * phase.entropy
            amount = max(component_residual(w, k) - w.balancing.change[k], 0.0)
            capacity += amount * phase.heat_capacity
            latent_heat += amount * phase.enthalpy_jump
            latent_entropy += amount * phase.entropy_jump
    w.gas_moles = gram(w, elements, elements) + w.balancing.gas_moles
    w.enthalpy, w.entropy = enthalpy + w.balancing.enthalpy, entropy + w.balancing.entropy
    w.heat_capacity = capacity
    w.enthalpy_by_lnT = w.heating.enthalpy + (latent_heat if w.in_phase_change else capacity)
    w.entropy_by_lnT = w.heating.entropy + (latent_entropy if w.in_phase_change else capacity)


cdef void respond_to_reactants(Workspace* w, const double* components) noexcept nogil:
    """Make `balancing` the response to more of each component, at fixed volume and temperature."""
    cdef int k
    for k in range(w.system.elements + 2):
        w.inputs[k] = components[k] if w.is_free[k] else 0.0
    complete_direction(w, &w.balancing)
    for k in range(w.system.elements):
        if phase_in(w, k):
            w.balancing.enthalpy += components[k] * phase_in(w, k).enthalpy
            w.balancing.entropy += components[k] * phase_in(w, k).entropy


cdef double combine_directions(Workspace* w, double dlnV, double dlnT) noexcept nogil:
    """Make `last` the balancing step plus so much of the other two. Returns its size."""
    cdef int k
    cdef double size = fabs(dlnV) + 10 * fabs(dlnT)
    for k in range(w.system.elements + 2):
        w.last.step[k] = w.balancing.step[k] + dlnV * w.expanding.step[k] + dlnT * w.heating.step[k]
        w.last.change[k] = (
            w.balancing.change[k] + dlnV * w.expanding.change[k] + dlnT * w.heating.change[k]
        )
    w.last_dlnT = dlnT
    cdef double largest = 0.0
    for k in range(w.free_count):
        largest += fabs(ln_component_change(w, w.last.step, w.free_rows[k]))
    return size + largest
