from .state cimport Held, Status
from .workspace cimport Workspace

cdef enum Method:
    COUPLED = 0  # newton.pyx, and what follows only where that fails
    NEWTON = 1
    STEFFENSEN = 2
    SAFE = 3  # NEWTON, with ascent.pyx for every trial temperature

cdef Status solve_isothermal(Workspace* w, const Held* held, Method method) noexcept nogil
cdef Status find_temperature(Workspace* w, const Held* held, Method method) noexcept nogil
