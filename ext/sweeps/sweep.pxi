# Runs a problem over many points without the GIL, each point starting from the one before.
#
# Every BLOCK points start cold. Threads take whole blocks, so the bits do not depend on their number.

cdef enum:
    MAX_GASES = 8
    MAX_TRENDS = 6
    MAX_SCALARS = 8

# One thread's memory. Each station or wave has a gas of its own, which stays warm from point to point.
ctypedef struct Worker:
    Gas gases[MAX_GASES]
    Trend trends[MAX_TRENDS]  # of the outer iterations' answers; empty at the start of a block
    SimdBatch batch  # made on first use
    int pause, next_pause  # points to solve one at a time, before a batch is tried again
    double* amounts
    void* own  # `own_size` bytes for the problem's use
    Py_ssize_t mixture  # the last one charged, or -1

ctypedef struct Output:
    State* states
    double* moles

cdef enum:
    POINTS_IN_BLOCK = 512

cdef const long POLL_EVERY = 20000  # evaluations of the gas: some tens of milliseconds
BLOCK = POINTS_IN_BLOCK

ctypedef struct SortedPoint:
    double key
    Py_ssize_t point


cdef int compare_points(const void* one, const void* other) noexcept nogil:
    cdef const SortedPoint* a = <const SortedPoint*>one
    cdef const SortedPoint* b = <const SortedPoint*>other
    return (a.key > b.key) - (a.key < b.key) if a.key != b.key else (a.point > b.point) - (a.point < b.point)


cdef void order_points(SortedPoint* order, Column keys, Py_ssize_t first, int count) noexcept nogil:
    """The order in which to solve a block: as given, unless its keys jump about, as in a Monte Carlo study."""
    cdef int at, reversals = 0
    cdef double key
    for at in range(count):
        key = value_at(keys, first + at) if keys.stride else 0.0
        order[at].key, order[at].point = key if key == key else 0.0, first + at
        if at > 1:
            reversals += (key - order[at - 1].key) * (order[at - 1].key - order[at - 2].key) < 0
    if 3 * reversals > count:
        qsort(order, count, sizeof(SortedPoint), compare_points)


def first_failed_and_flagged(records):
    """The first state that failed, and the first that deserves a warning; -1 for none."""
    cdef Py_ssize_t count = records.size, failed = -1, flagged = -1, at
    cdef const State* states = <State*>address(records, count * sizeof(State))
    for at in range(count):
        if states[at].status != SOLVED and failed < 0:
            failed = at
        if states[at].flags & ~(FROZEN | CONSTANT_CP) and flagged < 0:
            flagged = at
    return failed, flagged


