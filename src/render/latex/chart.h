#ifndef RENDER_LATEX_CHART_H
#define RENDER_LATEX_CHART_H

#include "report/chart.h"

/* It needs pgfplots. Returns its load; see float.h. */
size_t latex_write_chart(const struct chart *chart, struct buffer *out);

#endif
