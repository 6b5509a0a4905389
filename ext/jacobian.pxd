from .workspace cimport Workspace

cdef void set_temperature(Workspace* w, double T, double fraction) noexcept nogil
cdef void evaluate(Workspace* w) noexcept nogil
cdef double imbalance(const Workspace* w, int row) noexcept nogil
cdef void balance(Workspace* w) noexcept nogil
cdef void feed(Workspace* w, const double* components) noexcept nogil
cdef double propose(Workspace* w, double expansion, double heating) noexcept nogil


cdef inline double ln_component_change(const Workspace* w, const double* step, int row) noexcept nogil:
    """What a step does to ln n of a gas component: RP-1311 eq. 2.18."""
    cdef int elements = w.system.elements
    cdef double enthalpy = w.tableau[(elements + 1) * w.system.width + w.component[row]]
    return step[row] + step[elements] + enthalpy * step[elements + 1]
