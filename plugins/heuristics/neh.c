/* NEH: take the jobs by descending total time, and put each where the partial sequence is best. */
#include "common/insertion.h"

enum { TIMES, ORDER };

static int neh(const flowlab_call *call, const flowlab_instance *instance, flowlab_job *sequence)
{
    const flowlab_scenarios *scenario = times_chosen(call, instance);
    const struct inserter inserter = insertion_prepare(call, scenario);
    double *keys = FLOWLAB_SCRATCH(call, double, instance->jobs);
    for (size_t job = 0; job < instance->jobs; job++)
        keys[job] = (call->parameters[ORDER].integer ? 1 : -1) * times_total(scenario, job);
    if (call->host->argsort(call, keys, instance->jobs, sequence) != FLOWLAB_OK)
        return FLOWLAB_FAILED;
    for (size_t length = 1; length < instance->jobs; length++)
        if (isnan(insertion_place(&inserter, sequence, length)))
            return FLOWLAB_FAILED;
    return FLOWLAB_OK;
}

static const flowlab_parameter parameters[] = {
    [TIMES] = TIMES_PARAMETER,
    [ORDER] = FLOWLAB_CHOICE_PARAMETER(
        "order", "descending", "descending|ascending",
        "of total time, in which jobs are inserted; ascending suits sums of completion times"),
};

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "neh",
                      "Insertion by descending total time, for any objective"),
    .citation = "M. Nawaz, E. E. Enscore and I. Ham, A heuristic algorithm for the m-machine, "
                "n-job flow-shop sequencing problem, Omega, 1983; with the acceleration of E. "
                "Taillard, European Journal of Operational Research, 1990",
    FLOWLAB_PARAMETERS(parameters),
    .sequence = neh,
}};

FLOWLAB_EXPORT(components);
