#include "stats/friedman.h"

#include "base/cpu.h"
#include "stats/range.h"
#include "stats/ranks.h"
#include "stats/repeated.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdlib.h>

/* Writes ranks[sample * size + i], and sums the tie term: t^3 - t for t ties is t^2 - 1 for each.
 * `space` has a vector for each sample. */
FLOWLAB_KERNEL(find_ranks,
               (const struct sample *samples, size_t count, double *restrict space,
                double *restrict ranks, double *ties),
               (samples, count, space, ranks, ties))
{
    const size_t size = samples[0].count;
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
            for (size_t i = 0; i < size_min(RANKS_LANES, size - first); i++) {
                const double equal = reached[i] - below[i];
                ranks[s * size + first + i] = (below[i] + reached[i] + 1) / 2;
                tied[i] += equal * equal - 1;
            }
        }
    }
    for (size_t i = 0; i < RANKS_LANES; i++)
        *ties += tied[i];
}

/* Between two samples the ranks are signs, whose distribution is known. */
static double sign_test(double wins, double losses)
{
    return fmin(
        1, 2 * gsl_cdf_binomial_P((unsigned)fmin(wins, losses), 0.5, (unsigned)(wins + losses)));
}

struct friedman friedman_test(const struct sample *samples, size_t count, double *mean_ranks)
{
    struct friedman test = {NAN, NAN, NAN, NAN};
    if (!count)
        return test;
    const size_t size = samples[0].count;
    const double k = (double)count;
    const double n = (double)size;
    double ties = 0;
    double *ranks = memory_new(count, (size + RANKS_LANES) * sizeof *ranks);
    find_ranks[cpu_instruction_set()](samples, count, ranks + count * size, ranks, &ties);
    for (size_t s = 0; s < count; s++) {
        double sum = 0; /* of whole and half numbers, so it is exact */
        for (size_t i = s * size; i < (s + 1) * size; i++) {
            sum += ranks[i];
            ranks[i] -= (k + 1) / 2;
        }
        mean_ranks[s] = sum / n;
    }
    const struct repeated on_ranks = repeated_test(ranks, count, size, k - 1, 0);
    free(ranks);
    if (k < 2 || n < 2)
        return test;
    if (on_ranks.squares == 0)
        return (struct friedman){0, 0, NAN, 1};
    test = (struct friedman){n * (k - 1) * on_ranks.squares /
                                 (on_ranks.squares + on_ranks.error_squares),
                             on_ranks.f, on_ranks.epsilon, on_ranks.p};
    /* When all instances agree, F is infinite and its distribution says nothing; but the chance of
     * that is known: 1 / k! for each further instance (without ties). */
    if (on_ranks.error_squares == 0) {
        test.f = INFINITY;
        test.p = ties > 0 ? gsl_cdf_chisq_Q(test.chi_square, k - 1) : exp(-(n - 1) * lgamma(k + 1));
    }
    if (count == 2) {
        const double decided = n - ties / (2 * 2 * 2 - 2);
        const double lead = round(n * (mean_ranks[1] - mean_ranks[0]));
        test.p = sign_test((decided + lead) / 2, (decided - lead) / 2);
    }
    return test;
}

double friedman_critical_difference(size_t samples, size_t size, double significance)
{
    const double k = (double)samples;
    return range_critical_value(k, INFINITY, significance) *
           sqrt(k * (k + 1) / (12 * (double)size));
}
