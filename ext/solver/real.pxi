# The equilibrium of a real gas, by the solver for ideal gases.
#
# That solver gets a surrogate: each gas's fit, with its residual chemical potential at the last estimate added to G,
# and held quantities less their departures. Its answer gives the next estimate. Where the two agree, each gas has
# its fugacity, and condensed phases and their boundaries have been treated as ever. The mixture's residual heat
# capacity is added to the fits too, which changes no answer but makes the step in temperature Newton's.

ctypedef struct Estimate:
    double T
    double potentials[3]
    double Z
    double energy, work, entropy  # what the surrogate lacks of u, of P v and of s
    double heat_capacity  # over R, for each mole of gas

ctypedef struct RealGas:
    Cubic cubic
    Fluid fluid
    Estimate estimate
    System surrogate
    State state
    char* memory
    double* moles  # of the gases, padded with zeros, as are the next two
    double* scratch
    double* response


cdef bint create_real_gas(RealGas* real, const System* system, const CubicForm* form) noexcept nogil:
    """The constants of the gases follow the form."""
    cdef int width = system.first_substance
    cdef size_t fits = system.segments * 9 * width
    real.memory = <char*>calloc((fits + (MOMENTS + 3) * width) * sizeof(double) + 64, 1)
    if real.memory == NULL:
        return False
    real.surrogate = system[0]
    real.surrogate.fits = <double*>memcpy(aligned(real.memory), system.fits, fits * sizeof(double))
    real.moles = real.surrogate.fits + fits
    real.scratch, real.response = real.moles + width, real.moles + 2 * width
    real.cubic = Cubic(
        form, <const CubicGas*>(form + 1), system.gases, width, system.kernels, 0.0, real.moles + 3 * width
    )
    return True


cdef inline void forget_estimate(RealGas* real) noexcept nogil:
    memset(&real.estimate, 0, sizeof(Estimate))
    real.estimate.T, real.estimate.Z = 1000.0, 1.0


cdef void apply_estimate(RealGas* real, const System* system) noexcept nogil:
    cdef const Estimate* estimate = &real.estimate
    cdef double capacity = estimate.heat_capacity, entropy = capacity * log(estimate.T)
    cdef int width = system.first_substance, segment, j
    cdef const double* source
    cdef double* fits
    set_cubic_temperature(&real.cubic, estimate.T)
    for j in range(system.gases):
        real.scratch[j] = residual_potential(&real.cubic, estimate.potentials, j) + entropy
    for segment in range(system.segments):
        source, fits = system.fits + segment * 9 * width, real.surrogate.fits + segment * 9 * width
        for j in range(system.gases):
            fits[2 * width + j] = source[2 * width + j] + capacity
            fits[7 * width + j] = source[7 * width + j] - capacity * estimate.T
            fits[8 * width + j] = source[8 * width + j] - real.scratch[j]


cdef Constraints surrogate_problem(const Estimate* estimate, const Constraints* held) noexcept nogil:
    cdef Constraints trial = held[0]
    if not held.at_volume:
        trial.mechanical /= estimate.Z
    if held.kind == ENERGY:
        trial.thermal -= estimate.energy + (1 - held.work) * estimate.work
    elif held.kind == ENTROPY:
        trial.thermal -= estimate.entropy
    return trial


cdef inline double sum_of_potentials(const Fluid* fluid, const double* potentials) noexcept nogil:
    return fluid.moments[0] * potentials[0] + fluid.moments[1] * potentials[1] + fluid.moments[2] * potentials[2]


cdef bint estimate_again(RealGas* real, const Workspace* w, const Constraints* held, Estimate* better) noexcept nogil:
    """Make the real state of the surrogate's answer, and the estimate that it gives. False if it has no room."""
    cdef const Estimate* last = &real.estimate
    cdef State* state = &real.state
    cdef Fluid* fluid = &real.fluid
    cdef double nR = R * w.state.gas_moles, T = w.state.T, most = -INFINITY
    cdef int j
    memset(better, 0, sizeof(Estimate))
    state[0], better.T = w.state, T
    if w.gasless:  # the first bubble decides whether it stays so
        for j in range(real.cubic.count):
            most = max(most, w.ln_moles[j])
        for j in range(real.cubic.count):
            real.moles[j] = exp(w.ln_moles[j] - most)
        state.P = held.mechanical
        mix_fluid(&real.cubic, real.moles, T, fluid)
        set_volume(real.cubic.form, fluid, cubic_volume(real.cubic.form, fluid, state.P, False))
    else:
        memcpy(real.moles, w.composition, real.cubic.count * sizeof(double))
        mix_fluid(&real.cubic, real.moles, last.T, fluid)
        state.s += R * sum_of_potentials(fluid, last.potentials) - nR * last.heat_capacity * log(T / last.T)
        state.h -= nR * last.heat_capacity * (T - last.T)
        state.cp_frozen -= nR * last.heat_capacity
        better.heat_capacity = -state.cp_frozen
        if not make_real(&real.cubic, real.moles, held, state, fluid):
            return False
        better.heat_capacity += state.cv + nR if held.at_volume else state.cp
        better.heat_capacity = max(-1.0, min(better.heat_capacity / nR, 100.0))
        better.energy, better.work = fluid.energy, state.P * state.v - nR * T
        better.entropy = fluid.entropy + R * sum_of_potentials(fluid, fluid.potentials)
    better.potentials, better.Z = fluid.potentials, fluid.P * fluid.v / (fluid.moments[MOLES] * R * T)
    return True


