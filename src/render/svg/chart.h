/* Charts in SVG. */
#ifndef RENDER_SVG_CHART_H
#define RENDER_SVG_CHART_H

#include "report/chart.h"

/* A file with all of its pages, one below the other. */
void svg_write_chart(const struct chart *chart, struct buffer *out);

/* For a web page, which arranges the pieces to suit the screen. Each gives its width in pixels. */
double svg_write_panel(const struct chart *chart, const struct chart_page *page, size_t slot,
                       struct buffer *out);
double svg_write_ranks(const struct chart *chart, struct buffer *out);

#endif
