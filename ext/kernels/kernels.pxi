# kernels.h documents these.

cdef extern from "kernels.h" nogil:
    const double LN_ZERO

    ctypedef struct Powers:
        double gibbs[9]
        double enthalpy[9]
        double heat_capacity[9]
        double entropy[9]

    ctypedef struct GasSums:
        int count, components, width
        const double* fits
        const Powers* powers
        const double* offset
        const double* potentials
        double ln_volume, cutoff
        double* tableau
        double* ln_moles
        double* moles
        int* live
        double* gram
        double heat_capacity

    ctypedef struct Reduced:
        int rows, width
        const double* gram
        double* response
        const double* is_free
        const double* weights

    enum:
        MAX_LANES, MAX_LANE_ELEMENTS
        LANE_T, LANE_MOLES, LANE_H, LANE_S, LANE_CP, LANE_ISOBAR, LANE_P_BY_V, LANE_P_BY_T, LANE_S_BY_V, LANE_S_BY_T
        LANE_RESIDUAL, LANE_POTENTIALS

    ctypedef struct Lanes:
        int elements, charge, gases, count, width
        const double* fits
        const double* tableau
        const double* inverse_basis
        const double* formula
        const int* component
        int at_volume, kind
        double work, negligible, outweighed, converged
        double* amounts
        double* held
        double* unknowns
        double* answers
        double* moles
        double* ln_moles
        double* enthalpies
        int* live

    ctypedef struct Kernels:
        const char* name
        int lanes
        int (*solve_lanes)(const Lanes*) noexcept nogil
        void (*forecast_lanes)(const Lanes*, double*, int) noexcept nogil
        void (*sum_gas)(GasSums*) noexcept nogil
        int (*reduce)(const Reduced*, double) noexcept nogil
        void (*respond)(const Reduced*, const double*, double*, double*, double*) noexcept nogil
        void (*finish_gas)(const GasSums*, const double*, const double*, double*, double*) noexcept nogil
        void (*combine)(const double*, int, int, int, const double*, const double*, double*) noexcept nogil
        void (*dots)(const double*, int, int, int, const double*, double*) noexcept nogil
        void (*pivot)(double*, int, int, int, int) noexcept nogil
        int (*richest)(const double*, const double*, int, double) noexcept nogil
        void (*sum_sides)(const double*, const double*, int, double, const double*, double*) noexcept nogil
        void (*estimate_drags)(const double*, const double*, int, int, double*) noexcept nogil
        void (*sum_drags)(const double*, const double*, const double*, int, int, double*, double*) noexcept nogil
        void (*orthogonalise)(double*, int, int, int, const double*, double*) noexcept nogil

    const Kernels* pycea_kernels(int rank)


cdef inline int padded(int count) noexcept nogil:
    return (count + 7) // 8 * 8


cdef inline void* aligned(char* start) noexcept nogil:
    return start + (-<size_t>start & 63)


def vector_paths():
    """The names of the kernel sets that this processor can run, widest first."""
    names = []
    while pycea_kernels(len(names)):
        names.append(pycea_kernels(len(names)).name.decode())
    return names
