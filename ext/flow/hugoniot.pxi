# Every shock and detonation, as a point on the Hugoniot curve that meets one more condition.
#
# The unknown is the rise in pressure. For each trial the energy equation, h - h1 = (P - P1)(v + v1) / 2,
# is one state of the gas, and the curve's slope follows from that state's derivatives. Where a condition
# has two roots, the slope tells on which side of their common peak a trial lies, so each root is bracketed
# without a guess from the user.

cpdef enum Condition:
    PRESSURE_RISE  # given the rise in pressure
    STRONG  # given the normal speed: a shock, or an over-driven detonation
    WEAK  # the same, under-driven
    PISTON  # given the change in the gas's speed
    CHAPMAN_JOUGUET
    WEAK_DEFLECTION  # given the whole speed and tan(theta)
    STRONG_DEFLECTION
    MAX_DEFLECTION  # given the whole speed
    SONIC

ctypedef struct Wave:
    Condition condition
    const State* upstream
    double v1, speed, tan_theta
    double delta_P  # P - P1
    double compression  # 1 - v / v1
    double compression_slope  # by the rise, along the curve
    bint acoustic

ctypedef struct Trial:
    double residual  # rises through the root
    double slope  # NaN on the far side of a peak
    bint exact  # else the slope is a perfect gas's, and a secant is better
    double error  # must vanish where the search ends, or there is no such wave


cdef Status compress(Gas* gas, Wave* wave, double delta_P) noexcept nogil:
    cdef double P1 = wave.upstream.P, P = P1 + delta_P
    cdef Constraints held = at_pressure(P, ENERGY, wave.upstream.h + 0.5 * delta_P * wave.v1, 0.5 * delta_P / P)
    cdef Status status = solve_state(gas, &held)
    if status != SOLVED:
        return status
    cdef double v = gas.state.v, gamma = gas.state.gamma_s
    cdef double isentropic = v / (gamma * gas.state.P) if v > 0 else 0.0
    # From dv = -v dP / (gamma P) + dv_dh T ds, with 2 T ds = (v1 - v) dP + (P - P1) dv.
    cdef double slope = (isentropic - 0.5 * gas.dv_dh * (wave.v1 - v)) / ((1 - 0.5 * gas.dv_dh * delta_P) * wave.v1)
    wave.delta_P, wave.compression, wave.compression_slope = delta_P, 1 - v / wave.v1, slope
    wave.acoustic = fabs(delta_P) < ACOUSTIC_RISE * P1 and fabs(wave.compression - delta_P * slope) < ACOUSTIC_VOLUME
    if wave.acoustic:
        wave.compression = delta_P * chord_slope(wave, gamma)
    return SOLVED


cdef inline double chord_slope(const Wave* wave, double gamma) noexcept nogil:
    """Of an acoustic wave, to second order."""
    return wave.compression_slope * (1 + 0.5 * (gamma + 1) / gamma * wave.delta_P / wave.upstream.P)


cdef double normal_speed(const Wave* wave, const State* state) noexcept nogil:
    cdef double chord = chord_slope(wave, state.gamma_s) if wave.acoustic else wave.compression / wave.delta_P
    return sqrt(wave.v1 / chord) if chord > 0 else NAN


cdef Trial on_rayleigh_line(const Wave* wave) noexcept nogil:
    cdef double rho_u2 = wave.speed * wave.speed / wave.v1, sign = 1.0 if wave.condition == STRONG else -1.0
    cdef double gap = wave.delta_P - rho_u2 * wave.compression, slope = sign * (1 - rho_u2 * wave.compression_slope)
    if slope > 0:
        return Trial(sign * gap, slope, True, gap / (wave.upstream.P + wave.delta_P))
    return Trial(-sign, NAN, True, gap / (wave.upstream.P + wave.delta_P))


cdef Trial on_polar(const Wave* wave) noexcept nogil:
    """With q = (P - P1) / (rho1 u1^2), the polar is tan^2(theta) = q (compression - q) / (1 - q)^2."""
    cdef double rho_u2 = wave.speed * wave.speed / wave.v1
    cdef double q = wave.delta_P / rho_u2, compression = wave.compression
    cdef double compression_by_q = wave.compression_slope * rho_u2
    cdef double tan2_theta = q * (compression - q) / ((1 - q) * (1 - q))
    cdef double turn_slope = (compression - 2 * q + q * compression_by_q) * (1 - q) + 2 * q * (compression - q)
    cdef double slope = turn_slope / ((1 - q) * (1 - q) * (1 - q) * rho_u2)
    cdef double tan_theta = copysign(sqrt(fabs(tan2_theta)), tan2_theta)
    cdef double error = tan2_theta - wave.tan_theta * wave.tan_theta
    cdef bint before_peak = turn_slope > 0 if tan2_theta > 0 else compression_by_q > 1
    if wave.condition == MAX_DEFLECTION:
        if tan2_theta > 0:
            return Trial(-turn_slope / q, 2 / rho_u2, False, 0.0)
        return Trial(-1.0 if before_peak else 1.0, NAN, True, tan2_theta)
    if wave.condition == STRONG_DEFLECTION:
        return Trial(-1.0, NAN, True, error) if before_peak else Trial(-error, -slope, True, error)
    if before_peak:
        return Trial(tan_theta - wave.tan_theta, 0.5 * slope / fabs(tan_theta), True, error)
    return Trial(1.0, NAN, True, error)


cdef Trial test_condition(const Wave* wave, const State* state) noexcept nogil:
    cdef double delta_P = wave.delta_P, residual, slope, v
    if wave.condition == STRONG or wave.condition == WEAK:
        return on_rayleigh_line(wave)
    if wave.condition == PISTON:
        residual = delta_P * wave.compression - wave.speed * wave.speed / wave.v1
        return Trial(residual, wave.compression + delta_P * wave.compression_slope, True, residual / state.P)
    if wave.condition == CHAPMAN_JOUGUET:  # the Rayleigh line touches the curve
        residual = wave.compression - delta_P * wave.compression_slope
        slope = 2 * delta_P * wave.compression_slope / state.P
        return Trial(residual, slope, False, delta_P < MIN_DETONATION_RISE * state.P)
    if wave.condition == SONIC:
        v = state.v
        residual = state.gamma_s * state.P * v + delta_P * (wave.v1 + v) - wave.speed * wave.speed
        return Trial(residual, wave.v1 + v, False, delta_P < MIN_RISE * state.P)
    return on_polar(wave)


cdef double perfect_delta_P(const Wave* wave) noexcept nogil:
    """A first guess."""
    cdef double gamma = wave.upstream.gamma_s, sound2 = gamma * wave.upstream.P * wave.v1
    cdef double normal = 2 / (gamma + 1) * fabs(wave.speed * wave.speed - sound2) / wave.v1
    cdef double push = wave.speed if wave.condition == PISTON else wave.speed * wave.tan_theta / (1 + wave.tan_theta)
    cdef double lead = 0.25 * (gamma + 1) * push
    if wave.condition == CHAPMAN_JOUGUET:
        return 4500 * wave.upstream.P / wave.upstream.T
    if wave.condition == PISTON or wave.condition == WEAK_DEFLECTION:
        return max(push * (lead + sqrt(sound2 + lead * lead)) / wave.v1, MIN_GUESSED_RISE * wave.upstream.P)
    return normal * (1.0 if wave.condition == STRONG else 0.3 if wave.condition == WEAK else 0.85)
