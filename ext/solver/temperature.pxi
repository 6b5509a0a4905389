# A held energy or entropy as a bracketed root in temperature, each trial being an isothermal problem.
#
# The held quantity rises with T, except that it can drop where a substance's data begin or end. So those
# places are tried from the hot side first, which gives the hottest root. A root inside a jump is found
# along the boundary's fraction, or by the lever rule where two sets of phases coexist.

cpdef enum Method:
    COUPLED  # newton.pxi, and what follows only where that fails
    NEWTON, STEFFENSEN
    SAFE  # NEWTON, with ascent.pxi for every trial temperature

cdef const double FITS_FROM = 200.0, FITS_TO = 20000.0
cdef const double FIRST_GUESS = 2500.0  # K

ctypedef struct Side:
    bint known
    bint solved  # else the products cannot hold the elements there
    double T, fraction, residual
    State state
    double dv_dh
    int assemblage
    double* composition

ctypedef struct Search:
    Workspace* w
    const Constraints* held
    Method method
    Side cold, hot
    double residual  # of the last trial
    bint met
    Status failure


cdef Status solve_isothermal(Workspace* w, const Constraints* held, Method method) noexcept nogil:
    cdef Status status
    if method != SAFE:
        if w.warm and newton_iteration(w, held, True):
            return SOLVED
        status = cold_start(w, held, held.thermal)
        if status == INFEASIBLE or (status == SOLVED and newton_iteration(w, held, False)):
            return status
    return solve_convex(w, held)


cdef bint try_temperature(Search* search, double T, double fraction) noexcept nogil:
    """Solve at T, and make that an end of the bracket. True if the search is over."""
    cdef Workspace* w = search.w
    cdef Constraints trial = search.held[0]
    trial.kind, trial.thermal, trial.fraction = TEMPERATURE, T, fraction
    cdef Status status = solve_isothermal(w, &trial, search.method)
    if status == SOLVED and not verify(w, &trial):
        status = solve_convex(w, &trial)
        if status == SOLVED and not verify(w, &trial):
            status = NOT_CONVERGED
    if status == SOLVED:
        search.residual = thermal_of(&w.state, search.held) - search.held.thermal
        search.met = fabs(search.residual) < THERMAL_RESIDUAL * fabs(thermal_scale(&w.state, search.held))
    elif status == INFEASIBLE:
        search.residual = -INFINITY if search.hot.solved else INFINITY
    else:
        search.failure = status
        return True
    cdef Side* side = &search.hot if search.residual > 0 else &search.cold
    side.known, side.solved, side.T, side.fraction, side.residual = True, status == SOLVED, T, fraction, search.residual
    side.state, side.dv_dh, side.assemblage = w.state, w.dv_dh, w.assemblage
    memcpy(side.composition, w.composition, w.system.species * sizeof(double))
    return search.met


cdef bint try_boundary(Search* search, double T) noexcept nogil:
    return try_temperature(search, T, 1.0) or (search.residual > 0 and try_temperature(search, T, 0.0))


cdef bint look_below_ends(Search* search) noexcept nogil:
    """Where even the hottest gas falls short, a dense liquid may not. True if the search is over."""
    cdef const Boundary* boundaries = search.w.system.boundaries
    cdef int at
    for at in range(search.w.system.boundary_count - 1, -1, -1):
        if boundaries[at].is_end and try_temperature(search, boundaries[at].T, 0.0):
            return True
        if search.hot.solved:
            search.cold.known = search.cold.solved = False
            return False
    search.failure = TOO_HOT
    return True


