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
    MOST_DEFLECTION  # given the whole speed
    SONIC

ctypedef struct Wave:
    Condition condition
    const State* upstream
    double v1, speed, turn
    double rise  # P - P1
    double shrink  # 1 - v / v1
    double shrink_slope  # by the rise, along the curve
    bint acoustic

ctypedef struct Trial:
    double miss  # rises through the root
    double slope  # NaN on the far side of a peak
    bint exact  # else the slope is a perfect gas's, and a secant is better
    double error  # must vanish where the search ends, or there is no such wave


cdef Status compress(Gas* gas, Wave* wave, double rise) noexcept nogil:
    cdef double P1 = wave.upstream.P
    cdef Held held = at_pressure(P1 + rise, ENERGY, wave.upstream.h + 0.5 * rise * wave.v1, 0.5 * rise / (P1 + rise))
    cdef Status status = solve_state(gas, &held)
    if status != SOLVED:
        return status
    cdef double v = gas.state.v, gamma = gas.state.gamma_s
    cdef double isentropic = v / (gamma * gas.state.P) if v > 0 else 0.0
    # From dv = -v dP / (gamma P) + dv_dh T ds, with 2 T ds = (v1 - v) dP + (P - P1) dv.
    wave.shrink_slope = (isentropic - 0.5 * gas.dv_dh * (wave.v1 - v)) / ((1 - 0.5 * gas.dv_dh * rise) * wave.v1)
    wave.rise, wave.shrink = rise, 1 - v / wave.v1
    wave.acoustic = fabs(rise) < ACOUSTIC_RISE * P1 and fabs(wave.shrink - rise * wave.shrink_slope) < ACOUSTIC_VOLUME
    if wave.acoustic:
        wave.shrink = rise * chord_slope(wave, gamma)
    return SOLVED


cdef inline double chord_slope(const Wave* wave, double gamma) noexcept nogil:
    """Of an acoustic wave, to second order."""
    return wave.shrink_slope * (1 + 0.5 * (gamma + 1) / gamma * wave.rise / wave.upstream.P)


cdef double normal_speed(const Wave* wave, const State* state) noexcept nogil:
    cdef double chord = chord_slope(wave, state.gamma_s) if wave.acoustic else wave.shrink / wave.rise
    return sqrt(wave.v1 / chord) if chord > 0 else NAN


cdef Trial on_rayleigh_line(const Wave* wave) noexcept nogil:
    cdef double ram = wave.speed * wave.speed / wave.v1, sign = 1.0 if wave.condition == STRONG else -1.0
    cdef double gap = wave.rise - ram * wave.shrink, slope = sign * (1 - ram * wave.shrink_slope)
    if slope > 0:
        return Trial(sign * gap, slope, True, gap / (wave.upstream.P + wave.rise))
    return Trial(-sign, NAN, True, gap / (wave.upstream.P + wave.rise))


cdef Trial on_polar(const Wave* wave) noexcept nogil:
    """With q = (P - P1) / (rho1 u1^2), the polar is tan^2(theta) = q (shrink - q) / (1 - q)^2."""
    cdef double ram = wave.speed * wave.speed / wave.v1
    cdef double q = wave.rise / ram, shrink = wave.shrink, shrink_by_q = wave.shrink_slope * ram
    cdef double turn2 = q * (shrink - q) / ((1 - q) * (1 - q))
    cdef double climb = (shrink - 2 * q + q * shrink_by_q) * (1 - q) + 2 * q * (shrink - q)
    cdef double slope = climb / ((1 - q) * (1 - q) * (1 - q) * ram)
    cdef double turn = copysign(sqrt(fabs(turn2)), turn2), error = turn2 - wave.turn * wave.turn
    cdef bint before_peak = climb > 0 if turn2 > 0 else shrink_by_q > 1
    if wave.condition == MOST_DEFLECTION:
        if turn2 > 0:
            return Trial(-climb / q, 2 / ram, False, 0.0)
        return Trial(-1.0 if before_peak else 1.0, NAN, True, turn2)
    if wave.condition == STRONG_DEFLECTION:
        return Trial(-1.0, NAN, True, error) if before_peak else Trial(-error, -slope, True, error)
    if before_peak:
        return Trial(turn - wave.turn, 0.5 * slope / fabs(turn), True, error)
    return Trial(1.0, NAN, True, error)


cdef Trial test_condition(const Wave* wave, const State* state) noexcept nogil:
    cdef double rise = wave.rise, miss, v
    if wave.condition == STRONG or wave.condition == WEAK:
        return on_rayleigh_line(wave)
    if wave.condition == PISTON:
        miss = rise * wave.shrink - wave.speed * wave.speed / wave.v1
        return Trial(miss, wave.shrink + rise * wave.shrink_slope, True, miss / state.P)
    if wave.condition == CHAPMAN_JOUGUET:  # the Rayleigh line touches the curve
        miss = wave.shrink - rise * wave.shrink_slope
        return Trial(miss, 2 * rise * wave.shrink_slope / state.P, False, rise < MIN_DETONATION_RISE * state.P)
    if wave.condition == SONIC:
        v = state.v
        miss = state.gamma_s * state.P * v + rise * (wave.v1 + v) - wave.speed * wave.speed
        return Trial(miss, wave.v1 + v, False, rise < MIN_RISE * state.P)
    return on_polar(wave)


cdef double perfect_rise(const Wave* wave) noexcept nogil:
    """A first guess."""
    cdef double gamma = wave.upstream.gamma_s, sound2 = gamma * wave.upstream.P * wave.v1
    cdef double normal = 2 / (gamma + 1) * fabs(wave.speed * wave.speed - sound2) / wave.v1
    cdef double push = wave.speed if wave.condition == PISTON else wave.speed * wave.turn / (1 + wave.turn)
    cdef double lead = 0.25 * (gamma + 1) * push
    if wave.condition == CHAPMAN_JOUGUET:
        return 4500 * wave.upstream.P / wave.upstream.T
    if wave.condition == PISTON or wave.condition == WEAK_DEFLECTION:
        return max(push * (lead + sqrt(sound2 + lead * lead)) / wave.v1, MIN_GUESSED_RISE * wave.upstream.P)
    return normal * (1.0 if wave.condition == STRONG else 0.3 if wave.condition == WEAK else 0.85)
