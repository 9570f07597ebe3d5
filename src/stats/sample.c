#include "stats/sample.h"

#include "base/argsort.h"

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

/* Two passes, about the first value, so that equal values have no deviation. GSL's running means
 * divide in extended precision at every step, and took a sixth of a large study's time. */
struct moments sample_moments(const double *values, size_t stride, size_t count)
{
    struct moments moments = {NAN, NAN, NAN};
    double sum = 0;
    double squares = 0;
    for (size_t i = 0; i < count; i++)
        sum += values[i * stride] - values[0];
    if (count > 0)
        moments.mean = values[0] + sum / (double)count;
    for (size_t i = 0; i < count; i++)
        squares += (values[i * stride] - moments.mean) * (values[i * stride] - moments.mean);
    if (count > 1) {
        moments.deviation = sqrt(squares / (double)(count - 1));
        moments.ci95 = t_quantile(count) * moments.deviation / sqrt((double)count);
    }
    return moments;
}

void sample_sort(struct sample sample)
{
    struct arena arena = {0};
    uint32_t *order = NEW(&arena, uint32_t, sample.count);
    const double *values =
        memcpy(NEW(&arena, double, sample.count), sample.values, sample.count * sizeof *values);
    const bool sorted = argsort(values, sample.count, order, &arena);
    for (size_t i = 0; i < sample.count; i++)
        sample.values[i] = sorted ? values[order[i]] : NAN;
    arena_destroy(&arena);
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
