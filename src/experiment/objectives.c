#include "experiment/objectives.h"

static bool read_objective(struct plan *plan, const struct node *node,
                           const struct sweep_reader *reader)
{
    struct sweep *sweep = NEW(reader->arena, struct sweep, 1);
    if (!sweep_read(reader, node, FLOWLAB_OBJECTIVE, sweep))
        return false;
    if (sweep->size > 1)
        return REFUSE_AT(reader->error, node->place,
                         "the second objective takes no lists; sweep the first one");
    return sweep_expand(reader, sweep, &plan->second);
}

static bool read_heuristics(struct plan *plan, const struct node *first, const struct node *more,
                            const struct sweep_reader *reader)
{
    const struct node *lists[] = {first, more};
    struct node all = {.kind = NODE_LIST, .place = first->place};
    size_t own = 0;
    for (size_t l = 0; l < COUNT(lists) && lists[l]; l++) {
        const struct node *list =
            node_as_list(lists[l], "heuristics", reader->arena, reader->error);
        if (!list)
            return false;
        for (size_t i = 0; i < list->count; i++)
            *PUSH(reader->arena, all.items, all.count) = list->items[i];
        own = l ? own : all.count;
    }
    if (!sweep_read_labelled(reader, &all, FLOWLAB_HEURISTIC, &plan->heuristics))
        return false;
    for (size_t h = 0; h < plan->heuristics.count; h++)
        plan->first_for_second += plan->heuristics.origins[h] < plan->heuristics.origins[0] + own;
    return true;
}

/* An objective alone is short for {objective: ...}. */
bool objectives_read_second(struct plan *plan, const struct node *second,
                            const struct node *heuristics, const struct sweep_reader *reader)
{
    static const char *const keys[] = {"objective", "heuristics"};
    const bool section = second && second->kind == NODE_MAP && !node_get(second, "name");
    if (section && !node_check_keys(second, "'second'", keys, COUNT(keys), reader->error))
        return false;
    if (section && !node_get(second, "objective"))
        return REFUSE_AT(reader->error, second->place, "'second' needs an 'objective'");
    return (!second ||
            read_objective(plan, section ? node_get(second, "objective") : second, reader)) &&
           read_heuristics(plan, heuristics, section ? node_get(second, "heuristics") : NULL,
                           reader);
}

static bool check_reference(const struct plan *plan, const struct node *node, struct error *error)
{
    const enum reference reference = plan->study.reference;
    if (plan->second.count && (reference == REFERENCE_HINDSIGHT || reference == REFERENCE_VALUES ||
                               reference == REFERENCE_BEST_KNOWN))
        return REFUSE_AT(error, node->place,
                         "this reference is for one objective; with 'second' take 'best', "
                         "'lower-bound' or a heuristic");
    return reference != REFERENCE_HINDSIGHT || !plan_scores_once(plan, 0) ||
           REFUSE_AT(error, node->place,
                     "'%s' has no realized times to look back on; choose another 'reference'",
                     plan->objectives.items->label);
}

static void drop_distributions(struct plan *plan, const struct node *root)
{
    size_t kept = 0;
    if (node_get(root, "distributions") ||
        (node_get(root, "realizations") && plan->study.realizations > 1))
        error_notice(
            "'%s' follows from the bounds alone, so no distribution or realization is used",
            plan->objectives.items->label);
    plan->distributions.count = 0;
    plan->study.realizations = 1;
    for (size_t i = 0; i < plan->descriptions.count; i++)
        if (!text_equal(plan->descriptions.items[i].role, "distribution"))
            plan->descriptions.items[kept++] = plan->descriptions.items[i];
    plan->descriptions.count = kept;
}

bool objectives_settle(struct plan *plan, const struct node *root, struct error *error)
{
    struct study *study = &plan->study;
    if (plan_scores_once(plan, 0) && (!plan->second.count || plan_scores_once(plan, 1)))
        drop_distributions(plan, root);
    if ((plan->traits[0] | plan->traits[1]) & FLOWLAB_OFTEN_ZERO && !node_get(root, "measure"))
        study->measure = MEASURE_ABSOLUTE;
    study->second_cases =
        plan_scores_once(plan, 1) ? 1 : plan->second.count * plan->distributions.count;
    study->group_cases =
        (plan_scores_once(plan, 0) ? 1 : plan->distributions.count) + study->second_cases;
    return check_reference(plan, node_get(root, "reference"), error);
}
