# NASA's nine-coefficient polynomials: RP-1311 eqs. 4.9 to 4.11.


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
    """Summed in three parts, which the processor works on at once."""
    return (
        (powers[0] * fit[0] + powers[1] * fit[stride] + powers[2] * fit[2 * stride])
        + (powers[3] * fit[3 * stride] + powers[4] * fit[4 * stride] + powers[5] * fit[5 * stride])
        + (powers[6] * fit[6 * stride] + powers[7] * fit[7 * stride] + powers[8] * fit[8 * stride])
    )


def evaluate_fits(intervals, temperatures, out):
    """Fill the three rows of `out` with Cp/R, H/RT and S/R. A piece is its top T and nine coefficients."""
    cdef Py_ssize_t last = len(intervals) - 1, count = len(temperatures), i, at
    cdef const double* table = <double*>address(intervals, (last + 1) * 10 * sizeof(double))
    cdef const double* T = <double*>address(temperatures, count * sizeof(double))
    cdef double* values = <double*>address(out, 3 * count * sizeof(double))
    cdef Powers powers
    with nogil:
        for i in range(count):
            at = 0
            while at < last and T[i] > table[10 * at]:
                at += 1
            set_powers(&powers, T[i], log(T[i]))
            values[i] = polynomial(powers.heat_capacity, table + 10 * at + 1, 1)
            values[count + i] = polynomial(powers.enthalpy, table + 10 * at + 1, 1)
            values[2 * count + i] = polynomial(powers.entropy, table + 10 * at + 1, 1)


def values_at(coefficients, double T):
    """Cp/R, H/RT and S/R of one fit."""
    cdef double[9] fit = coefficients
    cdef Powers powers
    set_powers(&powers, T, log(T))
    return (
        polynomial(powers.heat_capacity, fit, 1),
        polynomial(powers.enthalpy, fit, 1),
        polynomial(powers.entropy, fit, 1),
    )


def continuation(coefficients, double T, double T_far=0.0, double cp_far=0.0):
    """The fit that joins on at T with a constant Cp, or one that runs straight to `cp_far` at `T_far`."""
    cdef double cp, h, s
    cp, h, s = values_at(coefficients, T)
    cdef double slope = (cp_far - cp) / (T_far - T) if T_far else 0.0
    cdef double level = cp - slope * T
    cdef double b1 = (h - level - 0.5 * slope * T) * T
    return (0.0, 0.0, level, slope, 0.0, 0.0, 0.0, b1, s - level * log(T) - slope * T)
