/* The critical-difference diagram. */
#ifndef RENDER_SVG_RANKS_H
#define RENDER_SVG_RANKS_H

#include "render/svg/draw.h"
#include "report/chart.h"

/* It is wider than asked if the names need that. */
struct svg_size svg_draw_ranks(struct buffer *out, const struct chart *chart, double width);

#endif
