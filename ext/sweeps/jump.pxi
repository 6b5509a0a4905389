# The sweep over shocks and detonations.


cdef class JumpSweep(Sweep):
    cdef Condition condition
    cdef Column upstream, given, tan_theta
    cdef Output output
    cdef double* jumps

    def __init__(
        self, tuple reactants, Py_ssize_t points, upstream, int condition, given, tan_theta, tuple output, jumps
    ):
        """`jumps` receives each wave's normal speed, and the slope dv/dP of its Hugoniot curve."""
        self._set_up(reactants, points, points, 3 if condition == CHAPMAN_JOUGUET else 1)
        self.condition, self.upstream = <Condition>condition, self._states(upstream, points)
        self.given, self.tan_theta = self._numbers(given, points), self._numbers(tan_theta, points)
        if not self.keys.stride:
            self.keys = self.given
        self.output, self.jumps = self._output(output, points), self._results(jumps, 2 * points)

    cdef void solve_point(self, Worker* worker, Py_ssize_t point) noexcept nogil:
        cdef Gas* gas = worker.gases
        cdef Wave wave
        cdef Status status = SKIPPED
        wave.condition, wave.upstream = self.condition, <State*>row_at(self.upstream, point)
        wave.speed, wave.tan_theta = value_at(self.given, point), value_at(self.tan_theta, point)
        wave.v1 = wave.upstream.v
        cdef bint is_given = wave.v1 > 0 and not isnan(wave.speed) and not isnan(wave.tan_theta)
        if is_given and self.load_reactants(worker, gas, point, wave.upstream):
            if self.condition == PRESSURE_RISE:
                status = compress(gas, &wave, wave.speed)
            else:
                status = find_wave(gas, &wave, worker.trends, worker.trends + 1)
            if status == SOLVED and self.condition == CHAPMAN_JOUGUET and phases_may_change(gas, gas + 1, wave):
                status = find_slowest(gas, &wave)
            elif status == NO_WAVE and self.condition in (STRONG, WEAK) and gas.reacts and gas.assemblage:
                status = find_beside_slowest(gas, &wave)
            status = finish_state(gas) if status == SOLVED else status
        self.store(self.output, point, gas, status)
        self.jumps[2 * point] = self.jumps[2 * point + 1] = NAN
        if status == SOLVED:
            self.jumps[2 * point] = normal_speed(&wave, gas.state)
            self.jumps[2 * point + 1] = -wave.compression_slope * wave.v1
