# Stations of a one-dimensional isentropic flow: RP-1311 chapter 6. Each leaves the gas in its state.

# An isentrope, through a reference state with its speed. A place on it is ln_P_ratio = ln(P_reference / P).
ctypedef struct Isentrope:
    double P, h, s, v, gamma, speed2

# How a station is given.
cpdef enum StationKind:
    NOWHERE, AREA_RATIO, SUBSONIC_AREA_RATIO, PRESSURE_RATIO, MACH_NUMBER, STATIC_PRESSURE
    THE_INJECTOR, THE_CHAMBER, THE_THROAT, STAGNATION_POINT

# What a simple wave gains along its isentrope.
cpdef enum SimpleWave:
    NO_SIMPLE_WAVE
    STEADY_FAN  # the angle: d theta = sqrt(M^2 - 1) du / u, with u du = -v dP
    UNSTEADY_FAN  # the speed: du = -v dP / a

ctypedef struct Station:
    double ln_P_ratio, speed2, flux, mach2
    double flux_slope  # d ln(flux) / d ln_P_ratio
    double estimate  # the place that a search would have tried next: closer still to its root

cdef const int MAX_TRIALS = 100


cdef Isentrope isentrope_through(const State* state, double speed2) noexcept nogil:
    return Isentrope(state.P, state.h, state.s, state.v, state.gamma_s, speed2)


cdef inline double perfect_ln_pressure_ratio(double gamma, double mach2) noexcept nogil:
    """From rest, as a first guess."""
    gamma = max(gamma, 1.01)
    return gamma / (gamma - 1) * log(1 + 0.5 * (gamma - 1) * mach2)


cdef Status expand(Gas* gas, const Isentrope* flow, double ln_P_ratio, Station* station) noexcept nogil:
    cdef Constraints held = at_pressure(flow.P * exp(-ln_P_ratio), ENTROPY, flow.s, 0.0)
    cdef Status status = solve_state(gas, &held)
    if status != SOLVED:
        return status
    cdef const State* state = gas.state
    cdef double v = state.v, gain = 2 * (flow.h - state.h)
    if fabs(ln_P_ratio) < NEAR_REFERENCE:
        gain = -(flow.v + v) * flow.P * expm1(-ln_P_ratio)
    station.ln_P_ratio, station.speed2 = ln_P_ratio, flow.speed2 + gain  # RP-1311 eq. 6.5
    if state.gas_moles == 0:
        return NO_GAS
    station.estimate, station.flux = ln_P_ratio, sqrt(max(station.speed2, 0.0)) / v
    station.mach2 = station.speed2 / (state.gamma_s * state.P * v)
    station.flux_slope = (1 / station.mach2 - 1) / state.gamma_s  # eq. 6.23
    return SOLVED


cdef Status close_on_mach(
    Gas* gas, const Isentrope* flow, double mach2, Bracket search, double ln_P_ratio, Station* station
) noexcept nogil:
    """Where the speed of sound jumps past the flow's, as at a freezing point, this ends on the jump."""
    cdef double residual, slope, step, too_far = NAN
    cdef Status status, failure = NOT_CONVERGED
    cdef int _trial
    for _trial in range(MAX_TRIALS):
        status = expand(gas, flow, ln_P_ratio, station)
        if status == TOO_COLD or status == NO_GAS:
            failure, too_far, step = status, ln_P_ratio, next_step(&search, ln_P_ratio, INFINITY, NAN)
        elif status != SOLVED:
            return status
        else:
            residual = station.mach2 - mach2
            slope = (2 + (gas.state.gamma_s - 1) * station.mach2) / gas.state.gamma_s  # a perfect gas's
            step = next_step(&search, ln_P_ratio, residual, secant_slope(&search, ln_P_ratio, residual, slope))
        if fabs(step) < MACH_STEP * min(1.0, mach2):
            station.estimate = ln_P_ratio + step
            return failure if too_far - ln_P_ratio < JUMP_WIDTH else SOLVED
        ln_P_ratio += step
    return NOT_CONVERGED


