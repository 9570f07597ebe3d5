/* Under a budget: thresholds and a proof on two machines, and otherwise iterated greedy, since all
 * insertions of a job cost only a few values. */
#include "robust.h"

static double offer(struct robust *robust, const flowlab_job *sequence)
{
    robust->solver->work += 1e9 * robust->seconds + CALL_STEPS;
    return search_offer(&robust->solver->search, &robust->set, sequence, &robust->best);
}

/* Copies a sequence to the trial, and moves a few jobs to its end. Gives how many
 * stay. */
static size_t remove_jobs(struct robust *robust, const flowlab_job *sequence)
{
    enum { REMOVED = 4 };
    const size_t jobs = robust->box.jobs;
    const size_t kept = jobs > REMOVED ? jobs - REMOVED : 1;
    memcpy(robust->trial, sequence, jobs * sizeof *sequence);
    for (size_t length = jobs; length > kept; length--)
        insertion_move(robust->trial, draw_below(robust, length), length - 1);
    return kept;
}

static double reinsert(struct robust *robust, const struct inserter *inserter,
                       flowlab_job *sequence, size_t length)
{
    static const double values = 5;
    robust->solver->work +=
        1e9 * values * robust->seconds * (double)(length + 1) / (double)robust->box.jobs +
        CALL_STEPS;
    return insertion_place(inserter, sequence, length);
}

static void construct(struct robust *robust, const struct inserter *inserter)
{
    insertion_order(inserter, -1, robust->trial);
    for (size_t length = 1; length < robust->box.jobs && goes_on(robust); length++)
        reinsert(robust, inserter, robust->trial, length);
    offer(robust, robust->trial);
}

static void iterate_greedily(struct robust *robust, double bound)
{
    static const double heat = 0.03; /* as a share of the mean upper bound */
    const double temperature =
        heat * box_scale(&robust->box) / (double)box_operations(&robust->box);
    const size_t jobs = robust->box.jobs;
    const struct inserter inserter = insertion_prepare(robust->box.call, robust->set.scenarios);
    construct(robust, &inserter);
    flowlab_job *current =
        memcpy(box_order(&robust->box), robust->best.sequence, jobs * sizeof *current);
    for (double value = robust->best.value;
         robust->best.value > bound * (1 + 1e-12) && goes_on(robust);) {
        for (size_t length = remove_jobs(robust, current); length < jobs; length++)
            reinsert(robust, &inserter, robust->trial, length);
        const double trial = offer(robust, robust->trial);
        if (trial <=
            value +
                temperature * robust->solver->search.thresholds[draw_below(robust, THRESHOLDS)]) {
            value = trial;
            memcpy(current, robust->trial, jobs * sizeof *current);
        }
    }
}

/* On two machines the thresholds leave so little to gain that a small effort will do. */
bool robust_solve_budget(struct robust *robust, const struct allowance *allowance)
{
    enum { GRID = 12 };
    static const double share_for_two = 0.025;
    const struct box box = budget_box(&robust->box, allowance);
    budget_threshold_order(&box, allowance, 0, robust->trial);
    offer(robust, robust->trial);
    if (!budget_is_simple(allowance, box.machines)) {
        const double bound = budget_lower_bound(&box, allowance);
        iterate_greedily(robust, bound);
        return robust->best.value <= bound * (1 + 1e-12);
    }
    robust->until *= robust->solver->timed ? 1 : share_for_two;
    if (GRID * GRID * robust->seconds < robust->until / 4)
        budget_threshold_order(&box, allowance, GRID, robust->trial);
    offer(robust, robust->trial);
    const bool proven = budget_prove(&box, allowance, grant(robust, 1), robust->trial);
    offer(robust, robust->trial);
    return proven;
}
