# NASA's nine-coefficient polynomials: RP-1311 eqs. 4.9 to 4.11.

from .kernels cimport Powers


cdef inline void set_powers(Powers* powers, double T, double ln_T) noexcept nogil:
    cdef double inverse = 1.0 / T
    cdef double inverse2 = inverse * inverse
    cdef double T2 = T * T
    cdef double T3 = T2 * T
    cdef double T4 = T2 * T2
    cdef double* cp = powers.heat_capacity
    cdef double* h = powers.enthalpy
    cdef double* s = powers.entropy
    cp[0], cp[1], cp[2], cp[3], cp[4], cp[5], cp[6], cp[7], cp[8] = inverse2, inverse, 1, T, T2, T3, T4, 0, 0
    h[0], h[1], h[2], h[3], h[4] = -inverse2, ln_T * inverse, 1, 0.5 * T, T2 * (1.0 / 3)
    h[5], h[6], h[7], h[8] = 0.25 * T3, 0.2 * T4, inverse, 0
    s[0], s[1], s[2], s[3], s[4] = -0.5 * inverse2, -inverse, ln_T, T, 0.5 * T2
    s[5], s[6], s[7], s[8] = T3 * (1.0 / 3), 0.25 * T4, 0, 1
    cdef int i
    for i in range(9):
        powers.gibbs[i] = h[i] - s[i]


cdef inline double polynomial(const double* powers, const double* fit, int stride) noexcept nogil:
    cdef double total = 0.0
    cdef int i
    for i in range(9):
        total += powers[i] * fit[i * stride]
    return total
