# The one interface through which nozzles and waves see the gas: perfect, frozen or in equilibrium.
#
# `solve_state` gives the state, and is cheap when the problem has barely moved, so outer iterations call it freely.
# `finish_state` adds the composition and the check, once.

cpdef enum GasModel:
    EQUILIBRIUM, FIXED_COMPOSITION, PERFECT

ctypedef struct Gas:
    bint reacts
    Method method
    Workspace workspace
    Frozen frozen
    RealGas real  # unused unless it has a form
    Constraints held  # of the last solve, as are the next three
    State* state
    double dv_dh  # at constant pressure
    int assemblage  # differs between different sets of phases


cdef inline const double* composition_of(const Gas* gas) noexcept nogil:
    """By species, once the gas is finished."""
    return gas.workspace.composition


cdef inline bint is_inside_jump(const Gas* gas) noexcept nogil:
    """Whether it lies in a jump of the data, so that its derivatives may not tell where a flow has its extremum."""
    return gas.reacts and (gas.workspace.by_lever_rule or at_end_of_data(&gas.workspace))


cdef bint create_gas(Gas* gas, const System* system, const CubicForm* form) noexcept nogil:
    """`form` is NULL for an ideal gas."""
    if form and not create_real_gas(&gas.real, system, form):
        return False
    if not create_workspace(&gas.workspace, <const System*>&gas.real.surrogate if form else system):
        return False
    gas.method, gas.state = COUPLED, &gas.real.state if form else &gas.workspace.state
    gas.frozen.cubic, gas.frozen.fluid = &gas.real.cubic if form else NULL, &gas.real.fluid
    gas.frozen.system, gas.frozen.changes_phase = system, False
    gas.frozen.composition, gas.frozen.gases = gas.workspace.composition, gas.workspace.scratch
    reset_gas(gas)
    return True


cdef void destroy_gas(Gas* gas) noexcept nogil:
    destroy_workspace(&gas.workspace)
    free(gas.real.memory)


cdef void reset_gas(Gas* gas) noexcept nogil:
    reset_workspace(&gas.workspace)
    forget_estimate(&gas.real)
    gas.frozen.T = 1000.0


cdef void set_elements(Gas* gas, const double* element_amounts) noexcept nogil:
    gas.reacts = True
    set_amounts(&gas.workspace, element_amounts)


cdef void fix_composition(Gas* gas, const double* composition, const State* perfect_at) noexcept nogil:
    gas.reacts, gas.frozen.perfect = False, perfect_at != NULL
    if perfect_at:
        gas.frozen.anchor = perfect_at[0]
    freeze(&gas.frozen, composition)


cdef void take_elements_of(Gas* gas, const Gas* source, bint from_its_state) noexcept nogil:
    """Become the same matter as a reacting gas. Start from its state if asked, or for want of another."""
    set_elements(gas, source.workspace.amounts)
    if from_its_state or not gas.workspace.warm:
        copy_workspace(&gas.workspace, &source.workspace)
        gas.real.estimate = source.real.estimate


cdef Status solve_state(Gas* gas, const Constraints* held) noexcept nogil:
    cdef Status status
    gas.held = held[0]
    if gas.reacts:
        if gas.real.cubic.form:
            status = equilibrate_real(&gas.real, &gas.workspace, gas.frozen.system, held, gas.method, &gas.dv_dh)
        else:
            status = equilibrate(&gas.workspace, held, gas.method)
            gas.dv_dh = gas.workspace.dv_dh
        gas.assemblage = gas.workspace.assemblage
        if status != SOLVED:
            reset_gas(gas)
    else:
        status = solve_frozen(&gas.frozen, held, gas.state)
        gas.dv_dh = gas.state.v / (gas.state.T * gas.state.cp) * (1.0 if gas.frozen.melting else gas.state.dlnV_dlnT)
        gas.assemblage = frozen_assemblage(&gas.frozen)
    return status


cdef Status finish_state(Gas* gas) noexcept nogil:
    cdef RealGas* real = &gas.real
    cdef Status status = SOLVED
    if not gas.reacts:
        status = finish_frozen(&gas.frozen, gas.state)
    elif not real.cubic.form:  # else each iteration was checked
        status = check_equilibrium(&gas.workspace, &gas.held)
        if status != SOLVED:
            reset_gas(gas)
    if real.cubic.form and status == SOLVED and gas.state.gas_moles > 0:
        gas.state.flags |= real_gas_flags(&real.cubic, &real.fluid, composition_of(gas), gas.reacts, real.response)
    return status
