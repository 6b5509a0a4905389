# Finite-rate chemistry along given pressures, by the implicit Euler method with dh = v dP.

cdef enum:
    MAX_REACTING = 24  # species

# A reaction a + b = c + d. It is followed by each species' excess efficiency as a third body, and that of all.
ctypedef struct Reaction:
    double species[4]  # b or d may be the count of species, for none
    double fall_off, centre  # k0 / k_infinity, and Troe's F_cent

# The tables have a row for each ln T = lowest + row spacing.
ctypedef struct Mechanism:
    int species, reactions, rows
    const double* reaction_rows
    double lowest, spacing
    const double* enthalpy  # each species' H/R, and last the h/R of all that does not react
    const double* ln_rates  # of each reaction, forward and back

ctypedef struct ReactingGas:
    double n[MAX_REACTING + 1]  # kmol/kg of each species, and last of all gases that do not react
    double total, ln_T
    double h  # over R, less the work of the step's second half
    double system[MAX_REACTING + 1][MAX_REACTING + 2]  # Newton's, in n and ln T, with its right side


cdef void eliminate(ReactingGas* gas, int size) noexcept nogil:
    """Gauss's elimination with row pivoting. The right side becomes the solution."""
    cdef int i, j, k, pivot
    cdef double factor
    for k in range(size):
        pivot = k
        for i in range(k + 1, size):
            if fabs(gas.system[i][k]) > fabs(gas.system[pivot][k]):
                pivot = i
        for j in range(k, size + 1 if pivot != k else k):
            gas.system[k][j], gas.system[pivot][j] = gas.system[pivot][j], gas.system[k][j]
        for i in range(k + 1, size):
            factor = gas.system[i][k] / gas.system[k][k]
            for j in range(k + 1, size + 1 if factor != 0 else k):
                gas.system[i][j] -= factor * gas.system[k][j]
    for k in range(size - 1, -1, -1):
        for j in range(k + 1, size):
            gas.system[k][size] -= gas.system[k][j] * gas.system[j][size]
        gas.system[k][size] /= gas.system[k][k]


cdef double troe_factor(double reduced, double centre) noexcept nogil:
    """A three-body rate over its limit at low pressure. `reduced` is k0 [M] / k_infinity."""
    if reduced <= 0:
        return 1.0
    cdef double shifted = log10(reduced) - 0.4 - 0.67 * log10(centre)
    cdef double width = shifted / (0.75 - 1.27 * log10(centre) - 0.14 * shifted)
    return exp(log(centre) / (1 + width * width)) / (1 + reduced)


cdef void add_reactions(
    const Mechanism* mechanism, ReactingGas* gas, double rho, double dt, int row, double share
) noexcept nogil:
    """Add to Newton's system what each reaction makes in the time dt, and its derivatives."""
    cdef int size = mechanism.species, j, side, place, a, b, i, k, order
    cdef double colliders, scale, rise, rate, by_a, by_b, made, sign
    cdef const Reaction* reaction
    cdef const double* efficiencies
    cdef const double* ln_rate
    cdef bint three_body
    for j in range(mechanism.reactions):
        reaction = <const Reaction*>(mechanism.reaction_rows + j * (size + 7))
        efficiencies = <const double*>(reaction + 1)
        three_body = max(reaction.species[1], reaction.species[3]) == size  # a side with one species needs one
        scale = dt / rho
        if three_body:
            colliders = efficiencies[size] * gas.total
            for i in range(size):
                colliders += efficiencies[i] * gas.n[i]
            scale = dt * colliders * troe_factor(reaction.fall_off * rho * colliders, reaction.centre)
        for side in range(2):
            a, b = <int>reaction.species[2 * side], <int>reaction.species[2 * side + 1]
            ln_rate = mechanism.ln_rates + 2 * (row * mechanism.reactions + j) + side
            rise = ln_rate[2 * mechanism.reactions] - ln_rate[0]
            rate = (1 - 2 * side) * scale * exp(ln_rate[0] + share * rise) * rho
            if b < size:
                by_a, by_b, order = rate * rho * gas.n[b], rate * rho * gas.n[a], 1 + three_body
            else:
                by_a, by_b, order = rate, 0.0, three_body
            made = by_a * gas.n[a]
            for place in range(4):
                i, sign = <int>reaction.species[place], 1.0 if place < 2 else -1.0
                if i < size:
                    gas.system[i][a] += sign * by_a
                    gas.system[i][b] += sign * by_b
                    gas.system[i][size] += sign * made * (rise / mechanism.spacing - order)  # rho is as 1 / T
                    gas.system[i][size + 1] -= sign * made
                    for k in range(size):  # and as 1 / total
                        gas.system[i][k] -= sign * made * order / gas.total


