/* What the charts share: their series, and cutting what is too much for one page. */
#ifndef REPORT_CHARTS_PAGES_H
#define REPORT_CHARTS_PAGES_H

#include "report/charts/axis.h"
#include "results/slice.h"

/* The styles of line and marker that a reader can tell apart in one panel. */
enum { PAGES_MOST_LINES = 15 };

/* Consecutive items of a list that is cut into even parts. */
struct part {
    size_t first;
    size_t end;
};

size_t pages_count_parts(size_t items, size_t most);
struct part pages_find_part(size_t items, size_t most, size_t part);
/* The characters that fit along the x axis of one of 1 to 3 panels in a row. */
size_t pages_characters(const struct view *view, size_t across);
/* A new page with room for so many panels. */
struct chart_page *pages_add(struct chart *chart, size_t panels, struct arena *arena);
/* Says so if the chart has fewer pages than it would need, and what is spread over them. */
void pages_note(struct chart *chart, size_t needed, bool by_heuristic, struct arena *arena);

/* A series of a heuristic's slice, with room for its points. */
struct chart_series pages_series(const struct view *view, struct slice heuristic, size_t points);

/* For charts of a single panel: start one whose table has the heuristics as its stub, add rows, and
 * put the panel's series or boxes on pages of `most`. Boxes are named along the y axis. */
struct chart pages_start(const struct view *view, const char *subject, const char *note);
struct cell *pages_add_row(struct chart *chart, const char *heuristic, struct arena *arena);
void pages_spread(struct chart *chart, struct chart_panel whole, size_t most, struct arena *arena);

#endif
