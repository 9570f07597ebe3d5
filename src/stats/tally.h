/* From the values of all heuristics in each realization of an instance to their quantities. */
#ifndef STATS_TALLY_H
#define STATS_TALLY_H

#include "base/error.h"
#include "base/measure.h"
#include "base/memory.h"

/* Values closer than this, relative to their size, are a tie: the same times added in another
 * order differ by rounding. */
#define TALLY_TIE 1e-12

struct tally {
    size_t heuristics;
    size_t stride; /* the heuristics, rounded up to whole vectors */
    enum measure measure;
    size_t realizations;
    double *values;   /* for the caller to fill before each tally_add; NaN where one has failed */
    double reference; /* of the last realization */
    double *sums;     /* [quantity * stride + heuristic] */
};

struct tally tally_create(struct arena *arena, size_t heuristics, enum measure measure);
void tally_start(struct tally *tally);
/* Adds a realization. Without a `reference`, errors are taken against the best value. */
bool tally_add(struct tally *tally, const double *reference, struct error *error);
/* Writes quantities[quantity * heuristics + heuristic]; NaN where there is none. */
void tally_finish(const struct tally *tally, double *quantities);

/* Writes the last realization as it was added: the values, and then the reference. */
void tally_last(const struct tally *tally, double *values);
/* The quantities of a single realization in that form. */
bool tally_once(struct tally *tally, const double *values, double *quantities, struct error *error);

#endif
