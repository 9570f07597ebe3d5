/* Bold and daggers, for pivot and ranking tables. */
#ifndef REPORT_TABLES_SIGNIFICANCE_MARKS_H
#define REPORT_TABLES_SIGNIFICANCE_MARKS_H

#include "report/table.h"
#include "results/comparison.h"

/* The cells of one value for each heuristic: sets the best in bold, marks those that are
 * significantly worse, and explains both in the table's note. `comparison` may be NULL. */
void significance_marks_add(const struct view *view, struct table *table, struct cell *const *cells,
                            size_t count, enum statistic statistic,
                            const struct comparison *comparison);
/* The position of the value that gets the marks, or NOT_FOUND. */
size_t significance_marks_value(const struct exhibit *exhibit);

#endif
