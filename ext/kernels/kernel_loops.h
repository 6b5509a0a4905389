/* The loops of kernels.h, written once for LANES doubles at a time. kernels.c includes this per width. */

#define vec NAMED(vec)
#define bits NAMED(bits)
#if LANES > 1
typedef double vec __attribute__((vector_size(8 * LANES), may_alias));
typedef unsigned long long bits __attribute__((vector_size(8 * LANES)));
#define WHERE(condition, x) ((vec)((bits)(condition) & (bits)(x)))
#else
typedef double vec;
#define WHERE(condition, x) ((condition) ? (x) : 0.0)
#endif
#define ZERO ((vec){0.0})
#define AT(pointer) (*(vec *)(pointer))
/* Rows are padded to eight species. Taking those abreast gives the processor sums that do not wait for each other. */
#define ABREAST (8 / LANES)
#define EACH(v) UNROLL for (int v = 0; v < ABREAST; v++)

/* Arguments are capped so that squares of the sums cannot overflow while an iteration is far off. */
TARGET INLINE vec NAMED(exponential)(vec argument) {
    vec x = AT_MOST(argument, 200.0);
    x = WHERE(argument > LN_ZERO, x);
#if LANES > 1
    /* x = k ln 2 + r. Adding 1.5 * 2^52 rounds k into the low bits; Taylor's series to r^12 errs by 2e-16. */
    const double shift = 6755399441055744.0 + 1023.0;
    vec biased = x * 1.4426950408889634 + shift;
    vec k = biased - shift;
    vec r = (x - k * 6.93147180369123816490e-01) - k * 1.90821492927058770002e-10;
    vec r2 = r * r, r4 = r2 * r2;
    vec low = (1.0 / 2 + r * (1.0 / 6)) * r2 + r;
    vec middle = (1.0 / 720 + r * (1.0 / 5040)) * r2 + (1.0 / 24 + r * (1.0 / 120));
    vec high = (1.0 / 3628800 + r * (1.0 / 39916800)) * r2 + (1.0 / 40320 + r * (1.0 / 362880));
    vec series = ((r4 * (1.0 / 479001600) + high) * r4 + middle) * r4 + low + 1.0;
    return WHERE(argument > LN_ZERO, series * (vec)((bits)biased << 52));
#else
    return WHERE(argument > LN_ZERO, exp(x));
#endif
}

/* Returns how many vectors of species are live. */
TARGET INLINE int NAMED(find_moles)(GasSums *sums, const int components) {
    const ptrdiff_t count = sums->count, width = sums->width;
    const Powers *restrict powers = sums->powers;
    const double *restrict fits = sums->fits, *restrict potentials = sums->potentials;
    const double *offset = sums->offset, ln_volume = sums->ln_volume, cutoff = sums->cutoff;
    double *tableau = sums->tableau, *ln_moles = sums->ln_moles, *moles = sums->moles;
    for (int j = 0; j < count; j += LANES * ABREAST) {
        vec ln_n[ABREAST], enthalpy[ABREAST];
        const double *row = fits + j;
        EACH(v) {
            ln_n[v] = AT(offset + j + v * LANES) + ln_volume;
            enthalpy[v] = ZERO;
        }
        UNROLL for (int i = 0; i < 9; i++, row += count) EACH(v) {
            const vec coefficient = AT(row + v * LANES);
            ln_n[v] -= coefficient * powers->gibbs[i];
            if (i < 8) enthalpy[v] += coefficient * powers->enthalpy[i];
        }
        row = tableau + j;
        UNROLL for (int k = 0; k < components; k++, row += width)
            EACH(v) ln_n[v] += AT(row + v * LANES) * potentials[k];
        EACH(v) {
            AT(ln_moles + j + v * LANES) = ln_n[v];
            AT(row + width + v * LANES) = enthalpy[v];
        }
    }
    int *live = sums->live, live_count = 0;
    vec total = ZERO;
    for (int j = 0; j < count; j += LANES) {
        if (!ANY_ABOVE(AT(ln_moles + j), cutoff)) continue;
        vec n = NAMED(exponential)(AT(ln_moles + j)), heat_capacity = ZERO;
        const double *row = fits + j;
        UNROLL for (int i = 0; i < 7; i++, row += count) heat_capacity += AT(row) * powers->heat_capacity[i];
        AT(moles + j) = n;
        total += n * heat_capacity;
        live[live_count++] = j;
    }
    sums->heat_capacity = SUM(total);
    return live_count;
}

