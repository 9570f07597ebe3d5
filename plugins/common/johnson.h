/* Johnson's rule (1954). */
#ifndef COMMON_JOHNSON_H
#define COMMON_JOHNSON_H

#include "common/halves.h"

#include <flowlab/plugin.h>

/* Fill `times`, and ask for their order as often as you like. */
struct johnson {
    const flowlab_call *call;
    size_t jobs;
    struct halves *times;
    double *keys;
    flowlab_job *sorted;
};

static inline struct johnson johnson_start(const flowlab_call *call, size_t jobs)
{
    return (struct johnson){call, jobs, FLOWLAB_SCRATCH(call, struct halves, jobs),
                            FLOWLAB_SCRATCH(call, double, jobs),
                            FLOWLAB_SCRATCH(call, flowlab_job, jobs)};
}

/* Jobs that are shorter on the first machine go first, by ascending time there; the others follow
 * by descending time on the second. */
static inline int johnson_order(const struct johnson *rule, flowlab_job *sequence)
{
    const struct halves *times = rule->times;
    for (size_t job = 0; job < rule->jobs; job++)
        rule->keys[job] =
            times[job].first < times[job].second ? times[job].first : -times[job].second;
    if (rule->call->host->argsort(rule->call, rule->keys, rule->jobs, rule->sorted) != FLOWLAB_OK)
        return FLOWLAB_FAILED;
    for (int early = 1; early >= 0; early--)
        for (size_t i = 0; i < rule->jobs; i++)
            if ((times[rule->sorted[i]].first < times[rule->sorted[i]].second) == early)
                *sequence++ = rule->sorted[i];
    return FLOWLAB_OK;
}

#endif
