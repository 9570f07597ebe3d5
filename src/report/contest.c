#include "report/contest.h"

#include "base/argsort.h"
#include "stats/ranks.h"

#include <math.h>

/* How far the errors of each unit can be off by the rounding of the values behind them. */
static const double *find_slack(const struct view *view, const struct contest *contest)
{
    /* The index divides by a range that is not kept. This allows for values of 10^7 such ranges. */
    static const double rdi_slack = 1e-7;
    const enum measure measure = view->study->measure;
    double *slack = NEW_VECTOR(view->arena, double, contest->samples[0].count);
    for (size_t i = 0; i < contest->samples[0].count; i++)
        slack[i] = measure == MEASURE_RDI       ? rdi_slack
                   : measure == MEASURE_PERCENT ? ranks_slack(100)
                                                : ranks_slack(contest->values[0].values[i]);
    return slack;
}

struct contest contest_gather(const struct view *view, struct slices heuristics,
                              enum quantity quantity)
{
    struct contest contest = {
        .entrants = NEW(view->arena, size_t, heuristics.count),
        .samples = NEW(view->arena, struct sample, heuristics.count),
        .labels = NEW(view->arena, const char *, heuristics.count),
        .of_runs = slice_is_of_runs(view, heuristics.items[0]),
        .significance = view->results->spec.significance,
    };
    double *means = NEW(view->arena, double, heuristics.count);
    size_t *present = NEW(view->arena, size_t, heuristics.count);
    for (size_t h = 0; h < heuristics.count; h++) {
        means[contest.count] = slice_statistic(view, heuristics.items[h], (enum statistic)quantity);
        if (!isnan(means[contest.count]))
            present[contest.count++] = h;
    }
    uint32_t *order = NEW(view->arena, uint32_t, contest.count);
    argsort(means, contest.count, order, view->arena);
    if (results_tests_need_values(view->results))
        contest.values = NEW(view->arena, struct sample, contest.count);
    for (size_t i = 0; i < contest.count; i++) {
        const struct slice slice = heuristics.items[present[order[i]]];
        contest.entrants[i] = present[order[i]];
        contest.labels[i] = slice_level(view, slice, view->study->axis_count);
        contest.samples[i] = slice_sample(view, slice, quantity);
        if (contest.values)
            contest.values[i] = slice_sample(view, slice, QUANTITY_OBJECTIVE);
    }
    for (size_t i = 0; quantity == QUANTITY_ERROR && i < contest.count; i++)
        contest.samples[i].slack = i ? contest.samples[0].slack : find_slack(view, &contest);
    return contest;
}

static bool differ_constantly(const struct contest *contest, size_t first, size_t second)
{
    return contest->values && contest->values[first].count > 1 &&
           paired_is_constant(contest->values[first], contest->values[second]);
}

bool contest_lacks_variation(const struct contest *contest, size_t first, size_t second)
{
    return contest->of_runs && differ_constantly(contest, first, second);
}

struct friedman contest_rank(const struct contest *contest, double *ranks)
{
    const struct friedman test = friedman_test(contest->samples, contest->count, ranks);
    for (size_t second = 1; contest->of_runs && second < contest->count; second++)
        for (size_t first = 0; first < second; first++)
            if (contest_lacks_variation(contest, first, second))
                return (struct friedman){NAN, NAN, NAN, NAN};
    return test;
}

/* A constant difference in the values is seen to vary once it is a percentage of something else,
 * but that is no evidence. */
struct paired contest_compare(const struct view *view, const struct contest *contest, size_t first,
                              size_t second)
{
    struct paired paired = (view->results->spec.test == PAIRED_T ? paired_t : paired_wilcoxon)(
        contest->samples[first], contest->samples[second]);
    if (contest_lacks_variation(contest, first, second))
        paired.p = paired.effect = paired.statistic = NAN;
    else if (differ_constantly(contest, first, second))
        paired.p = fmax(paired.p, paired_one_sign_p(contest->values[first].count));
    return paired;
}

void contest_judge(const struct view *view, struct contest *contest)
{
    const size_t pairs = contest_pair(0, contest->count);
    contest->p = NEW(view->arena, double, pairs);
    contest->lead = NEW(view->arena, signed char, pairs);
    for (size_t second = 1; second < contest->count; second++) {
        for (size_t first = 0; first < second; first++) {
            const struct paired paired = contest_compare(view, contest, first, second);
            contest->p[contest_pair(first, second)] = paired.p;
            contest->lead[contest_pair(first, second)] =
                (signed char)((paired.effect > 0) - (paired.effect < 0));
        }
    }
    paired_holm(contest->p, pairs);
}

bool contest_beats(const struct contest *contest, size_t first, size_t second)
{
    if (first == second)
        return false;
    const size_t pair = contest_pair(size_min(first, second), size_max(first, second));
    return contest->p[pair] < contest->significance &&
           contest->lead[pair] == (first < second ? -1 : 1);
}

const char *contest_method(const struct spec *spec, const char *unit, struct arena *arena)
{
    return arena_format(arena, "%s on %s means, Holm's correction over all pairs, %g%% level",
                        spec->test == PAIRED_T ? "paired t-test" : "Wilcoxon signed-rank test",
                        unit, 100 * spec->significance);
}

const char *contest_format_p(double p, struct arena *arena)
{
    return p < 0.001 ? "< 0.001" : arena_text(arena, text_fixed(p, 3).text);
}
