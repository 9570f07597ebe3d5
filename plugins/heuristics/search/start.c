#include "search.h"

#include "common/data.h"

/* Beyond these, the start would cost more than the search. */
enum { MOST_QUADRATIC_JOBS = 3000 };
static const double most_neh_steps = 3e7;

void search_begin(struct search *search, const flowlab_call *call, const flowlab_instance *instance)
{
    *search = (struct search){.call = call,
                              .instance = instance,
                              .jobs = instance->jobs,
                              .random = call->host->bits(call),
                              .handed_in = INFINITY};
    const flowlab_traits *traits = call->host->traits(call, instance);
    search->of_bounds = traits && traits->flags & FLOWLAB_OF_BOUNDS;
    search->extra_steps = traits ? traits->seconds * SEARCH_STEPS_A_SECOND : 0;
    for (size_t i = 0; i < THRESHOLDS; i++) {
        const double u = ((double)i + 0.5) / THRESHOLDS;
        search->thresholds[i] = -elementary_log(u, u - 1);
    }
}

bool search_is_uncertain(const flowlab_instance *instance)
{
    bool uncertain = times_have_intervals(instance);
    for (size_t i = 0; i < instance->data_count; i++) {
        const flowlab_bounds *data = instance->data[i];
        uncertain |=
            memcmp(data->lower, data->upper, data->jobs * data->columns * sizeof(double)) != 0;
    }
    return uncertain;
}

void search_note_goal(const struct search *search, const struct scenario_set *final)
{
    if (final->scenarios->count > 1)
        search_did(search, DEED_SCENARIOS);
    else if (!search->of_bounds && search_is_uncertain(search->instance))
        search_did(search, DEED_MIDPOINTS);
    if (final->tail < final->scenarios->count)
        search_did(search, DEED_RISK);
}

double search_offer(struct search *search, const struct scenario_set *set,
                    const flowlab_job *sequence, struct record *record)
{
    const double value = search_value(search, set, sequence);
    if (value < record->value) {
        record->value = value;
        memcpy(record->sequence, sequence, search->jobs * sizeof *sequence);
        search_hand_in(search, set, sequence, value);
    }
    return value;
}

void search_start(struct search *search, const struct scenario_set *set, flowlab_job *trial,
                  struct record *record)
{
    const flowlab_call *call = search->call;
    const flowlab_instance *instance = search->instance;
    const flowlab_traits *traits = call->host->traits(call, instance);
    const bool makespan = times_is_plain(traits, "makespan");
    const double n = (double)instance->jobs;
    const bool general =
        instance->machines != 2 || !times_is_plain(traits, "total-completion-time");
    const bool due = general && data_fit(instance, "due", 1, false) == DATA_FITS;
    const bool weight = general && data_fit(instance, "weight", 1, false) == DATA_FITS;
    const struct {
        const char *name;
        bool applies;
    } rules[] = {
        {"greedy", true},
        {"SPTAA", true},
        {"johnson", general},
        {"lpt", general},
        {"wspt", weight},
        {"edd", due},
        {"mdd", due && n <= MOST_QUADRATIC_JOBS},
        {"neh", general && n * n *
                                   ((double)instance->machines * (makespan ? 1 : n / 3) +
                                    search->extra_steps / 4) <=
                               most_neh_steps},
    };
    search_did(search, DEED_RULES);
    for (size_t i = 0; !search->failed && i < FLOWLAB_COUNT(rules); i++) {
        if (!rules[i].applies || (i && call->host->time_left(call) <= 0))
            continue;
        search->failed =
            call->host->run_heuristic(call, rules[i].name, instance, trial) != FLOWLAB_OK;
        if (!search->failed)
            search_offer(search, set, trial, record);
    }
}
