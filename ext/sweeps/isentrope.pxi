# The sweep over states that have the entropy of a given state.


cdef class IsentropeSweep(Sweep):
    cdef StationKind place
    cdef SimpleWave wave
    cdef Column starts, speeds, values
    cdef const double* nodes
    cdef int node_count
    cdef Output output
    cdef double* flows

    def __init__(
        self, tuple reactants, Py_ssize_t points, starts, speeds, int place, values, int wave, nodes,
        tuple output, flows,
    ):
        """`flows` receives each point's speed, and what the simple wave has gained on the way.

        `nodes` are those of that integral: a share of the way and a weight for each.
        """
        self._set_up(reactants, points, points, 2 if place == AREA_RATIO else 1)
        self.place, self.wave = <StationKind>place, <SimpleWave>wave
        self.starts = self._states(starts, points)
        self.speeds, self.values = self._numbers(speeds, points), self._numbers(values, points)
        if not self.keys.stride:
            self.keys = self.values
        if wave:
            self.node_count = len(nodes)
            self.nodes = self._results(nodes, 2 * self.node_count)
        self.output, self.flows = self._output(output, points), self._results(flows, 2 * points)

    cdef Status reach_pressure(
        self, Gas* gas, const Isentrope* flow, double P, Station* station, double* gain
    ) noexcept nogil:
        cdef double ln_P_ratio = log(flow.P / P)
        cdef Status status
        cdef int i
        for i in range(self.node_count):
            status = expand(gas, flow, ln_P_ratio * self.nodes[2 * i], station)
            if status != SOLVED:
                return status
            gain[0] += ln_P_ratio * self.nodes[2 * i + 1] * simple_wave_slope(self.wave, gas.state, station)
        status = expand(gas, flow, ln_P_ratio, station)
        return SOLVED if status == NO_GAS else status  # a liquid can be expanded too

    cdef Status reach_mach(self, Gas* gas, const Isentrope* flow, double mach2, Station* station) noexcept nogil:
        cdef Status status = expand(gas, flow, 0.0, station)  # the start's speed of sound may be another model's
        if status != SOLVED or fabs(station.mach2 - mach2) < SAME_STATION:
            return status
        if station.mach2 > mach2:
            return UPSTREAM_OF_CHAMBER
        cdef double gamma = gas.state.gamma_s
        cdef double guess = perfect_ln_pressure_ratio(gamma, mach2) - perfect_ln_pressure_ratio(gamma, station.mach2)
        return find_mach(gas, flow, mach2, min(guess, 5.0), station)

    cdef Status reach_area(self, Worker* worker, const Isentrope* flow, double ratio, Station* station) noexcept nogil:
        """The throat of a flow that is already supersonic lies behind it, so the search starts from rest."""
        cdef Gas* gas = worker.gases
        cdef Nozzle nozzle
        cdef Status status = find_stagnation(gas, flow, station)
        if status != SOLVED:
            return status
        nozzle.flow = isentrope_through(gas.state, station.speed2 if flow.speed2 else 0.0)
        status = find_throat(gas, gas + 1, &nozzle.flow, gas.assemblage, perfect_throat(flow.gamma), &nozzle.throat)
        if status != SOLVED:
            return status
        nozzle.gamma = gas.state.gamma_s
        status = find_area(gas, &nozzle, ratio, True, 0.0, worker.trends, station)
        return UPSTREAM_OF_CHAMBER if status == SOLVED and gas.state.P > flow.P * (1 + FLUX_AT_JUMP) else status

    cdef void solve_point(self, Worker* worker, Py_ssize_t point) noexcept nogil:
        cdef Gas* gas = worker.gases
        cdef const State* start = <State*>row_at(self.starts, point)
        cdef double speed = value_at(self.speeds, point), value = value_at(self.values, point), gain = 0.0
        cdef Isentrope flow = isentrope_through(start, speed * speed)
        cdef Station station
        cdef Status status = SKIPPED
        if start.status == SOLVED and not isnan(speed + value) and self.load_reactants(worker, gas, point, start):
            if self.place == STATIC_PRESSURE:
                status = self.reach_pressure(gas, &flow, value, &station, &gain)
            elif self.place == MACH_NUMBER:
                status = self.reach_mach(gas, &flow, value * value, &station)
            elif self.place == AREA_RATIO:
                status = self.reach_area(worker, &flow, value, &station)
            else:
                status = find_stagnation(gas, &flow, &station)
            status = finish_state(gas) if status == SOLVED else status
        self.store(self.output, point, gas, status)
        self.flows[2 * point] = self.flows[2 * point + 1] = NAN
        if status == SOLVED:
            self.flows[2 * point], self.flows[2 * point + 1] = sqrt(max(station.speed2, 0.0)), gain
            if self.place == STATIC_PRESSURE:
                self.output.states[point].P = value  # to the last bit
