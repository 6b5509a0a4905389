# The throat: the greatest mass flux on an isentrope. And the stations at a ratio to its area.

cdef const double THROAT_SCAN_STEP = 0.025  # in ln P
cdef const double PAST_THROAT = 0.4  # in ln P: an ordinary flow is here too fast to choke again

ctypedef struct Nozzle:
    Isentrope flow  # through the chamber
    Station chamber, throat
    double gamma  # at the throat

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


cdef inline double perfect_throat(double gamma) noexcept nogil:
    return gamma / (gamma - 1) * log(0.5 * (gamma + 1)) if gamma > 1.001 else 0.5  # RP-1311 eq. 6.15


cdef Status find_area(
    Gas* gas, const Nozzle* nozzle, double ratio, bint supersonic, double low, Trend* trend, Station* station
) noexcept nogil:
    cdef double throat = nozzle.throat.ln_P_ratio, ln_ratio = log(ratio), flux = nozzle.throat.flux / ratio
    cdef double near = nozzle.gamma * sqrt(2 * ln_ratio / (nozzle.gamma + 1)), ln_P_ratio
    cdef double high = INFINITY if supersonic else throat
    if ratio == 1:
        return expand(gas, &nozzle.flow, throat, station)
    if supersonic:
        low = max(low, throat)
        ln_P_ratio = max(throat + hypot(near, 1.15 * nozzle.gamma * ln_ratio), low + INSIDE_BRACKET * near)
    else:
        if nozzle.chamber.flux > flux * (1 + SAME_STATION):
            return UPSTREAM_OF_CHAMBER
        if nozzle.chamber.flux > flux * (1 - SAME_AREA):
            return expand(gas, &nozzle.flow, 0.0, station)
        ln_P_ratio = max(throat - near, 0.5 * (flux * flux - nozzle.chamber.flux ** 2) * nozzle.flow.v / nozzle.flow.P)
        ln_P_ratio = min(ln_P_ratio, 0.999999 * throat)
    # The estimate is corrected in its distance from the nearer of the throat and the chamber.
    cdef double origin = throat if ln_P_ratio > 0.5 * throat else 0.0
    cdef double better = origin + (ln_P_ratio - origin) * min(max(forecast(trend, 1.0), 0.5), 2.0)
    better = better if low < better < high else ln_P_ratio
    cdef Status status = find_flux(gas, &nozzle.flow, flux, low, high, better, station)
    if status == SOLVED:
        record(trend, (station.estimate - origin) / (ln_P_ratio - origin))
    return status
