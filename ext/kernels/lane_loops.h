/* Newton's iteration of ext/solver/newton.pxi for LANES points at once, each in a lane of a vector.
 *
 * It has only the case that most points of a sweep are: gases alone, near the answer, in a basis that suits them.
 * Anything else returns 0, and the points go to the whole solver. kernel_loops.h includes this. */

#define ROW(rows, r) AT((rows) + (r) * LANES)
#define ALL_BELOW(x, limit) (!ANY_ABOVE(WHERE((x) < (limit), ZERO - 2.0) + 1.0, 0.0)) /* not so for a NaN */

TARGET INLINE vec NAMED(size_of)(vec x) { return NAMED(higher)(x, -x); }

/* ln(x) near 1, to third order. */
TARGET INLINE vec NAMED(ln_near_one)(vec x) { return 2.0 * (x - 1.0) / (x + 1.0); }

TARGET INLINE vec NAMED(gibbs_of)(const double *fit, int apart, const vec *powers) {
    vec even = ZERO - fit[8 * apart], odd = ZERO;
    UNROLL for (int i = 0; i < 8; i += 2) {
        even += fit[i * apart] * powers[i];
        odd += fit[(i + 1) * apart] * powers[i + 1];
    }
    return even + odd;
}

/* The gases at the unknowns, and their Gram product. Returns T. */
TARGET INLINE vec NAMED(sum_lanes)(const Lanes *lanes, vec *potentials, vec gram[8][8], vec *capacity,
                                   const int elements) {
    const int apart = lanes->count, width = lanes->width;
    const vec ln_volume = ROW(lanes->unknowns, elements), ln_T = ROW(lanes->unknowns, elements + 1);
    const vec T = NAMED(exponential)(ln_T), T2 = T * T, inverse = 1.0 / T, one = ZERO + 1.0;
    const vec cp[7] = {inverse * inverse, inverse, one, T, T2, T2 * T, T2 * T2};
    const vec h[8] = {-cp[0], ln_T * inverse, one, 0.5 * T, T2 * (1.0 / 3), 0.25 * cp[5], 0.2 * cp[6], inverse};
    const vec g[8] = {-0.5 * cp[0], h[1] + inverse, 1.0 - ln_T, -h[3], -0.5 * h[4], h[5] * (-1.0 / 3), -0.25 * h[6],
                      inverse};
    vec least = ZERO;
    UNROLL for (int k = 0; k < elements; k++) {
        const vec ln_n = ROW(lanes->unknowns, k);
        potentials[k] = NAMED(gibbs_of)(lanes->fits + lanes->component[k], apart, g) + ln_n - ln_volume;
        least = -NAMED(higher)(-least, -ln_n);
    }
    int live = 0;
    for (int j = 0; j < lanes->gases; j++) {
        const double *fit = lanes->fits + j;
        vec ln_n = ln_volume, enthalpy = ZERO;
        UNROLL for (int k = 0; k < elements; k++) ln_n += lanes->tableau[k * width + j] * potentials[k];
        UNROLL for (int i = 0; i < 8; i++) enthalpy += fit[i * apart] * h[i];
        ln_n -= NAMED(gibbs_of)(fit, apart, g);
        ROW(lanes->ln_moles, j) = ln_n, ROW(lanes->enthalpies, j) = enthalpy;
        lanes->live[live] = j;
        live += ANY_ABOVE(ln_n - least, lanes->negligible) != 0;
    }
    *capacity = ZERO;
    for (int at = 0; at < live; at++) {
        const int j = lanes->live[at];
        vec n = NAMED(exponential)(ROW(lanes->ln_moles, j)), own = ZERO;
        UNROLL for (int i = 0; i < 7; i++) own += lanes->fits[i * apart + j] * cp[i];
        ROW(lanes->moles, j) = n, *capacity += n * own;
    }
    UNROLL for (int r = 0; r < elements + 2; r++) {
        vec total[8];
        UNROLL for (int s = 0; s <= r; s++) total[s] = ZERO;
        for (int at = 0; at < live; at++) {
            const int j = lanes->live[at];
            vec weighted = ROW(lanes->moles, j);
            if (r < elements) weighted *= lanes->tableau[r * width + j];
            if (r > elements) weighted *= ROW(lanes->enthalpies, j);
            UNROLL for (int s = 0; s <= r; s++) {
                if (s == elements) total[s] += weighted;
                else if (s < elements) total[s] += weighted * lanes->tableau[s * width + j];
                else total[s] += weighted * ROW(lanes->enthalpies, j);
            }
        }
        UNROLL for (int s = 0; s <= r; s++) gram[r][s] = gram[s][r] = total[s];
    }
    return T;
}

