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
};

void axis_include(struct range *range, double value);
/* The decimals that tell the values of a range apart. */
int axis_decimals(struct range range);

/* An axis around the range, with a margin on each side as a share of it, and with round ticks.
 * Their texts fit in `characters`, which is 0 for an upright axis. */
struct chart_axis axis_linear(struct label title, struct range range, double margin,
                              size_t characters, struct arena *arena);
/* Whole decades around a range of positive values. */
struct chart_axis axis_logarithmic(struct label title, struct range range, struct arena *arena);
void axis_add_tick(struct chart_axis *axis, double at, const char *text, struct arena *arena);

#endif
