/* From a range of values to an axis with round ticks. */
#ifndef REPORT_CHARTS_AXIS_H
#define REPORT_CHARTS_AXIS_H

#include "report/chart.h"

/* The usual margin, which keeps a marker off the frame. */
#define AXIS_MARGIN 0.05

/* Zero is an empty range. */
struct range {
    bool any;
    double least;
    double greatest;
    double least_positive; /* or 0 */
};

void axis_include(struct range *range, double value);
/* With the ends of its error bar, unless `reach` is NaN. */
void axis_include_point(struct range *range, double value, double reach);
struct range axis_join(const struct range *ranges, size_t count);
/* The decimals that tell the values of a range apart. */
int axis_decimals(struct range range);

/* An axis around the range, with a margin on each side as a share of it, and with round ticks.
 * Their texts fit in `characters`, which is 0 for an upright axis. */
struct chart_axis axis_linear(struct label title, struct range range, double margin,
                              size_t characters, struct arena *arena);
/* The same for the positive part of the range. */
struct chart_axis axis_logarithmic(struct label title, struct range range, double margin,
                                   size_t characters, struct arena *arena);
/* Two axes end to end, of which `near` gets most of the room. Without ticks if they do not go
 * together. */
struct chart_axis axis_broken(struct label title, struct range near, struct range far,
                              size_t characters, struct arena *arena);
void axis_add_tick(struct chart_axis *axis, double at, const char *text, struct arena *arena);

#endif
