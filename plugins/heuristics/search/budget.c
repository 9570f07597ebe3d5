#include "search.h"

struct budget search_stage(const struct search *search, struct budget whole, double share)
{
    const flowlab_call *call = search->call;
    return (struct budget){share * whole.steps, share * whole.seconds,
                           whole.seconds > 0 ? call->host->cpu_seconds(call) : 0, 0};
}

double search_progress(const struct search *search, const struct budget *budget)
{
    const flowlab_call *call = search->call;
    const double by_clock =
        budget->seconds > 0 ? (call->host->cpu_seconds(call) - budget->started) / budget->seconds
                            : 0;
    return fmin(1, fmax(budget->spent / budget->steps, by_clock));
}

void search_hand_in(struct search *search, const struct scenario_set *set,
                    const flowlab_job *sequence, double value)
{
    if (set->scenarios != search->judged_on || value >= search->handed_in)
        return;
    search->handed_in = value;
    search->failed |= search->call->host->hand_in(search->call, sequence) != FLOWLAB_OK;
}