cdef double table_row(const Mechanism* mechanism, double ln_T, int* row) noexcept nogil:
    """Returns the share of the way to the next row."""
    cdef double place = (ln_T - mechanism.lowest) / mechanism.spacing
    row[0] = <int>min(place, mechanism.rows - 2.0) if place > 0 else 0
    return place - row[0]


cdef bint react(const Mechanism* mechanism, ReactingGas* gas, double P_over_R, double half, double dt) noexcept nogil:
    """One step, over which ln P falls by twice `half`. False if Newton's method fails."""
    cdef int size = mechanism.species, row, i, _iteration
    cdef double before[MAX_REACTING]
    cdef double share, work, rise, own, amount, change, scale = gas.total
    cdef const double* enthalpy
    memcpy(before, gas.n, size * sizeof(double))
    for _iteration in range(50):
        share, work = table_row(mechanism, gas.ln_T, &row), gas.total * exp(gas.ln_T)
        enthalpy = mechanism.enthalpy + row * (size + 1)
        memset(gas.system, 0, (size + 1) * sizeof(gas.system[0]))
        # The last row is the energy, over P v.
        gas.system[size][size], gas.system[size][size + 1] = half, gas.h / work - half
        for i in range(size + 1):
            rise = (enthalpy[size + 1 + i] - enthalpy[i]) / work
            own, amount = enthalpy[i] / work + share * rise, gas.n[i] if i < size else 1.0
            gas.system[size][size] += amount * rise / mechanism.spacing
            gas.system[size][size + 1] -= amount * own
            if i < size:
                gas.system[size][i] = own + half / gas.total
                gas.system[i][i], gas.system[i][size + 1] = 1.0, before[i] - gas.n[i]
        if dt > 0:
            add_reactions(mechanism, gas, P_over_R / work, dt, row, share)
        eliminate(gas, size + 1)
        change = fabs(gas.system[size][size + 1])
        gas.ln_T += min(max(gas.system[size][size + 1], -0.2), 0.2)
        gas.total = gas.n[size]
        for i in range(size):
            change += fabs(gas.system[i][size + 1]) / scale
            gas.n[i] = max(gas.n[i] + gas.system[i][size + 1], 0.01 * gas.n[i])
            gas.total += gas.n[i]
        if change < RATES_STEP:
            return True
    return False


cdef int march_reactions(
    const Mechanism* mechanism, ReactingGas* gas, double P_over_R, const double* q, const double* dt, int stations,
    double* T, double* moles,
) noexcept nogil:
    cdef int size = mechanism.species, row, i, k
    gas.ln_T, gas.total, gas.h = log(T[0]), moles[0], 0.0
    cdef double share = table_row(mechanism, gas.ln_T, &row), half
    cdef const double* enthalpy = mechanism.enthalpy + row * (size + 1)
    for i in range(size + 1):
        gas.h += (gas.n[i] if i < size else 1.0) * (enthalpy[i] + share * (enthalpy[size + 1 + i] - enthalpy[i]))
    for k in range(1, stations):
        half = (q[k] - q[k - 1]) / 2
        gas.h -= half * moles[k - 1] * T[k - 1]
        if not react(mechanism, gas, P_over_R * exp(-q[k]), half, dt[k - 1]):
            return k
        T[k], moles[k] = exp(gas.ln_T), gas.total
        gas.h -= half * moles[k] * T[k]
    return 0


def recombine(q, dt, double P_over_R, double lowest, double spacing, enthalpy, reactions, rates, n, T, moles):
    """March a gas through the pressures P exp(-q). `dt[k]` is the time from station k to the next.

    Fills `T` and the `moles` of gas from their first values. Returns 0, or the station that failed.
    """
    cdef int size = len(n) - 1, count = len(reactions), rows = len(enthalpy), stations = len(q), failed
    if size > MAX_REACTING:
        raise ValueError(f"expected at most {MAX_REACTING} species")
    cdef Mechanism mechanism = Mechanism(
        size, count, rows, doubles(reactions, count * (size + 7)), lowest, spacing,
        doubles(enthalpy, rows * (size + 1)), doubles(rates, rows * count * 2),
    )
    cdef ReactingGas gas
    memcpy(gas.n, doubles(n, size + 1), (size + 1) * sizeof(double))
    cdef double* path[4]
    path[:] = [doubles(q, stations), doubles(dt, stations - 1), doubles(T, stations), doubles(moles, stations)]
    with nogil:
        failed = march_reactions(&mechanism, &gas, P_over_R, path[0], path[1], stations, path[2], path[3])
    return failed
