/* The loops over species, compiled once for each vector width and chosen at run time.
 *
 * Every array is 64-byte aligned and padded to a multiple of 8 doubles. A matrix is stored by rows,
 * `width` doubles apart, with species along the row. */
#ifndef PYCEA_KERNELS_H
#define PYCEA_KERNELS_H

/* Amounts under exp(LN_ZERO) are zero, which keeps every product clear of slow subnormal numbers. */
#define LN_ZERO (-650.0)

#define SERIES_CHANGE 1e-5  /* in ln n; below it, two terms of the exponential's series are exact */
#define ENTRY_ROUNDING 1e-10 /* entries of a tableau are ratios of small whole numbers, so a smaller one is zero */
#define LANE_CANCELLATION 1e-3 /* a sum this small beside its terms is for the whole solver to refine */
#define TINY 1e-200          /* keeps a comparison strict where both sides are zero */

/* The factors that turn nine NASA coefficients into G/RT, H/RT, Cp/R and S/R at one temperature. */
typedef struct {
    double gibbs[9], enthalpy[9], heat_capacity[9], entropy[9];
} Powers;

/* One evaluation of the gas: ln n_j = offset_j + sum_k tableau_kj potentials_k - G_j/RT + ln_volume. */
typedef struct {
    int count, components, width;
    const double *fits; /* 9 rows of `count` */
    const Powers *powers;
    const double *offset, *potentials;
    double ln_volume;
    double cutoff;   /* vectors of species wholly under this ln n stay out of the sums */
    double *tableau; /* the components' rows, a row of ones, a row that receives H/RT, 3 rows of zeros */
    double *ln_moles, *moles;
    int *live;            /* scratch */
    double *gram;         /* out: sum_j n_j row_r row_s over the first components + 2 rows, each padded */
    double heat_capacity; /* out: sum_j n_j Cp_j/R */
} GasSums;

/* The Gram matrix with its free rows exchanged (Tucker's principal pivots). Row k of `response` is the answer to a
 * unit of input k. A free row's input is the change of its sum, and its answer its step. For others it is the reverse. */
typedef struct {
    int rows, width;
    const double *gram;
    double *response;
    const double *is_free; /* 1 or 0 */
    const double *weights; /* two rows */
} Reduced;

/* Several points of one system, solved together. Each of its rows holds one value for each lane. */
enum { MAX_LANES = 8, MAX_LANE_ELEMENTS = 6 };
enum { /* the rows of the answers. H, S and Cp are over R, and the derivatives are by ln v and ln T */
    LANE_T, LANE_MOLES, LANE_H, LANE_S, LANE_CP, LANE_ISOBAR, LANE_P_BY_V, LANE_P_BY_T, LANE_S_BY_V, LANE_S_BY_T,
    LANE_RESIDUAL, LANE_POTENTIALS
};
typedef struct {
    int elements, charge, gases, count, width;
    const double *fits, *tableau, *inverse_basis, *formula;
    const int *component;
    int at_volume, kind; /* as in a Held, with `work` */
    double work;
    double negligible, outweighed, converged; /* the solver's limits of those names */
    double *amounts;  /* of the elements */
    double *held;     /* P / P_standard or v P_standard / R; then T, or the energy or the entropy over R */
    double *unknowns; /* ln n of each component, ln_volume and ln T */
    double *answers, *moles;
    double *ln_moles, *enthalpies; /* scratch, as is the next */
    int *live;
} Lanes;

typedef struct {
    const char *name;
    int lanes;
    /* Returns the count of evaluations, or 0 if a lane strays. */
    int (*solve_lanes)(const Lanes *lanes);
    void (*forecast_lanes)(const Lanes *lanes, double *differences, int known);
    void (*sum_gas)(GasSums *sums);
    /* Fills `response`. Fails if a pivot is under `least` times its diagonal. */
    int (*reduce)(const Reduced *reduced, double least);
    /* From the inputs: each row's step, each row's change, and the products of the changes with the weights. */
    void (*respond)(const Reduced *reduced, const double *inputs, double *step, double *change, double sums[2]);
    /* The gases' moles after a last step from the latest sums, and their products with each element's row, the
     * ones and H/RT. */
    void (*finish_gas)(const GasSums *sums, const double *step, const double *formula, double *moles, double *totals);
    /* out = base + sum_r weights_r rows_r */
    void (*combine)(const double *rows, int row_count, int width, int count, const double *weights,
                    const double *base, double *out);
    /* out_r = rows_r . x */
    void (*dots)(const double *rows, int row_count, int width, int count, const double *x, double *out);
    /* One Gauss-Jordan step. What cancels becomes exactly zero. */
    void (*pivot)(double *rows, int row_count, int width, int row, int column);
    /* The species of highest ln n above `least` among those with an entry in the row, or -1. */
    int (*richest)(const double *row, const double *ln_moles, int count, double least);
    /* Over the positive entries a_j of a row, then the negative, with x_j = ln n_j + a_j shift: the peak of x_j
     * and of ln_constants' own, the sum of |a_j| exp(x_j - peak), and that sum's derivative by the shift. */
    void (*sum_sides)(const double *row, const double *ln_moles, int count, double shift, const double *ln_constants,
                      double out[6]);
    /* drag_ij = root_mass_ij (diameter_i + diameter_j)^2 */
    void (*estimate_drags)(const double *root_mass, const double *diameter, int count, int width, double *drag);
    /* plain_i = sum_j drag_ij x_j, and the same with each term times factor_ij */
    void (*sum_drags)(const double *drag, const double *factor, const double *x, int count, int width, double *plain,
                      double *with_factor);
    /* With x as the weight, take from two last rows their parts along the `basis` rows before them.
     * Gives the three products of what is left. */
    void (*orthogonalise)(double *rows, int basis, int row_count, int width, const double *x, double *products);
} Kernels;

/* The sets that this processor can run, widest first; NULL past the last. */
const Kernels *pycea_kernels(int rank);

#endif
