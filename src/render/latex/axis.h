/* The axes of pgfplots, and where values lie on them. */
#ifndef RENDER_LATEX_AXIS_H
#define RENDER_LATEX_AXIS_H

#include "report/chart.h"

/* TeX computes with about five digits, between 0.0001 and 16,000. So the coordinates of an axis
 * that asks for more are (value - origin) / unit, and only its ticks' texts tell the values. */
struct latex_scale {
    double origin;
    double unit;
    int decimals;
};

struct latex_scale latex_axis_scale(const struct chart_axis *axis);
/* "nan" for a value that cannot be drawn. */
struct number latex_axis_coordinate(struct latex_scale scale, double value);
/* The options of axis 'x' or 'y', each followed by a comma. */
void latex_axis_write(struct buffer *out, const struct chart_axis *axis, char name, bool titled,
                      bool labelled);

#endif
