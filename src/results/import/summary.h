/* What the user is told of imported results. */
#ifndef RESULTS_IMPORT_SUMMARY_H
#define RESULTS_IMPORT_SUMMARY_H

#include "experiment/study.h"
#include "results/import/values.h"

/* Adds the notes to the sheet's account, and returns what was read. */
const char *import_summarize(struct sheet *sheet, const struct import_columns *columns,
                             const struct import_values *values, const struct study *study);

#endif
