/* Putting a job in its best place in a partial sequence. */
#ifndef COMMON_INSERTION_H
#define COMMON_INSERTION_H

#include "common/acceleration.h"

#include <math.h>

struct inserter {
    const flowlab_call *call;
    const flowlab_scenarios *scenario; /* a single one */
    double *values;                    /* for each place */
    double *space;                     /* only for the plain makespan, which is done here */
};

static inline struct inserter insertion_prepare(const flowlab_call *call,
                                                const flowlab_scenarios *scenario)
{
    const flowlab_instance *instance = scenario->instance;
    struct inserter inserter = {call, scenario, FLOWLAB_SCRATCH(call, double, instance->jobs),
                                NULL};
    if (times_is_plain(call->host->traits(call, instance), "makespan"))
        inserter.space =
            FLOWLAB_SCRATCH(call, double, acceleration_space(instance->jobs, instance->machines));
    return inserter;
}

/* Moves the job at `from` to `to`, and those between by one place. */
static inline void insertion_move(flowlab_job *sequence, size_t from, size_t to)
{
    const flowlab_job job = sequence[from];
    if (from < to)
        memmove(sequence + from, sequence + from + 1, (to - from) * sizeof job);
    else
        memmove(sequence + to + 1, sequence + to, (from - to) * sizeof job);
    sequence[to] = job;
}

/* Moves sequence[length] to the earliest of its best places, and returns the value; NaN if scoring
 * fails. */
static inline double insertion_place(const struct inserter *inserter, flowlab_job *sequence,
                                     size_t length)
{
    const flowlab_call *call = inserter->call;
    const struct acceleration line = {inserter->scenario->times, 1,
                                      inserter->scenario->instance->machines, inserter->space};
    double *values = inserter->values;
    if (line.space)
        acceleration_makespans(PASSING_BUFFERED, line, sequence, length, sequence[length], values);
    else if (call->host->score_insertions(call, inserter->scenario, sequence, length,
                                          sequence[length], values) != FLOWLAB_OK)
        return NAN;
    size_t best = 0;
    for (size_t place = 1; place <= length; place++)
        if (values[place] < values[best] - 1e-12 * fabs(values[best]))
            best = place;
    insertion_move(sequence, length, best);
    return values[best];
}

/* The order in which NEH takes the jobs: by total time, descending for a sign of -1. */
static inline int insertion_order(const struct inserter *inserter, double sign,
                                  flowlab_job *sequence)
{
    const size_t jobs = inserter->scenario->instance->jobs;
    for (size_t job = 0; job < jobs; job++)
        inserter->values[job] = sign * times_total(inserter->scenario, job);
    return inserter->call->host->argsort(inserter->call, inserter->values, jobs, sequence);
}

#endif
