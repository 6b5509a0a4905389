# The throat: the greatest mass flux on an isentrope.

cdef const double THROAT_SCAN_STEP = 0.025  # in ln P
cdef const double PAST_THROAT = 0.4  # in ln P: an ordinary flow is here too fast to choke again

ctypedef struct ThroatScan:
    Scan scan
    const Isentrope* flow
    Station* station  # of the last sample


cdef double safe_distance(const State* state, const Station* station, double flux) noexcept nogil:
    """How far past a station the flux is sure to stay under this one; infinite if it does for good.

    No ideal gas expands less than a monatomic one. So with r = P' / P, the volume is at least v / r^(3/5), and the
    square of the speed at most u^2 + 2 v' (P - P').
    """
    cdef double distance = 0.0, last = station.flux * station.flux, density, bound
    while True:
        distance += THROAT_SCAN_STEP
        density = exp(-0.6 * distance) / state.v
        bound = station.speed2 * density * density - 2 * state.P * expm1(-distance) * density
        if bound > flux * flux:
            return distance - THROAT_SCAN_STEP
        if not bound > last:
            return INFINITY
        last = bound


cdef inline Sample station_sample(const Gas* gas, const Station* station) noexcept nogil:
    return Sample(station.ln_P_ratio, station.flux, station.mach2 - 1, gas.assemblage, is_inside_jump(gas))


cdef bint sample_flux(Scan* scan, double ln_P_ratio, Sample* sample) noexcept nogil:
    cdef ThroatScan* own = <ThroatScan*>scan
    if expand(scan.gas, own.flow, ln_P_ratio, own.station) != SOLVED:
        return False
    sample[0] = station_sample(scan.gas, own.station)
    return True


cdef double distance_below_flux(Scan* scan, const Sample* _last) noexcept nogil:
    return safe_distance(scan.gas.state, (<ThroatScan*>scan).station, scan.best.value)


cdef bint find_sonic_point(Scan* scan, double low, double high, Sample* peak) noexcept nogil:
    cdef ThroatScan* own = <ThroatScan*>scan
    if close_on_mach(scan.gas, own.flow, 1.0, bracket(low, high, scan.step), 0.5 * (low + high), own.station) != SOLVED:
        return False
    peak[0] = station_sample(scan.gas, own.station)
    return True


cdef bint may_choke_again(Gas* gas, Gas* trial_gas, const Isentrope* flow, const Station* throat) noexcept nogil:
    cdef Station far
    if not gas.reacts:
        return gas.frozen.changes_phase
    take_elements_of(trial_gas, gas, False)
    if expand(trial_gas, flow, throat.ln_P_ratio + PAST_THROAT, &far) != SOLVED:
        return True
    return trial_gas.assemblage != gas.assemblage or safe_distance(trial_gas.state, &far, throat.flux) < INFINITY


cdef Status find_throat(
    Gas* gas, Gas* trial_gas, const Isentrope* flow, int assemblage, double ln_P_ratio, Station* throat
) noexcept nogil:
    """`assemblage` is that of the reference. `trial_gas` is a gas that may be left in any state."""
    cdef Status status = find_mach(gas, flow, 1.0, ln_P_ratio, throat)
    if status != SOLVED:
        return status
    if gas.assemblage == assemblage and gas.state.cp < INFINITY and not is_inside_jump(gas):
        if not assemblage or not may_choke_again(gas, trial_gas, flow, throat):
            return SOLVED
    cdef ThroatScan own
    own.flow, own.station = flow, throat
    own.scan = Scan(
        gas, THROAT_SCAN_STEP, INFINITY, FLUX_ROUNDING, station_sample(gas, throat), sample_flux, distance_below_flux,
        find_sonic_point,
    )
    return find_maximum(&own.scan)
