# A mixture of fixed composition, with cp(T) or as a perfect gas: RP-1311 eqs. 6.32 to 6.40.

ctypedef struct Frozen:
    const System* system
    double* composition  # by species; the workspace's memory
    double* gases  # the same, padded with zeros for the kernels
    Cubic* cubic  # NULL for an ideal gas
    Fluid* fluid
    bint changes_phase
    bint melting  # at the last answer
    bint perfect
    State anchor  # of a perfect gas: the state whose cp it keeps
    double gas_moles, mixing_entropy
    const double* summed_from  # the segment that `fit` holds the sum of
    double fit[9]
    double T  # the last answer, as the next guess

cdef const double SUPERCOOLING = 50.0  # K; how far past its data a frozen phase may be taken, as in CEA2


cdef inline double frozen_gamma(const State* state) noexcept nogil:
    """The isentropic exponent of a state's gas, were its composition fixed: RP-1311 eq. 6.40."""
    return 1 / (1 - state.gas_moles * R / state.cp_frozen)


cdef void freeze(Frozen* mixture, const double* composition) noexcept nogil:
    cdef const System* system = mixture.system
    cdef double total = 0.0, entropy = 0.0
    cdef int j
    memmove(mixture.composition, composition, system.species * sizeof(double))
    for j in range(system.first_substance):
        mixture.gases[j] = composition[j] if j < system.gases else 0.0
        total += mixture.gases[j]
    for j in range(system.gases):
        if composition[j] > NO_MIXING * total:
            entropy -= composition[j] * log(composition[j] / total)
    mixture.gas_moles, mixture.mixing_entropy, mixture.summed_from = total, entropy, NULL
    mixture.melting = False


cdef void add_phase(const FitInterval* interval, double amount, double T, State* state) noexcept nogil:
    """Far outside its piece a fit is wild, so a trial temperature there gets a constant cp."""
    cdef double T_fit = min(max(T, interval.T_low - SUPERCOOLING), interval.T_high + SUPERCOOLING)
    cdef Powers powers
    set_powers(&powers, T_fit, log(T_fit))
    cdef double cp = amount * R * polynomial(powers.heat_capacity, interval.fit, 1)
    state.cp_frozen += cp
    state.h += amount * R * T_fit * polynomial(powers.enthalpy, interval.fit, 1) + cp * (T - T_fit)
    state.s += amount * R * polynomial(powers.entropy, interval.fit, 1) + cp * log(T / T_fit)


cdef void add_condensed(Frozen* mixture, double T, State* state) noexcept nogil:
    cdef const System* system = mixture.system
    cdef const FitInterval* interval
    cdef const FitInterval* first
    cdef const FitInterval* last
    cdef int c
    for c in range(system.substances):
        first, last = system.intervals + system.first_interval[c], system.intervals + system.first_interval[c + 1] - 1
        interval = first
        while interval <= last:
            if mixture.composition[interval.species] > 0 and (
                (T > interval.T_low or interval == first or (interval - 1).species != interval.species)
                and (T <= interval.T_high or interval == last or (interval + 1).species != interval.species)
            ):
                add_phase(interval, mixture.composition[interval.species], T, state)
            interval += 1


cdef void change_phases(Frozen* mixture, double T, double fraction) noexcept nogil:
    """Put each substance in its phase at T; at a boundary, `fraction` of it in the hotter one."""
    cdef const System* system = mixture.system
    cdef const FitInterval* interval
    cdef double amount
    cdef int c, at
    for c in range(system.substances):
        amount = 0.0
        for at in range(system.first_interval[c], system.first_interval[c + 1]):
            amount += mixture.composition[system.intervals[at].species]
            mixture.composition[system.intervals[at].species] = 0.0
        interval = interval_at(system, c, T)
        if T == interval.T_high and interval + 1 < system.intervals + system.first_interval[c + 1]:
            mixture.composition[(interval + 1).species] = amount * fraction
            amount *= 1 - fraction
        mixture.composition[interval.species] += amount


cdef double residual_at(
    Frozen* mixture, const Constraints* held, double T, double fraction, State* state
) noexcept nogil:
    """Set the state at T, and return by how much it exceeds the held quantity."""
    cdef const System* system = mixture.system
    cdef double nR = mixture.gas_moles * R
    cdef const double* fits = fits_at(system, T)
    cdef Powers powers
    state.T, state.gas_moles = T, mixture.gas_moles
    state.P = nR * T / held.mechanical if held.at_volume else held.mechanical
    state.v = held.mechanical if held.at_volume else nR * T / held.mechanical
    if mixture.perfect:
        state.cp_frozen = mixture.anchor.cp_frozen
        state.h = mixture.anchor.h + state.cp_frozen * (T - mixture.anchor.T)
        state.s = mixture.anchor.s + state.cp_frozen * log(T / mixture.anchor.T)
        state.s -= nR * log(state.P / mixture.anchor.P)
        return thermal_of(state, held) - held.thermal
    if fits != mixture.summed_from:
        system.kernels.dots(fits, 9, system.first_substance, system.first_substance, mixture.gases, mixture.fit)
        mixture.summed_from = fits
    set_powers(&powers, T, log(T))
    state.cp_frozen = R * polynomial(powers.heat_capacity, mixture.fit, 1)
    state.h = R * T * polynomial(powers.enthalpy, mixture.fit, 1)
    state.s = R * (polynomial(powers.entropy, mixture.fit, 1) + mixture.mixing_entropy)
    state.s -= nR * log(state.P / P_STANDARD)
    if mixture.changes_phase:
        change_phases(mixture, T, fraction)
    add_condensed(mixture, T, state)
    if mixture.cubic != NULL and nR > 0 and not make_real(mixture.cubic, mixture.gases, held, state, mixture.fluid):
        return NAN
    return thermal_of(state, held) - held.thermal


