/* What both finding a header and reading it ask of a row. */
#ifndef SHEET_HEADER_ROW_H
#define SHEET_HEADER_ROW_H

#include "sheet/header.h"

enum { NUMBERS_WITHIN = 4 }; /* rows below the header */

#define CORNER (WORD_JOB | WORD_MACHINE | WORD_INSTANCE | WORD_HEURISTIC)

size_t row_count_numbers(struct grid_row row);
size_t row_count_filled(struct grid_row row);
/* "min", "[h]" or "in minutes". */
bool row_cell_is_unit(const char *cell);
/* Most cells after the first are units, and none is the "max" that would make "min" a bound. */
bool row_holds_units(struct grid_row row);
/* NumPy writes "# a b" over rows of two, and R writes "a b" over rows that start with a name. */
struct grid_row row_align(const struct grid *grid, struct grid_row header, struct grid_row data,
                          size_t *shift);
/* Numbers can be headings: after "Job" or "Instance", or as 1, 2, 3 after a blank or a word. */
bool row_numbers_are_headings(struct grid_row row);
/* The first row with a number below `row`, or NOT_FOUND. */
size_t row_find_data(const struct grid *grid, size_t row);

#endif
