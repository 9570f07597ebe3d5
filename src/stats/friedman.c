#include "stats/friedman.h"

#include "stats/tally.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_randist.h>
#include <math.h>
#include <stdlib.h>

/* Sums each sample's ranks, and returns the tie term: t^3 - t for t ties is t^2 - 1 for each. */
static double sum_ranks(const struct sample *samples, size_t count, double *sums)
{
    double *values = memory_new(count, sizeof *values);
    double ties = 0;
    memset(sums, 0, count * sizeof *sums);
    for (size_t i = 0; i < samples[0].count; i++) {
        for (size_t s = 0; s < count; s++)
            values[s] = samples[s].values[i];
        for (size_t s = 0; s < count; s++) {
            const double slack = TALLY_TIE * fabs(values[s]);
            size_t below = 0;
            size_t reached = 0;
            for (size_t other = 0; other < count; other++) {
                below += values[other] < values[s] - slack;
                reached += values[other] <= values[s] + slack;
            }
            sums[s] += (double)(below + reached + 1) / 2;
            ties += (double)((reached - below) * (reached - below) - 1);
        }
    }
    free(values);
    return ties;
}

struct friedman friedman_test(const struct sample *samples, size_t count, double *mean_ranks)
{
    struct friedman test = {NAN, NAN, NAN, NAN};
    if (!count)
        return test;
    const double k = (double)count;
    const double n = (double)samples[0].count;
    const double ties = sum_ranks(samples, count, mean_ranks);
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
    const double rest = n * (k - 1) - test.chi_square;
    test.f = rest > 0 ? (n - 1) * test.chi_square / rest : INFINITY;
    /* When all instances agree, F is infinite and its distribution says nothing; but the chance of
     * that is known: 1 / k! for each further instance (without ties). */
    test.f_p = rest > 0   ? gsl_cdf_fdist_Q(test.f, k - 1, (k - 1) * (n - 1))
               : ties > 0 ? test.chi_square_p
                          : exp(-(n - 1) * lgamma(k + 1));
    return test;
}

struct range {
    double samples;
    double width;
};

/* Integrates to the chance that the range of k standard normal values is within the width. */
static double range_density(double lowest, void *argument)
{
    const struct range *range = argument;
    const double within = gsl_cdf_ugaussian_P(lowest + range->width) - gsl_cdf_ugaussian_P(lowest);
    return range->samples * gsl_ran_ugaussian_pdf(lowest) * pow(within, range->samples - 1);
}

double friedman_critical_difference(size_t samples, size_t size, double significance)
{
    struct range range = {(double)samples, 0};
    const gsl_function density = {range_density, &range};
    gsl_integration_glfixed_table *nodes = memory_check(gsl_integration_glfixed_table_alloc(256));
    for (int halvings = 0; halvings < 50; halvings++) {
        const double step = ldexp(8, -halvings);
        range.width += step;
        if (gsl_integration_glfixed(&density, -9, 9, nodes) > 1 - significance)
            range.width -= step;
    }
    gsl_integration_glfixed_table_free(nodes);
    return range.width * sqrt(range.samples * (range.samples + 1) / (12 * (double)size));
}
