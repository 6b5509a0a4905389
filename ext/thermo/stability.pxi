# Whether a real gas would rather be a liquid, or split in two: Michelsen's test of the tangent plane.

cdef const double MAJOR = 0.2  # the mole fraction from which a gas with estimated constants deserves a warning
cdef const double NEARLY_IDEAL = 0.002  # Z - 1 below which no constants matter


cdef bint would_split(
    Cubic* cubic, const Fluid* fluid, const double* moles, bint liquid, bint reacts, double* trial
) noexcept nogil:
    """Successive substitution on a trial phase, which starts rich in the least or the most volatile gases.

    A gas whose own liquid or solid is among the products stays out, since those data have the last word.
    """
    cdef double n = fluid.moments[MOLES], total, last = 0.0, ln_ratio
    cdef double[3] gain
    cdef Fluid other
    cdef int iteration, j, k
    for iteration in range(60):
        total = 0.0
        for j in range(cubic.count):
            trial[j] = 0.0
            if moles[j] > TRIAL_PHASE_TRACE * n and not (reacts and cubic.gases[j].condenses):
                if iteration:
                    ln_ratio = residual_potential(cubic, gain, j)
                else:
                    ln_ratio = cubic.rows[ATTRACTION * cubic.width + j] ** 2 / (cubic.gases[j].b * R * fluid.T)
                    ln_ratio *= 0.65 if liquid else -0.65
                trial[j] = moles[j] / n * exp(min(ln_ratio, 200.0))
                total += trial[j]
        if iteration and total > 1 + UNSTABLE_BY and fabs(total - last) < TRIAL_PHASE_SURE * (total - 1):
            return True
        if not total > 0 or fabs(total - last) < TRIAL_PHASE_STEP * total:
            return False
        for j in range(cubic.count):
            trial[j] *= n / total
        last = total
        mix_fluid(cubic, trial, fluid.T, &other)
        set_volume(cubic.form, &other, cubic_volume(cubic.form, &other, fluid.P, liquid))
        for k in range(3):
            gain[k] = fluid.potentials[k] - other.potentials[k]
        gain[MOLES] += log(other.v / fluid.v)
    return total > 1 + UNSTABLE_BY


cdef int real_gas_flags(
    Cubic* cubic, const Fluid* fluid, const double* moles, bint reacts, double* trial
) noexcept nogil:
    cdef double n = fluid.moments[MOLES], B = fluid.moments[COVOLUME]
    cdef double critical = cubic.form.critical_attraction * R * fluid.T
    cdef bint subcritical = False, dense = fabs(fluid.P * fluid.v / (n * R * fluid.T) - 1) > NEARLY_IDEAL
    cdef int flags = 0, j
    for j in range(cubic.count):
        if moles[j] > CONDENSING_TRACE * n:
            subcritical |= cubic.rows[ATTRACTION * cubic.width + j] ** 2 > critical * cubic.gases[j].b
            if dense and moles[j] > MAJOR * n and cubic.gases[j].estimated:
                flags = ESTIMATED
    if not subcritical:
        return flags
    cdef bint is_liquid = fluid.moments[ATTRACTION] ** 2 > critical * n * B and fluid.v < cubic.form.critical_volume * B
    if is_liquid or not fluid.P > 0 or would_split(cubic, fluid, moles, True, reacts, trial) or (
        would_split(cubic, fluid, moles, False, reacts, trial)
    ):
        flags |= UNSTABLE
    return flags