cdef class Sweep:
    cdef Tables tables
    cdef const System* system
    cdef readonly Py_ssize_t points
    cdef public bint cancelled
    cdef GasModel model
    cdef int gas_count
    cdef size_t own_size
    cdef double _scalars[MAX_SCALARS]
    cdef int _scalar_count
    cdef list _arrays
    cdef Column amounts
    cdef Column keys  # points with near keys are good starts for each other; by default, the first reactant's amount
    cdef int reactants
    cdef const double* element_matrix
    cdef const int* kept
    cdef int kept_count
    cdef const CubicForm* form

    cdef int _set_up(self, tuple reactants, Py_ssize_t mixtures, Py_ssize_t points, int gas_count) except -1:
        """`reactants` is (tables, model, amounts by mixture and reactant, element matrix, kept species, cubic).

        The element matrix of a reactant is its elements for a reacting gas, else its share in each species.
        With no element matrix, the amounts are those of the species. The last three may be None.
        """
        tables, model, amounts, element_matrix, kept, cubic = reactants
        self.tables, self.model, self.points, self.gas_count = tables, model, points, gas_count
        self.system, self._arrays = &self.tables.system, [reactants]
        cdef int width = self.system.elements if self.model == EQUILIBRIUM else self.system.species
        self.reactants = width if element_matrix is None else len(element_matrix)
        self.amounts = column(amounts, mixtures, self.reactants * sizeof(double))
        if mixtures == points:
            self.keys = self.amounts
        if element_matrix is not None:
            self.element_matrix = doubles(element_matrix, self.reactants * width)
        self.kept_count = self.system.species if kept is None else len(kept)
        if kept is not None:
            self.kept = <int*>address(kept, self.kept_count * sizeof(int))
        if cubic is not None:
            self.form = <CubicForm*>address(cubic, sizeof(CubicForm) + self.system.gases * sizeof(CubicGas))
        return 0

    cdef Column _numbers(self, object values, Py_ssize_t count) except *:
        cdef Column single
        if isinstance(values, float):
            self._scalars[self._scalar_count] = values
            single.data, single.stride = <char*>(self._scalars + self._scalar_count), 0
            self._scalar_count += 1
            return single
        self._arrays.append(values)
        return column(values, count, sizeof(double))

    cdef Column _states(self, object records, Py_ssize_t count) except *:
        self._arrays.append(records)
        return column(records, count, sizeof(State))

    cdef double* _results(self, object array, Py_ssize_t count) except? NULL:
        self._arrays.append(array)
        return doubles(array, count)

    cdef Output _output(self, tuple arrays, Py_ssize_t count) except *:
        cdef Output output
        records, moles = arrays
        self._arrays.append(records)
        output.states = <State*>address(records, count * sizeof(State))
        output.moles = self._results(moles, count * self.kept_count)
        return output

    cdef bint load_reactants(self, Worker* worker, Gas* gas, Py_ssize_t mixture, const State* anchor) noexcept nogil:
        """Fill a gas with one of the mixtures; False if that is NaN. A perfect gas keeps the cp of the `anchor`."""
        cdef const double* amounts = self.amounts_of(worker, mixture)
        cdef int i
        worker.mixture = mixture
        for i in range(self.system.elements if self.model == EQUILIBRIUM else self.system.species):
            if amounts[i] != amounts[i]:
                return False
        if self.model == EQUILIBRIUM:
            set_elements(gas, amounts)
        else:
            fix_composition(gas, amounts, anchor if self.model == PERFECT else NULL)
        return self.model != PERFECT or anchor.status == SOLVED

    cdef const double* amounts_of(self, Worker* worker, Py_ssize_t mixture) noexcept nogil:
        """Of the elements, or of the species if they do not react."""
        cdef const double* amounts = <double*>row_at(self.amounts, mixture)
        cdef int width = self.system.elements if self.model == EQUILIBRIUM else self.system.species, i, r
        cdef double total, gross, term
        if self.element_matrix:
            for i in range(width):
                total = gross = 0.0
                for r in range(self.reactants):
                    term = amounts[r] * self.element_matrix[r * width + i]
                    total, gross = total + term, gross + fabs(term)
                worker.amounts[i] = 0.0 if fabs(total) < NEUTRAL * gross else total  # only charges can cancel
            amounts = worker.amounts
        return amounts

    cdef void store(self, Output output, Py_ssize_t at, const Gas* gas, Status status) noexcept nogil:
        cdef State* state = output.states + at
        cdef double* moles = output.moles + at * self.kept_count
        cdef int j
        if status != SOLVED:
            for j in range(<int>(<double*>&state.residual - &state.T)):
                (<double*>state)[j] = NAN
            state.residual, state.iterations, state.flags = NAN, 0, 0
            state.species = gas.state.species if gas and status == PHASE_OUT_OF_RANGE else -1
            for j in range(self.kept_count):
                moles[j] = NAN
        else:
            state[0] = gas.state[0]
            if self.kept:
                for j in range(self.kept_count):
                    moles[j] = composition_of(gas)[self.kept[j]]
            else:
                memcpy(moles, composition_of(gas), self.kept_count * sizeof(double))
        state.status = status

    cdef void solve_point(self, Worker* worker, Py_ssize_t point) noexcept nogil:
        """Each problem's own work."""

    cdef int solve_together(self, Worker* worker, const SortedPoint* order, int count) noexcept nogil:
        """Solve as many of these points as can follow the last one in vectors. Returns how many."""
        return 0

    cdef bint _interrupted(self) except -1:
        PyErr_CheckSignals()
        return self.cancelled

    cdef int _run(self, Worker* worker, Py_ssize_t first, Py_ssize_t stop) except -1:
        cdef long work, polled = 0
        cdef SortedPoint[POINTS_IN_BLOCK] order
        cdef Py_ssize_t start = first
        cdef int g, done, count
        with nogil:
            while start < stop:
                done, count = 0, <int>min(POINTS_IN_BLOCK, stop - start)
                order_points(order, self.keys, start, count)
                worker.mixture, worker.pause, worker.next_pause = -1, 0, 1
                for g in range(self.gas_count):
                    reset_gas(worker.gases + g)
                for g in range(MAX_TRENDS):
                    worker.trends[g].count = 0
                while done < count:
                    self.solve_point(worker, order[done].point)
                    done += 1 + self.solve_together(worker, order + done + 1, count - done - 1)
                    work = start - first + done
                    for g in range(self.gas_count):
                        work += worker.gases[g].workspace.evaluations
                    if work - polled > POLL_EVERY:
                        polled = work
                        with gil:
                            if self._interrupted():
                                return 0
                start += count
        return 0

    def run(self, Py_ssize_t first, Py_ssize_t stop):
        """Solve a range of the points that starts a block. Any thread may call this."""
        cdef int width = self.system.species + self.system.elements
        cdef Worker* worker = <Worker*>calloc(1, sizeof(Worker) + width * sizeof(double) + self.own_size)
        cdef int g
        if worker == NULL:
            raise MemoryError
        try:
            worker.amounts = <double*>(worker + 1)
            worker.own = worker.amounts + width
            for g in range(self.gas_count):
                if not create_gas(worker.gases + g, self.system, self.form):
                    raise MemoryError
            self._run(worker, max(first, 0), min(stop, self.points))
        finally:
            for g in range(self.gas_count):
                destroy_gas(worker.gases + g)
            free(worker.batch.memory)
            free(worker)
