from .state cimport Status
from .workspace cimport Workspace

cdef Status minimise_unmixed(Workspace* w, double ln_pressure) noexcept nogil
