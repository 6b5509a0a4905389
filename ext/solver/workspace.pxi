# The iterate of one equilibrium solver.
#
# The elements are replaced by as many components: the condensed substances that are present, and the
# most abundant independent gases. Row k of the tableau says how much of component k each species is made
# of. In these rows the Newton matrix is close to diagonal however small a row's amounts are, a substance
# is a row whose potential is known, and a row of trace species is balanced to its own precision.
#
# Every gas follows from the potentials: ln n_j = sum_k tableau_kj potential_k - G_j/RT + ln_volume, where
# ln_volume = ln(v P_standard / RT). The second coordinate, whose step is `dlnT`, is ln T, or at a phase
# boundary the fraction of the way across it.
#
# The memory of a workspace: one block, so that a warm start can be copied in one move.

# A substance at the workspace's temperature, over RT or R. At a boundary it is a blend of both sides.
ctypedef struct Phase:
    double T, fraction  # for which the rest holds
    double gibbs, enthalpy, entropy, heat_capacity
    double gibbs_jump, enthalpy_jump, entropy_jump
    int species, hot_species  # on the two sides of a boundary; -1 where there are no data
    bint available
    bint excluded  # it needs an element that this point lacks
    int row  # -1 if absent

# A change of the iterate, and what it does to the sums.
ctypedef struct Direction:
    double* step  # potentials, ln_volume, ln T
    double* change  # of each row's sum over the gases
    double gas_moles, enthalpy, entropy

ctypedef struct Workspace:
    const System* system
    char* memory
    size_t size

    bint warm, evaluated, linearised
    double T, ln_T, fraction, ln_volume
    bint at_transition  # dlnT moves `fraction`, provided that ...
    bint in_phase_change  # ... a substance present has its boundary here
    Powers powers
    GasSums sums
    long evaluations

    double* amounts  # of the elements
    double* component_amounts  # the same matter, as components
    int* component  # by row: its column
    double* ln_component  # by row, for gases: ln n
    double* potentials
    double* tableau
    double* offset  # by gas: 0, or far below zero to shut it out
    Phase* phases
    double* ln_moles
    double* moles
    double* scratch  # one row
    double* gram

    int free_count
    int* free_rows  # whose potentials are unknown
    double* is_free  # by row
    double* weights  # by row: what a change of its sum adds to H/RT, and then to S/R
    double* inputs  # by row
    Reduced reduced
    double* lapack_work
    double* right_side
    Direction balancing, expanding, heating
    double gas_moles, enthalpy, entropy, heat_capacity  # once balanced, to first order
    double enthalpy_by_lnT, entropy_by_lnT  # with the sensible or latent heat

    double* defects  # predictor.pxi's, as are the next four
    int defect_count, useful_defects
    double stride
    bint has_forecast

    # The answer: the iterate plus a last step too small to need another evaluation.
    Direction last
    double last_dlnT
    State state
    double dv_dh  # at constant pressure; finite where cp is not
    int assemblage  # differs between different sets of phases
    bint gasless
    bint by_lever_rule  # `composition` already holds the answer
    double* composition  # by species
    double* sides  # two more compositions


cdef inline bint is_gas(const Workspace* w, int row) noexcept nogil:
    return w.component[row] < w.system.first_substance


cdef inline Phase* phase_in(const Workspace* w, int row) noexcept nogil:
    """The substance that is this row's component, if one is."""
    if is_gas(w, row) or w.component[row] >= w.system.first_element:
        return NULL
    return w.phases + w.component[row] - w.system.first_substance


cdef inline double entry(const Workspace* w, int row, int column) noexcept nogil:
    return w.tableau[row * w.system.width + column]


cdef inline double gram(const Workspace* w, int row, int other) noexcept nogil:
    return w.gram[row * w.reduced.width + other]


cdef inline double component_residual(const Workspace* w, int row) noexcept nogil:
    """What the gases leave of a component: a substance's amount, or a gas row's imbalance."""
    return w.component_amounts[row] - gram(w, row, w.system.elements)


cdef inline void break_trend(Workspace* w) noexcept nogil:
    w.stride, w.has_forecast = 0.0, False


cdef inline void invalidate(Workspace* w) noexcept nogil:
    w.evaluated = w.linearised = False


