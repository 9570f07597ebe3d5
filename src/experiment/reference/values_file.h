/* `reference: {values: FILE.csv}`: a best known value for each named instance. */
#ifndef EXPERIMENT_REFERENCE_VALUES_FILE_H
#define EXPERIMENT_REFERENCE_VALUES_FILE_H

#include "experiment/plan.h"

/* Fills plan->best_known from the file and the columns that `node`, the reference, names. */
bool values_file_attach(struct plan *plan, const struct node *node, const char *directory,
                        struct error *error);

#endif
