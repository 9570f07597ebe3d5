/* The critical-difference diagram (Demšar, 2006): mean ranks on a scale, and bars that join
 * heuristics which are not told apart. */
#ifndef REPORT_CHARTS_CRITICAL_DIFFERENCE_CHART_H
#define REPORT_CHARTS_CRITICAL_DIFFERENCE_CHART_H

#include "report/chart.h"
#include "results/ranking.h"

struct chart critical_difference_chart(const struct view *view, const struct ranking *ranking);

#endif
