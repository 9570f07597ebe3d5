/* The error against CPU time. */
#ifndef REPORT_CHARTS_TIME_CHART_H
#define REPORT_CHARTS_TIME_CHART_H

#include "report/chart.h"
#include "results/slice.h"

struct chart time_chart(const struct view *view);

#endif
