/* An objective is a criterion over the completion times that a shop's rule gives. Any criterion
 * goes with any rule; docs/shops.md has the recurrences. */
#ifndef SHOP_SHOP_H
#define SHOP_SHOP_H

#include "common/times.h"

#include <flowlab/plugin.h>
#include <flowlab/simd.h>
#include <stdbool.h>

enum shop_rule { SHOP_FLOW, SHOP_NO_IDLE, SHOP_NO_WAIT };

#define SHOP_UNLIMITED SIZE_MAX

struct shop {
    enum shop_rule rule;
    size_t buffer;   /* jobs between two machines */
    size_t parallel; /* identical machines of a single stage */
    bool setups;
};

/* What a job costs, from its completion time C and its due date d. */
enum cost { COMPLETION, LATENESS, TARDINESS, TARDY };

struct criterion {
    const char *name;
    const char *phrase;
    enum cost cost;
    bool weighted;
    bool maximum; /* of the costs; otherwise their sum */
};

/* A job that is on time but for rounding is on time. */
FLOWLAB_INLINE double cost_of(enum cost cost, double completion, double due)
{
    const double lateness = completion - due;
    const bool tardy = lateness > 1e-12 * completion;
    if (cost == TARDINESS || cost == TARDY)
        return !tardy ? 0 : cost == TARDY ? 1 : lateness;
    return lateness;
}

/* Jobs in order, in a batch of scenarios. */
struct passage {
    const flowlab_call *call;
    const flowlab_scenarios *scenarios;
    const flowlab_job *sequence;
    size_t length;
};

/* Returns completions[position * count + realization]. With a timetable, which takes a single
 * scenario, it also lays out the schedule. *space is NULL at first, and then scratch memory that
 * serves further passages of the same size. */
const double *shop_complete(const struct shop *shop, const struct passage *passage, double **space,
                            flowlab_timetable *timetable);

/* Several sequences of one length, and where the values of each go. */
struct passages {
    const flowlab_scenarios *scenarios;
    const flowlab_job *const *sequences;
    size_t count;
    size_t length;
    double *const *values;
};

/* Total completion time on the plain two-machine flowshop: the same sums, in one pass. */
void shop_two_machine_totals(const flowlab_call *call, const struct passages *passages);

/* The callback score_insertions, with `passage` as the sequence. It declines where it would be no
 * faster than scoring each place. */
int shop_score_insertions(const struct shop *shop, const struct criterion *criterion,
                          const struct passage *passage, flowlab_job job, double *values);

/* Room for a number or a job for each job. */
struct bound_space {
    double *first;
    double *second;
    double *keys;
    flowlab_job *order;
};

/* For each scenario, a bound on the makespan or else on the total completion time. */
void shop_lower_bounds(const flowlab_call *call, const flowlab_scenarios *scenarios, bool makespan,
                       double *values);
/* The stronger one for total completion time on two machines. */
double shop_positional_bound(const flowlab_call *call, const double *times, size_t jobs,
                             const struct bound_space *space);

#endif
