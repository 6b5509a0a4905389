from .gas cimport Gas
from .state cimport State, Status

# An isentrope, through a reference state with its speed. A place on it is x = ln(P_reference / P).
ctypedef struct Isentrope:
    double P, h, s, v, speed2

ctypedef struct Station:
    double x, speed2, flux, mach2
    double flux_slope  # d ln(flux) / dx
    double aim  # the x that a search would have tried next: closer still to its root

cdef Isentrope isentrope_through(const State* state, double speed2) noexcept nogil
cdef Status expand(Gas* gas, const Isentrope* flow, double x, Station* station) noexcept nogil
cdef Status find_mach(Gas* gas, const Isentrope* flow, double mach2, double x, Station* station) noexcept nogil
cdef Status find_throat(
    Gas* gas, const Isentrope* flow, int assemblage, double x, Station* throat
) noexcept nogil
cdef Status find_flux(
    Gas* gas, const Isentrope* flow, double flux, double low, double high, double x, Station* station
) noexcept nogil
cdef Status find_stagnation(Gas* gas, const Isentrope* flow, Station* station) noexcept nogil
