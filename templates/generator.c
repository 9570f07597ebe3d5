/* A generator: it makes the bounds of an instance. See `man flowlab-plugin`. */
#include <flowlab/plugin.h>

/* An experiment can set or sweep these. They arrive in call->parameters, in this order. */
static const flowlab_parameter parameters[] = {
    FLOWLAB_INTEGER_PARAMETER("jobs", "40", 1, 1e6, "the number of jobs"),
    FLOWLAB_REAL_PARAMETER("spread", "0.2", 0, 1, "how far a time may stray, as a share of it"),
};

static int generate(const flowlab_call *call, size_t member)
{
    (void)member; /* only for generators of named instances */
    const flowlab_draft *times =
        call->host->create(call, NULL, (size_t)call->parameters[0].integer, 2);
    if (!times)
        return FLOWLAB_FAILED;
    for (size_t i = 0; i < times->jobs * times->columns; i++) {
        /* Your idea goes here. Draw only from the call's stream, so that runs repeat. */
        const double nominal = 1 + 99 * flowlab_uniform(call);
        const double stray = nominal * call->parameters[1].real * flowlab_uniform(call);
        times->lower[i] = nominal - stray;
        times->upper[i] = nominal + stray;
    }
    return FLOWLAB_OK;
}

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_GENERATOR, "@NAME@", "Intervals about a nominal time"),
    FLOWLAB_PARAMETERS(parameters),
    .generate = generate,
}};

FLOWLAB_EXPORT(components);
