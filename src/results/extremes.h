/* The least and the greatest value on an instance. Where a sequence has only one value, these are
 * taken over all runs, so that every run is measured against the same best and on the same scale.
 */
#ifndef RESULTS_EXTREMES_H
#define RESULTS_EXTREMES_H

#include "results/results.h"

struct extremes {
    double least;
    double greatest;
};

/* [case][instance], of the heuristics' values and of a reference that is not their best. With
 * `traced`, the values on the way to those count too. */
struct extremes *const *extremes_find(const struct results *results, bool traced,
                                      struct arena *arena);
/* Replaces the references and errors of such runs, before the results are finished. */
void extremes_measure_runs(struct results *results);

#endif
