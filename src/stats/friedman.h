/* Rank tests of several paired samples. docs/statistics.md has the formulas. */
#ifndef STATS_FRIEDMAN_H
#define STATS_FRIEDMAN_H

#include "stats/sample.h"

struct friedman {
    double chi_square; /* corrected for ties */
    double f; /* Iman and Davenport's form, which is the F of repeated measures on the ranks */
    double epsilon; /* as in that test; NaN if the ranks do not vary */
    double p;       /* of F with that correction; for two samples, of the exact sign test */
};

/* Also writes each sample's mean rank. The statistics need two samples of two values. */
struct friedman friedman_test(const struct sample *samples, size_t count, double *mean_ranks);
/* Nemenyi's critical difference of mean ranks. */
double friedman_critical_difference(size_t samples, size_t size, double significance);

#endif
