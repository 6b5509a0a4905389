# Small steps of every call. In Python or NumPy each would cost as much as an iteration of the solver.


def weighted_sum(weights, values):
    cdef Py_ssize_t count = len(values), at
    cdef Column a = column(weights, count, sizeof(double)), b = column(values, count, sizeof(double))
    cdef double total = 0.0
    for at in range(count):
        total += value_at(a, at) * value_at(b, at)
    return total


def mix_rows(double first, double second, rows, out):
    """The mean of two rows, with these weights."""
    cdef Py_ssize_t count = len(out), at
    cdef const double* given = doubles(rows, 2 * count)
    cdef double* mean = doubles(out, count)
    cdef double total = first + second
    for at in range(count):
        mean[at] = first / total * given[at] + second / total * given[count + at]


def instance(cls, dict attributes):
    """An object that takes this dict as its own, past any __init__ and __setattr__."""
    made = object.__new__(cls)
    PyObject_GenericSetAttr(made, "__dict__", attributes)
    return made


def extremes(values):
    """The least and the greatest of a contiguous array. Both are NaN if any value is."""
    cdef Py_ssize_t count = values.size, at
    cdef const double* data = doubles(values, count)
    cdef double low = INFINITY, high = -INFINITY
    cdef bint lacks = False
    for at in range(count):
        low, high, lacks = min(low, data[at]), max(high, data[at]), lacks | (data[at] != data[at])
    if lacks:
        low = high = NAN
    return low, high


def temperature_and_pressure_range(records):
    """The coldest T, the hottest T and the highest P of the contiguous states that have a solution."""
    cdef Py_ssize_t count = records.size, at
    cdef const State* states = <State*>address(records, count * sizeof(State))
    cdef double coldest = INFINITY, hottest = 0.0, P = 0.0
    for at in range(count):
        if states[at].status == SOLVED:
            coldest, hottest, P = min(coldest, states[at].T), max(hottest, states[at].T), max(P, states[at].P)
    return coldest, hottest, P


cdef bint is_plain(value, set plain_types) except -1:
    if type(value) is float or type(value) is str or value is None:
        return True
    if type(value) is dict:
        for key, item in (<dict>value).items():
            if not (is_plain(key, plain_types) and is_plain(item, plain_types)):
                return False
        return True
    if type(value) is tuple or type(value) is list:
        for item in value:
            if not is_plain(item, plain_types):
                return False
        return True
    if type(value) not in plain_types:
        return False
    dtype = getattr(value, "dtype", None)
    return not (getattr(value, "_axes", None) if dtype is None else dtype.hasobject)


def are_plain(tuple arguments, dict keywords, set plain_types):
    """Whether a call's arguments are sure to hold no unit and no named dimension."""
    return is_plain(arguments, plain_types) and is_plain(keywords, plain_types)