/* The last step, as verify.pxi takes it. Returns the largest relative miss of an element, the moles and H/RT. */
TARGET INLINE vec NAMED(finish_lanes)(const Lanes *lanes, const vec *step, vec moles, vec enthalpy, vec capacity,
                                      const int elements) {
    const int width = lanes->width;
    vec total[8];
    for (int j = 0; j < lanes->gases; j++) {
        vec change = step[elements] + ROW(lanes->enthalpies, j) * step[elements + 1];
        UNROLL for (int k = 0; k < elements; k++) change += lanes->tableau[k * width + j] * step[k];
        ROW(lanes->moles, j) = NAMED(exponential)(ROW(lanes->ln_moles, j) + change);
    }
    UNROLL for (int r = 0; r < elements + 2; r++) total[r] = ZERO;
    for (int j = 0; j < lanes->gases; j++) {
        const vec n = ROW(lanes->moles, j);
        UNROLL for (int i = 0; i < elements; i++) total[i] += n * lanes->formula[i * width + j];
        total[elements] += n, total[elements + 1] += n * ROW(lanes->enthalpies, j);
    }
    vec miss = NAMED(size_of)(total[elements + 1] / capacity + step[elements + 1] - enthalpy / capacity);
    miss = NAMED(higher)(miss, NAMED(size_of)(total[elements] / moles - 1.0));
    UNROLL for (int i = 0; i < elements; i++) {
        vec amount = ROW(lanes->amounts, i), scale = amount;
        if (i == lanes->charge) scale = moles;
        miss = NAMED(higher)(miss, NAMED(size_of)((total[i] - amount) / scale));
    }
    return miss + 0.0 * total[elements + 1]; /* a NaN stays */
}

TARGET INLINE int NAMED(iterate_lanes)(const Lanes *lanes, const int elements) {
    const int ones = elements, heat = elements + 1;
    const vec mechanical = ROW(lanes->held, 0), thermal = ROW(lanes->held, 1);
    vec amounts[6], potentials[6], gram[8][8], solved[6][3], step[8], capacity;
    UNROLL for (int k = 0; k < elements; k++) {
        vec gross = amounts[k] = ZERO;
        UNROLL for (int i = 0; i < elements; i++) {
            const vec term = lanes->inverse_basis[k * lanes->width + i] * ROW(lanes->amounts, i);
            amounts[k] += term, gross += NAMED(size_of)(term);
        }
        if (ANY_ABOVE(LANE_CANCELLATION * gross - NAMED(size_of)(amounts[k]), 0.0)) return 0;
    }
    for (int evaluations = 1; evaluations <= 6; evaluations++) {
        const vec T = NAMED(sum_lanes)(lanes, potentials, gram, &capacity, elements);

        /* The three directions of jacobian.pxi, by Gauss and Jordan on the components' rows. */
        vec rows[6][9];
        UNROLL for (int k = 0; k < elements; k++) {
            const vec own = ROW(lanes->moles, lanes->component[k]);
            if (!ALL_BELOW(gram[k][k] - lanes->outweighed * own + TINY, 0.0)) return 0;
            UNROLL for (int s = 0; s < elements + 2; s++) rows[k][s] = gram[k][s];
            rows[k][elements + 2] = amounts[k] - gram[k][ones];
        }
        UNROLL for (int p = 0; p < elements; p++) {
            const vec scale = 1.0 / rows[p][p];
            UNROLL for (int s = p + 1; s < elements + 3; s++) rows[p][s] *= scale;
            UNROLL for (int k = 0; k < elements; k++)
                if (k != p) UNROLL for (int s = p + 1; s < elements + 3; s++) rows[k][s] -= rows[k][p] * rows[p][s];
        }
        vec n = gram[ones][ones], n_by_v = n, n_by_T = gram[ones][heat];
        vec h = n_by_T, h_by_T = gram[heat][heat] + capacity, gibbs = ZERO;
        UNROLL for (int k = 0; k < elements; k++) {
            UNROLL for (int d = 0; d < 3; d++) solved[k][d] = rows[k][elements + d];
            n += gram[k][ones] * solved[k][2], h += gram[k][heat] * solved[k][2];
            n_by_v -= gram[k][ones] * solved[k][0], n_by_T -= gram[k][ones] * solved[k][1];
            h_by_T -= gram[k][heat] * solved[k][1], gibbs += potentials[k] * amounts[k];
        }
        const vec h_by_v = n_by_T, s = h - gibbs - (n - gram[ones][ones]);
        const vec s_by_v = h_by_v - n_by_v + gram[ones][ones], s_by_T = h_by_T - n_by_T;
        const vec P_by_v = n_by_v / n - 1.0, P_by_T = n_by_T / n;

        /* The two conditions of conditions.pxi. */
        const vec volume = NAMED(exponential)(ROW(lanes->unknowns, ones));
        vec a = P_by_v, b = P_by_T, miss = NAMED(ln_near_one)(mechanical * volume / n), c = ZERO, d = ZERO + 1.0, gap;
        if (lanes->at_volume) a = b = d, miss = NAMED(ln_near_one)(mechanical / (volume * T));
        if (lanes->kind == 0) gap = NAMED(ln_near_one)(thermal / T);
        else if (lanes->kind == 2) c = s_by_v, d = s_by_T, gap = thermal - s;
        else {
            c = h_by_v - lanes->work * n_by_v, d = h_by_T - lanes->work * (n_by_T + n);
            gap = thermal / T - h + lanes->work * n;
        }
        const vec scale = 1.0 / (a * d - b * c);
        const vec expansion = scale * (miss * d - b * gap), heating = scale * (a * gap - miss * c);
        step[ones] = expansion, step[heat] = heating;

        vec size = NAMED(size_of)(expansion) + 10.0 * NAMED(size_of)(heating);
        UNROLL for (int k = 0; k < elements; k++) {
            step[k] = solved[k][2] - expansion * solved[k][0] - heating * solved[k][1];
            const vec change = step[k] + expansion + heating * ROW(lanes->enthalpies, lanes->component[k]);
            ROW(lanes->unknowns, k) += change, size += NAMED(size_of)(change);
            ROW(lanes->answers, LANE_POTENTIALS + k) = potentials[k] + step[k];
        }
        ROW(lanes->unknowns, ones) += expansion, ROW(lanes->unknowns, heat) += heating;
        if (!ALL_BELOW(size, 3.0)) return 0;
        if (ANY_ABOVE(size, lanes->converged)) continue;

        const vec moles = n + expansion * n_by_v + heating * n_by_T;
        const vec enthalpy = h + expansion * h_by_v + heating * h_by_T;
        double *answers = lanes->answers;
        ROW(answers, LANE_T) = T * (1.0 + heating), ROW(answers, LANE_MOLES) = moles;
        ROW(answers, LANE_H) = T * enthalpy, ROW(answers, LANE_S) = s + expansion * s_by_v + heating * s_by_T;
        ROW(answers, LANE_CP) = capacity, ROW(answers, LANE_ISOBAR) = h_by_v * P_by_T - h_by_T * P_by_v;
        ROW(answers, LANE_P_BY_V) = P_by_v, ROW(answers, LANE_P_BY_T) = P_by_T;
        ROW(answers, LANE_S_BY_V) = s_by_v, ROW(answers, LANE_S_BY_T) = s_by_T;
        const vec swollen = volume * (1.0 + expansion);
        vec held = mechanical * swollen / moles;
        if (lanes->at_volume) held = mechanical / (swollen * T * (1.0 + heating));
        const vec balance = NAMED(finish_lanes)(lanes, step, moles, enthalpy, capacity, elements);
        ROW(answers, LANE_RESIDUAL) = balance + NAMED(size_of)(held - 1.0);
        return evaluations;
    }
    return 0;
}

