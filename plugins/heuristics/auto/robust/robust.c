/* `auto` under a budget, and for a maximum regret. */
#include "robust.h"

#include "heuristics/auto/methods.h"
#include "robust/regret.h"

bool robust_applies(const flowlab_traits *traits)
{
    struct allowance allowance;
    return budget_find(traits, &allowance) || regret_is_objective(traits);
}

void robust_solve(struct solver *solver, double until, flowlab_job *sequence)
{
    const flowlab_call *call = solver->search.call;
    const flowlab_traits *traits = call->host->traits(call, solver->search.instance);
    const struct box box = box_of(call, solver->search.instance);
    struct robust robust = {.solver = solver,
                            .box = box,
                            .until = until,
                            .seconds = traits->seconds,
                            .set = search_scenario_set(&solver->search, 1, 0),
                            .best = {sequence, INFINITY},
                            .trial = box_order(&box)};
    struct allowance allowance;
    search_did(&solver->search, DEED_WORST_CASE);
    solver->search.judged_on = call->time_limit > 0 ? robust.set.scenarios : NULL;
    if (budget_find(traits, &allowance)
            ? robust_solve_budget(&robust, &allowance)
            : robust_solve_regret(&robust,
                                  times_is_plain(traits, REGRET_OF_TOTAL) ? TOTAL : MAKESPAN,
                                  !(traits->flags & FLOWLAB_AT_LEAST)))
        call->host->note(call, FLOWLAB_PROVEN_OPTIMAL);
}
