#include "stats/sample.h"

#include "base/cpu.h"

#include <flowlab/simd.h>
#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>

/* The quantile is found by iteration, and a report asks for the same one thousands of times. */
static double t_quantile(size_t count, double confidence)
{
    static size_t known_count;
    static double known_confidence;
    static double known;
    if (count != known_count || confidence != known_confidence)
        known = gsl_cdf_tdist_Pinv((1 + confidence) / 2, (double)(count - 1));
    known_count = count;
    known_confidence = confidence;
    return known;
}

/* The sum of (value - centre) to the first or second power, in chains that run side by side. */
FLOWLAB_INLINE double sum_about(const double *values, size_t count, double centre, bool squared)
{
    enum { CHAINS = 16 };
    double sums[CHAINS] = {0};
    double sum = 0;
    size_t i = 0;
    for (; i + CHAINS <= count; i += CHAINS)
#pragma omp simd
        for (size_t chain = 0; chain < CHAINS; chain++)
            sums[chain] +=
                (values[i + chain] - centre) * (squared ? values[i + chain] - centre : 1);
    for (; i < count; i++)
        sum += (values[i] - centre) * (squared ? values[i] - centre : 1);
    for (size_t chain = 0; chain < CHAINS; chain++)
        sum += sums[chain];
    return sum;
}

/* Two passes, about the first value, so that equal values have no deviation. GSL's running means
 * divide in extended precision at every step, and would be much of a large report's time. */
FLOWLAB_KERNEL(find_moments, (const double *values, size_t count, double *mean, double *squares),
               (values, count, mean, squares))
{
    *mean = values[0] + sum_about(values, count, values[0], false) / (double)count;
    *squares = sum_about(values, count, *mean, true);
}

struct moments sample_moments(const double *values, size_t count)
{
    struct moments moments = {NAN, NAN, count};
    double squares = 0;
    if (count > 0)
        find_moments[cpu_instruction_set()](values, count, &moments.mean, &squares);
    if (count > 1)
        moments.deviation = sqrt(squares / (double)(count - 1));
    return moments;
}

double sample_interval(struct moments moments, double confidence)
{
    return moments.count > 1 ? t_quantile(moments.count, confidence) * moments.deviation /
                                   sqrt((double)moments.count)
                             : NAN;
}

/* Each selection leaves the greater values behind it, so the next looks only there. */
void sample_quantiles(struct sample sample, const double *fractions, size_t count,
                      double *quantiles)
{
    for (size_t i = 0, first = 0; i < count; i++) {
        const double place = fractions[i] * (double)(sample.count - 1);
        const size_t below = (size_t)place;
        const double low =
            gsl_stats_select(sample.values + first, 1, sample.count - first, below - first);
        const double high = below + 1 < sample.count ? gsl_stats_min(sample.values + below + 1, 1,
                                                                     sample.count - below - 1)
                                                     : low;
        quantiles[i] = low + (place - (double)below) * (high - low);
        first = below;
    }
}

static bool are_tied(struct sample sample, size_t lower, size_t higher)
{
    return sample.values[higher] - sample.values[lower] <=
           fmax(sample.slack[lower], sample.slack[higher]);
}

double sample_rank(struct sample sample, double *ranks)
{
    const size_t count = sample.count;
    size_t *order = memory_new(count, sizeof *order);
    double ties = 0;
    gsl_sort_index(order, sample.values, 1, count);
    for (size_t first = 0, end = 0; first < count; first = end) {
        do
            end++;
        while (end < count && are_tied(sample, order[first], order[end]));
        for (size_t i = first; i < end; i++)
            ranks[order[i]] = (double)(first + end + 1) / 2;
        const double size = (double)(end - first);
        ties += size * size * size - size;
    }
    free(order);
    return ties;
}
