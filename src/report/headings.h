/* Headings, and the captions that a user did not write. */
#ifndef REPORT_HEADINGS_H
#define REPORT_HEADINGS_H

#include "report/table.h"
#include "results/slice.h"

struct label headings_axis(const struct view *view, size_t axis);
/* The same along a figure, where a symbol alone would say too little. */
struct label headings_axis_title(const struct view *view, size_t axis);
struct label headings_statistic(const struct view *view, enum statistic statistic);
/* A slice's level where no heading names the axis: "n = 40", but "uniform". */
struct label headings_level(const struct view *view, struct slice slice, size_t axis);
/* "the best of the 11 heuristics" */
const char *headings_reference(const struct study *study, struct arena *arena);
/* " (distribution: uniform; jobs: 40 and 60)", or "" for an exhibit without a filter. */
const char *headings_filter(const struct view *view);

/* An empty table with the exhibit's name, and its caption or else `subject` and the filter. */
struct table headings_start_table(const struct view *view, const char *subject);

#endif
