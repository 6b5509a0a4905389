# Viscosity and conductivity of a gas of known composition: RP-1311 chapter 5.
#
# Units are those of the fits: micropoise, and microwatts per centimetre and kelvin. A pair of species enters
# through its drag, 2 m_ij / eta_ij with m_ij the reduced molar mass, which is proportional to RT / (P D_ij).

cdef const double KINETIC = 26.6958  # Chapman and Enskog's factor, for cross sections in square angstroms
cdef const double A_STAR = 1.1  # the ratio of the collision integrals for viscosity and for diffusion
cdef const double FAR = 1.5  # a fit is reported when it is used this factor beyond its range ...
cdef const double WEIGHTY = 0.05  # ... and has this much weight in the mixture
cdef const long POLL_EVERY_PAIRS = 2000000  # pairs of species: some tens of milliseconds

# The pieces of one fit follow each other.
ctypedef struct TransportInterval:
    double top  # infinite for the last
    double A, B, C, D
    double T_low, T_high  # of the whole fit

ctypedef struct TransportRecord:
    double viscosity, conductivity, conductivity_frozen, cp, cp_frozen, estimated_fraction
    int extrapolated  # the first piece of a fit that was used far outside its range, or -1

cdef TransportRecord no_transport


def transport_layout():
    """As `state_layout`."""
    return <TransportRecord[:1]>&no_transport


# The gases that are present at a point. Matrices are `width` apart by rows, and padded with zeros.
ctypedef struct PresentGases:
    int count, width, pair_count
    double T, ln_T
    int extrapolated
    int* gases
    int* place  # by gas: where it is among the present, or -1
    int* pairs  # two places and a piece, for each pair that has a fit
    int* basis  # the places of the gases from which the others are formed
    double* x
    double* mass
    double* viscosity
    double* conductivity
    double* diameter  # in the sense that an estimated drag is root_mass (d_i + d_j)^2
    double* enthalpy
    double* sums
    double* weights
    double* pivots
    double* root_mass  # this matrix and the next depend only on which gases are present
    double* heat_factor
    double* drag
    double* rows  # the formulas on a basis, their products with the drag, and the rows of the elimination


