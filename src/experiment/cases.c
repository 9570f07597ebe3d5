#include "experiment/cases.h"

#include "base/caveat.h"

#include <math.h>
#include <stdlib.h>

/* Where an axis takes its level from. */
enum origin {
    FROM_DISTRIBUTION,
    FROM_SCORING,
    FROM_GENERATOR,
    FROM_OBJECTIVE,
    FROM_NAME,
    FROM_JOBS,
    FROM_MACHINES,
    FROM_SECONDS,
    FROM_PER_OPERATION
};

struct axis_rule {
    const char *name;
    enum origin origin;
    size_t parameter;
};

struct axis_rules {
    struct axis_rule *items;
    size_t count;
};

static bool is_taken(const struct axis_rules *rules, const char *name)
{
    for (size_t i = 0; i < rules->count; i++)
        if (text_alike(rules->items[i].name, name))
            return true;
    return study_reserves(name);
}

static void add_settings(struct axis_rules *rules, const struct sweep *sweep, enum origin origin,
                         struct arena *arena)
{
    const flowlab_component *abi = &sweep->component->abi;
    for (size_t s = 0; s < sweep->setting_count; s++) {
        const flowlab_parameter *declared = &sweep->blank.parameters[sweep->settings[s].parameter];
        const char *name = declared->name;
        if (declared->flags & FLOWLAB_SELECTS && abi->members)
            continue;
        if (is_taken(rules, name))
            name = arena_format(arena, "%s.%s", module_kind_name(abi->kind), name);
        *PUSH(arena, rules->items, rules->count) =
            (struct axis_rule){name, origin, sweep->settings[s].parameter};
    }
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const struct axis_rule *)a)->name, ((const struct axis_rule *)b)->name);
}

static void add_limit(struct axis_rules *rules, const char *name, enum origin origin,
                      struct arena *arena)
{
    if (is_taken(rules, name))
        name = arena_format(arena, "time_limit.%s", name);
    *PUSH(arena, rules->items, rules->count) = (struct axis_rule){name, origin, 0};
}

static struct axis_rules find_axes(struct plan *plan)
{
    struct arena *arena = &plan->arena;
    const struct sweep *generator = plan->generators.origins[0];
    static const struct axis_rule named[] = {
        {"instance", FROM_NAME, 0},
        {"jobs", FROM_JOBS, 0},
        {"machines", FROM_MACHINES, 0},
    };
    struct axis_rules rules = {0};
    *PUSH(arena, rules.items, rules.count) =
        (struct axis_rule){"distribution", FROM_DISTRIBUTION, 0};
    if (plan->second.count)
        *PUSH(arena, rules.items, rules.count) =
            (struct axis_rule){STUDY_OBJECTIVE_AXIS, FROM_SCORING, 0};
    const size_t first = rules.count;
    for (size_t i = 0; generator->component->abi.members && i < COUNT(named); i++)
        *PUSH(arena, rules.items, rules.count) = named[i];
    add_settings(&rules, generator, FROM_GENERATOR, arena);
    add_settings(&rules, plan->objectives.origins[0], FROM_OBJECTIVE, arena);
    if (isnan(plan->study.limit.seconds))
        add_limit(&rules, "seconds", FROM_SECONDS, arena);
    if (isnan(plan->study.limit.per_operation))
        add_limit(&rules, "per_operation", FROM_PER_OPERATION, arena);
    qsort(rules.items + first, rules.count - first, sizeof *rules.items, by_name);
    return rules;
}

static const char *name_objective(const struct plan *plan, size_t objective, struct arena *arena)
{
    const char *first = plan->objectives.items->component->abi.name;
    const char *name = objective ? plan->second.items->component->abi.name : first;
    return objective && text_equal(name, first) ? arena_format(arena, "second %s", name) : name;
}

static const char *level_of(const struct axis_rule *rule, const struct plan *plan,
                            size_t case_number, struct arena *arena)
{
    const struct group group = plan_group(plan, case_number / plan->study.group_cases);
    const size_t part = case_number % plan->study.group_cases;
    const size_t first_cases = plan->study.group_cases - plan->study.second_cases;
    const size_t objective = part >= first_cases;
    switch (rule->origin) {
    case FROM_DISTRIBUTION:
        return plan_scores_once(plan, objective)
                   ? STUDY_NO_DISTRIBUTION
                   : plan->distributions.items[part - objective * first_cases].label;
    case FROM_SCORING:
        return name_objective(plan, objective, arena);
    case FROM_GENERATOR:
        return group.source->generator->texts[rule->parameter];
    case FROM_OBJECTIVE:
        return group.objective->texts[rule->parameter];
    case FROM_NAME:
        return group.source->name;
    case FROM_SECONDS:
        return arena_text(arena, text_exact(group.limit.seconds).text);
    case FROM_PER_OPERATION:
        return arena_text(arena, text_exact(group.limit.per_operation).text);
    default:
        return arena_format(
            arena, "%zu", rule->origin == FROM_JOBS ? group.source->jobs : group.source->machines);
    }
}

