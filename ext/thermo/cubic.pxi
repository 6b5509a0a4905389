# A cubic equation of state, P = n R T / (v - B) - A^2 / ((v + d1 B) (v + d2 B)), with no binary parameters.
#
# B and A sum each gas's b and root of a over its moles. All else follows from the residual Helmholtz energy over RT,
# F = -n ln(1 - B / v) - A^2 f / RT, where f is the integral of the attraction's denominator from v to infinity.
# A prime is a derivative by ln T.

# These two are the layouts of pycea/_equilibrium/real_gas.py.
ctypedef struct CubicGas:
    double b
    double level, slope  # the root of a is the size of level + slope T^exponent
    double estimated  # 1 if its critical constants are estimates
    double condenses  # 1 if the products hold its liquid or its solid

ctypedef struct CubicForm:
    double d1, d2, exponent
    double critical_attraction  # a / (b R T) at a critical point
    double critical_volume  # v / b there

ctypedef struct Cubic:
    const CubicForm* form  # NULL for the ideal gas
    const CubicGas* gases
    int count, width
    const Kernels* kernels
    double T  # that `rows` are for
    double* rows  # by moment and gas

cdef enum:  # the moments: sums over the moles of these
    MOLES, COVOLUME, ATTRACTION, ATTRACTION_SLOPE, ATTRACTION_CURVE, MOMENTS

ctypedef struct Fluid:
    double T, v, P
    double moments[MOMENTS]
    double f, f_v, f_B, f_vv, f_vB, f_BB
    double potentials[3]  # dF by the first three moments. They sum to a gas's residual potential over RT
    double energy, entropy  # residual, at this volume

ctypedef struct Variation:
    double ln_T, ln_v
    double moments[4]  # as far as the composition changes them
    double potentials[4]  # results, as are the next two
    double ln_P, energy

# Peng and Robinson's root of alpha passes through zero in a flame. Its size has a corner there, which would be a
# step in enthalpy, so the corner is rounded over this share of `level`: about ten kelvin.
cdef const double CORNER = 0.002


cdef void set_cubic_temperature(Cubic* cubic, double T) noexcept nogil:
    if cubic.T == T:
        return
    cdef double exponent = cubic.form.exponent, power = exp(exponent * log(T))
    cdef double root, rate, corner, sign, bend
    cdef double* rows = cubic.rows
    cdef int width = cubic.width, j
    for j in range(cubic.count):
        root, corner = cubic.gases[j].level + cubic.gases[j].slope * power, CORNER * cubic.gases[j].level
        rate, sign, bend = exponent * cubic.gases[j].slope * power, copysign(1.0, root), 0.0
        if fabs(root) < corner:  # a quartic that joins with two derivatives
            root /= corner
            sign, bend = 0.5 * root * (3 - root * root), 1.5 * (1 - root * root) / corner
            root = corner * (3 + root * root * (6 - root * root)) / 8
        rows[MOLES * width + j], rows[COVOLUME * width + j] = 1.0, cubic.gases[j].b
        rows[ATTRACTION * width + j], rows[ATTRACTION_SLOPE * width + j] = fabs(root), sign * rate
        rows[ATTRACTION_CURVE * width + j] = (sign * exponent + bend * rate) * rate
    cubic.T = T


cdef void mix_fluid(Cubic* cubic, const double* moles, double T, Fluid* fluid) noexcept nogil:
    """`moles` is padded with zeros."""
    set_cubic_temperature(cubic, T)
    cubic.kernels.dots(cubic.rows, MOMENTS, cubic.width, cubic.width, moles, fluid.moments)
    fluid.T = T


