/* Parts of the results: what one cell, row, line or panel is about. */
#ifndef RESULTS_SLICE_H
#define RESULTS_SLICE_H

#include "results/results.h"
#include "stats/sample.h"

/* An exhibit's view of the results. What is derived from it lives in `arena`. */
struct view {
    const struct results *results;
    const struct study *study;
    const struct exhibit *exhibit;
    struct arena *arena;
    size_t *unit_slots; /* zero between uses */
    /* For each heuristic. Those that differ only in parameters which the exhibit shows as axes have
     * one label, without these, and one position. */
    const char **labels;
    size_t *positions;
};

struct entry {
    uint32_t case_number;
    uint32_t heuristic;
};

/* Never empty. */
struct slice {
    struct entry *entries;
    size_t count;
};

struct slices {
    struct slice *items;
    size_t count;
};

struct view slice_view(const struct results *results, const struct exhibit *exhibit,
                       struct arena *arena);
/* All that passes the exhibit's filter. */
struct slice slice_all(const struct view *view);
/* A slice for each combination of levels that occurs, in order. */
struct slices slice_split(const struct view *view, struct slice slice, struct axes axes);
struct slices slice_by_heuristic(const struct view *view, struct slice slice);
/* Which of the slices that were split by `axes` has the same levels as `part`. */
size_t slice_find(const struct view *view, struct slices slices, struct axes axes,
                  struct slice part);
/* The level of the first entry. */
const char *slice_level(const struct view *view, struct slice slice, size_t axis);

/* Whether it is about a single named instance. */
bool slice_is_of_runs(const struct view *view, struct slice slice);
/* "run" for such a slice, and otherwise "instance". */
static inline const char *slice_unit_name(const struct view *view, struct slice slice)
{
    return slice_is_of_runs(view, slice) ? "run" : "instance";
}

/* In slice_values.c. */

/* Whether any of its values is a lower estimate. */
bool slice_is_estimated(const struct view *view, struct slice slice);
/* A value for each unit: its mean over the slice's cases. The runs on a single named instance are
 * units of their own. Slices of the same cases give paired samples. */
struct sample slice_sample(const struct view *view, struct slice slice, enum quantity quantity);
size_t slice_count_units(const struct view *view, struct slice slice);
/* Whether two slices have the same units, in one order. */
bool slice_is_paired(const struct view *view, struct slice first, struct slice second);
/* NaN if any part is missing: no mean is taken over what is left. Time is in milliseconds. */
double slice_statistic(const struct view *view, struct slice slice, enum statistic statistic);
/* The half-width of the report's confidence interval of the error or the objective. */
double slice_interval(const struct view *view, struct slice slice, enum statistic statistic);

#endif
