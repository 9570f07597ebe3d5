/* From the roles of the columns to the heuristics and axes of a study. */
#ifndef RESULTS_IMPORT_COLUMNS_H
#define RESULTS_IMPORT_COLUMNS_H

#include "sheet/sheet.h"

/* A heuristic of a wide table, or all those of a long one. */
struct value_columns {
    const char *label;
    struct column *value;
    struct column *time; /* or NULL */
};

struct import_columns {
    struct column *names;     /* or NULL */
    struct column *heuristic; /* NULL in wide form */
    struct column *reference; /* or NULL */
    struct value_columns *values;
    size_t value_count;
    struct column **axes;
    size_t axis_count;
    double unit; /* the smallest of the values' units, if they differ; otherwise 0 */
};

/* Also takes out the rows of all metrics but one. */
bool import_columns_read(struct sheet *sheet, struct import_columns *columns, struct error *error);
/* The factor that brings a column's values to that unit. */
double import_columns_scale(const struct import_columns *columns, const struct column *column);
const char *import_columns_axis_name(const struct column *column);

#endif