cdef inline void* take_bytes(char** cursor, size_t size) noexcept nogil:
    cdef char* start = cursor[0]
    cursor[0] += (size + 63) // 64 * 64
    return start


cdef inline double* take_doubles(char** cursor, size_t count) noexcept nogil:
    return <double*>take_bytes(cursor, count * sizeof(double))


cdef inline void place_direction(Direction* direction, char** cursor, int rows) noexcept nogil:
    direction.step = take_doubles(cursor, rows)
    direction.change = take_doubles(cursor, rows)


cdef size_t lay_out_workspace(Workspace* w, char* start) noexcept nogil:
    cdef const System* system = w.system
    cdef int elements = system.elements, rows = system.elements + 2, width = system.width
    cdef char* cursor = start
    w.amounts = take_doubles(&cursor, elements)
    w.component_amounts = take_doubles(&cursor, elements)
    w.component = <int*>take_bytes(&cursor, elements * sizeof(int))
    w.ln_component = take_doubles(&cursor, elements)
    w.potentials = take_doubles(&cursor, elements)
    w.tableau = take_doubles(&cursor, (rows + 3) * width)
    w.offset = take_doubles(&cursor, width)
    w.phases = <Phase*>take_bytes(&cursor, system.substances * sizeof(Phase))
    w.ln_moles = take_doubles(&cursor, width)
    w.moles = take_doubles(&cursor, width)
    w.scratch = take_doubles(&cursor, width)
    w.gram = take_doubles(&cursor, rows * padded(rows))
    w.free_rows = <int*>take_bytes(&cursor, elements * sizeof(int))
    w.is_free, w.inputs = take_doubles(&cursor, rows), take_doubles(&cursor, rows)
    w.weights = take_doubles(&cursor, 2 * padded(rows))
    w.reduced = Reduced(rows, padded(rows), w.gram, take_doubles(&cursor, rows * padded(rows)), w.is_free, w.weights)
    w.lapack_work = take_doubles(&cursor, (2 * elements + 8) * (elements + 1))
    w.right_side = take_doubles(&cursor, rows)
    place_direction(&w.balancing, &cursor, rows)
    place_direction(&w.expanding, &cursor, rows)
    place_direction(&w.heating, &cursor, rows)
    place_direction(&w.last, &cursor, rows)
    w.defects = take_doubles(&cursor, (ORDERS + 1) * rows)
    w.composition = take_doubles(&cursor, system.species + 8)
    w.sides = take_doubles(&cursor, 2 * system.species)
    w.sums.live = <int*>take_bytes(&cursor, (width + 1) * sizeof(int))
    w.sums.count, w.sums.components, w.sums.width = system.first_substance, elements, width
    w.sums.powers, w.sums.offset, w.sums.potentials = &w.powers, w.offset, w.potentials
    w.sums.tableau, w.sums.ln_moles, w.sums.moles, w.sums.gram = w.tableau, w.ln_moles, w.moles, w.gram
    return cursor - start


cdef bint create_workspace(Workspace* w, const System* system) noexcept nogil:
    w.system = system
    w.size = lay_out_workspace(w, <char*>w)  # only to measure
    w.memory = <char*>malloc(w.size + 64)
    if w.memory == NULL:
        return False
    memset(w.memory, 0, w.size + 64)
    lay_out_workspace(w, <char*>aligned(w.memory))
    cdef int j
    for j in range(system.gases):
        w.tableau[system.elements * system.width + j] = 1.0
    w.evaluations = 0
    reset_workspace(w)
    return True


cdef void destroy_workspace(Workspace* w) noexcept nogil:
    free(w.memory)
    w.memory = NULL


cdef void reset_workspace(Workspace* w) noexcept nogil:
    """Forget earlier points: the next answer is the same, bit for bit, as a new workspace's."""
    w.warm = False
    break_trend(w)
    invalidate(w)


cdef void copy_workspace(Workspace* w, const Workspace* source) noexcept nogil:
    cdef char* memory = w.memory
    cdef const System* system = w.system
    cdef long evaluations = w.evaluations
    w[0] = source[0]
    w.memory, w.system, w.evaluations = memory, system, evaluations
    memcpy(aligned(memory), aligned(source.memory), source.size)
    lay_out_workspace(w, <char*>aligned(memory))
