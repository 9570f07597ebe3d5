/* From results to the table model. */
#ifndef REPORT_TABLES_H
#define REPORT_TABLES_H

#include "report/contest.h"
#include "report/words.h"

/* Fails only for a table too large to be meant. */
bool tables_pivot(const struct view *view, struct table *table, struct error *error);
struct table tables_ranking(const struct view *view);
struct table tables_pairwise(const struct view *view);

/* The cells of one value for each heuristic: sets the best in bold, marks those that are
 * significantly worse, and explains both in the table's note. `contest` may be NULL. */
void tables_highlight(const struct view *view, struct table *table, struct cell *const *cells,
                      size_t count, enum statistic statistic, const struct contest *contest);
/* The position of the value that gets the marks, or NOT_FOUND. */
size_t tables_tested_value(const struct exhibit *exhibit);
/* Says what the exhibit's values are, where their headings do not. */
void tables_explain_values(const struct view *view, struct table *table);

#endif
