/* A panel's frame, with its axes and title, and what is in it. */
#ifndef RENDER_SVG_PANEL_H
#define RENDER_SVG_PANEL_H

#include "render/svg/series.h"

/* What the texts around a frame take. */
struct svg_margins {
    double left;
    double top;
    double right;
    double bottom;
};

struct svg_margins svg_panel_margins(const struct chart_panel *panel);
/* The height of a frame of that width, in a row of so many. */
double svg_panel_height(const struct chart *chart, const struct chart_panel *panel, double width,
                        size_t across);
/* A panel that has a neighbour on its left goes by that one's y axis. */
void svg_draw_panel(struct buffer *out, const struct svg_plot *plot, bool leftmost);

/* From millimetres. */
static inline double svg_pixels(double length)
{
    return length * 96 / 25.4;
}

#endif
