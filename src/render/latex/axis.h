/* The axes of pgfplots, and where values lie on them. */
#ifndef RENDER_LATEX_AXIS_H
#define RENDER_LATEX_AXIS_H

#include "report/chart.h"

/* TeX computes with about five digits, between 0.0001 and 16,000. So the coordinates of an axis
 * that asks for more are (value - origin) / unit, and only its ticks' texts tell the values. With a
 * unit of 0 they are shares of the axis, which a broken one needs. */
struct latex_scale {
    double origin;
    double unit;
    int decimals;
    const struct chart_axis *axis;
};

struct latex_scale latex_axis_scale(const struct chart_axis *axis);
/* "nan" for a value that cannot be drawn. One that is far outside the axis is brought nearer. */
struct number latex_axis_coordinate(struct latex_scale scale, double value);
/* The options of axis 'x' or 'y', each followed by a comma. */
void latex_axis_write(struct buffer *out, const struct chart_axis *axis, char name, bool titled,
                      bool labelled);

#endif
