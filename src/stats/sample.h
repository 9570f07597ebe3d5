/* Summaries of independent observations. What does not exist is NaN. */
#ifndef STATS_SAMPLE_H
#define STATS_SAMPLE_H

#include <stddef.h>

struct sample {
    double *values;
    size_t count;
    /* Optional: for each value, how close another must be to tie with it. An error needs this,
     * since its rounding is that of the larger values that it was taken from. */
    const double *slack;
};

struct moments {
    double mean;
    double deviation; /* with n - 1 */
    size_t count;
};

struct moments sample_moments(const double *values, size_t count);
/* The half-width of the mean's confidence interval, from Student's t. */
double sample_interval(struct moments moments, double confidence);
/* For ascending fractions, by linear interpolation (type 7 of Hyndman and Fan). Reorders the
 * sample. */
void sample_quantiles(struct sample sample, const double *fractions, size_t count,
                      double *quantiles);
/* Ranks from 1, with the mean rank for ties, of a sample that has its slack. Returns the sum of
 * t^3 - t over groups of t ties. */
double sample_rank(struct sample sample, double *ranks);

#endif
