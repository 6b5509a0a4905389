from .workspace cimport Workspace

cdef double anticipate(Workspace* w, double T, double size) noexcept nogil
cdef void learn(Workspace* w) noexcept nogil
