# The state and its equilibrium derivatives (RP-1311 section 2.5), from a converged workspace.


cdef void note_phases(Workspace* w) noexcept nogil:
    cdef Phase* phase
    cdef int k, species
    w.assemblage, w.by_lever_rule = w.in_phase_change + 2 * w.gasless, False
    for k in range(w.system.elements):
        phase = phase_in(w, k)
        if phase:
            species = phase.hot_species if w.fraction == 1 else phase.species
            w.assemblage ^= <int>((<unsigned int>(species + 2) * 2654435761U) >> 1)


cdef inline double not_negative(double gamma) noexcept nogil:
    """At a triple point the pressure does not rise with density, and rounding could make it fall."""
    return 0.0 if gamma < ZERO_GAMMA else gamma


cdef inline double write_derivatives(
    State* state, bint in_phase_change, double P_by_v, double P_by_heat, double s_by_v, double s_by_heat,
    double isobar_h,
) noexcept nogil:
    """From the changes of ln P and s/R along the two coordinates, so that what is finite stays so where cp is not.

    Along an isobar the coordinates change as (P_by_heat, -P_by_v), and h/RT by `isobar_h`. Returns that of ln v.
    """
    cdef double lnT_slope = 0.0 if in_phase_change else 1.0, isobar_v = P_by_heat - lnT_slope * P_by_v
    cdef bint boiling = fabs(P_by_v) < BOILING_SLOPE  # the pressure is a function of temperature alone
    state.gamma_s = not_negative((P_by_heat * s_by_v - P_by_v * s_by_heat) / (s_by_heat - lnT_slope * s_by_v))
    # At a fixed volume the two coordinates change in opposite senses, and T ds = du.
    state.cv = INFINITY if in_phase_change else R * (s_by_heat - s_by_v)
    state.dlnV_dlnP = -INFINITY if boiling else 1.0 / P_by_v
    state.cp = INFINITY if boiling or in_phase_change else -R * isobar_h * state.dlnV_dlnP
    state.dlnV_dlnT = INFINITY if boiling or in_phase_change else -isobar_v * state.dlnV_dlnP
    return isobar_v


cdef void write_state(Workspace* w, double pressure) noexcept nogil:
    """`pressure` is the one held, or 0."""
    cdef State* state = &w.state
    cdef int elements = w.system.elements
    cdef double dlnV = w.last.step[elements], dlnT = w.last_dlnT
    cdef double lnT_slope = 0.0 if w.in_phase_change else 1.0  # d ln T / d heating
    cdef double moles = w.gas_moles + dlnV * w.expanding.gas_moles + dlnT * w.heating.gas_moles
    cdef double h_by_v = w.expanding.enthalpy, h_by_heat = w.enthalpy_by_lnT
    cdef double s_by_v = w.expanding.entropy, s_by_heat = w.entropy_by_lnT
    cdef double per_mole = 1.0 / w.gas_moles
    cdef double P_by_v = w.expanding.gas_moles * per_mole - 1, P_by_heat = w.heating.gas_moles * per_mole
    state.T = w.T * (1 + lnT_slope * dlnT)
    state.gas_moles = moles
    state.P = pressure if pressure else P_STANDARD * moles * exp(-w.ln_volume - dlnV)
    state.v = moles * R * state.T / state.P
    state.h = R * w.T * (w.enthalpy + dlnV * h_by_v + dlnT * h_by_heat)
    state.s = R * (w.entropy + dlnV * s_by_v + dlnT * s_by_heat)
    state.cp_frozen = R * w.heat_capacity
    cdef double isobar_h = h_by_v * P_by_heat - h_by_heat * P_by_v
    cdef double isobar_v = write_derivatives(state, w.in_phase_change, P_by_v, P_by_heat, s_by_v, s_by_heat, isobar_h)
    w.dv_dh = moles * isobar_v / (state.P * isobar_h)
    w.gasless = False
    note_phases(w)


