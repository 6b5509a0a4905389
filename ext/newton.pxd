from .state cimport Held, Status
from .workspace cimport Workspace

cdef Status start(Workspace* w, const Held* held, double T) noexcept nogil
cdef bint iterate(Workspace* w, const Held* held, bint near_only) noexcept nogil
cdef int spent_row(const Workspace* w) noexcept nogil
