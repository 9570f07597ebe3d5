#include "sheet/guess/summary.h"

#include "stats/sample.h"

#include <math.h>

enum { ROUND = 5 }; /* estimates are often multiples of it, and then meet more often */

/* Tables end in a sum more often than in the rest, so those start with a handicap. */
static const struct {
    const char *name;
    double handicap;
} kinds[FIGURE_COUNT] = {
    {"the sum", 0},    {"the mean", 1},  {"the deviation", 3}, {"the deviation", 3},
    {"the median", 2}, {"the least", 3}, {"the greatest", 3},
};

struct figures summary_figures(double *values, size_t count)
{
    enum { MOST_FOR_MEDIAN = 10000 }; /* it is the only one that takes time */
    struct figures figures = {
        .of = {[FIGURE_MEDIAN] = NAN, INFINITY, -INFINITY}, .count = count, .round = true};
    double *of = figures.of;
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        figures.fractions |= values[i] != floor(values[i]);
        figures.round = figures.round && fmod(values[i], ROUND) == 0;
        of[FIGURE_SUM] += values[i];
        of[FIGURE_LEAST] = values[i] < of[FIGURE_LEAST] ? values[i] : of[FIGURE_LEAST];
        of[FIGURE_GREATEST] = values[i] > of[FIGURE_GREATEST] ? values[i] : of[FIGURE_GREATEST];
    }
    if (count < 2)
        return figures;
    of[FIGURE_MEAN] = of[FIGURE_SUM] / (double)count;
    for (size_t i = 0; i < count; i++)
        squares += (values[i] - of[FIGURE_MEAN]) * (values[i] - of[FIGURE_MEAN]);
    of[FIGURE_DEVIATION] = sqrt(squares / (double)(count - 1));
    of[FIGURE_POPULATION_DEVIATION] = sqrt(squares / (double)count);
    if (count <= MOST_FOR_MEDIAN)
        sample_quantiles((struct sample){.values = values, .count = count}, (const double[]){0.5},
                         1, &of[FIGURE_MEDIAN]);
    return figures;
}

/* One more number like the others meets a figure within their range with the chance window / range.
 * A sum lies beyond that range, the more so the more numbers it has. */
static double surprise_of(const struct figures *figures, enum figure figure, double window)
{
    const double *of = figures->of;
    const double reach = figure == FIGURE_SUM
                             ? fabs(of[FIGURE_SUM] - of[FIGURE_GREATEST]) * (double)figures->count
                             : of[FIGURE_GREATEST] - of[FIGURE_LEAST];
    window = figures->round ? fmax(window, ROUND) : window;
    return reach > window ? log10(reach / window) : 0;
}

void summary_try(struct summary_trial *trial, const struct figures *figures, double value,
                 double step)
{
    static const double miss = 1.5; /* a row of sums may have a mean under the due dates */
    static const double rounding = 1e-9;
    if (figures->count < 2)
        return;
    /* The first fraction after so many whole numbers. */
    const double finer =
        !figures->fractions && value != floor(value) ? log10((double)figures->count + 1) : 0;
    trial->cells++;
    for (enum figure figure = 0; figure < FIGURE_COUNT; figure++) {
        /* A sum of numbers that are shown rounded can be off by more than its last digit. */
        const double digits = figure == FIGURE_SUM && step < 1 ? sqrt((double)figures->count) : 1;
        const double slack = step * digits / 2 + rounding * fabs(value);
        const bool hit = fabs(value - figures->of[figure]) <= slack;
        trial->hits[figure] += hit;
        trial->surprise[figure] += hit ? finer + surprise_of(figures, figure, 2 * slack) : -miss;
    }
}

struct summary_verdict summary_judge(const struct summary_trial *trial, enum figure last)
{
    struct summary_verdict verdict = {0};
    for (enum figure figure = 0; figure <= last; figure++) {
        const bool whole = trial->hits[figure] == trial->cells;
        const double surprise = trial->surprise[figure] - kinds[figure].handicap;
        if (2 * trial->hits[figure] > trial->cells &&
            (!verdict.figure || surprise > verdict.surprise))
            verdict = (struct summary_verdict){kinds[figure].name, figure, whole, surprise};
    }
    return verdict;
}
