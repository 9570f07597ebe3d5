/* Box plots of each heuristic's errors. */
#ifndef REPORT_CHARTS_BOX_CHART_H
#define REPORT_CHARTS_BOX_CHART_H

#include "report/chart.h"
#include "results/slice.h"

struct chart box_chart(const struct view *view);

#endif
