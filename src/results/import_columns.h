/* What the columns of a file of results hold. */
#ifndef RESULTS_IMPORT_COLUMNS_H
#define RESULTS_IMPORT_COLUMNS_H

#include "sheet/sheet.h"

struct import_columns {
    size_t instance;
    size_t heuristic;  /* NOT_FOUND when each has a column of values */
    size_t best_known; /* NOT_FOUND if there is none */
    size_t *values;
    size_t value_count;
    size_t *axes;
    size_t axis_count;
};

/* A sheet_header_score. */
size_t import_columns_header_score(const struct sheet *sheet);
/* The header is the sheet's current row. */
bool import_columns_read(const struct sheet *sheet, struct import_columns *columns,
                         struct arena *arena, struct error *error);

#endif
