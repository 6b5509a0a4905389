# The sweep over rocket engines and their exits. Points run through each engine's exits in turn.

cpdef enum Combustor:
    INFINITE_AREA, BY_CONTRACTION, BY_MASS_FLUX

cdef enum:  # a worker's gases
    INJECTOR, THROAT, TRIAL, EXIT, FROZEN_FLOW, FREEZING, COMBUSTOR_END, STAGNATION, GAS_COUNT

cdef enum:  # its trends, each of an answer over its estimate for a perfect gas
    THROAT_TREND, COMBUSTOR_TREND, EXIT_TREND, FREEZING_TREND

ctypedef struct Engine:
    Status status
    double P_injector, P_stagnation
    Nozzle nozzle
    int assemblage  # of the chamber, as is the square of the speed of sound
    double sound2
    Station freezing


cdef class RocketSweep(Sweep):
    cdef Thermal kind
    cdef Combustor combustor
    cdef StationKind freezing_place, exit_place
    cdef bint changes_phase
    cdef bint frozen_combustor  # then the flow that leaves it is frozen too
    cdef Py_ssize_t exits
    cdef Column pressure, thermal, combustor_size, freezing_value, exit_value
    cdef Output injector, chamber, throat, exit
    cdef double* flows
    cdef double* exit_speeds

    def __init__(
        self, tuple reactants, Py_ssize_t engines, Py_ssize_t exits, tuple chamber, tuple combustor, tuple freezing,
        tuple exit, tuple outputs, flows, exit_speeds,
    ):
        """`flows` receives each engine's speeds at the chamber and the throat, its mass flux there, and c*."""
        pressure, self.kind, thermal = chamber
        self.combustor, combustor_size = combustor
        self.freezing_place, freezing_value, self.changes_phase = freezing
        if self.freezing_place == THE_INJECTOR:
            self.frozen_combustor, self.freezing_place = self.combustor != INFINITE_AREA, THE_CHAMBER
        self.exit_place, exit_value = exit
        self._set_up(
            reactants, engines, engines * exits,
            GAS_COUNT if self.combustor else FREEZING + 1 if self.freezing_place else EXIT + 1,
        )
        self.exits, self.own_size = exits, sizeof(Engine)
        self.pressure, self.thermal = self._numbers(pressure, engines), self._numbers(thermal, engines)
        self.combustor_size = self._numbers(combustor_size, engines)
        self.freezing_value = self._numbers(freezing_value, engines)
        self.chamber, self.throat = self._output(outputs[1], engines), self._output(outputs[2], engines)
        self.flows = self._results(flows, 4 * engines)
        if self.combustor:
            self.injector = self._output(outputs[0], engines)
        if self.exit_place:
            self.exit_value = self._numbers(exit_value, self.points)
            self.exit = self._output(outputs[3], self.points)
            self.exit_speeds = self._results(exit_speeds, self.points)

    cdef void freeze(self, Worker* worker, const Gas* source) noexcept nogil:
        worker.gases[FROZEN_FLOW].frozen.changes_phase = self.changes_phase
        worker.gases[FROZEN_FLOW].frozen.T = source.state.T
        fix_composition(worker.gases + FROZEN_FLOW, composition_of(source), NULL)

    cdef void continue_in_combustor(self, Gas* gas, const Gas* source) noexcept nogil:
        if self.frozen_combustor:
            gas.frozen.changes_phase, gas.frozen.T = self.changes_phase, source.state.T
            fix_composition(gas, composition_of(source), NULL)
        else:
            take_elements_of(gas, source, False)

    cdef Gas* throat_gas(self, Worker* worker) noexcept nogil:
        return worker.gases + (FROZEN_FLOW if self.freezing_place == THE_CHAMBER else THROAT)

    cdef Status choke(self, Worker* worker, Gas* chamber, double speed2, double ln_P_ratio) noexcept nogil:
        """Lay the isentrope through the chamber's state, and find its throat."""
        cdef Engine* engine = <Engine*>worker.own
        cdef Gas* gas = self.throat_gas(worker)
        cdef Status status
        if chamber.state.gas_moles == 0:
            return NO_GAS
        engine.nozzle.flow, engine.assemblage = isentrope_through(chamber.state, speed2), chamber.assemblage
        engine.nozzle.chamber.speed2, engine.nozzle.chamber.flux = speed2, sqrt(speed2) / engine.nozzle.flow.v
        cdef double gamma = chamber.state.gamma_s
        if self.freezing_place == THE_CHAMBER:
            gamma = frozen_gamma(chamber.state)
            status = finish_state(chamber)
            if status != SOLVED:
                return status
            self.freeze(worker, chamber)
            engine.assemblage = frozen_assemblage(&gas.frozen)
        else:
            take_elements_of(gas, chamber, False)
        engine.sound2 = gamma * engine.nozzle.flow.P * engine.nozzle.flow.v
        status = find_throat(
            gas, worker.gases + TRIAL, &engine.nozzle.flow, engine.assemblage, ln_P_ratio, &engine.nozzle.throat
        )
        engine.nozzle.gamma = gas.state.gamma_s
        return status

    cdef Status burn_along_combustor(self, Worker* worker, double size) noexcept nogil:
        """The end of a combustor of finite area. Momentum gives u^2 = (P_injector - P) v there, so each
        trial loss of pressure is one state (RP-1311 eqs. 6.26 to 6.31). The unknown is ln(gamma Ma^2)."""
        cdef Engine* engine = <Engine*>worker.own
        cdef const State* injector = worker.gases[INJECTOR].state
        cdef Gas* end = worker.gases + COMBUSTOR_END
        cdef bint by_area = self.combustor == BY_CONTRACTION
        cdef double first = 0.42 / (size * size) if by_area else size * size * injector.v / injector.P
        cdef double z = log(min(first, 1.0)), loss, speed2, mach2, residual = NAN, slope, step
        cdef Bracket search = bracket(-INFINITY, 1.0, 1.0)
        cdef Constraints held
        cdef Status status
        cdef int _trial
        z = min(0.0, z + log(min(max(forecast(worker.trends + COMBUSTOR_TREND, 1.0), 0.3), 3.0)))
        self.continue_in_combustor(end, worker.gases + INJECTOR)
        engine.nozzle.throat.ln_P_ratio = 0.5
        for _trial in range(100):
            loss = exp(z)
            held = at_pressure(injector.P / (1 + loss), ENERGY, injector.h, -0.5 * loss)
            status = solve_state(end, &held)
            if status != SOLVED:
                return status
            mach2, speed2 = loss / end.state.gamma_s, loss * end.state.P * end.state.v
            if mach2 >= 1:
                step = next_step(&search, z, 1.0, NAN)
            else:
                status = self.choke(worker, end, speed2, engine.nozzle.throat.ln_P_ratio) if by_area else SOLVED
                if status != SOLVED:
                    return status
                residual = log(sqrt(speed2) / end.state.v / (engine.nozzle.throat.flux / size if by_area else size))
                slope = (1 - mach2) / (2 + (end.state.gamma_s - 1) * mach2 if by_area else 2 + 2 * loss)
                step = next_step(&search, z, residual, secant_slope(&search, z, residual, slope))
                if fabs(step) < COMBUSTOR_STEP or fabs(residual) < 0.01 * COMBUSTOR_STEP:
                    record(worker.trends + COMBUSTOR_TREND, exp(z + step) / min(first, 1.0))
                    if fabs(residual) > FLUX_AT_JUMP:
                        return CHOKED
                    return SOLVED if by_area else self.choke(worker, end, speed2, engine.nozzle.throat.ln_P_ratio)
            z += step
        return CHOKED if residual < 0 else NOT_CONVERGED

    cdef Status solve_chamber(self, Worker* worker, Py_ssize_t at, bint stores) noexcept nogil:
        """The injector, the chamber and the throat. Each that is solved is stored."""
        cdef Engine* engine = <Engine*>worker.own
        cdef Gas* gas = worker.gases + INJECTOR
        cdef Constraints held = at_pressure(value_at(self.pressure, at), self.kind, value_at(self.thermal, at), 0.0)
        cdef Status status = SKIPPED, throat_status
        cdef Station stagnation
        cdef Trend* trend = worker.trends + THROAT_TREND
        cdef double ideal
        cdef double* flows = self.flows + 4 * at
        engine.P_injector = engine.P_stagnation = held.mechanical
        engine.nozzle.chamber.speed2 = 0.0
        cdef double size = value_at(self.combustor_size, at)
        if self.load_reactants(worker, gas, at, NULL) and held.mechanical > 0 and not isnan(held.thermal + size):
            status = solve_state(gas, &held)
        status = finish_state(gas) if status == SOLVED else status
        if self.combustor:
            if stores and self.frozen_combustor and status == SOLVED and gas.state.gas_moles > 0:
                self.store_frozen(worker, self.injector, at, gas)
            elif stores:
                self.store(self.injector, at, gas, status)
            if status == SOLVED and gas.state.gas_moles == 0:
                status = NO_GAS
            if status == SOLVED:
                status = self.burn_along_combustor(worker, size)
                gas = worker.gases + COMBUSTOR_END
            if status == SOLVED:
                self.continue_in_combustor(worker.gases + STAGNATION, gas)
                status = find_stagnation(worker.gases + STAGNATION, &engine.nozzle.flow, &stagnation)
            if status == SOLVED:
                engine.P_stagnation, status = engine.nozzle.flow.P * exp(-stagnation.estimate), finish_state(gas)
            throat_status = status
        elif status == SOLVED:
            ideal = perfect_throat(gas.state.gamma_s)
            throat_status = self.choke(worker, gas, 0.0, ideal * min(max(forecast(trend, 1.0), 0.8), 1.2))
            if throat_status == SOLVED:
                record(trend, engine.nozzle.throat.estimate / ideal)
        else:
            throat_status = status
        cdef Gas* throat = self.throat_gas(worker)
        throat_status = finish_state(throat) if throat_status == SOLVED else throat_status
        if stores:
            self.store(self.throat, at, throat, throat_status)
            if self.freezing_place == THE_CHAMBER and status == SOLVED and gas.state.gas_moles > 0:
                self.store_frozen(worker, self.chamber, at, gas)
            else:
                self.store(self.chamber, at, gas, status)
            flows[0] = sqrt(engine.nozzle.chamber.speed2) if status == SOLVED else NAN
            flows[1] = sqrt(engine.nozzle.throat.speed2) if throat_status == SOLVED else NAN
            flows[2] = flows[1] / self.throat.states[at].v
            flows[3] = engine.P_stagnation / flows[2]
        return throat_status

    cdef void store_frozen(self, Worker* worker, Output output, Py_ssize_t at, const Gas* chamber) noexcept nogil:
        """The equilibrium's state, with the derivatives of the frozen flow that leaves it."""
        cdef Gas* frozen = worker.gases + FROZEN_FLOW
        cdef Constraints held = at_pressure(chamber.state.P, ENERGY, chamber.state.h, 0.0)
        cdef State throat = frozen.state[0]
        frozen.frozen.changes_phase, frozen.frozen.T = False, chamber.state.T
        fix_composition(frozen, composition_of(chamber), NULL)
        solve_state(frozen, &held)
        self.store(output, at, frozen, finish_state(frozen))
        output.states[at].T, output.states[at].residual = chamber.state.T, chamber.state.residual
        output.states[at].v, output.states[at].iterations = chamber.state.v, chamber.state.iterations
        frozen.frozen.changes_phase, frozen.state[0] = self.changes_phase, throat

    cdef Status locate(
        self, Gas* gas, const Engine* engine, StationKind place, double value, double low, Trend* trend,
        Station* station,
    ) noexcept nogil:
        cdef double ln_P_ratio
        if value != value:
            return SKIPPED
        if place == PRESSURE_RATIO:
            ln_P_ratio = log(value * engine.nozzle.flow.P / engine.P_injector)
            if not ln_P_ratio > -SAME_PRESSURE:
                return UPSTREAM_OF_CHAMBER
            return expand(gas, &engine.nozzle.flow, max(ln_P_ratio, 0.0), station)
        if place == MACH_NUMBER:
            if value * value * engine.sound2 < engine.nozzle.chamber.speed2 * (1 - SAME_STATION):
                return UPSTREAM_OF_CHAMBER
            ln_P_ratio = min(perfect_ln_pressure_ratio(engine.nozzle.gamma, value * value), 5.0)
            return find_mach(gas, &engine.nozzle.flow, value * value, ln_P_ratio, station)
        return find_area(gas, &engine.nozzle, value, place == AREA_RATIO, low, trend, station)

    cdef Status solve_freezing(self, Worker* worker, Py_ssize_t at) noexcept nogil:
        cdef Engine* engine = <Engine*>worker.own
        cdef Gas* gas = worker.gases + FREEZING
        cdef Status status = SOLVED
        if self.freezing_place == THE_THROAT:
            engine.freezing = engine.nozzle.throat
            self.freeze(worker, worker.gases + THROAT)
        elif self.freezing_place == AREA_RATIO or self.freezing_place == PRESSURE_RATIO:
            take_elements_of(gas, worker.gases + THROAT, False)
            status = self.locate(
                gas, engine, self.freezing_place, value_at(self.freezing_value, at), 0.0,
                worker.trends + FREEZING_TREND, &engine.freezing,
            )
            status = finish_state(gas) if status == SOLVED else status
            if status == SOLVED:
                self.freeze(worker, gas)
        return status

    cdef bint exit_is_frozen(self, const Engine* engine, double value) noexcept nogil:
        if self.freezing_place == NOWHERE or self.freezing_place == THE_CHAMBER:
            return self.freezing_place == THE_CHAMBER
        if self.freezing_place == THE_THROAT and self.exit_place == AREA_RATIO:
            return True
        if self.exit_place == PRESSURE_RATIO:
            return log(value * engine.nozzle.flow.P / engine.P_injector) > engine.freezing.ln_P_ratio + SAME_PRESSURE
        if self.exit_place == MACH_NUMBER:
            return value * value > engine.freezing.mach2
        cdef double ratio = engine.nozzle.throat.flux / engine.freezing.flux
        if engine.freezing.ln_P_ratio < engine.nozzle.throat.ln_P_ratio:
            return self.exit_place == AREA_RATIO or value < ratio * (1 - SAME_AREA)
        return self.exit_place == AREA_RATIO and value > ratio * (1 + SAME_AREA)

    cdef void solve_point(self, Worker* worker, Py_ssize_t point) noexcept nogil:
        cdef Engine* engine = <Engine*>worker.own
        cdef Py_ssize_t at = point // self.exits
        if worker.mixture != at:
            engine.status = self.solve_chamber(worker, at, point % self.exits == 0)
            if engine.status == SOLVED and self.exit_place:
                engine.status = self.solve_freezing(worker, at)
        if not self.exit_place:
            return
        cdef double value = value_at(self.exit_value, point), low = 0.0
        cdef Gas* gas = self.throat_gas(worker)
        cdef Status status = engine.status
        cdef Station station
        if status == SOLVED:
            if self.exit_is_frozen(engine, value):
                gas = worker.gases + FROZEN_FLOW
                low = 0.0 if self.freezing_place == THE_CHAMBER else engine.freezing.ln_P_ratio
            else:
                gas = worker.gases + EXIT
                take_elements_of(gas, worker.gases + THROAT, False)
            status = self.locate(gas, engine, self.exit_place, value, low, worker.trends + EXIT_TREND, &station)
            status = finish_state(gas) if status == SOLVED else status
        self.store(self.exit, point, gas, status)
        self.exit_speeds[point] = sqrt(max(station.speed2, 0.0)) if status == SOLVED else NAN
