#include "experiment/cases.h"

#include <stdlib.h>

/* Where an axis takes its level from. */
enum origin {
    FROM_DISTRIBUTION,
    FROM_GENERATOR,
    FROM_OBJECTIVE,
    FROM_NAME,
    FROM_JOBS,
    FROM_MACHINES
};

struct tap {
    const char *name;
    enum origin origin;
    size_t parameter;
};

struct taps {
    struct tap *items;
    size_t count;
};

static bool is_taken(const struct taps *taps, const char *name)
{
    for (size_t i = 0; i < taps->count; i++)
        if (text_alike(taps->items[i].name, name))
            return true;
    return study_reserves(name);
}

static void tap_settings(struct taps *taps, const struct sweep *sweep, enum origin origin,
                         struct arena *arena)
{
    const flowlab_component *abi = &sweep->component->abi;
    for (size_t s = 0; s < sweep->setting_count; s++) {
        const flowlab_parameter *declared = &abi->parameters[sweep->settings[s].parameter];
        const char *name = declared->name;
        if (declared->flags & FLOWLAB_SELECTS && abi->members)
            continue;
        if (is_taken(taps, name))
            name = arena_format(arena, "%s.%s", module_kind_name(abi->kind), name);
        *PUSH(arena, taps->items, taps->count) =
            (struct tap){name, origin, sweep->settings[s].parameter};
    }
}

static int by_name(const void *a, const void *b)
{
    return strcmp(((const struct tap *)a)->name, ((const struct tap *)b)->name);
}

static struct taps find_taps(const struct sweep *generator, const struct sweep *objective,
                             struct arena *arena)
{
    static const struct tap fixed[] = {
        {"distribution", FROM_DISTRIBUTION, 0},
        {"instance", FROM_NAME, 0},
        {"jobs", FROM_JOBS, 0},
        {"machines", FROM_MACHINES, 0},
    };
    struct taps taps = {0};
    for (size_t i = 0; i < (generator->component->abi.members ? COUNT(fixed) : 1); i++)
        *PUSH(arena, taps.items, taps.count) = fixed[i];
    tap_settings(&taps, generator, FROM_GENERATOR, arena);
    tap_settings(&taps, objective, FROM_OBJECTIVE, arena);
    qsort(taps.items + 1, taps.count - 1, sizeof *taps.items, by_name);
    return taps;
}

static const char *level_of(const struct tap *tap, struct group group,
                            const struct variant *distribution, struct arena *arena)
{
    switch (tap->origin) {
    case FROM_DISTRIBUTION:
        return distribution->label;
    case FROM_GENERATOR:
        return group.source->generator->texts[tap->parameter];
    case FROM_OBJECTIVE:
        return group.objective->texts[tap->parameter];
    case FROM_NAME:
        return group.source->name;
    default:
        return arena_format(arena, "%zu",
                            tap->origin == FROM_JOBS ? group.source->jobs : group.source->machines);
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

bool cases_lay_out(struct plan *plan, const struct sweep *generator, const struct sweep *objective,
                   struct error *error)
{
    struct arena *arena = &plan->arena;
    struct study *study = &plan->study;
    const struct taps taps = find_taps(generator, objective, arena);
    study->axis_count = taps.count;
    study->axes = NEW(arena, struct axis, taps.count);
    for (size_t a = 0; a < taps.count; a++)
        study->axes[a].name = taps.items[a].name;

    struct index names = {0};
    study->case_count = plan->group_count * plan->distributions.count;
    study->cases = NEW(arena, struct study_case, study->case_count);
    for (size_t c = 0; c < study->case_count; c++) {
        const struct group group = plan_group(plan, c / plan->distributions.count);
        const struct variant *distribution =
            &plan->distributions.items[c % plan->distributions.count];
        struct study_case *entry = &study->cases[c];
        entry->levels = NEW(arena, uint32_t, taps.count);
        for (size_t a = 0; a < taps.count; a++)
            entry->levels[a] =
                (uint32_t)index_add(&study->axes[a].levels, arena,
                                    level_of(&taps.items[a], group, distribution, arena));
        entry->instances = study->instances;
        entry->repeats = group.source->name != NULL;
        entry->first_unit = entry->repeats
                                ? index_add(&names, arena, group.source->name)
                                : (size_t)(group.source - plan->sources) * study->instances;
    }
    study->unit_count = names.count ? names.count : plan->source_count * study->instances;
    return check_names(plan, error);
}
