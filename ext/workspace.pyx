"""The memory of a workspace: one block, so that a warm start can be copied in one move."""

from libc.stdlib cimport free, malloc
from libc.string cimport memcpy, memset

from .system cimport aligned
from .trend cimport ORDERS


cdef inline void* take(char** cursor, size_t size) noexcept nogil:
    cdef char* start = cursor[0]
    cursor[0] += (size + 63) // 64 * 64
    return start


cdef inline double* doubles(char** cursor, size_t count) noexcept nogil:
    return <double*>take(cursor, count * sizeof(double))


cdef inline void place(Direction* direction, char** cursor, int rows) noexcept nogil:
    direction.step = doubles(cursor, 2 * rows)
    direction.change = direction.step + rows


cdef size_t lay_out(Workspace* w, char* start) noexcept nogil:
    cdef const System* system = w.system
    cdef int elements = system.elements, rows = system.elements + 2, width = system.width
    cdef char* cursor = start
    w.amounts = doubles(&cursor, elements)
    w.component_amounts = doubles(&cursor, elements)
    w.component = <int*>take(&cursor, elements * sizeof(int))
    w.ln_component = doubles(&cursor, elements)
    w.potentials = doubles(&cursor, elements)
    w.tableau = doubles(&cursor, (rows + 3) * width)
    w.offset = doubles(&cursor, width)
    w.phases = <Phase*>take(&cursor, system.substances * sizeof(Phase))
    w.ln_moles = doubles(&cursor, width)
    w.moles = doubles(&cursor, width)
    w.scratch = doubles(&cursor, width)
    w.gram = doubles(&cursor, rows * rows)
    w.free_rows = <int*>take(&cursor, elements * sizeof(int))
    w.factors = doubles(&cursor, elements * elements)
    w.lapack_work = doubles(&cursor, (elements + 8) * (elements + 1))
    w.right_side = doubles(&cursor, rows)
    place(&w.balancing, &cursor, rows)
    place(&w.expanding, &cursor, rows)
    place(&w.heating, &cursor, rows)
    place(&w.last, &cursor, rows)
    w.defects = doubles(&cursor, (ORDERS + 1) * rows)
    w.composition = doubles(&cursor, system.species + 8)
    w.sides = doubles(&cursor, 2 * system.species)
    w.sums.live = <int*>take(&cursor, (width + 1) * sizeof(int))
    w.sums.count, w.sums.components, w.sums.width = system.first_substance, elements, width
    w.sums.powers, w.sums.offset, w.sums.potentials = &w.powers, w.offset, w.potentials
    w.sums.tableau, w.sums.ln_moles, w.sums.moles, w.sums.gram = w.tableau, w.ln_moles, w.moles, w.gram
    return cursor - start


cdef bint create(Workspace* w, const System* system) noexcept nogil:
    w.system = system
    w.size = lay_out(w, <char*>w)  # only to measure
    w.memory = <char*>malloc(w.size + 64)
    if w.memory == NULL:
        return False
    memset(w.memory, 0, w.size + 64)
    lay_out(w, <char*>aligned(w.memory))
    cdef int j
    for j in range(system.gases):
        w.tableau[system.elements * system.width + j] = 1.0
    w.evaluations = 0
    reset(w)
    return True


cdef void destroy(Workspace* w) noexcept nogil:
    free(w.memory)
    w.memory = NULL


cdef void reset(Workspace* w) noexcept nogil:
    """Forget earlier points: the next answer is the same, bit for bit, as a new workspace's."""
    w.warm = False
    break_trend(w)
    invalidate(w)


cdef void copy(Workspace* w, const Workspace* source) noexcept nogil:
    cdef char* memory = w.memory
    cdef long evaluations = w.evaluations
    w[0] = source[0]
    w.memory, w.evaluations = memory, evaluations
    memcpy(aligned(memory), aligned(source.memory), source.size)
    lay_out(w, <char*>aligned(memory))
