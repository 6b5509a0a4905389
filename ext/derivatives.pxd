from .state cimport State
from .workspace cimport Workspace

cdef void describe(Workspace* w, double pressure) noexcept nogil
cdef void describe_gasless(Workspace* w, double pressure) noexcept nogil
cdef void describe_blend(
    Workspace* w, const State* cold, const State* hot, double share, bint coexisting, bint pinned
) noexcept nogil