TARGET static int NAMED(solve_lanes)(const Lanes *lanes) {
    switch (lanes->elements) {
    case 1: return NAMED(iterate_lanes)(lanes, 1);
    case 2: return NAMED(iterate_lanes)(lanes, 2);
    case 3: return NAMED(iterate_lanes)(lanes, 3);
    case 4: return NAMED(iterate_lanes)(lanes, 4);
    case 5: return NAMED(iterate_lanes)(lanes, 5);
    case 6: return NAMED(iterate_lanes)(lanes, 6);
    }
    return 0;
}

/* Record the last answers' backward differences, and put their forecast in the unknowns: see trend.pxi. */
TARGET static void NAMED(forecast_lanes)(const Lanes *lanes, double *differences, int known) {
    const int count = lanes->elements + 2;
    vec value[8], last_size = ZERO;
    int useful = 1;
    for (int k = 0; k < count; k++) value[k] = ROW(lanes->unknowns, k);
    for (int order = 0; order < known; order++) {
        vec size = ZERO;
        for (int k = 0; k < count; k++) {
            const vec older = ROW(differences, order * count + k);
            ROW(differences, order * count + k) = value[k], size += NAMED(size_of)(value[k]);
            value[k] -= older;
        }
        /* The first difference counts only if the second shows that it is a trend. */
        if (order > 1 && useful >= order - 1 && (order == 2 || useful == order) && SUM(size) < 0.6 * SUM(last_size))
            useful = order + 1;
        last_size = size;
    }
    for (int order = 1; order < useful; order++)
        for (int k = 0; k < count; k++) ROW(lanes->unknowns, k) += ROW(differences, order * count + k);
}

#undef ROW
#undef ALL_BELOW
