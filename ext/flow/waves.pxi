# Finds the wave that meets a condition of hugoniot.pxi.

cdef const double WAVE_SCAN_STEP = 0.02  # in the logarithm of the rise

ctypedef struct WaveScan:
    Scan scan
    Wave* wave  # of the last sample
    double highest  # the rise at which the scan starts


cdef Status close_on_wave(Gas* gas, Wave* wave, Bracket search, double* delta_P, double* slope_factor) noexcept nogil:
    """`delta_P` is a guess of the root. `slope_factor` is the true slope over a perfect gas's. Both change."""
    cdef Status status, failure = NO_WAVE
    cdef double tolerance = STRONG_WAVE_STEP if wave.condition == STRONG_DEFLECTION else WAVE_STEP, step, slope
    cdef Trial trial
    cdef bint on_root
    cdef int count
    for count in range(200):
        status = compress(gas, wave, delta_P[0])
        if status == SOLVED:
            trial = test_condition(wave, gas.state)
        elif status == TOO_HOT or status == TOO_COLD:
            failure, trial = status, Trial(1.0 if status == TOO_HOT else -1.0, NAN, True, 1.0)
        else:
            return status
        slope = trial.slope
        if not trial.exact:
            slope = secant_slope(&search, delta_P[0], trial.residual, slope_factor[0] * trial.slope)
            if count < 4 and fabs(delta_P[0] - search.last_x) > SECANT_SPAN * delta_P[0]:
                slope_factor[0] = min(max(slope / trial.slope, 0.2), 5.0)
        search.longest = 3 * delta_P[0] + wave.upstream.P
        step = max(next_step(&search, delta_P[0], trial.residual, slope), -0.99 * delta_P[0])
        delta_P[0] += step
        if fabs(step) < (tolerance if trial.exact else WAVE_SECANT_STEP) * delta_P[0] + ROUND_OFF * wave.upstream.P:
            on_root = trial.exact and fabs(trial.residual) < 10 * WAVE_STEP * delta_P[0] * slope < INFINITY
            return SOLVED if on_root or fabs(trial.error) < WAVE_RESIDUAL else failure
    return failure


cdef Status find_wave(Gas* gas, Wave* wave, Trend* answers, Trend* slopes) noexcept nogil:
    """The trends are those of the answer and of the slope, each over its value for a perfect gas."""
    cdef bint bounded = wave.condition != PISTON and wave.condition != CHAPMAN_JOUGUET
    cdef double highest = wave.speed * wave.speed / wave.v1 if bounded else INFINITY
    cdef double perfect = max(perfect_delta_P(wave), MIN_RISE * wave.upstream.P), slope_factor = forecast(slopes, 1.0)
    cdef double delta_P = min(perfect * min(max(forecast(answers, 1.0), 0.01), 100.0), 0.99 * highest)
    cdef Status status = close_on_wave(gas, wave, bracket(0.0, highest, INFINITY), &delta_P, &slope_factor)
    slopes.count = 0
    if status == SOLVED:
        record(answers, delta_P / perfect)
        record(slopes, slope_factor)
    else:
        answers.count = 0
    return status


cdef bint phases_may_change(Gas* gas, Gas* trial_gases, Wave wave) noexcept nogil:
    """Whether they do between about the state of constant volume and the highest pressure of a slower wave."""
    cdef double[2] delta_P = [0.5 * wave.delta_P, wave.delta_P / wave.compression]
    cdef int side
    if not (gas.assemblage or phase_is_near(&gas.workspace)):
        return False
    if is_inside_jump(gas) or gas.state.cp == INFINITY:
        return True
    for side in range(2):
        take_elements_of(trial_gases + side, gas, False)
        if compress(trial_gases + side, &wave, delta_P[side]) != SOLVED:
            return True
        if trial_gases[side].assemblage != gas.assemblage:
            return True
    return trial_gases[0].state.v < 0.9 * wave.v1