cdef bint settle_on_boundary(Frozen* mixture, const Constraints* held, State* state) noexcept nogil:
    """If the held quantity lies inside a change of phase, go there."""
    cdef double T, below, above
    cdef int at
    for at in range(mixture.system.boundary_count):
        T = mixture.system.boundaries[at].T
        below = residual_at(mixture, held, T, 0.0, state)
        if below >= 0:
            break
        above = residual_at(mixture, held, T, 1.0, state)
        if above > 0:
            residual_at(mixture, held, T, below / (below - above), state)
            return True
    return False


cdef Status search_temperature(Frozen* mixture, const Constraints* held, State* state) noexcept nogil:
    cdef Bracket search = bracket(log(0.5 * T_COLDEST), log(2 * T_HOTTEST), 1.0)
    cdef double ln_T = log(mixture.T), residual, slope, step, heat
    cdef double work = held.work if held.kind == ENERGY else held.at_volume
    cdef int iteration
    for iteration in range(1, 200):
        residual = residual_at(mixture, held, exp(ln_T), 0.0, state)
        slope = thermal_scale(state, held) * (1 - work * mixture.gas_moles * R / state.cp_frozen)
        if mixture.cubic != NULL and mixture.gas_moles > 0:
            slope = state.T * rise_with_temperature(state, held)
        step = next_step(&search, ln_T, residual, slope)
        if fabs(step) < FROZEN_STEP:
            state.iterations = iteration
            if not T_COLDEST <= state.T <= T_HOTTEST:
                return TOO_COLD if state.T < T_COLDEST else TOO_HOT
            # All that is left of the residual is a gap between two fits, which the lever rule would close.
            # A wide one is a change of phase under one name, or a real gas's jump to its liquid root.
            heat = residual if held.kind == ENERGY else residual * state.T
            state.h, state.s = state.h - heat, state.s - heat / state.T
            mixture.T, mixture.melting = state.T, fabs(heat) > FROZEN_LATENT_HEAT * state.cp_frozen * state.T
            return SOLVED
        ln_T += step
    return NOT_CONVERGED


cdef Status solve_frozen(Frozen* mixture, const Constraints* held, State* state) noexcept nogil:
    cdef double nR = mixture.gas_moles * R
    cdef Status status = SOLVED
    state.iterations, mixture.melting = 0, False
    if held.at_volume and nR == 0:
        return NO_GAS
    if mixture.cubic and held.at_volume:
        mix_fluid(mixture.cubic, mixture.gases, mixture.T, mixture.fluid)
        if not held.mechanical > mixture.fluid.moments[COVOLUME]:
            return NO_ROOM
    if held.kind == TEMPERATURE:
        residual_at(mixture, held, held.thermal, 0.0, state)
    else:
        mixture.melting = mixture.changes_phase and settle_on_boundary(mixture, held, state)
        if not mixture.melting:
            status = search_temperature(mixture, held, state)
    if mixture.cubic != NULL and nR > 0:
        if mixture.melting:
            state.cp = state.cv = state.dlnV_dlnT = INFINITY
            state.gamma_s = -1 / state.dlnV_dlnP
        return status
    state.cp = INFINITY if mixture.melting else state.cp_frozen
    state.cv = state.cp - nR
    state.gamma_s = 1.0 if mixture.melting else state.cp / state.cv
    state.dlnV_dlnT, state.dlnV_dlnP = INFINITY if mixture.melting else 1.0, -1.0
    if nR == 0:
        state.gamma_s = state.dlnV_dlnT = state.dlnV_dlnP = NAN
    return status


cdef Status finish_frozen(const Frozen* mixture, State* state) noexcept nogil:
    """Fill in the rest of the state, and refuse it if a phase is too far from its data."""
    cdef const System* system = mixture.system
    cdef int j
    state.total_moles, state.condensed_fraction = state.gas_moles, 0.0
    state.residual, state.flags, state.species = 0.0, FROZEN, -1
    for j in range(system.gases, system.species):
        if mixture.composition[j] > 0:
            state.total_moles += mixture.composition[j]
            state.condensed_fraction += mixture.composition[j] * system.molar_mass[j]
            if not system.T_min[j] - SUPERCOOLING <= state.T <= system.T_max[j] + SUPERCOOLING:
                state.species = j
                return PHASE_OUT_OF_RANGE
    if mixture.perfect:
        state.flags |= CONSTANT_CP
    else:
        note_extrapolation(system, mixture.composition, state)
    return SOLVED


cdef int frozen_assemblage(const Frozen* mixture) noexcept nogil:
    """Differs between different sets of phases. It is 0 while phases cannot change."""
    cdef int assemblage = mixture.melting, j
    for j in range(mixture.system.gases, mixture.system.species if mixture.changes_phase else 0):
        assemblage += 2 * (j + 1) * (mixture.composition[j] > 0)
    return assemblage
