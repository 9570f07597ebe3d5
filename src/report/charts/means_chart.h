/* The means of each factor's levels, or of two factors together, with Tukey's intervals. */
#ifndef REPORT_CHARTS_MEANS_CHART_H
#define REPORT_CHARTS_MEANS_CHART_H

#include "report/chart.h"
#include "results/factorial.h"

struct chart means_chart(const struct view *view, const struct factorial *factorial);

#endif
