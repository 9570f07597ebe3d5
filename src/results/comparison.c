#include "results/comparison.h"

#include "base/argsort.h"
#include "stats/ranks.h"

#include <math.h>

/* How far the errors of each unit can be off by the rounding of the values behind them. */
static const double *find_slack(const struct view *view, const struct comparison *comparison)
{
    /* The index divides by a range that is not kept. This allows for values of 10^7 such ranges. */
    static const double rdi_slack = 1e-7;
    const enum measure measure = view->study->measure;
    double *slack = NEW_VECTOR(view->arena, double, comparison->samples[0].count);
    for (size_t i = 0; i < comparison->samples[0].count; i++)
        slack[i] = measure == MEASURE_RDI       ? rdi_slack
                   : measure == MEASURE_PERCENT ? ranks_slack(100)
                                                : ranks_slack(comparison->values[0].values[i]);
    return slack;
}

struct comparison comparison_gather(const struct view *view, struct slices heuristics,
                                    enum quantity quantity)
{
    struct comparison comparison = {
        .heuristics = NEW(view->arena, size_t, heuristics.count),
        .samples = NEW(view->arena, struct sample, heuristics.count),
        .labels = NEW(view->arena, const char *, heuristics.count),
        .of_runs = slice_is_of_runs(view, heuristics.items[0]),
        .significance = view->results->spec.significance,
    };
    double *means = NEW(view->arena, double, heuristics.count);
    size_t *present = NEW(view->arena, size_t, heuristics.count);
    const bool negated = quantity == QUANTITY_OBJECTIVE && view->study->maximize;
    for (size_t h = 0; h < heuristics.count; h++) {
        means[comparison.count] = (negated ? -1 : 1) * slice_statistic(view, heuristics.items[h],
                                                                       (enum statistic)quantity);
        if (!isnan(means[comparison.count]))
            present[comparison.count++] = h;
    }
    uint32_t *order = NEW(view->arena, uint32_t, comparison.count);
    argsort(means, comparison.count, order, view->arena);
    if (results_tests_need_values(view->results))
        comparison.values = NEW(view->arena, struct sample, comparison.count);
    for (size_t i = 0; i < comparison.count; i++) {
        const struct slice slice = heuristics.items[present[order[i]]];
        comparison.heuristics[i] = present[order[i]];
        comparison.labels[i] = slice_level(view, slice, view->study->axis_count);
        comparison.samples[i] = slice_sample(view, slice, quantity);
        for (size_t unit = 0; negated && unit < comparison.samples[i].count; unit++)
            comparison.samples[i].values[unit] *= -1;
        if (comparison.values)
            comparison.values[i] = slice_sample(view, slice, QUANTITY_OBJECTIVE);
    }
    for (size_t i = 0; quantity == QUANTITY_ERROR && i < comparison.count; i++)
        comparison.samples[i].slack =
            i ? comparison.samples[0].slack : find_slack(view, &comparison);
    return comparison;
}

const size_t *comparison_as_given(const struct comparison *comparison, size_t slices,
                                  struct arena *arena)
{
    size_t *places = NEW(arena, size_t, slices); /* from 1, until they are closed up */
    for (size_t place = 0; place < comparison->count; place++)
        places[comparison->heuristics[place]] = place + 1;
    for (size_t slice = 0, count = 0; slice < slices; slice++)
        if (places[slice])
            places[count++] = places[slice] - 1;
    return places;
}

static bool differ_constantly(const struct comparison *comparison, size_t first, size_t second)
{
    return comparison->values && comparison->values[first].count > 1 &&
           paired_is_constant(comparison->values[first], comparison->values[second]);
}

bool comparison_lacks_variation(const struct comparison *comparison, size_t first, size_t second)
{
    return comparison->of_runs && differ_constantly(comparison, first, second);
}

bool comparison_has_untested_pair(const struct comparison *comparison)
{
    for (size_t second = 1; comparison->of_runs && second < comparison->count; second++)
        for (size_t first = 0; first < second; first++)
            if (comparison_lacks_variation(comparison, first, second))
                return true;
    return false;
}

/* A constant difference in the values is seen to vary once it is a percentage of something else,
 * but that is no evidence. */
struct paired comparison_test_pair(const struct view *view, const struct comparison *comparison,
                                   size_t first, size_t second)
{
    struct paired paired = (view->results->spec.test == PAIRED_T ? paired_t : paired_wilcoxon)(
        comparison->samples[first], comparison->samples[second]);
    if (comparison_lacks_variation(comparison, first, second))
        paired.p = paired.effect = paired.statistic = NAN;
    else if (differ_constantly(comparison, first, second))
        paired.p = fmax(paired.p, paired_one_sign_p(comparison->values[first].count));
    return paired;
}

void comparison_test_pairs(const struct view *view, struct comparison *comparison)
{
    const size_t pairs = comparison_pair(0, comparison->count);
    comparison->p = NEW(view->arena, double, pairs);
    comparison->lead = NEW(view->arena, signed char, pairs);
    for (size_t second = 1; second < comparison->count; second++) {
        for (size_t first = 0; first < second; first++) {
            const struct paired paired = comparison_test_pair(view, comparison, first, second);
            comparison->p[comparison_pair(first, second)] = paired.p;
            comparison->lead[comparison_pair(first, second)] =
                (signed char)((paired.effect > 0) - (paired.effect < 0));
        }
    }
    paired_holm(comparison->p, pairs);
}

bool comparison_beats(const struct comparison *comparison, size_t first, size_t second)
{
    if (first == second)
        return false;
    const size_t pair = comparison_pair(size_min(first, second), size_max(first, second));
    return comparison->p[pair] < comparison->significance &&
           comparison->lead[pair] == (first < second ? -1 : 1);
}
