/* Heuristics compared on the same cases. All marks, verdicts and bars come from here. */
#ifndef REPORT_CONTEST_H
#define REPORT_CONTEST_H

#include "report/slice.h"
#include "stats/friedman.h"
#include "stats/paired.h"

/* Those with a missing value take no part. The others are in order of their means, best first. */
struct contest {
    size_t count;
    size_t *entrants; /* positions among the slices that it was made from */
    struct sample *samples;
    struct sample *values; /* of the objective; NULL unless results_tests_need_values */
    const char **labels;
    bool of_runs; /* see slice_is_of_runs */
    double *p;    /* of each pair, adjusted by Holm's method over all pairs; see contest_pair */
    signed char *lead; /* of each pair: -1 if the test favours the first, 1 if the second */
    double significance;
};

struct contest contest_gather(const struct view *view, struct slices heuristics,
                              enum quantity quantity);
/* Tests all pairs. Not only those with the best, which was picked by the same data. */
void contest_judge(const struct view *view, struct contest *contest);
struct paired contest_compare(const struct view *view, const struct contest *contest, size_t first,
                              size_t second);

/* For first < second. */
static inline size_t contest_pair(size_t first, size_t second)
{
    return second * (second - 1) / 2 + first;
}

/* Whether the first is significantly better than the second. */
bool contest_beats(const struct contest *contest, size_t first, size_t second);
/* Whether two differ by the same amount in every run, so that there is nothing to test. */
bool contest_lacks_variation(const struct contest *contest, size_t first, size_t second);
/* Also writes the mean ranks. There is no test if a pair lacks variation. */
struct friedman contest_rank(const struct contest *contest, double *ranks);

static inline const char *contest_unit(const struct contest *contest)
{
    return contest->of_runs ? "run" : "instance";
}

/* "paired t-test on instance means, Holm's correction over all pairs, 5% level" */
const char *contest_method(const struct spec *spec, const char *unit, struct arena *arena);
/* "< 0.001" or "0.042" */
const char *contest_format_p(double p, struct arena *arena);

#endif
