# The species of a problem, laid out for the kernels. It never changes, so threads share it.
#
# A species index counts gases, then condensed phases. A column of `formula`, and of a workspace's
# tableau, is a gas, a substance (all its phases, end to end in temperature), or a bare element.

from .kernels cimport Kernels

# One fit of a substance, for T_low < T <= T_high.
ctypedef struct Piece:
    double T_low, T_high
    double fit[9]
    int species

# A temperature at which a substance changes phase or, if `is_end`, its data begin or end.
ctypedef struct Boundary:
    double T
    bint is_end

ctypedef struct System:
    const Kernels* kernels
    bint always_lapack
    int elements, gases, substances, species
    int charge  # the row of the electron, or -1
    int first_substance, first_element, width  # columns; the first is also the padded count of gases
    int segments
    double* segment_tops  # no gas changes its fit inside a segment
    double* fits  # by segment, coefficient and gas
    double* formula  # by element and column
    double* inverse_size  # by column: 1 / atoms
    int* atom  # by element: the column of its monatomic gas, or else its own
    int* first_piece  # by substance, and one more
    Piece* pieces
    int boundary_count
    Boundary* boundaries  # rising
    double* molar_mass  # by species, as are the next two
    double* T_min
    double* T_max
    double covered_from, covered_to  # all gases have data here


cdef class Tables:
    cdef System system
    cdef list _blocks
    cdef void* _allocate(self, Py_ssize_t size) except NULL
    cdef int _lay_out_gases(self, list gases) except -1
    cdef int _lay_out_substances(self, list substances) except -1
    cdef int _lay_out_formulas(self, list formulas) except -1


cdef inline const double* fits_at(const System* system, double T) noexcept nogil:
    cdef int segment = 0
    while segment < system.segments - 1 and T > system.segment_tops[segment]:
        segment += 1
    return system.fits + segment * 9 * system.first_substance


cdef inline const Piece* piece_at(const System* system, int substance, double T) noexcept nogil:
    """The substance's piece that holds T, or the nearest."""
    cdef int at = system.first_piece[substance]
    while at < system.first_piece[substance + 1] - 1 and T > system.pieces[at].T_high:
        at += 1
    return system.pieces + at


cdef inline void* aligned(char* start) noexcept nogil:
    return start + (-<size_t>start & 63)