cdef class TransportSweep(Sweep):
    """`pure` has a row for each gas: the first pieces of its two fits or -1, and whether it is charged.
    `pairs` has a row for each pair with a fit: the two gases, and the first piece.
    No more than `most` gases take part at a point.
    """

    cdef Column states
    cdef const TransportInterval* intervals
    cdef const int* pure
    cdef const int* pairs
    cdef int pair_count, most
    cdef TransportRecord* answers

    def __init__(self, tables, Py_ssize_t points, records, moles, intervals, pure, pairs, int most, answers):
        self._set_up((tables, FIXED_COMPOSITION, moles, None, None, None), points, points, 0)
        self._arrays.append((intervals, pure, pairs, answers))
        self.states, self.pair_count, self.most = self._states(records, points), len(pairs), most
        self.intervals = <TransportInterval*>address(intervals, len(intervals) * sizeof(TransportInterval))
        self.pure = <int*>address(pure, 3 * self.system.gases * sizeof(int))
        self.pairs = <int*>address(pairs, 3 * self.pair_count * sizeof(int))
        self.answers = <TransportRecord*>address(answers, points * sizeof(TransportRecord))
        cdef size_t width = padded(self.system.gases + 2 * self.system.elements + 2)
        self.own_size = 64 + (9 + 4 * width) * width * sizeof(double) + 3 * (width + self.pair_count) * sizeof(int)

    cdef int _run(self, Worker* worker, Py_ssize_t first, Py_ssize_t stop) except -1:
        cdef PresentGases p
        cdef size_t width = padded(self.system.gases + 2 * self.system.elements + 2)
        cdef long work = 0
        cdef Py_ssize_t point
        p.count, p.x = 0, <double*>aligned(<char*>worker.own)
        p.mass, p.viscosity, p.conductivity, p.diameter = p.x + width, p.x + 2 * width, p.x + 3 * width, p.x + 4 * width
        p.enthalpy, p.sums, p.weights, p.pivots = p.x + 5 * width, p.x + 6 * width, p.x + 7 * width, p.x + 8 * width
        p.root_mass = p.x + 9 * width
        p.gases = <int*>(p.root_mass + 4 * width * width)
        p.place, p.basis, p.pairs = p.gases + width, p.gases + 2 * width, p.gases + 3 * width
        with nogil:
            for point in range(first, stop):
                self.evaluate(&p, point)
                work += p.count * p.count
                if work > POLL_EVERY_PAIRS:
                    work = 0
                    with gil:
                        if self._interrupted():
                            break
        return 0

    cdef void evaluate(self, PresentGases* p, Py_ssize_t point) noexcept nogil:
        cdef const State* state = <State*>row_at(self.states, point)
        cdef TransportRecord* answer = self.answers + point
        cdef int rank
        if state.status != SOLVED or not state.gas_moles > 0:
            answer[0] = TransportRecord(NAN, NAN, NAN, NAN, NAN, NAN, -1)
            return
        p.T, p.ln_T, p.extrapolated = state.T, log(state.T), -1
        self.gather(p, <double*>row_at(self.amounts, point), state.gas_moles)
        cdef double ion_section = self.coulomb_section(p)
        cdef double molar_mass = self.pure_gases(p, ion_section, answer)
        self.pair_gases(p, ion_section)
        mixture_rules(p, self.system.kernels, answer)
        answer.cp, answer.conductivity = answer.cp_frozen, answer.conductivity_frozen
        answer.extrapolated = p.extrapolated
        if not state.flags & FROZEN:
            rank = self.choose_basis(p)
            if rank < p.count:
                answer.cp += R * reaction_heat_capacity(p, self.system.kernels, rank) / molar_mass
                # Eqs. 5.8 to 5.11, where RT / (P D_ij) is 5 / (6 A*) of the drag.
                answer.conductivity += 1e-7 * R * 1.2 * A_STAR * reaction_conduction(p, self.system.kernels, rank)

    cdef void gather(self, PresentGases* p, const double* moles, double gas_moles) noexcept nogil:
        """Find the gases that are present, and their mole fractions."""
        cdef int count = 0, j
        cdef double total = 0.0
        cdef bint changed = False
        if self.most < self.system.gases:
            moles = self.as_cea_chooses(moles, gas_moles, p.pivots)
        for j in range(self.system.gases):
            if moles[j] >= MIN_TRANSPORT_FRACTION * gas_moles:
                changed |= p.gases[count] != j
                p.gases[count], p.x[count] = j, moles[j]
                total += moles[j]
                count += 1
        total = 1 / total
        for j in range(count):
            p.x[j] *= total
        if changed or count != p.count:
            p.count, p.width = count, padded(count)
            self.lay_out(p)

    cdef const double* as_cea_chooses(self, const double* moles, double gas_moles, double* chosen) noexcept nogil:
        """The amounts of `most` gases: the atoms, and then others in the order of the list, decade by decade."""
        cdef int gases = self.system.gases, room = self.most, j
        cdef double threshold = 0.1 / gases
        memset(chosen, 0, gases * sizeof(double))
        for j in range(self.system.elements):
            if self.system.atom[j] < gases:
                chosen[self.system.atom[j]] = moles[self.system.atom[j]]
                room -= 1
        while threshold > 0.1 * MIN_TRANSPORT_FRACTION:
            for j in range(gases):
                if room > 0 and not chosen[j] and moles[j] >= threshold * gas_moles:
                    chosen[j] = moles[j]
                    room -= 1
            threshold *= 0.1
        return chosen

    cdef void lay_out(self, PresentGases* p) noexcept nogil:
        cdef int width = p.width, i, j
        cdef size_t size = <size_t>p.count * width
        cdef double one, other
        cdef const int* pair
        p.heat_factor, p.drag, p.rows = p.root_mass + size, p.root_mass + 2 * size, p.root_mass + 3 * size
        memset(p.root_mass, 0, 3 * size * sizeof(double))
        for i in range(p.count, width):
            p.x[i] = p.enthalpy[i] = p.diameter[i] = 0.0
        for j in range(self.system.gases):
            p.place[j] = -1
        for i in range(p.count):
            p.place[p.gases[i]], p.mass[i] = i, self.system.molar_mass[p.gases[i]]
        for i in range(p.count):
            for j in range(p.count):
                one, other = p.mass[i], p.mass[j]
                p.root_mass[i * width + j] = sqrt(one * other / (one + other))
                # psi_ij / phi_ij, eq. 5.6
                p.heat_factor[i * width + j] = 1 + 2.41 * (one - other) * (one - 0.142 * other) / (one + other) ** 2
            p.root_mass[i * width + i] = 0.0
        p.pair_count = 0
        for j in range(self.pair_count):
            pair = self.pairs + 3 * j
            if p.place[pair[0]] >= 0 and p.place[pair[1]] >= 0:
                i = 3 * p.pair_count
                p.pairs[i], p.pairs[i + 1], p.pairs[i + 2] = p.place[pair[0]], p.place[pair[1]], pair[2]
                p.pair_count += 1

    cdef inline bint is_charged(self, const PresentGases* p, int i) noexcept nogil:
        return self.pure[3 * p.gases[i] + 2]

    cdef double coulomb_section(self, const PresentGases* p) noexcept nogil:
        """Qc ln(Lambda), or 0 if no gas is charged. As in CEA, the screening length takes no account of pressure."""
        cdef double electrons = MIN_ELECTRONS
        cdef bint charged = False
        cdef int i
        for i in range(p.count):
            if self.is_charged(p, i):
                charged = True
                if is_electron(p, i):
                    electrons = max(p.x[i], electrons)
        if not charged:
            return 0.0
        cdef double closest = 4.8032 ** 2 / (1.380658e-3 * p.T)
        cdef double room = 0.1 * (R / 6.0221367) * p.T / electrons
        cdef double ratio2 = 22.5 * room / (M_PI * closest ** 3) + (cbrt(810 * room / (4 * M_PI)) / closest) ** 2
        return 100 * closest ** 2 * log(max(M_E, sqrt(ratio2)))

    cdef double pure_gases(self, PresentGases* p, double ion_section, TransportRecord* answer) noexcept nogil:
        """Each gas alone, from its fits or by estimate. Returns the molar mass of the mixture."""
        cdef const double* fits = fits_at(self.system, p.T)
        cdef const int* own
        cdef Powers powers
        cdef double molar_mass = 0.0, total_cp = 0.0, cp, mass, viscosity
        cdef int stride = self.system.first_substance, i
        set_powers(&powers, p.T, p.ln_T)
        answer.estimated_fraction = 0.0
        for i in range(p.count):
            own, mass = self.pure + 3 * p.gases[i], p.mass[i]
            cp = polynomial(powers.heat_capacity, fits + p.gases[i], stride)
            p.enthalpy[i] = polynomial(powers.enthalpy, fits + p.gases[i], stride)
            molar_mass += p.x[i] * mass
            total_cp += p.x[i] * cp
            if own[0] >= 0:
                viscosity = self.fitted(p, own[0], own[2])
            elif own[2]:
                viscosity = KINETIC * M_PI * sqrt(mass * p.T) / (1.36 * ion_section)
            else:
                viscosity = KINETIC * sqrt(mass * p.T) / max(1.0, log(50.0) + 4.6 * log(mass) - 1.4 * p.ln_T)
            if own[1] >= 0:
                p.conductivity[i] = self.fitted(p, own[1], own[2])
            else:
                p.conductivity[i] = viscosity * R / mass * (0.00375 + 0.00132 * (cp - 2.5))  # after Eucken
            p.viscosity[i], p.diameter[i] = viscosity, sqrt(sqrt(mass / 8) / viscosity)
            if own[0] < 0 or own[1] < 0:
                answer.estimated_fraction += p.x[i]
            # Charged gases go unreported: the one fit, for electrons, ends at 5000 K, below any plasma.
            if p.x[i] > WEIGHTY and not own[2]:
                self.note_range(p, own[1])
                self.note_range(p, own[0])
        answer.cp_frozen = R * total_cp / molar_mass
        return molar_mass

    cdef void pair_gases(self, PresentGases* p, double ion_section) noexcept nogil:
        cdef int width = p.width, i, j, at
        cdef double drag, section, with_neutral, scale
        self.system.kernels.estimate_drags(p.root_mass, p.diameter, p.count, width, p.drag)
        if ion_section:
            with_neutral, scale = exp(6.776 - 0.4 * p.ln_T), sqrt(2 / p.T) / (KINETIC * M_PI)
            for i in range(p.count):
                for j in range(p.count if self.is_charged(p, i) else 0):
                    section = with_neutral
                    if self.is_charged(p, j):
                        section = ion_section * (1.29 if is_electron(p, i) or is_electron(p, j) else 1.36)
                    p.drag[i * width + j] = p.drag[j * width + i] = p.root_mass[i * width + j] * section * scale
        for at in range(p.pair_count):
            i, j = p.pairs[3 * at], p.pairs[3 * at + 1]
            drag = 2 * p.root_mass[i * width + j] ** 2 / self.fitted(
                p, p.pairs[3 * at + 2], self.is_charged(p, i) or self.is_charged(p, j)
            )
            p.drag[i * width + j] = p.drag[j * width + i] = drag
            if outweighs(p, i, j, drag) or outweighs(p, j, i, drag):
                self.note_range(p, p.pairs[3 * at + 2])

    cdef inline double fitted(self, const PresentGases* p, int first, bint charged) noexcept nogil:
        """Eq. 5.1, kept from overflow far below its range. A charged gas's fit is wild there, so it is held."""
        cdef const TransportInterval* interval = self.intervals + first
        cdef double inverse = 1 / p.T, ln_T = p.ln_T
        if charged and p.T < interval.T_low / FAR:
            inverse, ln_T = FAR / interval.T_low, log(interval.T_low / FAR)
        while p.T > interval.top:
            interval += 1
        cdef double ln_value = interval.A * ln_T + (interval.B + interval.C * inverse) * inverse + interval.D
        return exp(max(-100.0, min(100.0, ln_value)))

    cdef inline void note_range(self, PresentGases* p, int first) noexcept nogil:
        if first >= 0 and not self.intervals[first].T_low / FAR <= p.T <= self.intervals[first].T_high * FAR:
            p.extrapolated = first

    cdef int choose_basis(self, PresentGases* p) noexcept nogil:
        """Write every gas as formed from the most abundant independent ones, and return how many those are.

        On that basis each other gas has a reaction whose resistance is mostly its own, so the systems below
        are well conditioned however rare it is. The enthalpies become those of the reactions.
        """
        cdef int elements = self.system.elements, width = p.width, rank = 0, row = 0, best, i, k
        cdef double* rows = p.rows
        memset(rows, 0, elements * width * sizeof(double))
        for k in range(p.count):
            for i in range(elements):
                rows[i * width + k] = self.system.formula[i * self.system.width + p.gases[k]]
        while rank < elements:
            best = -1
            for k in range(p.count):
                if best < 0 or p.x[k] > p.x[best]:
                    for i in range(rank, elements):
                        if fabs(rows[i * width + k]) > INDEPENDENT_FORMULA:
                            best, row = k, i
                            break
            if best < 0:
                break
            for k in range(p.count if row != rank else 0):
                rows[rank * width + k], rows[row * width + k] = rows[row * width + k], rows[rank * width + k]
            self.system.kernels.pivot(rows, elements, width, rank, best)
            p.basis[rank], p.weights[rank] = best, -p.enthalpy[best]
            rank += 1
        self.system.kernels.combine(rows, rank, width, width, p.weights, p.enthalpy, p.enthalpy)
        return rank


