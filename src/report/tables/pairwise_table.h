/* The heuristics pair by pair. */
#ifndef REPORT_TABLES_PAIRWISE_TABLE_H
#define REPORT_TABLES_PAIRWISE_TABLE_H

#include "report/table.h"
#include "results/comparison.h"

/* `comparison` is of the errors, and tested. */
struct table pairwise_table(const struct view *view, const struct comparison *comparison);

#endif
