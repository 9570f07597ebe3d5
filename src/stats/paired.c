#include "stats/paired.h"

#include "base/cpu.h"
#include "stats/ranks.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdlib.h>

enum { LARGEST_EXACT = 50 };

FLOWLAB_INLINE double slack_of(struct sample first, struct sample second, size_t i)
{
    const double a = ranks_slack(first.values[i]);
    const double b = first.slack ? first.slack[i] : ranks_slack(second.values[i]);
    return a > b ? a : b;
}

bool paired_is_constant(struct sample first, struct sample second)
{
    for (size_t i = 1; i < first.count; i++)
        if (fabs((first.values[i] - second.values[i]) - (first.values[0] - second.values[0])) >
            fmax(slack_of(first, second, i), slack_of(first, second, 0)))
            return false;
    return true;
}

double paired_one_sign_p(size_t count)
{
    return exp2(1 - (double)count);
}

FLOWLAB_KERNEL(find_differences,
               (struct sample first, struct sample second, double *restrict differences,
                struct paired *paired),
               (first, second, differences, paired))
{
    size_t wins = 0;
    size_t losses = 0;
    for (size_t i = 0; i < first.count; i++) {
        const double difference = first.values[i] - second.values[i];
        differences[i] = fabs(difference) <= slack_of(first, second, i) ? 0 : difference;
        wins += differences[i] < 0;
        losses += differences[i] > 0;
    }
    paired->wins = wins;
    paired->losses = losses;
    paired->ties = first.count - wins - losses;
}

/* Fills in what both tests share, and returns the differences for the caller to free. */
static double *subtract(struct sample first, struct sample second, struct paired *paired)
{
    double *differences = memory_resize(NULL, first.count, sizeof *differences);
    *paired = (struct paired){.statistic = NAN, .p = NAN, .effect = NAN};
    find_differences[cpu_instruction_set()](first, second, differences, paired);
    paired->difference = sample_moments(differences, first.count);
    return differences;
}

struct paired paired_t(struct sample first, struct sample second)
{
    struct paired paired;
    free(subtract(first, second, &paired));
    if (first.count < 2)
        return paired;
    const bool equal = paired.ties == first.count;
    const bool constant = !equal && paired_is_constant(first, second);
    paired.effect =
        equal ? 0 : paired.difference.mean / (constant ? 0 : paired.difference.deviation);
    paired.statistic = paired.effect * sqrt((double)first.count);
    paired.p = isinf(paired.statistic)
                   ? paired_one_sign_p(first.count)
                   : 2 * gsl_cdf_tdist_Q(fabs(paired.statistic), (double)(first.count - 1));
    return paired;
}

/* The share of all assignments of signs whose positive ranks sum to `sum` at most. Ranks are
 * doubled to make them whole; the counts stay below 2^53, and so are exact. */
static double exact_tail(const double *ranks, size_t count, double sum)
{
    double ways[LARGEST_EXACT * (LARGEST_EXACT + 1) + 1] = {1};
    const size_t limit = (size_t)(2 * sum);
    for (size_t i = 0; i < count; i++)
        for (size_t total = limit, rank = (size_t)(2 * ranks[i]); total >= rank; total--)
            ways[total] += ways[total - rank];
    double tail = 0;
    for (size_t total = 0; total <= limit; total++)
        tail += ways[total];
    return ldexp(tail, -(int)count);
}

struct paired paired_wilcoxon(struct sample first, struct sample second)
{
    struct paired paired;
    double *differences = subtract(first, second, &paired);
    double *sizes = memory_new(3 * first.count, sizeof *sizes);
    double *ranks = sizes + first.count;
    double *slack = ranks + first.count;
    size_t count = 0;
    for (size_t i = 0; i < first.count; i++) {
        differences[count] = differences[i];
        sizes[count] = fabs(differences[i]);
        slack[count] = slack_of(first, second, i);
        count += sizes[count] > 0;
    }
    const double ties = sample_rank((struct sample){sizes, count, slack}, ranks);
    const double n = (double)count;
    const double total = n * (n + 1) / 2;
    double positive = 0;
    for (size_t i = 0; i < count; i++)
        positive += differences[i] > 0 ? ranks[i] : 0;
    paired.statistic = fmin(positive, total - positive);
    paired.effect = count ? (2 * positive - total) / total : 0;
    if (count <= LARGEST_EXACT)
        paired.p = fmin(1, 2 * exact_tail(ranks, count, paired.statistic));
    else
        paired.p = 2 * gsl_cdf_ugaussian_P((paired.statistic - total / 2) /
                                           sqrt(total * (2 * n + 1) / 12 - ties / 48));
    free(differences);
    free(sizes);
    return paired;
}

void paired_holm(double *p, size_t count)
{
    double *keys = memory_new(count, sizeof *keys);
    size_t *order = memory_new(count, sizeof *order);
    size_t tests = 0;
    for (size_t i = 0; i < count; i++) {
        keys[i] = isnan(p[i]) ? 2 : p[i];
        tests += keys[i] < 2;
    }
    gsl_sort_index(order, keys, 1, count);
    double highest = 0;
    for (size_t i = 0; i < tests; i++) {
        highest = fmax(highest, fmin(1, (double)(tests - i) * p[order[i]]));
        p[order[i]] = highest;
    }
    free(keys);
    free(order);
}
