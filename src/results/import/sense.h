/* Where a reading of results comes to nonsense, flowlab ranks nothing and asks. */
#ifndef RESULTS_IMPORT_SENSE_H
#define RESULTS_IMPORT_SENSE_H

#include "experiment/study.h"
#include "results/import/values.h"

/* A refusal lists the columns, and ends in a command that works. */
bool import_check_sense(struct sheet *sheet, const struct import_columns *columns,
                        const struct import_values *values, const struct study *study,
                        struct error *error);

#endif
