from .workspace cimport Workspace

cdef void factor(Workspace* w) noexcept nogil
cdef void solve(Workspace* w, double* values) noexcept nogil