cdef double cubic_volume(const CubicForm* form, const Fluid* fluid, double P, bint liquid) noexcept nogil:
    """The largest root, or the smallest. Newton's method from outside reaches each without passing it."""
    cdef double ideal = fluid.moments[MOLES] * R * fluid.T / P
    cdef double A = fluid.moments[ATTRACTION] ** 2 / (P * ideal * ideal), B = fluid.moments[COVOLUME] / ideal
    cdef double u = form.d1 + form.d2, w = form.d1 * form.d2
    cdef double second = (u - 1) * B - 1, first = A + B * ((w - u) * B - u), constant = -B * (A + w * B * (1 + B))
    cdef double Z = B if liquid else 1 + B, step
    cdef Bracket search = bracket(B, 1 + B, INFINITY)
    cdef int _trial
    for _trial in range(200):
        search.earlier_step = INFINITY  # slow steps near a double root are still the right ones
        step = next_step(&search, Z, ((Z + second) * Z + first) * Z + constant, (3 * Z + 2 * second) * Z + first)
        Z += step
        if fabs(step) < ROUND_OFF * Z:
            break
    return Z * ideal


cdef void set_volume(const CubicForm* form, Fluid* fluid, double v) noexcept nogil:
    cdef double n = fluid.moments[MOLES], B = fluid.moments[COVOLUME], A = fluid.moments[ATTRACTION]
    cdef double RT = R * fluid.T, spread = (form.d1 - form.d2) * B, u = form.d1 + form.d2
    cdef double inverse = 1 / ((v + form.d1 * B) * (v + form.d2 * B))
    fluid.f, fluid.f_v = log1p(spread / (v + form.d2 * B)) / spread, -inverse
    fluid.f_B = (v * inverse - fluid.f) / B
    fluid.f_vv = inverse * inverse * (2 * v + u * B)
    fluid.f_vB = inverse * inverse * (u * v + 2 * form.d1 * form.d2 * B)
    fluid.f_BB = -(2 * fluid.f_B + v * fluid.f_vB) / B
    fluid.v, fluid.P = v, n * RT / (v - B) - A * A * inverse
    fluid.potentials[MOLES] = -log1p(-B / v)
    fluid.potentials[COVOLUME] = n / (v - B) - A * A * fluid.f_B / RT
    fluid.potentials[ATTRACTION] = -2 * A * fluid.f / RT
    fluid.energy = fluid.f * A * (2 * fluid.moments[ATTRACTION_SLOPE] - A)
    fluid.entropy = 2 * fluid.f * A * fluid.moments[ATTRACTION_SLOPE] / fluid.T - R * n * fluid.potentials[MOLES]


cdef inline double residual_potential(const Cubic* cubic, const double* potentials, int gas) noexcept nogil:
    cdef const double* column = cubic.rows + gas
    return potentials[0] + potentials[1] * column[cubic.width] + potentials[2] * column[2 * cubic.width]


cdef void vary(const Fluid* fluid, Variation* change) noexcept nogil:
    """Fill in the results of a change, to first order. The fourth potential is that of A', which warming gives."""
    cdef double n = fluid.moments[MOLES], B = fluid.moments[COVOLUME], A = fluid.moments[ATTRACTION]
    cdef double slope = fluid.moments[ATTRACTION_SLOPE], RT = R * fluid.T, inverse_free_volume = 1 / (fluid.v - B)
    cdef double dn = change.moments[MOLES], dB = change.moments[COVOLUME], dv = fluid.v * change.ln_v
    cdef double dA = change.moments[ATTRACTION] + slope * change.ln_T, df = fluid.f_v * dv + fluid.f_B * dB
    cdef double d_slope = change.moments[ATTRACTION_SLOPE] + fluid.moments[ATTRACTION_CURVE] * change.ln_T
    cdef double repulsion = (dn - n * (dv - dB) * inverse_free_volume) * inverse_free_volume
    change.potentials[MOLES] = (dB - B * change.ln_v) * inverse_free_volume
    change.potentials[COVOLUME] = repulsion - A / RT * (
        (2 * dA - A * change.ln_T) * fluid.f_B + A * (fluid.f_vB * dv + fluid.f_BB * dB)
    )
    change.potentials[ATTRACTION] = -2 / RT * ((dA - A * change.ln_T) * fluid.f + A * df)
    change.potentials[ATTRACTION_SLOPE] = fluid.potentials[ATTRACTION] * change.ln_T
    change.ln_P = (
        RT * (repulsion + n * change.ln_T * inverse_free_volume)
        + A * (2 * dA * fluid.f_v + A * (fluid.f_vv * dv + fluid.f_vB * dB))
    ) / fluid.P
    change.energy = df * A * (2 * slope - A) + 2 * fluid.f * (dA * (slope - A) + A * d_slope)


