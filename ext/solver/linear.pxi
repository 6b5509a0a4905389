# The linear solve for the free potentials: the Gram matrix of the free rows, symmetric and positive.
#
# A kernel takes the small, well-conditioned systems that a good basis gives, at a tenth of the cost of a LAPACK
# call. LAPACK takes the rest: dgesv, then the rank-revealing dgelsy.

ctypedef void (*Dgesv)(int*, int*, double*, int*, int*, double*, int*, int*) noexcept nogil
ctypedef void (*Dgelsy)(
    int*, int*, int*, double*, int*, double*, int*, int*, double*, int*, double*, int*, int*
) noexcept nogil

cdef Dgesv dgesv = NULL
cdef Dgelsy dgelsy = NULL
cdef const int LARGEST_INLINE = 40


cdef void bind_lapack() noexcept with gil:
    """Importing scipy.linalg takes longer than most decks, so it waits until a system needs it."""
    global dgesv, dgelsy
    from scipy.linalg import cython_lapack

    if not PyCapsule_GetName(cython_lapack.__pyx_capi__["dgesv"]).startswith(b"void (int *, int *,"):
        return  # a build with 64-bit integers. The few systems that need LAPACK then fail to converge
    capsule = cython_lapack.__pyx_capi__["dgelsy"]
    dgelsy = <Dgelsy>PyCapsule_GetPointer(capsule, PyCapsule_GetName(capsule))
    capsule = cython_lapack.__pyx_capi__["dgesv"]
    dgesv = <Dgesv>PyCapsule_GetPointer(capsule, PyCapsule_GetName(capsule))


cdef inline void reduce_matrix(Workspace* w) noexcept nogil:
    """Fill the responses of `reduced`, which kernels.h describes."""
    cdef bint by_lapack = w.free_count > LARGEST_INLINE or w.system.always_lapack
    if by_lapack or not w.system.kernels.reduce(&w.reduced, 1e3 * SINGULAR_PIVOT):
        reduce_by_lapack(w)


cdef void scale_system(Workspace* w, double* matrix, double* inverse) noexcept nogil:
    """Rows differ by hundreds of decades, so give the matrix a unit diagonal. The scales go to `right_side`."""
    cdef int order = w.free_count, i, j
    cdef double* scales = w.right_side
    for i in range(order):
        scales[i] = 1.0 / sqrt(gram(w, w.free_rows[i], w.free_rows[i]))
        for j in range(i + 1):
            matrix[i * order + j] = gram(w, w.free_rows[i], w.free_rows[j]) * scales[i] * scales[j]
            matrix[j * order + i] = matrix[i * order + j]
            inverse[i * order + j] = inverse[j * order + i] = i == j


cdef double* invert_by_lapack(Workspace* w) noexcept nogil:
    """The inverse of the scaled matrix of the free rows."""
    cdef int order = w.free_count, info = 0, rank = 0, work_size = 4 * w.free_count + 1, i
    cdef double* matrix = w.lapack_work
    cdef double* inverse = matrix + order * order
    cdef int* pivots = <int*>(inverse + order * order)
    cdef double tolerance = SINGULAR_PIVOT
    if dgesv == NULL:
        bind_lapack()
    scale_system(w, matrix, inverse)
    if dgesv == NULL:
        inverse[0] = NAN
        return inverse
    dgesv(&order, &order, matrix, &order, pivots, inverse, &order, &info)
    for i in range(order):
        info |= not fabs(matrix[i * order + i]) > SINGULAR_PIVOT
        pivots[i] = 0
    if info:
        scale_system(w, matrix, inverse)
        dgelsy(
            &order, &order, &order, matrix, &order, inverse, &order, pivots, &tolerance, &rank,
            inverse + order * (order + 1), &work_size, &info,
        )
    return inverse


cdef void reduce_by_lapack(Workspace* w) noexcept nogil:
    cdef const double* inverse = invert_by_lapack(w) if w.free_count else NULL
    cdef int order = w.free_count, rows = w.reduced.rows, r, i, j, k
    cdef double* response
    cdef double step, push
    for r in range(rows):
        response = w.reduced.response + r * w.reduced.width
        for k in range(rows):
            response[k] = 0.0 if w.is_free[r] or w.is_free[k] else gram(w, r, k)
        for i in range(order):
            step = 0.0
            for j in range(order):
                push = <double>(w.free_rows[j] == r) if w.is_free[r] else -gram(w, r, w.free_rows[j])
                step += inverse[i * order + j] * w.right_side[j] * push
            step = response[w.free_rows[i]] = step * w.right_side[i]
            for k in range(rows):
                if not w.is_free[k]:
                    response[k] += step * gram(w, w.free_rows[i], k)
