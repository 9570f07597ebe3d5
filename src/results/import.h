/* Results made elsewhere, from a CSV file: in long form (instance, heuristic, value and any axes),
 * or with a column for each heuristic. */
#ifndef RESULTS_IMPORT_H
#define RESULTS_IMPORT_H

#include "results/results.h"

/* `root` is an experiment file for its `report`, `measure` and `reference`, or NULL. */
bool import_parse(struct results *results, const char *text, const char *file,
                  const struct node *root, struct error *error);

#endif
