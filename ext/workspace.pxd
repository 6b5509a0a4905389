# The iterate of one equilibrium solver.
#
# The elements are replaced by as many components: the condensed substances that are present, and the
# most abundant independent gases. Row k of the tableau says how much of component k each species is made
# of. In these rows the Newton matrix is close to diagonal however small a row's amounts are, a substance
# is a row whose potential is known, and a row of trace species is balanced to its own precision.
#
# Every gas follows from the potentials: ln n_j = sum_k tableau_kj potential_k - G_j/RT + ln_volume, where
# ln_volume = ln(v P_standard / RT). The second coordinate, called heating, is ln T, or at a phase
# boundary the fraction of the way across it.

from .kernels cimport GasSums, Powers
from .state cimport State
from .system cimport System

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
    bint pinned  # heating moves `fraction`, provided that ...
    bint converting  # ... a substance present has its boundary here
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
    double* factors
    bint factored  # else LAPACK takes each solve
    double* lapack_work
    double* right_side
    Direction balancing, expanding, heating
    double gas_moles, enthalpy, entropy, heat_capacity  # once balanced, to first order
    double enthalpy_by_heating, entropy_by_heating  # with the sensible or latent heat

    double* defects  # predictor.pyx's, as are the next four
    int defect_count, useful_defects
    double stride
    bint aiming

    # The answer: the iterate plus a last step too small to need another evaluation.
    Direction last
    double last_heating
    State state
    double dv_dh  # at constant pressure; finite where cp is not
    int assemblage  # differs between different sets of phases
    bint gasless
    bint blended  # `composition` already holds the answer
    double* composition  # by species
    double* sides  # two more compositions


cdef bint create(Workspace* w, const System* system) noexcept nogil
cdef void destroy(Workspace* w) noexcept nogil
cdef void reset(Workspace* w) noexcept nogil
cdef void copy(Workspace* w, const Workspace* source) noexcept nogil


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
    return w.gram[row * (w.system.elements + 2) + other]


cdef inline double unplaced(const Workspace* w, int row) noexcept nogil:
    """What the gases leave of a component: a substance's amount, or a gas row's imbalance."""
    return w.component_amounts[row] - gram(w, row, w.system.elements)


cdef inline void break_trend(Workspace* w) noexcept nogil:
    w.stride, w.aiming = 0.0, False


cdef inline void invalidate(Workspace* w) noexcept nogil:
    w.evaluated = w.linearised = False
