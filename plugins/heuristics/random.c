/* Every order is equally likely (Fisher and Yates). */
#include <flowlab/plugin.h>

static int shuffle(const flowlab_call *call, const flowlab_instance *instance,
                   flowlab_job *sequence)
{
    for (size_t job = 0; job < instance->jobs; job++) {
        const size_t position = flowlab_below(call, job + 1);
        sequence[job] = sequence[position];
        sequence[position] = (flowlab_job)job;
    }
    return FLOWLAB_OK;
}

/* The host derives the stream from the parameters, so this one need not be read. */
static const flowlab_parameter parameters[] = {
    FLOWLAB_INTEGER_PARAMETER("stream", "0", 0, 0, "each value gives an independent copy"),
};

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_HEURISTIC, "random", "A random order, as a baseline"),
    FLOWLAB_PARAMETERS(parameters),
    .sequence = shuffle,
}};

FLOWLAB_EXPORT(components);
