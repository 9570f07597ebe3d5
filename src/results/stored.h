/* Results from a run's blocks. */
#ifndef RESULTS_STORED_H
#define RESULTS_STORED_H

#include "results/results.h"

/* Fills results whose `run` and `spec` are set. */
bool results_read(struct results *results, struct store *store, struct error *error);

#endif
