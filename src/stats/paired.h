/* Two-sided tests of two samples, paired by position. docs/statistics.md has the formulas. */
#ifndef STATS_PAIRED_H
#define STATS_PAIRED_H

#include "stats/sample.h"

#include <stdbool.h>

struct paired {
    struct moments difference; /* first minus second */
    size_t wins;               /* pairs in which the first is lower */
    size_t ties;
    size_t losses;
    double statistic; /* t, or the smaller sum of signed ranks */
    double p;
    double effect; /* Cohen's d_z or the rank-biserial r; negative if the first is lower */
};

/* Differences that are all the same have no deviation to go by, and get the sign test's p. */
struct paired paired_t(struct sample first, struct sample second);
/* Zeros are dropped. Exact, ties included, for up to 50 differences that remain. */
struct paired paired_wilcoxon(struct sample first, struct sample second);

/* Whether all differences are the same, but for rounding. */
bool paired_is_constant(struct sample first, struct sample second);
/* The chance that so many differences all have the same sign. */
double paired_one_sign_p(size_t count);

/* Holm's step-down adjustment, in place. A NaN is no test, and stays. */
void paired_holm(double *p, size_t count);

#endif