cdef inline Sample wave_sample(const Gas* gas, const Wave* wave, double highest) noexcept nogil:
    """Its value is 1 / (rho1 u1^2)."""
    return Sample(
        log(highest / wave.delta_P), wave.compression / wave.delta_P, -test_condition(wave, gas.state).residual,
        gas.assemblage ^ (gas.state.gas_moles > 0), is_inside_jump(gas),
    )


cdef bint sample_wave(Scan* scan, double x, Sample* sample) noexcept nogil:
    cdef WaveScan* own = <WaveScan*>scan
    if compress(scan.gas, own.wave, own.highest * exp(-x)) != SOLVED:
        return False
    sample[0] = wave_sample(scan.gas, own.wave, own.highest)
    return True


cdef double distance_of_faster_waves(Scan* scan, const Sample* last) noexcept nogil:
    """The compression falls with the rise. So these lower rises give no slower wave, even with the last compression."""
    return log(scan.best.value / last.value) if last.value > 0 else INFINITY


cdef bint find_tangent(Scan* scan, double low, double high, Sample* peak) noexcept nogil:
    cdef WaveScan* own = <WaveScan*>scan
    cdef Bracket search = bracket(own.highest * exp(-high), own.highest * exp(-low), INFINITY)
    cdef double delta_P = 0.5 * (search.low + search.high), slope_factor = 1.0
    if close_on_wave(scan.gas, own.wave, search, &delta_P, &slope_factor) != SOLVED:
        return False
    peak[0] = wave_sample(scan.gas, own.wave, own.highest)
    return True


cdef Status find_slowest(Gas* gas, Wave* wave) noexcept nogil:
    """A change of phase puts a kink or a jump in the curve, so that several Rayleigh lines may touch it.

    The compression is below 1, so no slower wave has a rise above this one's rho1 u1^2. The scan goes down from there.
    """
    cdef WaveScan own
    while not wave.compression > 0:  # the search has ended on a kink where the gas expands, which is no wave
        if compress(gas, wave, 2 * wave.delta_P + wave.upstream.P) != SOLVED:
            return NO_WAVE
    own.wave, own.highest = wave, wave.delta_P / wave.compression
    own.scan = Scan(
        gas, WAVE_SCAN_STEP, log(own.highest / (MIN_DETONATION_RISE * wave.upstream.P)), WAVE_ROUNDING,
        wave_sample(gas, wave, own.highest), sample_wave, distance_of_faster_waves, find_tangent,
    )
    cdef Status status = find_maximum(&own.scan)
    return NO_WAVE if own.scan.best.x > own.scan.end - log(2) else status  # the mixture shrinks as it burns


cdef Status find_beside_slowest(Gas* gas, Wave* wave) noexcept nogil:
    """For a given speed. Near a kink the slope can mislead `find_wave`, so bisect outwards from the slowest wave."""
    cdef Wave slowest = wave[0]
    slowest.condition = CHAPMAN_JOUGUET
    cdef double rho_u2 = wave.speed * wave.speed / wave.v1, delta_P = wave.delta_P, slope_factor = 1.0
    if close_on_wave(gas, &slowest, bracket(0.0, INFINITY, INFINITY), &delta_P, &slope_factor) != SOLVED:
        return NO_WAVE
    if find_slowest(gas, &slowest) != SOLVED or slowest.delta_P > rho_u2 * slowest.compression:
        return NO_WAVE
    cdef double slower = slowest.delta_P, faster = rho_u2 if wave.condition == STRONG else 0.0
    cdef Status status = NO_WAVE
    while fabs(faster - slower) > SAME_ROOT * (slowest.delta_P + slower):
        delta_P = 0.5 * (slower + faster)
        status = compress(gas, wave, delta_P)
        if status == SOLVED and delta_P <= rho_u2 * wave.compression:
            slower = delta_P
        else:
            faster = delta_P
    return SOLVED if status == SOLVED and fabs(on_rayleigh_line(wave).error) < WAVE_RESIDUAL else NO_WAVE
