"""Chooses the solver behind a gas. `solve` gives the state, and is cheap when the problem has barely
moved, so outer iterations call it freely; `finish` adds the composition and the check, once."""

from .basis cimport set_amounts
from .frozen cimport finish_frozen, freeze, frozen_assemblage, solve_frozen
from .newton cimport iterate, start
from .phases cimport hides_hotter_root
from .state cimport NOT_CONVERGED, SOLVED, TEMPERATURE
from .temperature cimport COUPLED, SAFE, find_temperature, solve_isothermal
from .verify cimport verify
from .workspace cimport copy, create, destroy, reset

cdef double FIRST_GUESS = 2500.0  # K


cdef bint create_gas(Gas* gas, const System* system) noexcept nogil:
    if not create(&gas.workspace, system):
        return False
    gas.method, gas.state = COUPLED, &gas.workspace.state
    gas.frozen.system, gas.frozen.changes_phase = system, False
    gas.frozen.composition, gas.frozen.gases = gas.workspace.composition, gas.workspace.scratch
    forget(gas)
    return True


cdef void destroy_gas(Gas* gas) noexcept nogil:
    destroy(&gas.workspace)


cdef void forget(Gas* gas) noexcept nogil:
    reset(&gas.workspace)
    gas.frozen.T = 1000.0


cdef void react(Gas* gas, const double* element_amounts) noexcept nogil:
    gas.reacts = True
    set_amounts(&gas.workspace, element_amounts)


cdef void fix_composition(Gas* gas, const double* composition, const State* perfect_at) noexcept nogil:
    gas.reacts, gas.frozen.perfect = False, perfect_at != NULL
    if perfect_at:
        gas.frozen.anchor = perfect_at[0]
    freeze(&gas.frozen, composition)


cdef void follow(Gas* gas, const Gas* source, bint from_its_state) noexcept nogil:
    """Become the same matter as a reacting gas. Start from its state if asked, or for want of another."""
    react(gas, source.workspace.amounts)
    if from_its_state or not gas.workspace.warm:
        copy(&gas.workspace, &source.workspace)


cdef Status equilibrate(Workspace* w, const Held* held, Method method) noexcept nogil:
    cdef long before = w.evaluations
    cdef Status status = SOLVED
    if held.kind == TEMPERATURE:
        status = solve_isothermal(w, held, method)
    elif method != COUPLED:
        return find_temperature(w, held, method)
    elif not (
        (w.warm and iterate(w, held, True))
        or (start(w, held, FIRST_GUESS) == SOLVED and iterate(w, held, False))
    ) or hides_hotter_root(w, held):
        status = find_temperature(w, held, method)
    w.state.iterations = <int>(w.evaluations - before)
    return status


cdef Status solve(Gas* gas, const Held* held) noexcept nogil:
    cdef Status status
    gas.held = held[0]
    if gas.reacts:
        status = equilibrate(&gas.workspace, held, gas.method)
        gas.dv_dh, gas.assemblage = gas.workspace.dv_dh, gas.workspace.assemblage
        if status != SOLVED:
            forget(gas)
    else:
        status = solve_frozen(&gas.frozen, held, gas.state)
        gas.dv_dh = gas.state.gas_moles * R / (gas.state.P * gas.state.cp)
        gas.assemblage = frozen_assemblage(&gas.frozen)
    return status


cdef Status finish(Gas* gas) noexcept nogil:
    if not gas.reacts:
        return finish_frozen(&gas.frozen, gas.state)
    if verify(&gas.workspace, &gas.held):
        return SOLVED
    if equilibrate(&gas.workspace, &gas.held, SAFE) == SOLVED and verify(&gas.workspace, &gas.held):
        return SOLVED
    forget(gas)
    return NOT_CONVERGED
