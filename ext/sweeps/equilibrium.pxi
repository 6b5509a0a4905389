# The sweep over states with two held quantities.


cdef class StateSweep(Sweep):
    cdef Constraints held
    cdef Method method
    cdef bint in_lanes
    cdef Column mechanical, thermal, anchors
    cdef Output output

    def __init__(
        self, tuple reactants, Py_ssize_t points, bint at_volume, mechanical, int kind, thermal, double work,
        int method, anchors, tuple output,
    ):
        self._set_up(reactants, points, points, 1)
        self.held.at_volume, self.held.kind, self.held.work = at_volume, <Thermal>kind, work
        self.method = <Method>method
        self.in_lanes = (
            self.model == EQUILIBRIUM and self.method == COUPLED and self.form == NULL
            and self.system.gases <= MAX_LANE_GASES and self.system.elements <= MAX_LANE_ELEMENTS
        )
        self.mechanical, self.thermal = self._numbers(mechanical, points), self._numbers(thermal, points)
        if not self.keys.stride:
            self.keys = self.thermal if self.thermal.stride else self.mechanical
        if anchors is not None:
            self.anchors = self._states(anchors, points)
        self.output = self._output(output, points)

    cdef void solve_point(self, Worker* worker, Py_ssize_t point) noexcept nogil:
        cdef Gas* gas = worker.gases
        cdef Constraints held = self.held
        cdef Status status = SKIPPED
        held.mechanical, held.thermal = value_at(self.mechanical, point), value_at(self.thermal, point)
        if held.mechanical > 0 and held.thermal == held.thermal:
            gas.method = self.method
            if self.load_reactants(worker, gas, point, <State*>row_at(self.anchors, point)):
                status = solve_state(gas, &held)
        self.store(self.output, point, gas, finish_state(gas) if status == SOLVED else status)

    cdef int solve_together(self, Worker* worker, const SortedPoint* order, int count) noexcept nogil:
        cdef SimdBatch* batch = &worker.batch
        cdef Workspace* w = &worker.gases[0].workspace
        cdef int lanes = self.system.kernels.lanes, done = 0
        worker.pause -= 1
        if not self.in_lanes or count < lanes or worker.pause > 0:
            return 0
        if batch.memory == NULL and not create_batch(batch, self.system):
            return 0
        if not start_batch(batch, w, &self.held):
            return 0
        while done + lanes <= count and self.solve_group(worker, order + done):
            done += lanes
        end_batch(batch, w)
        # A batch that ends early has cost more than it saved, so the next waits longer.
        worker.next_pause = 1 if batch.known > 2 else min(2 * worker.next_pause, 64)
        worker.pause = worker.next_pause
        return done

    cdef bint solve_group(self, Worker* worker, const SortedPoint* order) noexcept nogil:
        cdef const System* system = self.system
        cdef SimdBatch* batch = &worker.batch
        cdef int count = system.kernels.lanes, lane, j
        cdef Constraints[MAX_LANES] helds
        cdef Py_ssize_t point
        cdef State* state
        cdef double* moles
        for lane in range(count):
            point, helds[lane] = order[lane].point, self.held
            helds[lane].mechanical = value_at(self.mechanical, point)
            helds[lane].thermal = value_at(self.thermal, point)
            if not load_lane(batch, count, lane, self.amounts_of(worker, point), helds + lane):
                return False
        if not solve_batch(batch, &worker.gases[0].workspace, helds):
            return False
        for lane in range(count):
            point = order[lane].point
            state, moles = self.output.states + point, self.output.moles + point * self.kept_count
            state[0] = batch.states[lane]
            if not self.kept and system.covered_from <= state.T <= system.covered_to:
                copy_lane(batch, system, lane, moles)
                continue
            copy_lane(batch, system, lane, worker.amounts)
            note_extrapolation(system, worker.amounts, state)
            for j in range(self.kept_count):
                moles[j] = worker.amounts[self.kept[j] if self.kept else j]
        return True
