/* From results to the chart model. */
#ifndef REPORT_CHARTS_H
#define REPORT_CHARTS_H

#include "report/chart.h"
#include "report/contest.h"
#include "report/words.h"

/* The styles of line and marker that a reader can tell apart in one panel. */
enum { CHARTS_MOST_LINES = 15 };

struct chart charts_lines(const struct view *view);
struct chart charts_box(const struct view *view);
struct chart charts_profile(const struct view *view);
struct chart charts_time(const struct view *view);
struct chart charts_critical_difference(const struct view *view);

/* A series of a heuristic's slice, with room for its points. */
static inline struct chart_series charts_series(const struct view *view, struct slice heuristic,
                                                size_t points)
{
    return (struct chart_series){
        .label = text_shorten(view->arena, slice_level(view, heuristic, view->study->axis_count),
                              CHART_LONGEST_LABEL),
        .style = heuristic.entries[0].heuristic,
        .points = NEW(view->arena, struct chart_point, points),
        .point_count = points,
        .joined = true,
        .marker_step = 1,
    };
}

#endif
