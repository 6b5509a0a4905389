# Improves the first step to the next point of a sweep, so that one evaluation is usually enough.
#
# That step uses the last point's Jacobian, and misses by a defect of second order. Along a smooth sweep the defect
# changes slowly, so it is forecast as in trend.pxi: for each gas component, the volume and the temperature.


cdef double add_forecast(Workspace* w, double T, double size) noexcept nogil:
    """Add the forecast to a first step of this size that leads to T. Returns the better T."""
    cdef int count = w.system.elements + 2, order, k
    cdef double* target = w.defects + ORDERS * count
    cdef const double* difference
    if size < 0.05 * w.stride:  # an outer iteration is closing in on the same point
        return T
    if not 0.7 * w.stride < size < 1.4 * w.stride:
        w.defect_count = w.useful_defects = 0
    w.stride, w.has_forecast = size, True
    for k in range(count - 2):
        target[k] = w.ln_component[k]
    target[count - 2], target[count - 1] = w.ln_volume, T
    cdef double dlnT = 0.0
    for order in range(w.useful_defects):
        difference = w.defects + order * count
        for k in range(count - 2):
            w.ln_component[k] += difference[k]
        w.ln_volume += difference[count - 2]
        dlnT += difference[count - 1]
    return T * (1 + dlnT)


cdef void record_defect(Workspace* w) noexcept nogil:
    """Record the defect of the first step, now that the point is solved."""
    cdef int count = w.system.elements + 2, order, k, i
    cdef double* defect = w.right_side
    cdef const double* target = w.defects + ORDERS * count
    cdef double* difference
    cdef double older, size, last_size = 0.0
    for k in range(count - 2):
        defect[k] = 0.0
    for i in range(w.free_count):
        k = w.free_rows[i]
        defect[k] = w.ln_component[k] + ln_component_change(w, w.last.step, k) - target[k]
    defect[count - 2] = w.ln_volume + w.last.step[count - 2] - target[count - 2]
    defect[count - 1] = w.T * (1 + w.last_dlnT) / target[count - 1] - 1
    w.defect_count, w.useful_defects = min(w.defect_count + 1, ORDERS), 0
    for order in range(w.defect_count):
        difference, size = w.defects + order * count, 0.0
        for k in range(count):
            older, difference[k] = difference[k], defect[k]
            size += fabs(defect[k])
            defect[k] -= older
        if order == 0:
            w.useful_defects = size < 0.1 * w.stride and w.defect_count == 1
        elif size < 0.6 * last_size and (order == 1 or w.useful_defects == order):
            w.useful_defects = order + 1
        last_size = size
