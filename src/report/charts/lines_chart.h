/* A value against an axis: a line for each heuristic, a panel for each level of further axes. */
#ifndef REPORT_CHARTS_LINES_CHART_H
#define REPORT_CHARTS_LINES_CHART_H

#include "report/chart.h"
#include "results/slice.h"

struct chart lines_chart(const struct view *view);

#endif
