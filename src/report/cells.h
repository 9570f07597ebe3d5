/* From a statistic of a slice to a cell. */
#ifndef REPORT_CELLS_H
#define REPORT_CELLS_H

#include "report/table.h"
#include "results/slice.h"

/* Chooses decimals where the exhibit does not: the usual ones, or more if all would print as 0. */
struct shown_value cells_settle_decimals(const struct view *view, struct shown_value shown);
/* The same for the values of these cells. Objective values that are all whole get no decimals. */
struct shown_value cells_fit_decimals(const struct view *view, struct shown_value asked,
                                      struct slices cells);
/* What stands in place of a statistic that a failure has left without a value. */
extern const struct cell cells_failed;
bool cells_has_failed(const struct view *view, struct slice slice, enum statistic statistic);
/* The cell for a value of a slice, or "failed". The decimals are settled. */
struct cell cells_make(const struct view *view, struct slice slice, struct shown_value shown);
/* Says in the table's note what its values are, where their headings do not, and adds the caveats.
 */
void cells_explain(const struct view *view, struct table *table);

#endif