cdef inline bint is_electron(const PresentGases* p, int i) noexcept nogil:
    return p.mass[i] < 0.01


cdef inline bint outweighs(const PresentGases* p, int i, int j, double drag) noexcept nogil:
    """Whether gas j has weight in the sum of phi_ij x_j of a gas i that has weight itself."""
    return p.x[i] > WEIGHTY and p.viscosity[i] * drag * p.x[j] > WEIGHTY * p.mass[i]


cdef void mixture_rules(PresentGases* p, const Kernels* kernels, TransportRecord* answer) noexcept nogil:
    """Eqs. 5.3, 5.4 and 5.7, where phi_ij is the drag times eta_i / M_i."""
    cdef double viscosity = 0.0, conductivity = 0.0, scale
    cdef int i
    kernels.sum_drags(p.drag, p.heat_factor, p.x, p.count, p.width, p.sums, p.weights)
    for i in range(p.count):
        scale = p.viscosity[i] / p.mass[i]
        viscosity += p.x[i] * p.viscosity[i] / (p.x[i] + scale * p.sums[i])
        conductivity += p.x[i] * p.conductivity[i] / (p.x[i] + scale * p.weights[i])
    answer.viscosity, answer.conductivity_frozen = 1e-7 * viscosity, 1e-4 * conductivity