cdef double disagreement(const RealGas* real, const Estimate* better, const Constraints* held) noexcept nogil:
    """In the logarithm of a typical gas's fugacity, and in the held heat as a change of ln T."""
    cdef const double* moments = &real.fluid.moments[0]
    cdef double total = fabs((thermal_of(&real.state, held) - held.thermal) / thermal_scale(&real.state, held))
    cdef int k
    for k in range(3):
        total += fabs(better.potentials[k] - real.estimate.potentials[k]) * moments[k] / moments[MOLES]
    return total + fabs(better.Z - real.estimate.Z)


cdef void respond_with_moments(RealGas* real, Workspace* w, const double* step, int pushed, double* out) noexcept nogil:
    """The change of four moments along a direction. With `pushed`, ln n of each gas also gains its row of that one."""
    cdef const Cubic* cubic = &real.cubic
    cdef const double* push = cubic.rows + pushed * cubic.width if pushed else NULL
    cdef int j
    cubic.kernels.combine(w.tableau, w.system.elements + 2, w.system.width, cubic.width, step, push, real.response)
    for j in range(cubic.width):
        real.response[j] *= real.moles[j]
    cubic.kernels.dots(cubic.rows, 4, cubic.width, cubic.width, real.response, out)


cdef void solve_three(double[3][4] rows) noexcept nogil:
    """In place. The matrix is near the identity but for the scale of its unknowns, so it needs no pivots."""
    cdef int i, r, k
    for i in range(3):
        for k in range(3, i - 1, -1):
            rows[i][k] /= rows[i][i]
        for r in range(3):
            for k in range(3, i - 1 if r != i else 3, -1):
                rows[r][k] -= rows[r][i] * rows[i][k]


cdef double write_real_derivatives(RealGas* real, Workspace* w) noexcept nogil:
    """Returns dv/dh at constant pressure.

    The surrogate's Jacobian gives the response of the moments to each coordinate and to each potential, and the
    cubic gives that of the potentials to the moments. So a linear system in three moments closes the loop.
    """
    cdef const Fluid* fluid = &real.fluid
    cdef State* state = &real.state
    cdef int width = real.cubic.width, elements = w.system.elements, a, b, j, coordinate
    cdef double lnT_slope = 0.0 if w.in_phase_change else 1.0, n = state.gas_moles, RT = R * state.T, enthalpy
    cdef double[4][4] by_potential  # the moments' response to a fall of each potential
    cdef double[4] heat_by_potential
    cdef double[3][4] rows
    cdef double[2] pressures, entropies
    cdef Variation[3] by_moment
    cdef Variation change
    respond_with_moments(real, w, w.expanding.step, 0, by_potential[0])
    heat_by_potential[0] = w.expanding.enthalpy
    for a in range(1, 4):
        for j in range(width):
            real.response[j] = real.moles[j] * real.cubic.rows[a * width + j]
        # To the balance, a push on the gases is like a loss of what they gain.
        w.system.kernels.dots(w.tableau, elements + 2, w.system.width, width, real.response, w.right_side)
        for j in range(elements):
            w.right_side[j] = -w.right_side[j]
        respond_to_reactants(w, w.right_side)
        respond_with_moments(real, w, w.balancing.step, a, by_potential[a])
        heat_by_potential[a] = w.balancing.enthalpy + w.right_side[elements + 1]
    memset(by_moment, 0, sizeof(by_moment))
    for a in range(3):
        by_moment[a].moments[a] = 1.0
        vary(fluid, by_moment + a)
    cdef double[4] direct
    for coordinate in range(2):  # expansion, then heating
        memset(&change, 0, sizeof(Variation))
        change.ln_v, change.ln_T = lnT_slope if coordinate else 1.0, lnT_slope * coordinate
        respond_with_moments(real, w, w.heating.step if coordinate else w.expanding.step, 0, direct)
        vary(fluid, &change)
        for a in range(3):
            rows[a][3] = direct[a]
            for b in range(4):
                rows[a][3] -= by_potential[b][a] * change.potentials[b]
            for j in range(3):
                rows[a][j] = a == j
                for b in range(3):
                    rows[a][j] += by_potential[b][a] * by_moment[j].potentials[b]
        solve_three(rows)
        for a in range(3):
            change.moments[a] = rows[a][3]
        vary(fluid, &change)
        enthalpy = w.enthalpy_by_lnT - lnT_slope * n * real.estimate.heat_capacity if coordinate else (
            w.expanding.enthalpy
        )
        change.moments[3] = direct[3]
        for b in range(4):
            change.moments[3] -= by_potential[b][3] * change.potentials[b]
            enthalpy -= heat_by_potential[b] * change.potentials[b]
        vary(fluid, &change)
        pressures[coordinate] = change.ln_P
        # T ds = du + P dv
        entropies[coordinate] = enthalpy - change.moments[MOLES] - n * change.ln_T + (
            change.energy + state.P * state.v * change.ln_v
        ) / RT
    if w.state.dlnV_dlnP == -INFINITY:
        pressures[0] = 0.0
    cdef double isobar_h = entropies[0] * pressures[1] - entropies[1] * pressures[0]
    cdef double isobar_v = write_derivatives(
        state, w.in_phase_change, pressures[0], pressures[1], entropies[0], entropies[1], isobar_h
    )
    return state.v * isobar_v / (RT * isobar_h)


