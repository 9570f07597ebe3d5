/* Summaries of independent observations. What does not exist is NaN. */
#ifndef STATS_SAMPLE_H
#define STATS_SAMPLE_H

#include <stddef.h>

struct sample {
    double *values;
    size_t count;
};

struct moments {
    double mean;
    double deviation; /* with n - 1 */
    double ci95;      /* half-width, from Student's t */
};

struct moments sample_moments(const double *values, size_t count);
/* For ascending fractions, by linear interpolation (type 7 of Hyndman and Fan). Reorders the
 * sample. */
void sample_quantiles(struct sample sample, const double *fractions, size_t count,
                      double *quantiles);
/* Ranks from 1, with the mean rank for ties. Returns the sum of t^3 - t over groups of t ties. */
double sample_rank(const double *values, size_t count, double *ranks);

#endif
