/* Any axes as rows and columns. */
#ifndef REPORT_TABLES_PIVOT_TABLE_H
#define REPORT_TABLES_PIVOT_TABLE_H

#include "report/table.h"
#include "results/slice.h"

/* Fails only for a table too large to be meant. */
bool pivot_table(const struct view *view, struct table *table, struct error *error);

#endif
