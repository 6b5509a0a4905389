# Condensed substances: their properties across phase boundaries, and whether they would form.

# Where a substance's data end, its G/RT rises by this much across the boundary. That drives it out
# continuously, so a state inside the jump in h or s is an equilibrium with part of the phase.
cdef const double END_OF_DATA = 1e4
# Thinner states have a second root only near the end of a few phases' data, which docs/method.md names.
cdef const double DENSE_VOLUME = 0.03, DENSE_PRESSURE = 2e7
cdef const double FITS_HOLD_FROM = 160.0  # K


cdef Phase* phase_at(Workspace* w, int substance) noexcept nogil:
    """The substance, brought to the workspace's temperature."""
    cdef Phase* phase = w.phases + substance
    if phase.T == w.T and phase.fraction == w.fraction:
        return phase
    cdef const FitInterval* interval = interval_at(w.system, substance, w.T)
    phase.T, phase.fraction = w.T, w.fraction
    if not interval.T_low <= w.T <= interval.T_high and phase.row < 0:
        phase.available = False
        return phase
    phase.enthalpy = polynomial(w.powers.enthalpy, interval.fit, 1)
    phase.entropy = polynomial(w.powers.entropy, interval.fit, 1)
    phase.heat_capacity = polynomial(w.powers.heat_capacity, interval.fit, 1)
    phase.gibbs = phase.enthalpy - phase.entropy
    phase.gibbs_jump = phase.enthalpy_jump = phase.entropy_jump = 0.0
    phase.species = phase.hot_species = interval.species
    phase.available = interval.T_low < w.T <= interval.T_high
    if w.T == interval.T_high or w.T == interval.T_low:
        cross_boundary(w, substance, interval, phase)
    phase.available = phase.available and not phase.excluded
    return phase


cdef void cross_boundary(Workspace* w, int substance, const FitInterval* interval, Phase* phase) noexcept nogil:
    cdef const FitInterval* hotter = interval + 1
    if w.T == interval.T_low:
        phase.species, phase.available = -1, w.fraction > 0
        phase.gibbs += END_OF_DATA * (1 - w.fraction)
        phase.gibbs_jump = -END_OF_DATA
        return
    if hotter == w.system.intervals + w.system.first_interval[substance + 1]:
        phase.hot_species, phase.available = -1, w.fraction < 1
        phase.gibbs_jump = END_OF_DATA
    elif hotter.species != interval.species:
        phase.hot_species = hotter.species
        phase.enthalpy_jump = polynomial(w.powers.enthalpy, hotter.fit, 1) - phase.enthalpy
        phase.entropy_jump = polynomial(w.powers.entropy, hotter.fit, 1) - phase.entropy
        phase.gibbs_jump = phase.enthalpy_jump - phase.entropy_jump  # zero, as nearly as the fits agree
        phase.heat_capacity += w.fraction * (
            polynomial(w.powers.heat_capacity, hotter.fit, 1) - phase.heat_capacity
        )
    phase.gibbs += w.fraction * phase.gibbs_jump
    phase.enthalpy += w.fraction * phase.enthalpy_jump
    phase.entropy += w.fraction * phase.entropy_jump


cdef inline double made_of(const Workspace* w, int substance, const double* by_row) noexcept nogil:
    cdef double total = 0.0
    cdef int k
    for k in range(w.system.elements):
        total += entry(w, k, w.system.first_substance + substance) * by_row[k]
    return total


cdef double gibbs_of_forming(Workspace* w, int substance) noexcept nogil:
    """The change in G/RT on forming the substance: negative if it would form (RP-1311 eq. 3.7)."""
    return phase_at(w, substance).gibbs - made_of(w, substance, w.potentials)


cdef double final_gibbs_of_forming(Workspace* w, int substance) noexcept nogil:
    """The slack after the last step."""
    cdef Phase* phase = phase_at(w, substance)
    cdef double rate = phase.gibbs_jump if w.in_phase_change else -phase.enthalpy
    return gibbs_of_forming(w, substance) + rate * w.last_dlnT - made_of(w, substance, w.last.step)


cdef bint phase_is_near(Workspace* w) noexcept nogil:
    """Whether an absent substance has a third of the activity that it needs to form, or more."""
    cdef int c
    for c in range(w.system.substances):
        if w.phases[c].row < 0 and phase_at(w, c).available and gibbs_of_forming(w, c) < 1.1:
            return True
    return False


cdef bint hides_hotter_root(Workspace* w, const Constraints* held) noexcept nogil:
    """Whether the held quantity may drop at a higher temperature, and so be met again there.

    It does where a substance that would form has data only from there on. In a hot, dense mixture it also
    can where a liquid's data end, because the ideal gas that replaces it has less entropy. And a fit taken far
    below its data can have a negative heat capacity.
    """
    cdef const System* system = w.system
    cdef const FitInterval* interval
    cdef Powers powers
    cdef double gibbs
    cdef int c
    cdef bint dense = held.mechanical < DENSE_VOLUME if held.at_volume else (
        held.mechanical > (DENSE_PRESSURE if w.T > 3900 else 10 * DENSE_PRESSURE)
    )
    if w.T < FITS_HOLD_FROM or w.heat_capacity <= 0:
        return True
    for c in range(system.substances):
        if dense and w.phases[c].row >= 0:
            return True
        interval = system.intervals + system.first_interval[c]
        if w.T <= interval.T_low and not w.phases[c].excluded:
            set_powers(&powers, interval.T_low, log(interval.T_low))
            gibbs = polynomial(powers.enthalpy, interval.fit, 1) * interval.T_low / w.T
            if gibbs - polynomial(powers.entropy, interval.fit, 1) < made_of(w, c, w.potentials):
                return True
    return False


cdef double boundary_on_way(const Workspace* w, double T) noexcept nogil:
    """The first change of phase of a substance present on the way to T, or 0."""
    cdef const System* system = w.system
    cdef double found = 0.0, boundary
    cdef int k, at, c
    for k in range(system.elements):
        if phase_in(w, k) == NULL:
            continue
        c = w.component[k] - system.first_substance
        for at in range(system.first_interval[c] + 1, system.first_interval[c + 1]):
            boundary = system.intervals[at].T_low
            if (w.T <= boundary < T or T <= boundary < w.T) and (
                system.intervals[at].species != system.intervals[at - 1].species
            ):
                found = T = boundary
    return found
