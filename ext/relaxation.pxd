from .workspace cimport Workspace

cdef bint relax(Workspace* w, int row, bint keep_feasible) noexcept nogil
