/* The `time_limit` key. */
#ifndef EXPERIMENT_TIME_LIMITS_H
#define EXPERIMENT_TIME_LIMITS_H

#include "experiment/plan.h"

/* `node` may be NULL. A list of values is a sweep. */
bool time_limits_read(struct plan *plan, const struct node *node, struct error *error);

/* In CPU seconds, for a heuristic that uses all of its time. */
struct time_total {
    double all;     /* for every instance of the plan */
    double longest; /* for one */
};

struct time_total time_limits_total(const struct plan *plan);

#endif
