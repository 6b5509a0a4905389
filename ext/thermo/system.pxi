# The species of a problem, laid out for the kernels. It never changes, so threads share it.
#
# A species index counts gases, then condensed phases. A column of `formula`, and of a workspace's
# tableau, is a gas, a substance (all its phases, end to end in temperature), or a bare element.

# One fit of a substance, for T_low < T <= T_high.
ctypedef struct FitInterval:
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
    int* first_interval  # by substance, and one more
    FitInterval* intervals
    int boundary_count
    Boundary* boundaries  # rising
    double* molar_mass  # by species, as are the next two
    double* T_min
    double* T_max
    double covered_from, covered_to  # all gases have data here


cdef inline const double* fits_at(const System* system, double T) noexcept nogil:
    cdef int segment = 0
    while segment < system.segments - 1 and T > system.segment_tops[segment]:
        segment += 1
    return system.fits + segment * 9 * system.first_substance


cdef inline const FitInterval* interval_at(const System* system, int substance, double T) noexcept nogil:
    """The substance's piece that holds T, or the nearest."""
    cdef int at = system.first_interval[substance]
    while at < system.first_interval[substance + 1] - 1 and T > system.intervals[at].T_high:
        at += 1
    return system.intervals + at


cdef class Tables:
    """Owns a System.

    `gases`: for each, its (top T, coefficients) from 0 K up.
    `substances`: for each, its (low T, high T, coefficients, species index), end to end.
    `formulas`: for each gas and then each substance, its (element row, count).
    `species`: for each, (molar mass, lowest T of its data, highest).
    """

    cdef System system
    cdef list _blocks

    def __init__(
        self, int elements, int charge, list gases, list substances, list formulas, list species,
        int vector_path, bint always_lapack,
    ):
        cdef System* system = &self.system
        cdef int j
        self._blocks = []
        system.kernels = pycea_kernels(vector_path)
        if system.kernels == NULL:
            raise ValueError("this processor has no such vector path")
        system.always_lapack = always_lapack
        system.elements, system.charge = elements, charge
        system.gases, system.substances, system.species = len(gases), len(substances), len(species)
        system.first_substance = padded(system.gases)
        system.first_element = system.first_substance + system.substances
        system.width = padded(system.first_element + elements)
        self._lay_out_gases(gases)
        self._lay_out_substances(substances)
        self._lay_out_formulas(formulas)
        system.molar_mass = <double*>self._allocate(3 * system.species * sizeof(double))
        system.T_min = system.molar_mass + system.species
        system.T_max = system.T_min + system.species
        system.covered_from, system.covered_to = 0.0, INFINITY
        for j in range(system.species):
            system.molar_mass[j], system.T_min[j], system.T_max[j] = species[j]
            if j < system.gases:
                system.covered_from = max(system.covered_from, system.T_min[j])
                system.covered_to = min(system.covered_to, system.T_max[j])

    cdef void* _allocate(self, Py_ssize_t size) except NULL:
        block = bytearray(size + 64)
        self._blocks.append(block)
        return aligned(PyByteArray_AS_STRING(block))

    cdef int _lay_out_gases(self, list gases) except -1:
        cdef System* system = &self.system
        cdef int stride = system.first_substance, segment, j, i, at
        cdef tuple fit
        tops = sorted({interval[0] for intervals in gases for interval in intervals}) or [INFINITY]
        system.segments = len(tops)
        system.segment_tops = <double*>self._allocate(system.segments * sizeof(double))
        system.fits = <double*>self._allocate(<Py_ssize_t>system.segments * 9 * stride * sizeof(double))
        for segment in range(system.segments):
            system.segment_tops[segment] = tops[segment]
        for j in range(system.gases):
            intervals, at = gases[j], 0
            for segment in range(system.segments):
                while <double>intervals[at][0] < system.segment_tops[segment]:
                    at += 1
                fit = intervals[at][1]
                for i in range(9):
                    system.fits[(segment * 9 + i) * stride + j] = fit[i]
        return 0

    cdef int _lay_out_substances(self, list substances) except -1:
        cdef System* system = &self.system
        cdef int c, at = 0
        cdef FitInterval* interval
        cdef dict boundaries = {}
        system.first_interval = <int*>self._allocate((system.substances + 1) * sizeof(int))
        system.intervals = <FitInterval*>self._allocate(sum(map(len, substances)) * sizeof(FitInterval))
        for c in range(system.substances):
            for entry in substances[c]:
                interval = system.intervals + at
                interval.T_low, interval.T_high, fit, interval.species = entry
                interval.fit = fit
                if at > system.first_interval[c] and interval.species != (interval - 1).species:
                    boundaries.setdefault(interval.T_low, False)
                at += 1
            system.first_interval[c + 1] = at
            boundaries[substances[c][0][0]] = boundaries[system.intervals[at - 1].T_high] = True
        boundaries.pop(0.0, None)
        system.boundary_count = len(boundaries)
        system.boundaries = <Boundary*>self._allocate(len(boundaries) * sizeof(Boundary))
        for at, T in enumerate(sorted(boundaries)):
            system.boundaries[at].T, system.boundaries[at].is_end = T, boundaries[T]
        return 0

    cdef int _lay_out_formulas(self, list formulas) except -1:
        cdef System* system = &self.system
        cdef int j, column, row = 0
        cdef double count = 0, size
        system.formula = <double*>self._allocate(system.elements * system.width * sizeof(double))
        system.inverse_size = <double*>self._allocate(system.width * sizeof(double))
        system.atom = <int*>self._allocate(system.elements * sizeof(int))
        for row in range(system.elements):
            system.atom[row] = system.first_element + row
            system.formula[row * system.width + system.first_element + row] = 1.0
        for j in range(system.gases + system.substances):
            column = j if j < system.gases else system.first_substance + j - system.gases
            size = 0.0
            for row, count in formulas[j]:
                system.formula[row * system.width + column] = count
                size += fabs(count)
            system.inverse_size[column] = 1.0 / size
            if j < system.gases and len(formulas[j]) == 1 and count == 1.0:
                system.atom[row] = column
        return 0