cdef double reaction_heat_capacity(PresentGases* p, const Kernels* kernels, int rank) noexcept nogil:
    """Per mole, over R. Eqs. 5.15 to 5.18 give the same as eq. 2.59, whose system is only as large as the basis.

    With x as the weight, take from the reaction enthalpies, and from a row of ones, their parts along the formulas.
    """
    cdef int width = p.width, k
    cdef double* rows = p.rows + rank * width
    cdef double[3] products
    memcpy(rows, p.rows, rank * width * sizeof(double))
    for k in range(width):
        rows[rank * width + k], rows[(rank + 1) * width + k] = p.enthalpy[k], 1.0
    kernels.orthogonalise(rows, rank, rank + 2, width, p.x, products)
    return products[0] + products[1] ** 2 / (1 - products[2])


cdef double reaction_conduction(PresentGases* p, const Kernels* kernels, int rank) noexcept nogil:
    """d' B^-1 d for Butler and Brokaw's matrix B = N G N', with N the reactions and d their enthalpies.

    -G is the drag with a new diagonal, so every sign here is reversed. Each row of B is formed and
    eliminated in one pass: it is a row of -G plus a combination of the rows stored so far.
    """
    cdef int width = p.width, stored = 2 * rank, start, b, c, k
    cdef double* rows = p.rows
    cdef double* row
    cdef double* heats = p.sums  # by stored row: the right-hand side, once the sums have been used
    cdef double total = 0.0, heat
    cdef bint in_basis
    for k in range(p.count):
        p.drag[k * width + k] = -p.sums[k] / p.x[k]
    for c in range(rank):
        row = p.drag + p.basis[c] * width
        for b in range(rank):
            p.weights[b] = -row[p.basis[b]]
        kernels.combine(rows, rank, width, width, p.weights, row, rows + (rank + c) * width)
    for k in range(p.count):
        in_basis, heat = False, p.enthalpy[k]
        for b in range(rank):
            in_basis |= p.basis[b] == k
            p.weights[b], p.weights[rank + b] = -p.drag[k * width + p.basis[b]], -rows[b * width + k]
        if in_basis:
            continue
        for c in range(2 * rank, stored):
            p.weights[c] = -rows[c * width + k] * p.pivots[c]
            heat += p.weights[c] * heats[c]
        row, start = rows + stored * width, k // 8 * 8
        kernels.combine(rows + start, stored, width, width - start, p.weights, p.drag + k * width + start, row + start)
        heats[stored], p.pivots[stored] = heat, 1 / row[k]
        total -= heat * heat * p.pivots[stored]
        stored += 1
    return total
