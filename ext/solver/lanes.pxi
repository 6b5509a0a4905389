# Several points to a vector, while a sweep stays among gases alone. kernels/lane_loops.h has the iteration.
#
# The lanes take their basis and their first guess from a workspace that has solved the point before. An answer gets
# the checks of verify.pxi. If any lane strays, none is kept, and the workspace goes on from the last that was.

cdef const int MAX_LANE_GASES = 64  # more fill the vectors as well, one point at a time

ctypedef struct SimdBatch:
    Lanes lanes
    char* memory
    double* differences  # of the unknowns, by order
    double* last  # the unknowns of the last point that was kept
    int known  # how many groups have been solved in a row
    double T_low, T_high  # of the segment of the fits
    State states[MAX_LANES]


cdef bint create_batch(SimdBatch* batch, const System* system) noexcept nogil:
    cdef int rows = system.elements + 2, gases = system.gases
    cdef size_t size = (3 * gases + (ORDERS + 5) * rows + LANE_POTENTIALS + 16) * MAX_LANES * sizeof(double)
    batch.memory = <char*>calloc(size + (gases + 1) * sizeof(int) + 64, 1)
    if batch.memory == NULL:
        return False
    cdef char* cursor = <char*>aligned(batch.memory)
    cdef Lanes* lanes = &batch.lanes
    lanes.amounts, lanes.held = take_doubles(&cursor, rows * MAX_LANES), take_doubles(&cursor, 2 * MAX_LANES)
    lanes.unknowns = take_doubles(&cursor, rows * MAX_LANES)
    lanes.answers = take_doubles(&cursor, (LANE_POTENTIALS + rows) * MAX_LANES)
    lanes.ln_moles, lanes.moles = take_doubles(&cursor, gases * MAX_LANES), take_doubles(&cursor, gases * MAX_LANES)
    lanes.enthalpies = take_doubles(&cursor, gases * MAX_LANES)
    batch.differences, batch.last = take_doubles(&cursor, ORDERS * rows * MAX_LANES), take_doubles(&cursor, rows)
    lanes.live = <int*>cursor
    lanes.elements, lanes.charge, lanes.gases = system.elements, system.charge, gases
    lanes.count, lanes.width, lanes.formula = system.first_substance, system.width, system.formula
    lanes.negligible, lanes.outweighed, lanes.converged = LN_NEGLIGIBLE, OUTWEIGHED, CONVERGED_STEP
    return True


