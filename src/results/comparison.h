/* Heuristics compared on the same cases. All marks, verdicts and bars come from here. */
#ifndef RESULTS_COMPARISON_H
#define RESULTS_COMPARISON_H

#include "results/slice.h"
#include "stats/friedman.h"
#include "stats/paired.h"

/* Those with a missing value take no part. The others are in order of their means, best first. */
struct comparison {
    size_t count;
    size_t *heuristics; /* positions among the slices that it was made from */
    struct sample *samples;
    struct sample *values; /* of the objective; NULL unless results_tests_need_values */
    const char **labels;
    bool of_runs; /* see slice_is_of_runs */
    double *p;    /* of each pair, adjusted by Holm's method over all pairs; see comparison_pair */
    signed char *lead; /* of each pair: -1 if the test favours the first, 1 if the second */
    double significance;
};

/* Less is better in the samples: objective values that are maximized are negated. */
struct comparison comparison_gather(const struct view *view, struct slices heuristics,
                                    enum quantity quantity);
/* The places of its heuristics, in the order of the slices that it was made from. */
const size_t *comparison_as_given(const struct comparison *comparison, size_t slices,
                                  struct arena *arena);
/* Tests all pairs. Not only those with the best, which was picked by the same data. */
void comparison_test_pairs(const struct view *view, struct comparison *comparison);
struct paired comparison_test_pair(const struct view *view, const struct comparison *comparison,
                                   size_t first, size_t second);

/* For first < second. */
static inline size_t comparison_pair(size_t first, size_t second)
{
    return second * (second - 1) / 2 + first;
}

/* Whether the first is significantly better than the second. */
bool comparison_beats(const struct comparison *comparison, size_t first, size_t second);
/* Whether two differ by the same amount in every run, so that there is nothing to test. */
bool comparison_lacks_variation(const struct comparison *comparison, size_t first, size_t second);
bool comparison_has_untested_pair(const struct comparison *comparison);

static inline const char *comparison_unit(const struct comparison *comparison)
{
    return comparison->of_runs ? "run" : "instance";
}

#endif
