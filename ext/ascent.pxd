from .state cimport Held, Status
from .workspace cimport Workspace

cdef Status solve_convex(Workspace* w, const Held* held) noexcept nogil