cdef bint make_real(
    Cubic* cubic, const double* moles, const Constraints* held, State* state, Fluid* fluid
) noexcept nogil:
    """Turn an ideal gas's state into the real gas's at its temperature, with the frozen derivatives.

    False if a held volume is no larger than the molecules'.
    """
    cdef double nR = state.gas_moles * R, T = state.T
    mix_fluid(cubic, moles, T, fluid)
    if held.at_volume and not held.mechanical > fluid.moments[COVOLUME]:
        return False
    cdef double v = held.mechanical if held.at_volume else cubic_volume(cubic.form, fluid, held.mechanical, False)
    set_volume(cubic.form, fluid, v)
    state.s += nR * log(v / state.v) + fluid.entropy
    state.v, state.P = v, fluid.P if held.at_volume else held.mechanical
    state.h += fluid.energy + state.P * v - nR * T
    cdef Variation by_lnV, by_lnT
    memset(&by_lnV, 0, sizeof(Variation))
    memset(&by_lnT, 0, sizeof(Variation))
    by_lnV.ln_v = by_lnT.ln_T = 1.0
    vary(fluid, &by_lnV)
    vary(fluid, &by_lnT)
    state.cv = state.cp_frozen - nR + by_lnT.energy / T
    state.dlnV_dlnP, state.dlnV_dlnT = 1 / by_lnV.ln_P, -by_lnT.ln_P / by_lnV.ln_P
    state.cp = state.cp_frozen = state.cv + state.P * v / T * by_lnT.ln_P * state.dlnV_dlnT
    state.gamma_s = -by_lnV.ln_P * state.cp / state.cv
    return True


def compressibility(constants, moles, double T, double P):
    """Z of these amounts of the gases. `constants` holds the form and then the gases."""
    cdef int count = len(moles), width = padded(count)
    cdef const CubicForm* form = <CubicForm*>address(constants, sizeof(CubicForm) + count * sizeof(CubicGas))
    cdef const double* given = doubles(moles, count)
    cdef char* memory = <char*>calloc((MOMENTS + 1) * width * sizeof(double) + 64, 1)
    if memory == NULL:
        raise MemoryError
    cdef double* amounts = <double*>memcpy(aligned(memory), given, count * sizeof(double))
    cdef Cubic cubic = Cubic(form, <const CubicGas*>(form + 1), count, width, pycea_kernels(0), 0.0, amounts + width)
    cdef Fluid fluid
    mix_fluid(&cubic, amounts, T, &fluid)
    free(memory)
    return P * cubic_volume(form, &fluid, P, False) / (fluid.moments[MOLES] * R * T)


def residual_potentials(constants, moles, records, out):
    """For each state and gas, ln of its fugacity over n R T / v. `moles` and `out` have a row for each state."""
    cdef int count = out.shape[1], width = padded(count), j
    cdef Py_ssize_t points = len(out), point
    cdef const CubicForm* form = <CubicForm*>address(constants, sizeof(CubicForm) + count * sizeof(CubicGas))
    cdef const State* states = <State*>address(records, points * sizeof(State))
    cdef const double* given = doubles(moles, points * count)
    cdef double* found = doubles(out, points * count)
    cdef char* memory = <char*>calloc((MOMENTS + 1) * width * sizeof(double) + 64, 1)
    if memory == NULL:
        raise MemoryError
    cdef double* amounts = <double*>aligned(memory)
    cdef Cubic cubic = Cubic(form, <const CubicGas*>(form + 1), count, width, pycea_kernels(0), 0.0, amounts + width)
    cdef Fluid fluid
    with nogil:
        for point in range(points):
            memcpy(amounts, given + point * count, count * sizeof(double))
            mix_fluid(&cubic, amounts, states[point].T, &fluid)
            set_volume(form, &fluid, states[point].v)
            for j in range(count):
                found[point * count + j] = residual_potential(&cubic, fluid.potentials, j)
    free(memory)
