#include "experiment/time_limits.h"

#include <math.h>

enum { MOST_VALUES = 100 };

static const double most_seconds = 1e8;

struct values {
    double items[MOST_VALUES];
    size_t count;
    bool swept;
};

/* A single zero if there is no node. */
static bool read_values(const struct node *node, const char *key, struct values *values,
                        struct arena *arena, struct error *error)
{
    *values = (struct values){.count = 1, .swept = node && node->kind == NODE_LIST};
    const struct node *list = node ? node_as_list(node, key, arena, error) : NULL;
    if (!list)
        return !node;
    if (list->count > MOST_VALUES)
        return REFUSE_AT(error, list->place, "'%s' has more than %d values", key, MOST_VALUES);
    values->count = list->count;
    for (size_t i = 0; i < list->count; i++) {
        const struct node *item = list->items[i];
        double *value = &values->items[i];
        if (!node_check_scalar(item, key, error))
            return false;
        if (!text_to_real(item->text, value) || *value < 0 || *value > most_seconds)
            return REFUSE_AT(error, item->place,
                             "'%s' must be a number of seconds from 0 to %g, not '%s'", key,
                             most_seconds, item->text);
        for (size_t earlier = 0; earlier < i; earlier++)
            if (values->items[earlier] == *value)
                return REFUSE_AT(error, item->place, "'%s' lists %s twice; remove one", key,
                                 item->text);
    }
    return true;
}

bool time_limits_read(struct plan *plan, const struct node *node, struct error *error)
{
    static const char *const keys[] = {"seconds", "per_operation", "margin"};
    struct arena *arena = &plan->arena;
    const bool none = !node || text_alike(node->text, "none");
    const struct node *map = !none && node->kind == NODE_MAP ? node : NULL;
    const struct node *whole = none || map ? node_get(map, "seconds") : node;
    struct values seconds;
    struct values each;
    double margin = -1;
    if ((map && !node_check_keys(map, "'time_limit'", keys, COUNT(keys), error)) ||
        !read_values(whole, map ? "seconds" : "time_limit", &seconds, arena, error) ||
        !read_values(node_get(map, "per_operation"), "per_operation", &each, arena, error) ||
        !node_read_real(map, "margin", 0, most_seconds, &margin, error))
        return false;
    for (size_t i = 0; i < seconds.count * each.count; i++) {
        const struct time_limit limit = {seconds.items[i / each.count], each.items[i % each.count],
                                         margin};
        if (!none && !time_limit_is_set(limit))
            return REFUSE_AT(error, node->place,
                             "the time limit is 0; give 'seconds' or 'per_operation', or write "
                             "'time_limit: none'");
        *PUSH(arena, plan->limits, plan->limit_count) = limit;
    }
    plan->study.limit = (struct time_limit){seconds.swept ? NAN : seconds.items[0],
                                            each.swept ? NAN : each.items[0], margin};
    return true;
}

struct time_total time_limits_total(const struct plan *plan)
{
    struct time_total total = {0, 0};
    for (size_t g = 0; g < plan->group_count; g++) {
        const struct group group = plan_group(plan, g);
        const double seconds =
            time_limit_seconds(group.limit, group.source->jobs, group.source->machines);
        total.all += seconds * (double)plan->study.instances;
        total.longest = fmax(total.longest, seconds);
    }
    return total;
}
