/* Johnson's rule on nominal + max(0, deviation - threshold). Each machine's threshold is 0, the
 * largest deviation that its budget leaves out, or infinity; the best of those nine orders is kept.
 */
#include "robust/budget.h"

static int accept(const flowlab_call *call, const flowlab_instance *instance)
{
    struct allowance allowance;
    return budget_find(call->host->traits(call, instance), &allowance)
               ? FLOWLAB_OK
               : call->host->fail(call,
                                  "it takes its budgets from the objective " BUDGET_CRITERION);
}

static int order(const flowlab_call *call, const flowlab_instance *instance, flowlab_job *sequence)
{
    const struct box bounds = box_of(call, instance);
    struct allowance allowance;
    if (!budget_find(call->host->traits(call, instance), &allowance))
        return accept(call, instance);
    const struct box box = budget_box(&bounds, &allowance);
    budget_threshold_order(&box, &allowance, 0, sequence);
    return FLOWLAB_OK;
}

static const char *phrase(const flowlab_call *call, const flowlab_instance *instance)
{
    (void)call;
    (void)instance;
    return "the best of nine orders by Johnson's rule, on nominal times plus the part of each "
           "deviation above a threshold";
}

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "threshold-johnson",
                      "The best of nine of Johnson's orders, for budgeted-makespan"),
    .accept = accept,
    .sequence = order,
    .phrase = phrase,
}};

FLOWLAB_EXPORT(components);