cdef Status agree_with_surrogate(
    RealGas* real, Workspace* w, const System* system, const Constraints* held, Method method, double* dv_dh
) noexcept nogil:
    """Each answer of the surrogate is checked, with the fugacities of its estimate."""
    cdef long before = w.evaluations
    cdef double error = INFINITY, last_error, weight = 1.0
    cdef Estimate better
    cdef Constraints trial
    cdef Status status
    cdef int iteration, k
    for iteration in range(300):
        apply_estimate(real, system)
        invalidate(w)
        trial = surrogate_problem(&real.estimate, held)
        status = equilibrate(w, &trial, method)
        status = check_equilibrium(w, &trial) if status == SOLVED else status
        if status != SOLVED:
            return status
        if not estimate_again(real, w, held, &better):
            return NO_ROOM
        last_error, error = error, disagreement(real, &better, held)
        if error < FUGACITY_RESIDUAL or last_error <= error < 100 * FUGACITY_RESIDUAL:
            break
        if iteration > 1 and error > 0.9 * last_error:  # a dense gas may overshoot
            weight = max(0.7 * weight, 0.2)
        for k in range(<int>(sizeof(Estimate) // sizeof(double))):
            (<double*>&real.estimate)[k] += weight * ((<double*>&better)[k] - (<double*>&real.estimate)[k])
    else:
        return NO_SINGLE_PHASE
    real.state.residual, real.state.iterations = max(w.state.residual, error), <int>(w.evaluations - before)
    if w.gasless or (w.by_lever_rule and w.state.cp == INFINITY):  # between two sets of phases, the surrogate's must do
        real.state.cp, real.state.cv, real.state.gamma_s = w.state.cp, w.state.cv, w.state.gamma_s
        real.state.dlnV_dlnT, real.state.dlnV_dlnP, dv_dh[0] = w.state.dlnV_dlnT, w.state.dlnV_dlnP, w.dv_dh
    else:
        dv_dh[0] = write_real_derivatives(real, w)
    return SOLVED


cdef Status equilibrate_real(
    RealGas* real, Workspace* w, const System* system, const Constraints* held, Method method, double* dv_dh
) noexcept nogil:
    """A dense gas may lack more energy than its surrogate has. Then a bracketed root in ln T takes over."""
    cdef Status status = agree_with_surrogate(real, w, system, held, method, dv_dh)
    if held.kind == TEMPERATURE or status not in (TOO_COLD, NOT_CONVERGED, NO_SINGLE_PHASE):
        return status
    cdef Bracket search = bracket(log(T_COLDEST), log(T_HOTTEST), 0.2)
    cdef Constraints trial = held[0]
    cdef double ln_T = log(1000.0), residual, step
    cdef int _trial
    reset_workspace(w)
    forget_estimate(real)
    for _trial in range(200):
        trial.kind, trial.thermal = TEMPERATURE, exp(ln_T)
        status = agree_with_surrogate(real, w, system, &trial, method, dv_dh)
        if status != SOLVED:
            return status
        residual = thermal_of(&real.state, held) - held.thermal
        if fabs(residual) < 100 * FUGACITY_RESIDUAL * thermal_scale(&real.state, held):
            return SOLVED
        step = next_step(&search, ln_T, residual, trial.thermal * rise_with_temperature(&real.state, held))
        if fabs(step) < ROUND_OFF:
            break
        ln_T += step
    return TOO_COLD if trial.thermal < 2 * T_COLDEST else NO_SINGLE_PHASE
