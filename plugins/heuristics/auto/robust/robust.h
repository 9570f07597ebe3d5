/* What the methods of `auto` for the robust objectives share. docs/robust.md describes them. */
#ifndef HEURISTICS_AUTO_ROBUST_H
#define HEURISTICS_AUTO_ROBUST_H

#include "heuristics/auto/solver.h"
#include "robust/budget.h"

struct robust {
    struct solver *solver;
    struct box box;
    double until;
    double seconds; /* of one value */
    struct scenario_set set;
    struct record best;
    flowlab_job *trial;
};

static inline bool goes_on(const struct robust *robust)
{
    return solver_progress(robust->solver) < robust->until;
}

static inline size_t draw_below(struct robust *robust, size_t limit)
{
    return (size_t)(search_bits(&robust->solver->search.random) % limit);
}

/* A share of what is left, as work for a proof. */
static inline double grant(struct robust *robust, double share)
{
    const double seconds = share * fmax(0, robust->until - solver_progress(robust->solver));
    robust->solver->work += 1e9 * seconds;
    return seconds;
}

/* Each is true if its best sequence is proven optimal. */
bool robust_solve_budget(struct robust *robust, const struct allowance *allowance);
bool robust_solve_regret(struct robust *robust, enum criterion criterion, bool exact);

/* An order with a short makespan at many times, which gets better as it is pursued. */
struct corners;

struct corners *corners_start(struct robust *robust, flowlab_job *sequence);
/* For at least so many seconds of work, unless the time is up. */
void corners_pursue(struct robust *robust, const struct corners *corners, double seconds,
                    flowlab_job *sequence);

#endif
