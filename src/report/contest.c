#include "report/contest.h"

#include "base/argsort.h"

#include <math.h>

struct contest contest_gather(const struct view *view, struct slices heuristics,
                              enum quantity quantity)
{
    struct contest contest = {
        .entrants = NEW(view->arena, size_t, heuristics.count),
        .samples = NEW(view->arena, struct sample, heuristics.count),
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
    for (size_t i = 0; i < contest.count; i++) {
        contest.entrants[i] = present[order[i]];
        contest.samples[i] = slice_sample(view, heuristics.items[contest.entrants[i]], quantity);
    }
    return contest;
}

struct paired contest_compare(const struct view *view, const struct contest *contest, size_t first,
                              size_t second)
{
    return (view->results->spec.test == PAIRED_T ? paired_t : paired_wilcoxon)(
        contest->samples[first], contest->samples[second]);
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

const char *contest_method(const struct spec *spec, struct arena *arena)
{
    return arena_format(arena, "%s on instance means, Holm's correction over all pairs, %g%% level",
                        spec->test == PAIRED_T ? "paired t-test" : "Wilcoxon signed-rank test",
                        100 * spec->significance);
}

const char *contest_format_p(double p, struct arena *arena)
{
    return p < 0.001 ? "< 0.001" : arena_text(arena, text_fixed(p, 3).text);
}
