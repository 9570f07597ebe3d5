/* The CPU clock of a heuristic's call, and its time limit. */
#ifndef PLUGIN_CALL_BUDGET_H
#define PLUGIN_CALL_BUDGET_H

#include "base/time_limit.h"
#include "plugin/call/hand_ins.h"

/* Notes beside FLOWLAB_PROVEN_OPTIMAL and its like. They are stored. */
enum {
    BUDGET_OVERRAN = 512, /* it returned late, but within the margin */
    BUDGET_STOPPED = 1024 /* it passed the margin, and its last hand-in counts */
};

/* Zero is valid, and has no limit. */
struct budget {
    struct time_limit limit;   /* for the next call */
    struct hand_ins *hand_ins; /* set by a caller whose parent watches them; or else made here */
    double used;               /* by the last call under a limit */

    bool owns_hand_ins;
    bool running;
    struct allowance allowance; /* of no seconds outside a limited call */
    double paused_at;
    /* The last reading of the CPU clock; and by the wall clock, when it was taken and expires. */
    _Atomic double reading;
    _Atomic double read_at;
    _Atomic double stale_at;
};

void budget_destroy(struct budget *budget);

/* Sets the allowance for an instance, which `accept` may ask for, and gives its seconds. */
double budget_allow(struct budget *budget, const flowlab_instance *instance);
void budget_withdraw(struct budget *budget);
/* Starts to spend the allowance. */
void budget_start(struct budget *budget, size_t jobs);
/* Around work that does not count. */
void budget_pause(struct budget *budget);
void budget_resume(struct budget *budget);
void budget_stop(struct budget *budget);
/* After a call that returned a sequence: completes the trace and the notes. Past the margin, the
 * last hand-in takes the sequence's place. `charged` is as for the service `charge`. */
bool budget_settle(struct budget *budget, double charged, flowlab_job *sequence, unsigned *notes,
                   struct error *error);

/* The services of these names. */
double budget_time_left(struct budget *budget);
double budget_cpu_seconds(struct budget *budget);
bool budget_hand_in(struct budget *budget, const flowlab_job *sequence,
                    const struct buffer *provenance, struct error *error);

#endif
