from .state cimport Held, State, Status
from .system cimport System

ctypedef struct Frozen:
    const System* system
    double* composition  # by species; the workspace's memory
    double* gases  # the same, padded with zeros for the kernels
    bint changes_phase
    bint melting  # at the last answer
    bint perfect
    State anchor  # of a perfect gas: the state whose cp it keeps
    double gas_moles, mixing_entropy
    const double* summed_from  # the segment that `fit` holds the sum of
    double fit[9]
    double T  # the last answer, as the next guess

cdef void freeze(Frozen* mixture, const double* composition) noexcept nogil
cdef Status solve_frozen(Frozen* mixture, const Held* held, State* state) noexcept nogil
cdef Status finish_frozen(const Frozen* mixture, State* state) noexcept nogil
cdef int frozen_assemblage(const Frozen* mixture) noexcept nogil
