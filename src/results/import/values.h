/* The value of each heuristic in each block: an instance in a case. */
#ifndef RESULTS_IMPORT_VALUES_H
#define RESULTS_IMPORT_VALUES_H

#include "results/import/columns.h"

struct import_values {
    struct levels units; /* these three group the rows */
    struct levels cases;
    struct levels blocks;
    struct levels runs;       /* where repeats are taken as runs; otherwise `of` is NULL */
    const size_t *first_rows; /* of each block */

    const char **labels;
    size_t heuristics;
    double *values;     /* [block * heuristics + heuristic] */
    double *seconds;    /* likewise, or NULL */
    double *references; /* for each block, or NULL */
};

/* Every pair is there once, after runs are merged and gaps are dropped as the input says. All of it
 * lives in the sheet. */
bool import_values_read(struct sheet *sheet, struct import_columns *columns,
                        struct import_values *values, struct error *error);

#endif
