from .state cimport Held
from .workspace cimport Phase, Workspace

cdef Phase* phase_at(Workspace* w, int substance) noexcept nogil
cdef double slack(Workspace* w, int substance) noexcept nogil
cdef double final_slack(Workspace* w, int substance) noexcept nogil
cdef bint hides_hotter_root(Workspace* w, const Held* held) noexcept nogil
cdef double boundary_on_way(const Workspace* w, double T) noexcept nogil
