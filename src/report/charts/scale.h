/* The axis of a figure's values: as the user asks, or else so that no outlier squeezes the rest. */
#ifndef REPORT_CHARTS_SCALE_H
#define REPORT_CHARTS_SCALE_H

#include "report/charts/axis.h"

struct scale_request {
    struct label title;
    struct axis_choice choice;
    const struct range *ranges; /* of each heuristic, or other series */
    size_t count;
    size_t characters; /* as for axis_linear */
};

static inline bool scale_has_range(struct axis_choice choice)
{
    return !isnan(choice.least) || !isnan(choice.greatest);
}

/* Whether a minority of the ranges lies so far to one side that the others would get under a third
 * of an axis. If so, gives what each kind covers. */
bool scale_find_outliers(const struct range *ranges, size_t count, struct range *near,
                         struct range *far);
/* The chart's note says if the axis is broken or leaves values out. */
struct chart_axis scale_axis(struct scale_request request, struct chart *chart,
                             struct arena *arena);

#endif
