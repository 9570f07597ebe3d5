/* What a panel shows: lines with their markers and bars, and boxes. */
#ifndef RENDER_SVG_SERIES_H
#define RENDER_SVG_SERIES_H

#include "render/svg/draw.h"
#include "report/chart.h"

/* A panel in its place. */
struct svg_plot {
    const struct chart *chart;
    const struct chart_panel *panel;
    struct svg_point corner; /* of its frame, at the top left */
    struct svg_size size;
};

enum { SVG_SWATCH_WIDTH = 30 };

/* Of a value; past the frame, at its edge. */
double svg_x(const struct svg_plot *plot, double value);
double svg_y(const struct svg_plot *plot, double value);

void svg_draw_series(struct buffer *out, const struct svg_plot *plot,
                     const struct chart_series *series);
void svg_draw_box(struct buffer *out, const struct svg_plot *plot, const struct chart_box *box);
/* A series's line and marker for a legend, from its left end. */
void svg_draw_swatch(struct buffer *out, const struct chart *chart,
                     const struct chart_series *series, struct svg_point at);
/* Opens a group that tells a row of the chart's table when it is pointed at. */
void svg_open_point(struct buffer *out, const struct chart *chart, size_t row);

#endif