/* The whole Gram product in one pass, while its sums fit in the registers. */
TARGET INLINE void NAMED(sum_few)(GasSums *sums, const int components) {
    const int rows = components + 2, width = sums->width, live_count = NAMED(find_moles)(sums, components);
    vec total[8][8];
    UNROLL for (int r = 0; r < rows; r++) UNROLL for (int s = 0; s <= r; s++) total[r][s] = ZERO;
    for (int at = 0; at < live_count; at++) {
        const double *column = sums->tableau + sums->live[at];
        vec n = AT(sums->moles + sums->live[at]);
        UNROLL for (int r = 0; r < rows; r++) {
            vec weighted = n;
            if (r != components) weighted *= AT(column + r * width);
            UNROLL for (int s = 0; s <= r; s++) {
                if (s == components) total[r][s] += weighted;
                else total[r][s] += weighted * AT(column + s * width);
            }
        }
    }
    double *gram = sums->gram;
    UNROLL for (int r = 0; r < rows; r++)
        UNROLL for (int s = 0; s <= r; s++) gram[r * 8 + s] = gram[s * 8 + r] = SUM(total[r][s]);
}

TARGET INLINE void NAMED(sum_tile)(GasSums *sums, int live_count, int top, int left) {
    const int rows = sums->components + 2, width = sums->width, apart = (rows + 7) / 8 * 8;
    vec total[4][4];
    UNROLL for (int r = 0; r < 4; r++) UNROLL for (int s = 0; s < 4; s++) total[r][s] = ZERO;
    for (int at = 0; at < live_count; at++) {
        const double *column = sums->tableau + sums->live[at];
        vec n = AT(sums->moles + sums->live[at]);
        UNROLL for (int r = 0; r < 4; r++) {
            vec weighted = n * AT(column + (top + r) * width);
            UNROLL for (int s = 0; s < 4; s++) total[r][s] += weighted * AT(column + (left + s) * width);
        }
    }
    UNROLL for (int r = 0; r < 4; r++) UNROLL for (int s = 0; s < 4; s++)
        if (top + r < rows && left + s <= top + r)
            sums->gram[(top + r) * apart + left + s] = sums->gram[(left + s) * apart + top + r] = SUM(total[r][s]);
}

TARGET static void NAMED(sum_gas)(GasSums *sums) {
    switch (sums->components) {
    case 2: NAMED(sum_few)(sums, 2); return;
    case 3: NAMED(sum_few)(sums, 3); return;
    case 4: NAMED(sum_few)(sums, 4); return;
    case 5: NAMED(sum_few)(sums, 5); return;
    case 6: NAMED(sum_few)(sums, 6); return;
    }
    const int live_count = NAMED(find_moles)(sums, sums->components);
    for (int top = 0; top < sums->components + 2; top += 4)
        for (int left = 0; left <= top; left += 4) NAMED(sum_tile)(sums, live_count, top, left);
}

TARGET static void NAMED(combine)(const double *rows, int row_count, int width, int count,
                                  const double *weights, const double *base, double *out) {
    for (int j = 0; j < count; j += 8) {
        vec total[ABREAST];
        EACH(v) total[v] = ZERO;
        const double *row = rows + j;
        for (int r = 0; r < row_count; r++, row += width) EACH(v) total[v] += AT(row + v * LANES) * weights[r];
        EACH(v) {
            if (base) total[v] += AT(base + j + v * LANES);
            AT(out + j + v * LANES) = total[v];
        }
    }
}

TARGET static void NAMED(dots)(const double *rows, int row_count, int width, int count, const double *x,
                               double *out) {
    for (int r = 0; r < row_count; r++) {
        vec total = ZERO;
        for (int j = 0; j < count; j += LANES) total += AT(rows + r * width + j) * AT(x + j);
        out[r] = SUM(total);
    }
}

/* Each of the next three has a copy for each usual size, whose loops unroll into registers. */
#define FOR_EACH_SIZE(rows, call) \
    switch (rows) { \
    case 4: call(4); \
    case 5: call(5); \
    case 6: call(6); \
    case 7: call(7); \
    case 8: call(8); \
    }

TARGET INLINE int NAMED(reduce_rows)(const Reduced *reduced, double least, const int rows, const int width) {
    double *restrict response = reduced->response;
    const double *restrict gram = reduced->gram;
    UNROLL for (int r = 0; r < rows; r++)
        UNROLL for (int j = 0; j < rows; j += LANES) AT(response + r * width + j) = AT(gram + r * width + j);
    UNROLL for (int p = 0; p < rows - 2; p++) {
        if (!reduced->is_free[p]) continue;
        double *leading = response + p * width;
        if (!(leading[p] > least * gram[p * width + p])) return 0;
        const double scale = 1.0 / leading[p];
        vec unit = ZERO;
        ((double *)&unit)[p % LANES] = 1.0;
        const int own = p / LANES * LANES;
        AT(leading + own) = AT(leading + own) * (1.0 - unit) + unit;
        UNROLL for (int j = 0; j < rows; j += LANES) AT(leading + j) *= scale;
        UNROLL for (int r = 0; r < rows; r++) {
            double *other = response + r * width;
            const double factor = other[p];
            if (r == p) continue;
            AT(other + own) *= 1.0 - unit;
            UNROLL for (int j = 0; j < rows; j += LANES) AT(other + j) -= factor * AT(leading + j);
        }
    }
    return 1;
}

