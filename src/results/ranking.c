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
