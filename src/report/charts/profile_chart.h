/* Performance profiles. */
#ifndef REPORT_CHARTS_PROFILE_CHART_H
#define REPORT_CHARTS_PROFILE_CHART_H

#include "report/chart.h"
#include "results/slice.h"

struct chart profile_chart(const struct view *view);

#endif
