/* A heuristic: it sees the bounds, and puts the jobs in order. See `man flowlab-plugin`. */
#include <flowlab/plugin.h>

/* An experiment can set or sweep these. They arrive in call->parameters, in this order. */
static const flowlab_parameter parameters[] = {
    FLOWLAB_REAL_PARAMETER("first", "1.2", 0, 100, "the weight of the first machine"),
};

static int order(const flowlab_call *call, const flowlab_instance *instance, flowlab_job *sequence)
{
    double *keys = FLOWLAB_SCRATCH(call, double, instance->jobs); /* zeroed, and freed for you */
    for (size_t job = 0; job < instance->jobs; job++) {
        /* Your idea goes here. There are flowlab_lower and flowlab_upper too. */
        keys[job] = call->parameters[0].real * flowlab_midpoint(instance, job, 0);
        for (size_t machine = 1; machine < instance->machines; machine++)
            keys[job] += flowlab_midpoint(instance, job, machine);
    }
    return call->host->argsort(call, keys, instance->jobs, sequence);
}

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "@NAME@", "Ascending weighted midpoints"),
    FLOWLAB_PARAMETERS(parameters),
    .sequence = order,
}};

FLOWLAB_EXPORT(components);
