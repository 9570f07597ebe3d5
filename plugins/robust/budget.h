/* The makespan when only so many times may rise from their nominal value to their upper bound. */
#ifndef ROBUST_BUDGET_H
#define ROBUST_BUDGET_H

#include "box.h"

#define BUDGET_CRITERION "budgeted-makespan"

struct allowance {
    double share;  /* of each machine's jobs, or of all operations */
    double second; /* the same for machine 2 */
    bool overall;
    bool from_lower; /* the nominal time is the lower bound, and not the midpoint */
};

/* From the parameters of the objective, by their names. False if one is missing. */
bool budget_read(size_t count, const char *const *names, const flowlab_value *values,
                 struct allowance *allowance);
/* For a heuristic. False under any other objective. */
bool budget_find(const flowlab_traits *traits, struct allowance *allowance);
/* The box with its nominal times. */
struct box budget_box(const struct box *box, const struct allowance *allowance);
/* How many times may rise on a machine, or overall, among so many jobs. */
size_t budget_count(const struct allowance *allowance, size_t jobs, size_t machines,
                    size_t machine);

/* Such a problem has faster methods. */
static inline bool budget_is_simple(const struct allowance *allowance, size_t machines)
{
    return machines == 2 && !allowance->overall;
}

/* In budget_value.c; for the order. */
double budget_value(const struct box *box, const struct allowance *allowance);
/* The size of the table that the next two need, unless the problem is simple. */
double budget_cells(const struct allowance *allowance, size_t jobs, size_t machines);
void budget_worst_times(const struct box *box, const struct allowance *allowance, double *times);
/* With its last job before each of the others, and after them. */
void budget_insertions(const struct box *box, const struct allowance *allowance, double *values);

/* In budget_methods.c. */

/* The best of Johnson's orders for nominal + max(0, deviation - threshold), over nine pairs of
 * thresholds, and then over `grid` squared more. Gives its value. */
double budget_threshold_order(const struct box *box, const struct allowance *allowance, size_t grid,
                              flowlab_job *sequence);
/* For a simple problem: improves the sequence for at most so many seconds of work. True if it is
 * then optimal. */
bool budget_prove(const struct box *box, const struct allowance *allowance, double seconds,
                  flowlab_job *sequence);
double budget_lower_bound(const struct box *box, const struct allowance *allowance);

#endif
