/* Headings, and the captions that a user did not write. */
#ifndef REPORT_WORDS_H
#define REPORT_WORDS_H

#include "report/slice.h"
#include "report/table.h"

struct label words_axis(const struct view *view, size_t axis);
struct label words_statistic(const struct view *view, enum statistic statistic);
/* A slice's level where no heading names the axis: "n = 40", but "uniform". */
struct label words_level(const struct view *view, struct slice slice, size_t axis);
/* "the best of the 11 heuristics" */
const char *words_reference(const struct study *study, struct arena *arena);
/* "a, b and c" */
const char *words_list(const char *const *items, size_t count, struct arena *arena);

/* An empty table with the exhibit's name, and its caption or else `subject` and the filter. */
struct table words_start_table(const struct view *view, const char *subject);
/* Chooses decimals where the exhibit does not: the usual ones, or more if all would print as 0. */
struct shown words_settle_decimals(const struct view *view, struct shown shown);
/* What stands in place of a statistic that a failure has left without a value. */
extern const struct cell words_failed;
bool words_has_failed(const struct view *view, struct slice slice, enum statistic statistic);
/* The cell for a value of a slice, or "failed". The decimals are settled. */
struct cell words_cell(const struct view *view, struct slice slice, struct shown shown);
/* Explains failures, budgets, clocks and times too short to trust, where the run had any. */
void words_add_caveats(const struct view *view, struct table *table);
const char *words_caveats(const struct results *results, struct arena *arena);

#endif
