from .buffers cimport Column
from .gas cimport Gas, Model
from .state cimport State, Status
from .system cimport System, Tables
from .trend cimport Trend

cdef enum:
    MOST_GASES = 8
    MOST_TRENDS = 6
    MOST_SCALARS = 8

# One thread's memory. Each station or wave has a gas of its own, which stays warm from point to point.
ctypedef struct Worker:
    Gas gases[MOST_GASES]
    Trend trends[MOST_TRENDS]  # of the outer iterations' answers; empty at the start of a block
    double* matter
    void* own  # `own_size` bytes for the problem's use
    Py_ssize_t mixture  # the last one charged, or -1

ctypedef struct Output:
    State* states
    double* moles


cdef class Sweep:
    cdef Tables tables
    cdef const System* system
    cdef readonly Py_ssize_t points
    cdef public bint cancelled
    cdef Model model
    cdef int gas_count
    cdef size_t own_size
    cdef double _scalars[MOST_SCALARS]
    cdef int _scalar_count
    cdef list _arrays
    cdef Column amounts
    cdef Column keys  # points with near keys are good starts for each other; by default, the first reactant's amount
    cdef int reactants
    cdef const double* makeup
    cdef const int* kept
    cdef int kept_count

    cdef int _set_up(self, tuple matter, Py_ssize_t mixtures, Py_ssize_t points, int gas_count) except -1
    cdef Column _numbers(self, object values, Py_ssize_t count) except *
    cdef Column _states(self, object records, Py_ssize_t count) except *
    cdef double* _results(self, object array, Py_ssize_t count) except? NULL
    cdef Output _output(self, tuple arrays, Py_ssize_t count) except *
    cdef void charge(self, Worker* worker, Gas* gas, Py_ssize_t mixture, const State* anchor) noexcept nogil
    cdef void store(self, Output output, Py_ssize_t at, const Gas* gas, Status status) noexcept nogil
    cdef void solve_point(self, Worker* worker, Py_ssize_t point) noexcept nogil
    cdef bint _interrupted(self) except -1
    cdef int _run(self, Worker* worker, Py_ssize_t first, Py_ssize_t stop) except -1
