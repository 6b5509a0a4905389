# The two held quantities, each as a linear condition on the two coordinates of a balanced workspace.

ctypedef struct Linear:  # by_lnV * dlnV + by_lnT * dlnT = residual
    double by_lnV, by_lnT, residual


cdef inline Linear mechanical_condition(const Workspace* w, const Constraints* held, double ln_held) noexcept nogil:
    cdef inline Linear row
    cdef double moles = gram(w, w.system.elements, w.system.elements)
    if held.at_volume:
        row.by_lnV, row.by_lnT = 1.0, not w.in_phase_change
        row.residual = ln_held - w.ln_volume - w.ln_T
    else:
        row.by_lnV, row.by_lnT = w.expanding.gas_moles / moles - 1, w.heating.gas_moles / moles
        row.residual = ln_held + w.ln_volume - log(max(w.gas_moles, 0.1 * moles))
    return row


cdef inline Linear thermal_condition(const Workspace* w, const Constraints* held) noexcept nogil:
    cdef inline Linear row
    if held.kind == TEMPERATURE:
        row.by_lnV, row.by_lnT, row.residual = 0.0, 1.0, 1 - w.T / held.thermal
    elif held.kind == ENERGY:
        row.by_lnV = w.expanding.enthalpy - held.work * w.expanding.gas_moles
        row.by_lnT = w.enthalpy_by_lnT - held.work * (
            w.heating.gas_moles + (0.0 if w.in_phase_change else w.gas_moles)
        )
        row.residual = held.thermal / (R * w.T) - w.enthalpy + held.work * w.gas_moles
    else:
        row.by_lnV, row.by_lnT = w.expanding.entropy, w.entropy_by_lnT
        row.residual = held.thermal / R - w.entropy
    return row


cdef inline (double, double) solve_conditions(const Linear* mechanical, const Linear* thermal) noexcept nogil:
    """The dlnV and the dlnT that meet both."""
    cdef double scale = 1 / (
        mechanical.by_lnV * thermal.by_lnT - mechanical.by_lnT * thermal.by_lnV
    )
    return (
        scale * (mechanical.residual * thermal.by_lnT - mechanical.by_lnT * thermal.residual),
        scale * (mechanical.by_lnV * thermal.residual - mechanical.residual * thermal.by_lnV),
    )