cdef bint bracket_temperature(Search* search) noexcept nogil:
    """Find the hottest bracket that has no boundary inside it, or is one. True if the search is over."""
    cdef const Boundary* boundaries = search.w.system.boundaries
    cdef int count = search.w.system.boundary_count, at, first, last
    cdef double T = FITS_TO
    while not search.hot.known:
        if try_temperature(search, T, 0.0):
            return True
        if T >= T_HOTTEST and not search.hot.known and look_below_ends(search):
            return True
        T = min(1.5 * T, T_HOTTEST)
    for at in range(count - 1, -1, -1):
        if not search.cold.known and boundaries[at].is_end and boundaries[at].T < search.hot.T:
            if try_boundary(search, boundaries[at].T):
                return True
    T = min(FITS_FROM, 0.8 * search.hot.T)
    while not search.cold.known:
        if try_temperature(search, T, 0.0):
            return True
        if T <= T_COLDEST and not search.cold.known:
            search.failure = TOO_COLD if search.hot.solved else INFEASIBLE
            return True
        T = max(0.8 * T, T_COLDEST)
    while True:
        first, last = count, -1
        for at in range(count):
            if search.cold.T < boundaries[at].T < search.hot.T:
                first, last = min(first, at), at
        if last < 0:
            return False
        if try_boundary(search, boundaries[(first + last) // 2].T):
            return True


cdef double rise_with_temperature(const State* state, const Constraints* held) noexcept nogil:
    cdef double capacity = state.cv if held.at_volume else state.cp
    if held.kind != ENERGY:
        return capacity / state.T
    if held.at_volume or state.gas_moles == 0:
        return capacity
    return capacity - held.work * state.P * state.v / state.T * state.dlnV_dlnT


cdef bint finish_coupled(Search* search) noexcept nogil:
    """From a trial near the root the coupled iteration is quick, and solves boiling states directly."""
    cdef Workspace* w = search.w
    if search.method == COUPLED and w.warm and not w.gasless and newton_iteration(w, search.held, False):
        search.met = search.cold.T < w.state.T < search.hot.T and verify(w, search.held)
    return search.met


cdef int narrow_bracket(Search* search) noexcept nogil:
    """Close the bracket from a regula falsi start. Returns the count of iterations."""
    cdef bint at_transition = search.cold.T == search.hot.T
    cdef double T = search.cold.T, step, slope, first_residual = NAN
    cdef Bracket roots = bracket(0.0, 1.0, INFINITY) if at_transition else bracket(T, search.hot.T, INFINITY)
    cdef double share = search.cold.residual / (search.cold.residual - search.hot.residual)
    share = share if END_OF_BRACKET < share < 1 - END_OF_BRACKET else 0.5
    cdef double x = roots.low + (roots.high - roots.low) * share
    cdef double narrowest = FRACTION_ROUNDING if at_transition else ROUND_OFF * roots.high
    cdef int iteration = 0
    for iteration in range(1, 400):
        if try_temperature(search, T if at_transition else x, x if at_transition else 0.0):
            break
        if at_transition:
            slope = secant_slope(&roots, x, search.residual, NAN)
        elif search.method == STEFFENSEN and iteration % 2 == 0 and fabs(search.residual) < fabs(first_residual):
            slope = secant_slope(&roots, x, search.residual, NAN)  # Steffensen's corrector to Newton's predictor
        else:
            slope = rise_with_temperature(&search.w.state, search.held)
        first_residual = search.residual
        step = next_step(&roots, x, search.residual, slope)
        if roots.high - roots.low <= 2 * narrowest or (
            not at_transition and iteration % 4 == 2 and iteration < 12 and finish_coupled(search)
        ):
            break
        if not roots.low + narrowest <= x + step <= roots.high - narrowest:
            step = 0.5 * (roots.low + roots.high) - x
        x += step
    return iteration


cdef Status apply_lever_rule(Search* search) noexcept nogil:
    cdef Workspace* w = search.w
    cdef const Side* cold = &search.cold
    cdef const Side* hot = &search.hot
    cdef int j
    if not (cold.solved and hot.solved):
        return INFEASIBLE
    if hot.T - cold.T > SAME_ROOT * hot.T:
        return NOT_CONVERGED
    cdef double share = cold.residual / (cold.residual - hot.residual)
    for j in range(w.system.species):
        w.composition[j] = (1 - share) * cold.composition[j] + share * hot.composition[j]
    w.dv_dh, w.assemblage = cold.dv_dh, cold.assemblage
    cdef bint coexisting = cold.assemblage != hot.assemblage and (
        hot.residual - cold.residual > LATENT_HEAT * thermal_scale(&cold.state, search.held)
    )
    if coexisting:  # a code of its own, which changes with the phases of either side
        w.assemblage = <int>((<unsigned int>(cold.assemblage ^ 4) * 2654435761U + hot.assemblage) & 0x7fffffffU)
    write_two_phase_state(w, &cold.state, &hot.state, share, coexisting, cold.T == hot.T)
    return SOLVED


cdef Status find_temperature(Workspace* w, const Constraints* held, Method method) noexcept nogil:
    cdef Search search
    cdef int iterations = 0
    search.w, search.held, search.method, search.met, search.failure = w, held, method, False, SOLVED
    search.cold.known = search.hot.known = search.cold.solved = search.hot.solved = False
    search.cold.composition, search.hot.composition = w.sides, w.sides + w.system.species
    if not bracket_temperature(&search):
        iterations = narrow_bracket(&search)
    if search.failure == SOLVED and not search.met:
        search.failure = apply_lever_rule(&search)
    w.state.iterations = iterations
    return search.failure


cdef Status equilibrate(Workspace* w, const Constraints* held, Method method) noexcept nogil:
    cdef long before = w.evaluations
    cdef Status status = SOLVED
    if held.kind == TEMPERATURE:
        status = solve_isothermal(w, held, method)
    elif method != COUPLED:
        return find_temperature(w, held, method)
    elif not (
        (w.warm and newton_iteration(w, held, True))
        or (cold_start(w, held, FIRST_GUESS) == SOLVED and newton_iteration(w, held, False))
    ) or hides_hotter_root(w, held):
        status = find_temperature(w, held, method)
    w.state.iterations = <int>(w.evaluations - before)
    return status


cdef Status check_equilibrium(Workspace* w, const Constraints* held) noexcept nogil:
    """An answer that fails its check is solved again by the slow method alone."""
    if verify(w, held) or (equilibrate(w, held, SAFE) == SOLVED and verify(w, held)):
        return SOLVED
    return NOT_CONVERGED