/* Two such sources would draw the same numbers, and be counted as independent. */
static bool check_names(struct plan *plan, struct error *error)
{
    struct index seen = {0};
    for (size_t i = 0; i < plan->source_count && plan->sources[i].name; i++) {
        const struct source *source = &plan->sources[i];
        const char *key = arena_format(
            &plan->arena, "%s %s", digest_hex(source->generator->stream_key).text, source->name);
        if (index_add(&seen, &plan->arena, key) < i)
            return REFUSE_AT(error, source->generator->place,
                             "two instances are named '%s'; rename one, or select it only once",
                             source->name);
    }
    return true;
}

static void add_swept_parameters(struct plan *plan)
{
    for (size_t h = 0; h < plan->heuristics.count; h++) {
        const struct sweep *sweep = plan->heuristics.origins[h];
        const struct variant *heuristic = &plan->heuristics.items[h];
        for (const struct setting *setting = sweep->settings;
             setting < sweep->settings + sweep->setting_count; setting++)
            if (setting->swept)
                study_add_swept(&plan->study, h, sweep->pattern,
                                heuristic->names[setting->parameter],
                                heuristic->texts[setting->parameter], &plan->arena);
    }
}

static size_t root_of(size_t *parents, size_t item)
{
    while (parents[item] != item)
        item = parents[item] = parents[parents[item]];
    return item;
}

/* For each source, the first that has the same name, or else the same content. */
static size_t *find_firsts(const struct plan *plan, bool by_name, struct arena *arena)
{
    struct index seen = {0};
    size_t *of_keys = NEW(arena, size_t, plan->source_count);
    size_t *firsts = NEW(arena, size_t, plan->source_count);
    for (size_t s = 0; s < plan->source_count; s++) {
        const struct source *source = &plan->sources[s];
        const size_t known = seen.count;
        const size_t key =
            !source->name
                ? s
                : index_add_copy(&seen, arena,
                                 by_name ? source->name : digest_hex(source->content).text);
        if (!source->name || key == known)
            of_keys[key] = s;
        firsts[s] = of_keys[key];
    }
    return firsts;
}

/* The first unit of each source. Named instances are one unit if they share their name, as under
 * several spreads, or their content. */
static size_t *number_units(struct plan *plan, const size_t *equals)
{
    enum { MOST_NAMED = 5 };
    struct study *study = &plan->study;
    size_t *parents = find_firsts(plan, true, &plan->arena);
    size_t copies = 0;
    size_t *units = NEW(&plan->arena, size_t, plan->source_count);
    for (size_t s = 0; s < plan->source_count; s++) {
        const size_t own = root_of(parents, s);
        const size_t other = root_of(parents, equals[s]);
        parents[size_max(own, other)] = size_min(own, other);
        if (own != other && copies++ < MOST_NAMED)
            caveat_tell("%s has the same content as %s, so the two count as one instance in means "
                        "and tests.%s",
                        plan->sources[s].name, plan->sources[equals[s]].name,
                        copies == MOST_NAMED ? " Further copies are not named." : "");
    }
    for (size_t s = 0; s < plan->source_count; s++) {
        const size_t root = root_of(parents, s);
        units[s] = root < s ? units[root] : study->unit_count;
        if (root == s)
            study->unit_count += plan->sources[s].name ? 1 : study->instances;
    }
    return units;
}

static void identify_cases(struct plan *plan)
{
    struct study *study = &plan->study;
    const size_t *equals = find_firsts(plan, false, &plan->arena);
    const size_t *units = number_units(plan, equals);
    const size_t of_source = study->case_count / plan->source_count;
    for (size_t c = 0; c < study->case_count; c++) {
        const size_t number = c / study->group_cases;
        const struct group group = plan_group(plan, number);
        const size_t source = c / of_source;
        struct study_case *entry = &study->cases[c];
        entry->instances = study->instances;
        entry->repeats = group.source->name != NULL;
        entry->first_unit = units[source];
        entry->problem = c - (source - equals[source]) * of_source -
                         number % plan->limit_count * study->group_cases;
        entry->certain =
            group.source->known || plan_scores_once(plan, study_objective_of(study, c));
        entry->seconds =
            time_limit_seconds(group.limit, group.source->jobs, group.source->machines);
    }
}

bool cases_lay_out(struct plan *plan, struct error *error)
{
    struct arena *arena = &plan->arena;
    struct study *study = &plan->study;
    const struct axis_rules rules = find_axes(plan);
    study->axis_count = rules.count;
    study->axes = NEW(arena, struct axis, rules.count);
    for (size_t a = 0; a < rules.count; a++)
        study->axes[a].name = rules.items[a].name;

    study->case_count = plan->group_count * study->group_cases;
    study->cases = NEW(arena, struct study_case, study->case_count);
    for (size_t c = 0; c < study->case_count; c++) {
        struct study_case *entry = &study->cases[c];
        entry->levels = NEW(arena, uint32_t, rules.count);
        for (size_t a = 0; a < rules.count; a++)
            entry->levels[a] = (uint32_t)index_add(&study->axes[a].levels, arena,
                                                   level_of(&rules.items[a], plan, c, arena));
    }
    identify_cases(plan);
    study->keeps_reference = true;
    study_settle(study, false, arena);
    add_swept_parameters(plan);
    return check_names(plan, error);
}
