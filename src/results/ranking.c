#include "results/ranking.h"

#include <math.h>

/* There is no test if a pair lacks variation. */
static struct friedman test_ranks(const struct comparison *comparison, double *ranks)
{
    const struct friedman test = friedman_test(comparison->samples, comparison->count, ranks);
    return comparison_has_untested_pair(comparison) ? (struct friedman){NAN, NAN, NAN, NAN} : test;
}

struct ranking ranking_make(const struct view *view, enum quantity quantity)
{
    struct ranking ranking = {.quantity = quantity,
                              .heuristics = slice_by_heuristic(view, slice_all(view))};
    ranking.comparison = comparison_gather(view, ranking.heuristics, quantity);
    ranking.ranks = NEW(view->arena, double, ranking.heuristics.count);
    ranking.friedman = test_ranks(&ranking.comparison, ranking.ranks);
    comparison_test_pairs(view, &ranking.comparison);
    return ranking;
}

double ranking_critical_difference(const struct ranking *ranking)
{
    const struct comparison *comparison = &ranking->comparison;
    return friedman_critical_difference(comparison->count, comparison->samples[0].count,
                                        comparison->significance);
}

bool ranking_nemenyi_beats(const struct ranking *ranking, double critical, size_t first,
                           size_t second)
{
    return ranking->friedman.p < ranking->comparison.significance &&
           ranking->ranks[second] - ranking->ranks[first] >= critical;
}