cdef void write_gasless_state(Workspace* w, double pressure) noexcept nogil:
    cdef State* state = &w.state
    cdef Phase* phase
    cdef int k
    state.T, state.P = w.T, pressure
    state.v = state.gas_moles = state.h = state.s = state.cp_frozen = w.dv_dh = 0.0
    for k in range(w.system.elements):
        phase = phase_in(w, k)
        if phase:
            state.h += R * w.T * component_residual(w, k) * phase.enthalpy
            state.s += R * component_residual(w, k) * phase.entropy
            state.cp_frozen += R * component_residual(w, k) * phase.heat_capacity
    state.cp = state.cv = INFINITY if w.in_phase_change else state.cp_frozen
    state.gamma_s = state.dlnV_dlnT = state.dlnV_dlnP = NAN
    w.gasless = True
    note_phases(w)


cdef inline double lever(double cold, double hot, double share) noexcept nogil:
    return cold if cold == hot else (1 - share) * cold + share * hot


cdef (double, double) along_coexistence(const State* side, double lnT_slope) noexcept nogil:
    """dv and ds of one side for a unit of ln P, while ln T changes by `lnT_slope`."""
    if side.gas_moles == 0:
        return 0.0, side.cp_frozen * lnT_slope
    if side.dlnV_dlnP < -1 / ZERO_GAMMA and side.gamma_s > 0:  # it boils itself, so its isentrope stays on the curve
        return -side.v / side.gamma_s, 0.0
    cdef bint regular = side.cp < INFINITY
    cdef double V_T = side.dlnV_dlnT if regular else 1.0
    cdef double V_P = side.dlnV_dlnP if side.dlnV_dlnP > -INFINITY else -1.0
    cdef double cp = side.cp if regular else side.cp_frozen
    return side.v * (V_P + V_T * lnT_slope), cp * lnT_slope - side.P * side.v / side.T * V_T


cdef void write_two_phase_state(
    Workspace* w, const State* cold, const State* hot, double share, bint coexisting, bint at_transition
) noexcept nogil:
    """The lever rule between two equilibria at one temperature. If they are not `coexisting` sets of
    phases, only a joint between two fits parts them."""
    cdef State* state = &w.state
    state[0] = hot[0] if share > 0.5 else cold[0]
    state.T, state.P = lever(cold.T, hot.T, share), lever(cold.P, hot.P, share)
    state.h, state.s = lever(cold.h, hot.h, share), lever(cold.s, hot.s, share)
    state.gas_moles = lever(cold.gas_moles, hot.gas_moles, share)
    state.v = state.gas_moles * R * state.T / state.P
    state.total_moles = lever(cold.total_moles, hot.total_moles, share)
    state.cp_frozen = lever(cold.cp_frozen, hot.cp_frozen, share)
    state.condensed_fraction = lever(cold.condensed_fraction, hot.condensed_fraction, share)
    state.residual = max(cold.residual, hot.residual)
    if (cold.flags | hot.flags) != state.flags:
        state.flags, state.species = cold.flags | hot.flags, max(cold.species, hot.species)
    w.by_lever_rule, w.gasless = True, state.gas_moles == 0
    if not coexisting:
        return
    state.cp = state.cv = INFINITY
    if w.gasless:
        return
    cdef double v = state.v, v_jump = hot.v - cold.v, s_jump = hot.s - cold.s
    cdef double lnT_slope = 0.0 if at_transition else state.P * v_jump / (hot.h - cold.h)  # Clapeyron's equation
    cdef double cold_dv, cold_ds, hot_dv, hot_ds
    cold_dv, cold_ds = along_coexistence(cold, lnT_slope)
    hot_dv, hot_ds = along_coexistence(hot, lnT_slope)
    cdef double dv = lever(cold_dv, hot_dv, share), ds = lever(cold_ds, hot_ds, share)
    cdef bint boiling = fabs(v_jump) > BOILING_JUMP * v
    state.gamma_s = not_negative(-v / (dv - v_jump * ds / s_jump))
    state.dlnV_dlnT, state.dlnV_dlnP = INFINITY, -INFINITY if boiling else dv / v
    if boiling and not at_transition:
        state.cv = (ds - s_jump * dv / v_jump) / lnT_slope
    w.dv_dh = v_jump / (hot.h - cold.h)
