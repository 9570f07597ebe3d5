/* Putting a job in its best place in a partial sequence. */
#ifndef COMMON_INSERTION_H
#define COMMON_INSERTION_H

#include "common/times.h"

#include <math.h>

struct inserter {
    const flowlab_call *call;
    const flowlab_scenarios *scenario; /* a single one */
    double *heads; /* [position * machines + machine] for the makespan; otherwise NULL */
    double *tails;
};

static inline struct inserter insertion_prepare(const flowlab_call *call,
                                                const flowlab_scenarios *scenario)
{
    const flowlab_instance *instance = scenario->instance;
    struct inserter inserter = {call, scenario, NULL, NULL};
    if (times_is_plain(call->host->traits(call, instance), "makespan")) {
        inserter.heads = FLOWLAB_SCRATCH(call, double, (instance->jobs + 1) * instance->machines);
        inserter.tails = FLOWLAB_SCRATCH(call, double, (instance->jobs + 1) * instance->machines);
    }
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

/* Row k of the heads is when each machine is done with the first k jobs; row k of the tails, how
 * long the rest takes from each machine on. */
static inline void insertion_fill_heads_and_tails(const struct inserter *inserter,
                                                  const flowlab_job *sequence, size_t length)
{
    const size_t machines = inserter->scenario->instance->machines;
    const double *times = inserter->scenario->times;
    memset(inserter->tails + length * machines, 0, machines * sizeof(double));
    for (size_t k = 0, back = length - 1; k < length; k++, back--) {
        double head = 0;
        double tail = 0;
        for (size_t i = 0, j = machines - 1; i < machines; i++, j--) {
            head = times_later(head, inserter->heads[k * machines + i]) +
                   times[sequence[k] * machines + i];
            tail = times_later(tail, inserter->tails[(back + 1) * machines + j]) +
                   times[sequence[back] * machines + j];
            inserter->heads[(k + 1) * machines + i] = head;
            inserter->tails[back * machines + j] = tail;
        }
    }
}

static inline double insertion_makespan(const struct inserter *inserter, flowlab_job job,
                                        size_t position)
{
    const size_t machines = inserter->scenario->instance->machines;
    double end = 0;
    double makespan = 0;
    for (size_t i = 0; i < machines; i++) {
        end = times_later(end, inserter->heads[position * machines + i]) +
              inserter->scenario->times[job * machines + i];
        makespan = times_later(makespan, end + inserter->tails[position * machines + i]);
    }
    return makespan;
}

/* Moves sequence[length] to the earliest of its best places, and returns the value; NaN if scoring
 * fails. O(nm) for the makespan (Taillard, 1990), and otherwise n scorings. */
static inline double insertion_place(const struct inserter *inserter, flowlab_job *sequence,
                                     size_t length)
{
    const flowlab_call *call = inserter->call;
    const flowlab_job job = sequence[length];
    double best = INFINITY;
    size_t place = 0;
    if (inserter->heads)
        insertion_fill_heads_and_tails(inserter, sequence, length);
    insertion_move(sequence, length, 0);
    for (size_t position = 0; position <= length; position++) {
        double value;
        if (position) {
            sequence[position - 1] = sequence[position];
            sequence[position] = job;
        }
        if (inserter->heads)
            value = insertion_makespan(inserter, job, position);
        else if (call->host->score(call, inserter->scenario, sequence, length + 1, &value) !=
                 FLOWLAB_OK)
            return NAN;
        if (!position || value < best - 1e-12 * fabs(best)) {
            best = value;
            place = position;
        }
    }
    insertion_move(sequence, length, place);
    return best;
}

#endif
