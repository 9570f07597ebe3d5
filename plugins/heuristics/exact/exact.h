/* What the parts of `exact` share. docs/heuristics.md describes the method. */
#ifndef EXACT_EXACT_H
#define EXACT_EXACT_H

#include "common/insertion.h"

#include <flowlab/simd.h>
#include <stdbool.h>
#include <stdlib.h>

enum { MOST_JOBS = 64 };

enum proof { PROOF_FAILED, PROOF_OUT_OF_BUDGET, PROOF_COMPLETE };

/* A single scenario, and the best sequence for it so far. */
struct problem {
    const flowlab_call *call;
    const flowlab_scenarios *scenario;
    size_t jobs;
    flowlab_job *best;
    double value;
    size_t budget; /* partial sequences that may still be made */
};

static inline bool exact_has_time(const struct problem *problem)
{
    return problem->call->host->time_left(problem->call) > 0;
}

/* After `best` has changed. The host records a failure. */
static inline void exact_hand_in(const struct problem *problem)
{
    problem->call->host->hand_in(problem->call, problem->best);
}

enum proof exact_two_machines(struct problem *problem);

/* Two machines. With a and b its times, a job that has r - 1 others after it costs r a + lag, where
 * lag = max(previous lag - a, 0) + b is how far it leaves the second machine behind the first. */

enum { RELAXATIONS = 8 };

/* Lower bounds on the cost of the jobs that are left, from several sets of prices. */
struct relaxation {
    size_t levels; /* of the lag */
    double per_level;
    double prices[MOST_JOBS][RELAXATIONS];
    double (*costs)[RELAXATIONS]; /* [jobs left * levels + level], less their prices */
};

void exact_relax(const struct problem *problem, struct relaxation *relaxation);

/* The most that the cost to go can rise from a lag to the next level: each job that is left is
 * delayed by the difference. */
FLOWLAB_INLINE double exact_rise(const struct relaxation *relaxation, size_t left, double lag)
{
    return (double)left *
           ((double)((size_t)(lag * relaxation->per_level) + 1) / relaxation->per_level - lag);
}

/* A bound between two levels. The cost to go never falls as the lag grows. */
FLOWLAB_INLINE double exact_between(double below, double above, double rise)
{
    return below > above - rise ? below : above - rise;
}

#endif
