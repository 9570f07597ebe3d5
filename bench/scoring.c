/* A heuristic that only asks for the values of random orders, to time an objective. */
#include <flowlab/plugin.h>

static int score_often(const flowlab_call *call, const flowlab_instance *instance,
                       flowlab_job *sequence)
{
    const flowlab_scenarios *scenario = call->host->fix(call, instance, 0.5);
    double value;
    for (flowlab_job job = 0; job < instance->jobs; job++)
        sequence[job] = job;
    for (int64_t i = 0; i < call->parameters[0].integer; i++) {
        for (size_t last = instance->jobs; last-- > 1;) {
            const size_t other = flowlab_below(call, last + 1);
            const flowlab_job job = sequence[other];
            sequence[other] = sequence[last];
            sequence[last] = job;
        }
        if (call->host->score(call, scenario, sequence, instance->jobs, &value) != FLOWLAB_OK)
            return FLOWLAB_FAILED;
    }
    return FLOWLAB_OK;
}

static const flowlab_parameter parameters[] = {
    FLOWLAB_INTEGER_PARAMETER("calls", "1000", 1, 1e9, "how many values")};

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "scoring", "Scores random orders"),
    FLOWLAB_PARAMETERS(parameters),
    .sequence = score_often,
}};

FLOWLAB_EXPORT(components);
