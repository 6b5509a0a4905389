# Derivatives of an equilibrium, from its converged Jacobian: each is one Newton step for a unit residual.

# A row of the output: the changes of these, then of each species' amount.
ctypedef struct Changes:
    double ln_T, ln_P, ln_Pv, gas_moles, total_moles, h, s

cdef int FIRST_SPECIES = sizeof(Changes) // sizeof(double)
CHANGE_COLUMNS = tuple(<dict>Changes(0, 0, 0, 0, 0, 0, 0))


cdef bint to_components(const Workspace* w, const double* elements, double* components) noexcept nogil:
    """False if they hold an element that the mixture lacks, whose first trace has no finite effect."""
    cdef int k, i
    for k in range(w.system.elements):
        components[k] = 0.0
        for i in range(w.system.elements if elements else 0):
            components[k] += entry(w, k, w.system.first_element + i) * elements[i]
        if components[k] != 0 and w.component[k] >= w.system.first_element:
            return False
    return True


cdef void respond(
    Workspace* w, const Constraints* held, const double* fed, double mechanical_change, double thermal_change,
    double* row,
) noexcept nogil:
    """The response to more of each component, to a change of ln P or ln v, and to one of T, h, u or s."""
    cdef const System* system = w.system
    cdef Changes* changes = <Changes*>row
    cdef int elements = system.elements, k, j
    respond_to_reactants(w, fed)
    cdef Linear mechanical = mechanical_condition(w, held, 0.0), thermal = thermal_condition(w, held)
    mechanical.residual = mechanical_change - (0.0 if held.at_volume else w.balancing.gas_moles / w.gas_moles)
    if held.kind == ENERGY:
        thermal.residual = thermal_change / (R * w.T) - w.balancing.enthalpy + held.work * w.balancing.gas_moles
    else:
        thermal.residual = thermal_change / R - w.balancing.entropy if held.kind == ENTROPY else thermal_change / w.T
    cdef double dlnV, dlnT, amount, gain, hot_gain
    dlnV, dlnT = solve_conditions(&mechanical, &thermal)
    combine_directions(w, dlnV, dlnT)
    changes.ln_T = 0.0 if w.in_phase_change else dlnT
    changes.gas_moles = changes.total_moles = w.last.change[elements]
    changes.ln_P = changes.gas_moles / w.gas_moles - dlnV
    changes.ln_Pv = changes.gas_moles / w.gas_moles + changes.ln_T
    changes.h = R * w.T * (
        w.balancing.enthalpy + dlnV * w.expanding.enthalpy + dlnT * w.enthalpy_by_lnT
    )
    changes.s = R * (w.balancing.entropy + dlnV * w.expanding.entropy + dlnT * w.entropy_by_lnT)
    cdef double* moles = row + FIRST_SPECIES
    cdef Phase* phase
    system.kernels.combine(w.tableau, elements + 2, system.width, system.first_substance, w.last.step, NULL, w.scratch)
    for j in range(system.species):
        moles[j] = w.composition[j] * w.scratch[j] if j < system.gases else 0.0
    for k in range(elements):
        phase = phase_in(w, k)
        if phase:
            amount, gain = component_residual(w, k), fed[k] - w.last.change[k]
            changes.total_moles += gain
            if min(phase.species, phase.hot_species) < 0:
                moles[max(phase.species, phase.hot_species)] += gain
            else:
                hot_gain = w.fraction * gain + (amount * dlnT if w.in_phase_change else 0.0)
                moles[phase.species] += gain - hot_gain
                moles[phase.hot_species] += hot_gain


cdef class SensitivitySweep(StateSweep):
    cdef double* changes

    def receive(self, changes):
        """By point, a row for the held pressure or volume, one for the held heat, and one for each reactant."""
        self.changes = self._results(changes, self.points * (2 + self.reactants) * (FIRST_SPECIES + self.kept_count))
        self.in_lanes = False  # each point needs its workspace
        self.own_size = (self.system.elements + FIRST_SPECIES + self.system.species) * sizeof(double)

    cdef void solve_point(self, Worker* worker, Py_ssize_t point) noexcept nogil:
        StateSweep.solve_point(self, worker, point)
        cdef Workspace* w = &worker.gases[0].workspace
        cdef int elements = self.system.elements, width = FIRST_SPECIES + self.kept_count, cause, j
        cdef double* fed = <double*>worker.own
        cdef double* whole = fed + elements
        cdef double* row
        cdef bint regular = self.output.states[point].status == SOLVED and not (w.by_lever_rule or w.gasless)
        for cause in range(2 + self.reactants):
            row = self.changes + (point * (2 + self.reactants) + cause) * width
            if regular and to_components(w, self.element_matrix + (cause - 2) * elements if cause > 1 else NULL, fed):
                respond(w, &worker.gases[0].held, fed, cause == 0, cause == 1, whole)
                memcpy(row, whole, FIRST_SPECIES * sizeof(double))
                for j in range(self.kept_count):
                    row[FIRST_SPECIES + j] = whole[FIRST_SPECIES + (self.kept[j] if self.kept else j)]
            else:
                for j in range(width):
                    row[j] = NAN
