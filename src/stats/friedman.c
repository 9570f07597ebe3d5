#include "stats/friedman.h"

#include "base/cpu.h"
#include "stats/range.h"
#include "stats/ranks.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>

/* Sums each sample's ranks, and the tie term: t^3 - t for t ties is t^2 - 1 for each. All are whole
 * or half numbers, so the order of the sums does not matter. `space` has two vectors a sample. */
FLOWLAB_KERNEL(sum_ranks,
               (const struct sample *samples, size_t count, double *restrict space, double *sums,
                double *ties),
               (samples, count, space, sums, ties))
{
    double *partial = space + count * RANKS_LANES;
    double tied[RANKS_LANES] = {0};
    for (size_t first = 0; first < samples[0].count; first += RANKS_LANES) {
        double slack[RANKS_LANES] = {0};
        if (samples[0].slack)
            memcpy(slack, samples[0].slack + first,
                   size_min(RANKS_LANES, samples[0].count - first) * sizeof *slack);
        for (size_t s = 0; s < count; s++)
            for (size_t i = 0; i < RANKS_LANES; i++)
                space[s * RANKS_LANES + i] =
                    first + i < samples[0].count ? samples[s].values[first + i] : NAN;
        for (size_t s = 0; s < count; s++) {
            double below[RANKS_LANES];
            double reached[RANKS_LANES];
            ranks_count(space + s * RANKS_LANES, slack, space, count, RANKS_LANES, below, reached);
#pragma omp simd
            for (size_t i = 0; i < RANKS_LANES; i++) {
                const double equal = reached[i] - below[i]; /* 0 past the end */
                partial[s * RANKS_LANES + i] += equal > 0 ? (below[i] + reached[i] + 1) / 2 : 0;
                tied[i] += equal > 0 ? equal * equal - 1 : 0;
            }
        }
    }
    memset(sums, 0, count * sizeof *sums);
    for (size_t i = 0; i < RANKS_LANES; i++) {
        *ties += tied[i];
        for (size_t s = 0; s < count; s++)
            sums[s] += partial[s * RANKS_LANES + i];
    }
}

struct friedman friedman_test(const struct sample *samples, size_t count, double *mean_ranks)
{
    struct friedman test = {NAN, NAN, NAN, NAN};
    if (!count)
        return test;
    const double k = (double)count;
    const double n = (double)samples[0].count;
    double ties = 0;
    double *space = memory_new(2 * count, RANKS_LANES * sizeof *space);
    sum_ranks[cpu_instruction_set()](samples, count, space, mean_ranks, &ties);
    free(space);
    double spread = 0;
    for (size_t s = 0; s < count; s++) {
        const double deviation = mean_ranks[s] - n * (k + 1) / 2;
        spread += deviation * deviation;
        mean_ranks[s] /= n;
    }
    if (k < 2 || n < 2)
        return test;
    test.chi_square = spread > 0 ? 12 * spread * (k - 1) / (n * (k * k * k - k) - ties) : 0;
    test.chi_square_p = gsl_cdf_chisq_Q(test.chi_square, k - 1);
    const double most = n * (k - 1);
    const double rest = most - test.chi_square > ranks_slack(most) ? most - test.chi_square : 0;
    test.f = rest > 0 ? (n - 1) * test.chi_square / rest : INFINITY;
    /* When all instances agree, F is infinite and its distribution says nothing; but the chance of
     * that is known: 1 / k! for each further instance (without ties). */
    test.f_p = rest > 0   ? gsl_cdf_fdist_Q(test.f, k - 1, (k - 1) * (n - 1))
               : ties > 0 ? test.chi_square_p
                          : exp(-(n - 1) * lgamma(k + 1));
    return test;
}

double friedman_critical_difference(size_t samples, size_t size, double significance)
{
    const double k = (double)samples;
    return range_critical_value(samples, INFINITY, significance) *
           sqrt(k * (k + 1) / (12 * (double)size));
}
