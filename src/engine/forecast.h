/* How long the rest of a run will take. Groups can differ a thousandfold in cost, so each has its
 * own pace; one that is not measured yet goes by its size. */
#ifndef ENGINE_FORECAST_H
#define ENGINE_FORECAST_H

#include "base/memory.h"

struct forecast {
    struct forecast_group {
        double operations; /* of an instance */
        size_t left;       /* instances */
        size_t done;
        double seconds;    /* that those took */
        double first_pace; /* the seconds of an instance in its first record */
        bool sampled_only; /* there is no other */
    } * groups;
    size_t group_count;
    /* What the later records took, and would have taken at the first pace. A run often starts slow.
     */
    double later_seconds;
    double expected_seconds;
};

void forecast_record(struct forecast *forecast, size_t group, size_t instances, double seconds);
/* The seconds that one worker would need; NaN before anything is recorded. */
double forecast_work_left(const struct forecast *forecast);

#endif