TARGET static int NAMED(reduce)(const Reduced *reduced, double least) {
#define CALL(rows) return NAMED(reduce_rows)(reduced, least, rows, 8)
    FOR_EACH_SIZE(reduced->rows, CALL)
#undef CALL
    return NAMED(reduce_rows)(reduced, least, reduced->rows, reduced->width);
}

TARGET INLINE void NAMED(respond_rows)(const Reduced *reduced, const double *inputs, double *restrict step,
                                       double *restrict change, double sums[2], const int rows, const int width) {
    vec first = ZERO, second = ZERO;
    UNROLL for (int j = 0; j < rows; j += LANES) {
        vec answer = ZERO, given = ZERO;
        UNROLL for (int r = 0; r < rows; r++) answer += inputs[r] * AT(reduced->response + r * width + j);
        UNROLL for (int i = 0; i < LANES; i++) ((double *)&given)[i] = j + i < rows ? inputs[j + i] : 0.0;
        const vec is_free = AT(reduced->is_free + j);
        const vec changed = WHERE(is_free != 0.0, given) + WHERE(is_free == 0.0, answer);
        AT(step + j) = WHERE(is_free != 0.0, answer) + WHERE(is_free == 0.0, given);
        AT(change + j) = changed;
        first += changed * AT(reduced->weights + j), second += changed * AT(reduced->weights + width + j);
    }
    sums[0] = SUM(first), sums[1] = SUM(second);
}

TARGET static void NAMED(respond)(const Reduced *reduced, const double *inputs, double *step, double *change,
                                  double sums[2]) {
#define CALL(rows) NAMED(respond_rows)(reduced, inputs, step, change, sums, rows, 8); return
    FOR_EACH_SIZE(reduced->rows, CALL)
#undef CALL
    NAMED(respond_rows)(reduced, inputs, step, change, sums, reduced->rows, reduced->width);
}

TARGET INLINE void NAMED(finish_rows)(const GasSums *sums, const double *step, const double *formula,
                                      double *restrict moles, double *totals, const int rows) {
    const ptrdiff_t count = sums->count, width = sums->width;
    const double *tableau = sums->tableau, *ln_moles = sums->ln_moles, *known = sums->moles, cutoff = sums->cutoff;
    int *unknown = sums->live, unknown_count = 0;
    for (int j = 0; j < count; j += LANES) {
        vec change = ZERO;
        const double *row = tableau + j;
        UNROLL for (int r = 0; r < rows; r++, row += width) change += AT(row) * step[r];
        /* The sums have the amounts of live species, and for a small change two terms of the series are exact. */
        if (ANY_ABOVE(AT(ln_moles + j), cutoff) && !ANY_ABOVE(change * change, SERIES_CHANGE * SERIES_CHANGE)) {
            AT(moles + j) = AT(known + j) + AT(known + j) * (change + 0.5 * change * change);
        } else {
            AT(moles + j) = AT(ln_moles + j) + change;
            unknown[unknown_count++] = j;
        }
    }
    for (int at = 0; at < unknown_count; at++) AT(moles + unknown[at]) = NAMED(exponential)(AT(moles + unknown[at]));
    vec total[8];
    UNROLL for (int r = 0; r < rows; r++) total[r] = ZERO;
    for (int j = 0; j < count; j += LANES)
        UNROLL for (int r = 0; r < rows; r++)
            total[r] += AT(moles + j) * AT((r < rows - 2 ? formula : tableau) + r * width + j);
    UNROLL for (int r = 0; r < rows; r++) totals[r] = SUM(total[r]);
}

TARGET static void NAMED(finish_gas)(const GasSums *sums, const double *step, const double *formula, double *moles,
                                     double *totals) {
    const int elements = sums->components, count = sums->count, width = sums->width;
#define CALL(rows) NAMED(finish_rows)(sums, step, formula, moles, totals, rows); return
    FOR_EACH_SIZE(elements + 2, CALL)
#undef CALL
    NAMED(combine)(sums->tableau, elements + 2, width, count, step, sums->ln_moles, moles);
    for (int j = 0; j < count; j += LANES) AT(moles + j) = NAMED(exponential)(AT(moles + j));
    NAMED(dots)(formula, elements, width, count, moles, totals);
    NAMED(dots)(sums->tableau + elements * width, 2, width, count, moles, totals + elements);
}

