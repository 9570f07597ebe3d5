/* Two-sided tests of two samples, paired by position. docs/statistics.md has the formulas. */
#ifndef STATS_PAIRED_H
#define STATS_PAIRED_H

#include "stats/sample.h"

struct paired {
    struct moments difference; /* first minus second */
    size_t wins;               /* pairs in which the first is lower */
    size_t ties;
    size_t losses;
    double statistic; /* t, or the smaller sum of signed ranks */
    double p;
    double effect; /* Cohen's d_z or the rank-biserial r; negative if the first is lower */
};

struct paired paired_t(struct sample first, struct sample second);
/* Zeros are dropped. Exact, ties included, for up to 50 differences that remain. */
struct paired paired_wilcoxon(struct sample first, struct sample second);

/* Holm's step-down adjustment, in place. A NaN is no test, and stays. */
void paired_holm(double *p, size_t count);

#endif
