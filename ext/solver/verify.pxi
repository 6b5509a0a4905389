# Writes out the composition of an answer, and checks it against the problem as it was posed.
#
# The residual is the largest of: each element's imbalance, relative to its amount; the net charge's, relative to all
# the moles; the error of each held quantity, as a change of ln P, ln v or ln T; and the G/RT per atom that an absent
# phase would release.

cdef const double SIGNIFICANT = 1e-3  # the mole fraction from which a species' range deserves a warning
cdef const double RANGE_SLACK = 2.0  # K; fits from 300 K serve at 298.15 K


cdef inline double worse(double residual, double other) noexcept nogil:
    return other if other > residual or other != other else residual  # a NaN stays


cdef void note_extrapolation(const System* system, const double* composition, State* state) noexcept nogil:
    cdef double most = SIGNIFICANT * state.total_moles
    cdef int j
    for j in range(system.gases if system.covered_from <= state.T <= system.covered_to else 0, system.species):
        if composition[j] > most and not (
            system.T_min[j] - RANGE_SLACK <= state.T <= system.T_max[j] + RANGE_SLACK
        ):
            most, state.species = composition[j], j
            state.flags |= EXTRAPOLATED


cdef double write_composition(Workspace* w, double* held_in_species) noexcept nogil:
    """Also sums each element, the gas's moles and H/RT. Returns the residual of the gas's moles."""
    cdef const System* system = w.system
    cdef int elements = system.elements, width = system.width, k, i
    cdef State* state = &w.state
    cdef double* moles = w.composition
    cdef double amount, hot_share = 0.0
    cdef Phase* phase
    if w.gasless:
        memset(moles, 0, system.gases * sizeof(double))
        memset(held_in_species, 0, (elements + 2) * sizeof(double))
    else:
        system.kernels.finish_gas(&w.sums, w.last.step, system.formula, moles, held_in_species)
    for i in range(system.gases, system.species):
        moles[i] = 0.0
    state.total_moles, state.condensed_fraction = state.gas_moles, 0.0
    for k in range(elements):
        phase = phase_in(w, k)
        if phase == NULL:
            continue
        amount = max(0.0, w.component_amounts[k] if w.gasless else component_residual(w, k) - w.last.change[k])
        hot_share = min(1.0, max(0.0, w.fraction + (w.last_dlnT if w.in_phase_change else 0.0)))
        if min(phase.species, phase.hot_species) < 0:
            hot_share = phase.species < 0
            if w.at_transition and amount > 0:
                state.flags, state.species = AT_END_OF_DATA, max(phase.species, phase.hot_species)
        if hot_share < 1:
            moles[phase.species] += amount * (1 - hot_share)
        if hot_share > 0:
            moles[phase.hot_species] += amount * hot_share
        for i in range(elements):
            held_in_species[i] += amount * system.formula[i * width + w.component[k]]
        held_in_species[elements + 1] += amount * (
            phase.enthalpy + (hot_share - w.fraction) * phase.enthalpy_jump
        )
        state.total_moles += amount
        state.condensed_fraction += amount * system.molar_mass[max(phase.species, phase.hot_species)]
    return 0.0 if w.gasless else fabs(held_in_species[elements] / state.gas_moles - 1)


cdef double equilibrium_residual(Workspace* w) noexcept nogil:
    cdef const System* system = w.system
    cdef State* state = &w.state
    cdef double* found = w.right_side
    cdef double scale
    cdef int i, c
    state.flags, state.species = 0, -1
    cdef double residual = write_composition(w, found)
    cdef double h = R * w.T * found[system.elements + 1] + state.cp_frozen * (state.T - w.T)
    residual = worse(residual, fabs(h - state.h) / (state.cp_frozen * state.T))
    for i in range(system.elements):
        scale = w.amounts[i] if w.amounts[i] > 0 and i != system.charge else state.total_moles
        residual = worse(residual, fabs(found[i] - w.amounts[i]) / scale)
    for c in range(system.substances):
        if w.phases[c].row < 0 and phase_at(w, c).available:
            residual = worse(residual, -final_gibbs_of_forming(w, c) * system.inverse_size[system.first_substance + c])
    if not state.flags:
        note_extrapolation(system, w.composition, state)
    return residual


cdef bint verify(Workspace* w, const Constraints* held) noexcept nogil:
    """Fill in the rest of the state and `composition`. True if the answer may be reported."""
    cdef State* state = &w.state
    cdef double residual = state.residual if w.by_lever_rule else equilibrium_residual(w)
    residual = worse(residual, fabs((thermal_of(state, held) - held.thermal) / thermal_scale(state, held)))
    residual = worse(residual, fabs((state.v if held.at_volume else state.P) / held.mechanical - 1))
    state.residual = <float>residual
    return residual < MAX_RESIDUAL
