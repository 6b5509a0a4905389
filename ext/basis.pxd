from .workspace cimport Workspace

cdef void set_amounts(Workspace* w, const double* amounts) noexcept nogil
cdef void start_from_atoms(Workspace* w) noexcept nogil
cdef double gross_amount(const Workspace* w, int row) noexcept nogil
cdef void exchange(Workspace* w, int row, int column) noexcept nogil
cdef int richest_gas(const Workspace* w, int row) noexcept nogil
cdef int poorest_row(const Workspace* w, int column) noexcept nogil
cdef bint choose_components(Workspace* w) noexcept nogil