cdef Status find_mach(Gas* gas, const Isentrope* flow, double mach2, double guess, Station* station) noexcept nogil:
    if mach2 == 0:
        return expand(gas, flow, 0.0, station)
    return close_on_mach(gas, flow, mach2, bracket(0.0, INFINITY, 2.0), guess, station)


cdef bint reach_flux_in_jump(Gas* gas, const Isentrope* flow, double flux, Station* station) noexcept nogil:
    """With as many phases as the phase rule allows, the volume grows at one pressure, and so at one speed."""
    cdef double P = gas.state.P
    cdef Constraints held = at_pressure(P, ENTROPY, flow.s, 0.0)
    held.at_volume, held.mechanical = True, sqrt(station.speed2) / flux
    if solve_state(gas, &held) != SOLVED or not fabs(gas.state.P / P - 1) < FLUX_AT_JUMP:
        return False
    station.flux, station.mach2 = flux, station.speed2 / (gas.state.gamma_s * P * gas.state.v)
    return True


cdef Status find_flux(
    Gas* gas, const Isentrope* flow, double flux, double low, double high, double ln_P_ratio, Station* station
) noexcept nogil:
    """The station with this mass flux between two places: supersonic if `high` is infinite."""
    cdef Bracket search = bracket(low, high, 3.0)
    cdef bint supersonic = high == INFINITY
    cdef double ratio, residual, slope, step
    cdef Status status, failure = NOT_CONVERGED
    cdef int _trial
    for _trial in range(MAX_TRIALS):
        status = expand(gas, flow, ln_P_ratio, station)
        if status == TOO_COLD or status == NO_GAS:
            failure, residual, slope = status, 1.0, 0.0
        elif status != SOLVED:
            return status
        elif supersonic:
            residual, slope = log(flux / station.flux), -station.flux_slope
        else:  # the square of a small flux is linear in x
            ratio = (station.flux / flux) ** 2
            residual, slope = ratio - 1, 2 * ratio * station.flux_slope
        step = next_step(&search, ln_P_ratio, residual, slope)
        if fabs(residual) < FLUX_RESIDUAL:
            station.estimate = ln_P_ratio + step if fabs(step) < TRUSTED_STEP * ln_P_ratio else ln_P_ratio
            return SOLVED
        if fabs(step) <= FLUX_RESIDUAL * ln_P_ratio:
            if fabs(residual) < FLUX_AT_JUMP:
                return SOLVED
            return SOLVED if status == SOLVED and reach_flux_in_jump(gas, flow, flux, station) else failure
        ln_P_ratio += step
    return failure


cdef Status find_stagnation(Gas* gas, const Isentrope* flow, Station* station) noexcept nogil:
    """By Newton's steps on the enthalpy, each of which would be exact for a perfect gas."""
    cdef double ln_P_ratio = 0.0, gamma = flow.gamma, energy = 0.5 * flow.speed2 / (flow.P * flow.v), exponent, step
    cdef Status status
    cdef int trial
    for trial in range(MAX_TRIALS):
        exponent = max(1 - 1 / gamma, 0.01)
        step = -log1p(max(exponent * energy, -0.9)) / exponent
        if trial and fabs(step) < STAGNATION_STEP:
            station.estimate = ln_P_ratio + step
            return SOLVED
        ln_P_ratio += step
        status = expand(gas, flow, ln_P_ratio, station)
        if status != SOLVED:
            return status
        gamma, energy = gas.state.gamma_s, 0.5 * station.speed2 / (gas.state.P * gas.state.v)
    return NOT_CONVERGED


cdef double simple_wave_slope(SimpleWave kind, const State* state, const Station* station) noexcept nogil:
    """By the logarithm of the pressure ratio."""
    if kind == STEADY_FAN:
        return sqrt(max(station.mach2 - 1, 0.0)) * state.P * state.v / station.speed2
    return sqrt(state.P * state.v / state.gamma_s)
