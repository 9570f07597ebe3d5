/* Rows put into groups, which are numbered in the order in which they are first seen. */
#ifndef SHEET_LEVELS_H
#define SHEET_LEVELS_H

#include "base/memory.h"

struct levels {
    const uint32_t *of; /* for each row */
    size_t rows;
    size_t count;
    const char **texts; /* of a column's levels; otherwise NULL */
};

/* All rows in one group. */
struct levels levels_single(size_t rows, struct arena *arena);
/* Rows are together if they are in both. */
struct levels levels_join(struct levels a, struct levels b, struct arena *arena);
/* The first row of each group in one, the second in another, and so on. */
struct levels levels_occurrences(struct levels levels, struct arena *arena);
/* For each group, its first row. */
const size_t *levels_first_rows(struct levels levels, struct arena *arena);
/* The rows, level by level. Those of a level run from its start to that of the next. */
const size_t *levels_sort_rows(struct levels levels, size_t **starts, struct arena *arena);

#endif
