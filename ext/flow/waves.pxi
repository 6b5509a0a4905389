# Finds the wave that meets a condition of hugoniot.pxi.

cdef const double WAVE_SCAN_STEP = 0.02  # in the logarithm of the rise

ctypedef struct WaveScan:
    Scan scan
    Wave* wave  # of the last sample
    double highest  # the rise at which the scan starts


cdef Status close_on_wave(Gas* gas, Wave* wave, Bracket search, double* rise, double* stretch) noexcept nogil:
    """`rise` goes from a guess to the root. `stretch` is the true slope over a perfect gas's, and is updated."""
    cdef Status status, failure = NO_WAVE
    cdef double tolerance = STRONG_WAVE_STEP if wave.condition == STRONG_DEFLECTION else WAVE_STEP, step, slope
    cdef Trial trial
    cdef bint on_root
    cdef int count
    for count in range(200):
        status = compress(gas, wave, rise[0])
        if status == SOLVED:
            trial = test_condition(wave, gas.state)
        elif status == TOO_HOT or status == TOO_COLD:
            failure, trial = status, Trial(1.0 if status == TOO_HOT else -1.0, NAN, True, 1.0)
        else:
            return status
        slope = trial.slope
        if not trial.exact:
            slope = secant_slope(&search, rise[0], trial.miss, stretch[0] * trial.slope)
            if count < 4 and fabs(rise[0] - search.last_x) > SECANT_SPAN * rise[0]:
                stretch[0] = min(max(slope / trial.slope, 0.2), 5.0)
        search.longest = 3 * rise[0] + wave.upstream.P
        step = max(next_step(&search, rise[0], trial.miss, slope), -0.99 * rise[0])
        rise[0] += step
        if fabs(step) < (tolerance if trial.exact else WAVE_SECANT_STEP) * rise[0] + ROUND_OFF * wave.upstream.P:
            on_root = trial.exact and fabs(trial.miss) < 10 * WAVE_STEP * rise[0] * slope < INFINITY
            return SOLVED if on_root or fabs(trial.error) < WAVE_RESIDUAL else failure
    return failure


cdef Status find_wave(Gas* gas, Wave* wave, Trend* answers, Trend* slopes) noexcept nogil:
    """The trends are those of the answer and of the slope, each over its value for a perfect gas."""
    cdef bint bounded = wave.condition != PISTON and wave.condition != CHAPMAN_JOUGUET
    cdef double highest = wave.speed * wave.speed / wave.v1 if bounded else INFINITY
    cdef double perfect = max(perfect_rise(wave), MIN_RISE * wave.upstream.P), stretch = forecast(slopes, 1.0)
    cdef double rise = min(perfect * min(max(forecast(answers, 1.0), 0.01), 100.0), 0.99 * highest)
    cdef Status status = close_on_wave(gas, wave, bracket(0.0, highest, INFINITY), &rise, &stretch)
    slopes.count = 0
    if status == SOLVED:
        record(answers, rise / perfect)
        record(slopes, stretch)
    else:
        answers.count = 0
    return status


cdef bint phases_may_change(Gas* gas, Gas* scouts, Wave wave) noexcept nogil:
    """Whether they do between about the state of constant volume and the highest pressure of a slower wave."""
    cdef double[2] rises = [0.5 * wave.rise, wave.rise / wave.shrink]
    cdef int side
    if not (gas.assemblage or phase_is_near(&gas.workspace)):
        return False
    if is_inside_jump(gas) or gas.state.cp == INFINITY:
        return True
    for side in range(2):
        take_elements_of(scouts + side, gas, False)
        if compress(scouts + side, &wave, rises[side]) != SOLVED or scouts[side].assemblage != gas.assemblage:
            return True
    return scouts[0].state.v < 0.9 * wave.v1


cdef inline Sample wave_sample(const Gas* gas, const Wave* wave, double highest) noexcept nogil:
    """Its value is 1 / (rho1 u1^2)."""
    return Sample(
        log(highest / wave.rise), wave.shrink / wave.rise, -test_condition(wave, gas.state).miss,
        gas.assemblage ^ (gas.state.gas_moles > 0), is_inside_jump(gas),
    )


cdef bint sample_wave(Scan* scan, double x, Sample* sample) noexcept nogil:
    cdef WaveScan* own = <WaveScan*>scan
    if compress(scan.gas, own.wave, own.highest * exp(-x)) != SOLVED:
        return False
    sample[0] = wave_sample(scan.gas, own.wave, own.highest)
    return True


cdef double distance_of_faster_waves(Scan* scan, const Sample* last) noexcept nogil:
    """The shrink falls with the rise. So these lower rises give no slower wave, even with the last shrink."""
    return log(scan.best.value / last.value) if last.value > 0 else INFINITY


cdef bint find_tangent(Scan* scan, double low, double high, Sample* peak) noexcept nogil:
    cdef WaveScan* own = <WaveScan*>scan
    cdef Bracket search = bracket(own.highest * exp(-high), own.highest * exp(-low), INFINITY)
    cdef double rise = 0.5 * (search.low + search.high), stretch = 1.0
    if close_on_wave(scan.gas, own.wave, search, &rise, &stretch) != SOLVED:
        return False
    peak[0] = wave_sample(scan.gas, own.wave, own.highest)
    return True


cdef Status find_slowest(Gas* gas, Wave* wave) noexcept nogil:
    """A change of phase puts a kink or a jump in the curve, so that several Rayleigh lines may touch it.

    The shrink is below 1, so no slower wave has a rise above this one's rho1 u1^2. The scan goes down from there.
    """
    cdef WaveScan own
    while not wave.shrink > 0:  # the search for a tangent has ended on a kink where the gas expands, which is no wave
        if compress(gas, wave, 2 * wave.rise + wave.upstream.P) != SOLVED:
            return NO_WAVE
    own.wave, own.highest = wave, wave.rise / wave.shrink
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
    cdef double ram = wave.speed * wave.speed / wave.v1, rise = wave.rise, stretch = 1.0
    if close_on_wave(gas, &slowest, bracket(0.0, INFINITY, INFINITY), &rise, &stretch) != SOLVED:
        return NO_WAVE
    if find_slowest(gas, &slowest) != SOLVED or slowest.rise > ram * slowest.shrink:
        return NO_WAVE
    cdef double slower = slowest.rise, faster = ram if wave.condition == STRONG else 0.0
    cdef Status status = NO_WAVE
    while fabs(faster - slower) > SAME_ROOT * (slowest.rise + slower):
        rise = 0.5 * (slower + faster)
        status = compress(gas, wave, rise)
        if status == SOLVED and rise <= ram * wave.shrink:
            slower = rise
        else:
            faster = rise
    return SOLVED if status == SOLVED and fabs(on_rayleigh_line(wave).error) < WAVE_RESIDUAL else NO_WAVE
