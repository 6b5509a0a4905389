# The global maximum along a curve of states: a throat's mass flux, or the inverse speed of the slowest wave.
#
# While the same phases are present the curve has one peak. Where one comes or goes the speed of sound jumps, and
# there may be several. The curve has a bound past each sample, so the scan steps over all that cannot beat the best
# so far. A place on the curve is x, the logarithm of a pressure ratio, and the scan starts at 0.

ctypedef struct Sample:
    double x, value
    double excess  # rises through zero at a smooth peak
    int phases  # differs between different sets of phases
    bint in_jump

ctypedef struct Scan:
    Gas* gas
    double step
    double end  # if it is infinite, the scan ends at the first place with no state
    double least_gain  # relative; a sample that is better by less may be so by rounding
    Sample best
    bint (*sample)(Scan*, double x, Sample*) noexcept nogil  # False if there is no state
    double (*safe_distance)(Scan*, const Sample*) noexcept nogil  # past the last sample; infinite for all the rest
    bint (*smooth_peak)(Scan*, double low, double high, Sample*) noexcept nogil


cdef inline void keep_greater(const Scan* scan, Sample* best, const Sample* rival) noexcept nogil:
    if rival.value > best.value * (1 + scan.least_gain):
        best[0] = rival[0]


cdef bint try_sample(Scan* scan, double x, Sample* trial, Sample* best) noexcept nogil:
    if not scan.sample(scan, x, trial):
        return False
    keep_greater(scan, best, trial)
    return True


cdef double find_phase_change(Scan* scan, Sample* last, double high) noexcept nogil:
    """Moves `last` to the last place with its phases, and returns a place just past it."""
    cdef Sample trial
    cdef double middle
    while high - last.x > PHASE_CHANGE_WIDTH:
        middle = 0.5 * (last.x + high)
        if try_sample(scan, middle, &trial, &scan.best) and trial.phases == last.phases:
            last[0] = trial
        else:
            high = middle
    return high + JUMP_WIDTH


cdef void scan_curve(Scan* scan, Sample* in_jump) noexcept nogil:
    """Each short step ends at the next change of phases, if there is one, so that it holds one peak at most.

    Inside a jump of the data `excess` may miss a peak, so the best sample there is kept too.
    """
    cdef Sample here, there, peak
    cdef double x = 0.0, distance
    cdef int _step
    for _step in range(2000):
        if not x < scan.end:
            return
        if not try_sample(scan, x, &here, &scan.best):
            x += scan.step if scan.end < INFINITY else INFINITY
            continue
        if here.in_jump:
            keep_greater(scan, in_jump, &here)
        distance = max(scan.safe_distance(scan, &here), scan.step)
        x += distance
        if distance > scan.step:
            continue
        if not try_sample(scan, x, &there, &scan.best) or there.phases != here.phases:
            there = here
            x = find_phase_change(scan, &there, x)
        if not here.excess > 0 and there.excess > 0 and scan.smooth_peak(scan, here.x, there.x, &peak):
            keep_greater(scan, &scan.best, &peak)


cdef void refine_maximum(Scan* scan, Sample* best) noexcept nogil:
    """Moves to the peak nearby, with no use of derivatives."""
    cdef Sample trial
    cdef double start, step = scan.step
    while step > PEAK_STEP:
        start = best.x
        if start > step:
            try_sample(scan, start - step, &trial, best)
        try_sample(scan, start + step, &trial, best)
        if best.x == start or step < scan.step:  # whole steps go on while the value rises
            step *= 0.6


cdef Status return_to_maximum(Scan* scan) noexcept nogil:
    """On the edge of a jump, a state falls on the side of the state before it. So come from each side in turn."""
    cdef Sample trial
    cdef double offset
    cdef int side
    for side in range(3):
        offset = 0.0 if side == 0 else -0.25 if side == 1 else 0.25
        while True:
            if scan.sample(scan, scan.best.x + offset, &trial) and trial.value > scan.best.value * (1 - 5 * JUMP_WIDTH):
                return SOLVED
            if fabs(offset) < 0.01 * JUMP_WIDTH:
                break
            offset *= 0.4
    return NOT_CONVERGED


cdef Status find_maximum(Scan* scan) noexcept nogil:
    """`best` starts as any sample. The last sample that is taken is the maximum."""
    cdef Sample trial, in_jump = scan.best
    in_jump.value = 0.0
    scan_curve(scan, &in_jump)
    if try_sample(scan, scan.best.x, &trial, &scan.best) and (trial.in_jump or not fabs(scan.best.excess) < AT_PEAK):
        refine_maximum(scan, &scan.best)
    if in_jump.value > 0 and fabs(in_jump.x - scan.best.x) > scan.step:
        refine_maximum(scan, &in_jump)
        keep_greater(scan, &scan.best, &in_jump)
    return return_to_maximum(scan)
