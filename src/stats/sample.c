#include "stats/sample.h"

#include "base/memory.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>

/* The quantile is found by iteration, and a report asks for the same one thousands of times. */
static double t_quantile(size_t count)
{
    static size_t known_count;
    static double known;
    if (count != known_count)
        known = gsl_cdf_tdist_Pinv(0.975, (double)(count - 1));
    known_count = count;
    return known;
}

struct moments sample_moments(const double *values, size_t stride, size_t count)
{
    struct moments moments = {count ? gsl_stats_mean(values, stride, count) : NAN, NAN, NAN};
    if (count > 1) {
        moments.deviation = gsl_stats_sd_m(values, stride, count, moments.mean);
        moments.ci95 = t_quantile(count) * moments.deviation / sqrt((double)count);
    }
    return moments;
}

void sample_sort(struct sample sample)
{
    gsl_sort(sample.values, 1, sample.count);
}

double sample_quantile(struct sample sorted, double fraction)
{
    return gsl_stats_quantile_from_sorted_data(sorted.values, 1, sorted.count, fraction);
}

double sample_rank(const double *values, size_t count, double *ranks)
{
    size_t *order = memory_new(count, sizeof *order);
    double ties = 0;
    gsl_sort_index(order, values, 1, count);
    for (size_t first = 0, end = 0; first < count; first = end) {
        do
            end++;
        while (end < count && values[order[end]] == values[order[first]]);
        for (size_t i = first; i < end; i++)
            ranks[order[i]] = (double)(first + end + 1) / 2;
        const double size = (double)(end - first);
        ties += size * size * size - size;
    }
    free(order);
    return ties;
}
