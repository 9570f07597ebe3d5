/* From the header of a job table to where each number is found. */
#ifndef JOBS_COLUMNS_H
#define JOBS_COLUMNS_H

#include "sheet/sheet.h"

/* Columns, or NOT_FOUND. For a known time both are the same. */
struct column_pair {
    size_t lower;
    size_t upper;
};

struct machine_columns {
    const char *name;
    struct column_pair time;
    struct column_pair setup;
};

struct columns {
    size_t name;
    size_t weight;
    size_t due;
    struct machine_columns *machines; /* in the order of the line */
    size_t machine_count;
    bool setups;
    bool *used; /* for each column */
};

/* A sheet_header_score. */
size_t columns_header_score(const struct sheet *sheet);
/* The header is the sheet's current row. */
bool columns_read(const struct sheet *sheet, struct columns *columns, struct arena *arena,
                  struct error *error);

#endif
