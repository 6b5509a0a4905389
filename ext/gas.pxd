# The one interface through which nozzles and waves see the gas: perfect, frozen or in equilibrium.

from libc.math cimport sqrt

from .frozen cimport Frozen
from .state cimport R, Held, State, Status
from .system cimport System
from .temperature cimport Method
from .workspace cimport Workspace

cdef enum Model:
    EQUILIBRIUM = 0
    FIXED_COMPOSITION = 1
    PERFECT = 2

ctypedef struct Gas:
    bint reacts
    Method method
    Workspace workspace
    Frozen frozen
    Held held  # of the last solve, as are the next three
    State* state
    double dv_dh  # at constant pressure
    int assemblage  # differs between different sets of phases

cdef bint create_gas(Gas* gas, const System* system) noexcept nogil
cdef void destroy_gas(Gas* gas) noexcept nogil
cdef void forget(Gas* gas) noexcept nogil
cdef void react(Gas* gas, const double* element_amounts) noexcept nogil
cdef void follow(Gas* gas, const Gas* source, bint from_its_state) noexcept nogil
cdef void fix_composition(Gas* gas, const double* composition, const State* perfect_at) noexcept nogil
cdef Status solve(Gas* gas, const Held* held) noexcept nogil
cdef Status finish(Gas* gas) noexcept nogil


cdef inline const double* composition_of(const Gas* gas) noexcept nogil:
    """By species, once the gas is finished."""
    return gas.workspace.composition


cdef inline double sound_speed(const State* state) noexcept nogil:
    return sqrt(state.gamma_s * state.gas_moles * R * state.T)  # RP-1311 eq. 2.74
