#include "experiment/plan.h"

#include <stdlib.h>

void plan_destroy(struct plan *plan)
{
    if (!plan)
        return;
    registry_destroy(&plan->registry);
    arena_destroy(&plan->arena);
    free(plan);
}

const struct variant *plan_recognize(const struct plan *plan, const struct variant *address)
{
    const struct variants *const lists[] = {&plan->heuristics,    &plan->hindsight,
                                            &plan->distributions, &plan->objectives,
                                            &plan->generators,    &plan->second};
    for (size_t l = 0; l < COUNT(lists); l++)
        for (size_t i = 0; i < lists[l]->count; i++)
            if (&lists[l]->items[i] == address)
                return address;
    return NULL;
}

const char *plan_describe_group(const struct plan *plan, size_t group, struct arena *arena)
{
    const char *text = study_describe_case(&plan->study, group * plan->study.group_cases,
                                           study_first_group_axis(&plan->study), arena);
    return *text ? text : plan_group(plan, group).source->generator->label;
}