TARGET static void NAMED(pivot)(double *rows, int row_count, int width, int row, int column) {
    double *leading = rows + row * width;
    const double scale = 1.0 / leading[column];
    for (int j = 0; j < width; j += LANES) AT(leading + j) *= scale;
    leading[column] = 1.0;
    for (int r = 0; r < row_count; r++) {
        double *other = rows + r * width;
        const double factor = other[column];
        if (r == row || factor == 0.0) continue;
        for (int j = 0; j < width; j += LANES) {
            vec entry = AT(other + j) - factor * AT(leading + j);
            AT(other + j) = WHERE(entry * entry > ENTRY_ROUNDING * ENTRY_ROUNDING, entry);
        }
    }
}

TARGET INLINE vec NAMED(higher)(vec best, vec x) { return WHERE(x > best, x) + WHERE(x <= best, best); }

TARGET INLINE double NAMED(highest)(vec x) {
    const double *lanes = (const double *)&x;
    double most = lanes[0];
    for (int i = 1; i < LANES; i++) most = lanes[i] > most ? lanes[i] : most;
    return most;
}

TARGET static int NAMED(richest)(const double *row, const double *ln_moles, int count, double least) {
    vec best = ZERO + least;
    for (int j = 0; j < count; j += LANES)
        best = NAMED(higher)(best, AT(ln_moles + j) + WHERE(AT(row + j) == 0.0, ZERO - 1e300));
    const double most = NAMED(highest)(best), below = most - fabs(most) * 1e-15 - TINY; /* the next number down */
    for (int j = 0; most > least && j < count; j += LANES)
        if (ANY_ABOVE((AT(ln_moles + j) + WHERE(AT(row + j) == 0.0, ZERO - 1e300)), below))
            for (int i = j; i < j + LANES; i++)
                if (ln_moles[i] == most && row[i] != 0.0) return i;
    return -1;
}

TARGET static void NAMED(sum_sides)(const double *row, const double *ln_moles, int count, double shift,
                                    const double *ln_constants, double out[6]) {
    vec plus = ZERO - 1e8, minus = plus;
    for (int j = 0; j < count; j += LANES) {
        const vec a = AT(row + j), x = AT(ln_moles + j) + a * shift;
        plus = NAMED(higher)(plus, x + WHERE(a <= 0.0, ZERO - 1e300));
        minus = NAMED(higher)(minus, x + WHERE(a >= 0.0, ZERO - 1e300));
    }
    const double plus_peak = out[0] = NAMED(highest)(NAMED(higher)(plus, ZERO + ln_constants[0]));
    const double minus_peak = out[3] = NAMED(highest)(NAMED(higher)(minus, ZERO + ln_constants[1]));
    vec plus_sum = ZERO, plus_slope = ZERO, minus_sum = ZERO, minus_slope = ZERO;
    for (int j = 0; j < count; j += LANES) {
        const vec a = AT(row + j), peak = WHERE(a > 0.0, ZERO + plus_peak) + WHERE(a < 0.0, ZERO + minus_peak);
        const vec x = AT(ln_moles + j) + a * shift - peak + WHERE(a == 0.0, ZERO - 1e300);
        if (!ANY_ABOVE(x, -25.0)) continue;
        const vec term = a * NAMED(exponential)(x);
        plus_sum += WHERE(a > 0.0, term), plus_slope += WHERE(a > 0.0, term * a);
        minus_sum -= WHERE(a < 0.0, term), minus_slope -= WHERE(a < 0.0, term * a);
    }
    out[1] = SUM(plus_sum), out[2] = SUM(plus_slope), out[4] = SUM(minus_sum), out[5] = SUM(minus_slope);
}

#include "lane_loops.h"
#include "transport_loops.h"

static const Kernels NAMED(kernels) = {
    NAME, LANES, NAMED(solve_lanes), NAMED(forecast_lanes), NAMED(sum_gas), NAMED(reduce), NAMED(respond),
    NAMED(finish_gas), NAMED(combine), NAMED(dots), NAMED(pivot), NAMED(richest), NAMED(sum_sides),
    NAMED(estimate_drags), NAMED(sum_drags), NAMED(orthogonalise),
};

#undef FOR_EACH_SIZE
#undef vec
#undef bits
#undef WHERE
#undef ZERO
#undef AT
#undef ABREAST
#undef EACH
#undef LANES
#undef NAME
#undef NAMED
#undef TARGET
#undef ANY_ABOVE
#undef AT_MOST
#undef SUM
