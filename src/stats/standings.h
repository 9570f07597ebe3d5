/* From the values of all heuristics in some realizations to their errors, wins and ranks there. */
#ifndef STATS_STANDINGS_H
#define STATS_STANDINGS_H

#include "base/error.h"
#include "base/memory.h"
#include "stats/measure.h"

enum { STANDINGS_WIDTH = 32 };

/* A row has a number for each realization. */
typedef double standings_row[STANDINGS_WIDTH];

struct standings {
    size_t heuristics;
    enum measure measure;
    standings_row *values; /* for the caller to fill; NaN where a heuristic has failed */
    double *references;    /* one more such row, after those */
    standings_row *errors;
    standings_row *wins; /* 100 for the best, ties included, and otherwise 0 */
    standings_row *ranks;
};

struct standings standings_create(struct arena *arena, size_t heuristics, enum measure measure);
/* Takes the best value of each realization as its reference. */
void standings_refer_to_best(struct standings *standings, size_t count);
/* Whether the measure means anything against the first `count` references. */
bool standings_check(const struct standings *standings, size_t count, struct error *error);
void standings_compare(struct standings *standings, size_t count);
/* The errors of one more row of values, which has no part in the references or the range. */
void standings_errors_of(const struct standings *standings, const double *values, size_t count,
                         double *errors);
/* The error of a single value. `range` is what the relative deviation index divides by. */
double standings_error(enum measure measure, double value, double reference, double range);
/* One realization as quantities[quantity * heuristics + heuristic]; NaN where there is none. */
void standings_quantities(const struct standings *standings, size_t realization,
                          double *quantities);

#endif
