/* A distribution: it draws times within their bounds. See `man flowlab-plugin`. */
#include <flowlab/plugin.h>
#include <math.h>

/* An experiment can set or sweep these. They arrive in call->parameters, in this order. */
static const flowlab_parameter parameters[] = {
    FLOWLAB_REAL_PARAMETER("power", "2", 0.01, 100, "above 1 leans to L, below 1 to U"),
};

static int sample(const flowlab_call *call, const flowlab_bounds *bounds, size_t count,
                  double *draws)
{
    for (size_t i = 0; i < bounds->jobs * bounds->columns; i++) {
        const double width = bounds->upper[i] - bounds->lower[i];
        for (size_t r = 0; r < count; r++) {
            /* Your idea goes here. Draw only from the call's stream, so that runs repeat. */
            const double fraction = pow(flowlab_uniform(call), call->parameters[0].real);
            draws[i * count + r] = fmin(bounds->lower[i] + fraction * width, bounds->upper[i]);
        }
    }
    return FLOWLAB_OK;
}

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_DISTRIBUTION, "@NAME@", "A power of a uniform draw"),
    FLOWLAB_PARAMETERS(parameters),
    .sample = sample,
}};

FLOWLAB_EXPORT(components);