cdef bint start_batch(SimdBatch* batch, const Workspace* w, const Constraints* held) noexcept nogil:
    """False unless the workspace holds an answer with gases alone."""
    cdef const System* system = w.system
    cdef Lanes* lanes = &batch.lanes
    cdef int count = system.kernels.lanes, elements = system.elements, segment, k, lane
    if not w.warm or w.by_lever_rule or w.gasless or w.fraction:
        return False
    for k in range(elements):
        if not is_gas(w, k):
            return False
        batch.last[k] = w.ln_component[k]
    batch.last[elements], batch.last[elements + 1] = w.ln_volume, w.ln_T
    for k in range(elements + 2):
        for lane in range(count):
            lanes.unknowns[k * count + lane] = batch.last[k]
    lanes.fits, lanes.tableau, lanes.component = fits_at(system, w.T), w.tableau, w.component
    lanes.inverse_basis = w.tableau + system.first_element
    lanes.at_volume, lanes.kind, lanes.work = held.at_volume, held.kind, held.work
    segment = <int>((lanes.fits - system.fits) // (9 * system.first_substance))
    batch.T_low = max(system.segment_tops[segment - 1] if segment else 0.0, FITS_HOLD_FROM)
    batch.T_high = system.segment_tops[segment] if segment < system.segments - 1 else T_HOTTEST
    batch.known = 0
    return True


cdef bint load_lane(
    SimdBatch* batch, int count, int lane, const double* amounts, const Constraints* held
) noexcept nogil:
    """False if the point lacks an element."""
    cdef Lanes* lanes = &batch.lanes
    cdef int i
    for i in range(lanes.elements):
        if not amounts[i] > MIN_AMOUNT and i != lanes.charge:
            return False
        lanes.amounts[i * count + lane] = amounts[i]
    lanes.held[lane] = held.mechanical * (P_STANDARD / R if held.at_volume else 1 / P_STANDARD)
    lanes.held[count + lane] = held.thermal if held.kind == TEMPERATURE else held.thermal * (1 / R)
    return True


cdef bint no_phase_forms(const Workspace* w, const double* potentials, int apart, double T, double ln_T) noexcept nogil:
    """RP-1311 eq. 3.7. A substance whose data begin above T is for the whole solver to judge."""
    cdef const System* system = w.system
    cdef const FitInterval* interval
    cdef Powers powers
    cdef bint has_powers = False
    cdef double gain
    cdef int c, k
    for c in range(system.substances):
        if T > system.intervals[system.first_interval[c + 1] - 1].T_high:
            continue
        if not has_powers:
            set_powers(&powers, T, ln_T)
            has_powers = True
        interval = interval_at(system, c, T)
        gain = polynomial(powers.gibbs, interval.fit, 1)
        for k in range(system.elements):
            gain -= entry(w, k, system.first_substance + c) * potentials[k * apart]
        if T <= interval.T_low or not gain > LANE_PHASE_MARGIN:
            return False
    return True


cdef bint solve_batch(SimdBatch* batch, Workspace* w, const Constraints* helds) noexcept nogil:
    """Solve the lanes that were loaded, and write their states. Their compositions stay in `lanes.moles`."""
    cdef const Kernels* kernels = w.system.kernels
    cdef const Lanes* lanes = &batch.lanes
    cdef int count = kernels.lanes, rows = lanes.elements + 2, evaluations = kernels.solve_lanes(lanes), lane, k
    cdef const double* answer
    cdef const Constraints* held
    cdef State* state
    cdef double residual
    if not evaluations:
        return False
    w.evaluations += evaluations
    for lane in range(count):
        answer, held, state = lanes.answers + lane, helds + lane, batch.states + lane
        state.T, state.cp_frozen = answer[LANE_T * count], R * answer[LANE_CP * count]
        state.gas_moles = state.total_moles = answer[LANE_MOLES * count]
        state.h, state.s = R * answer[LANE_H * count], R * answer[LANE_S * count]
        state.P = state.gas_moles * R * state.T / held.mechanical if held.at_volume else held.mechanical
        state.v = held.mechanical if held.at_volume else state.gas_moles * R * state.T / state.P
        write_derivatives(
            state, False, answer[LANE_P_BY_V * count], answer[LANE_P_BY_T * count], answer[LANE_S_BY_V * count],
            answer[LANE_S_BY_T * count], answer[LANE_ISOBAR * count],
        )
        residual = fabs((thermal_of(state, held) - held.thermal) / thermal_scale(state, held))
        residual = worse(residual, answer[LANE_RESIDUAL * count])
        if not (residual < MAX_RESIDUAL and batch.T_low < state.T <= batch.T_high and state.cp_frozen > 0):
            return False
        if not no_phase_forms(
            w, answer + LANE_POTENTIALS * count, count, state.T, lanes.unknowns[(rows - 1) * count + lane]
        ):
            return False
        if held.kind == TEMPERATURE:
            state.T = held.thermal
        state.residual, state.iterations, state.condensed_fraction = <float>residual, evaluations, 0.0
        state.status, state.flags, state.species = SOLVED, 0, -1
    for k in range(rows):
        batch.last[k] = lanes.unknowns[k * count + count - 1]
    batch.known += 1
    kernels.forecast_lanes(lanes, batch.differences, min(batch.known, ORDERS))
    return True


cdef inline void copy_lane(const SimdBatch* batch, const System* system, int lane, double* composition) noexcept nogil:
    cdef int count = system.kernels.lanes, j
    cdef const double* moles = batch.lanes.moles + lane
    for j in range(system.gases):
        composition[j] = moles[j * count]
    for j in range(system.gases, system.species):
        composition[j] = 0.0


cdef void end_batch(const SimdBatch* batch, Workspace* w) noexcept nogil:
    """Bring the workspace to the last point that was kept."""
    cdef int elements = w.system.elements
    if batch.known:
        memcpy(w.ln_component, batch.last, elements * sizeof(double))
        w.ln_volume = batch.last[elements]
        set_temperature(w, exp(batch.last[elements + 1]), 0.0)
        break_trend(w)
