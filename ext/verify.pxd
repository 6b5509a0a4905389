from .state cimport Held, State
from .system cimport System
from .workspace cimport Workspace

cdef bint verify(Workspace* w, const Held* held) noexcept nogil
cdef void note_extrapolation(const System* system, const double* composition, State* state) noexcept nogil
