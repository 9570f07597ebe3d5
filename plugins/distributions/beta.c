/* The beta distribution stretched over the bounds, and its PERT form. */
#include "common/quantiles.h"

#include <flowlab/gsl.h>
#include <gsl/gsl_randist.h>

static int sample(const flowlab_call *call, const flowlab_bounds *bounds, size_t count,
                  double alpha, double beta, double *draws)
{
    const gsl_rng rng = flowlab_gsl_rng(call);
    for (size_t i = 0; i < bounds->jobs * bounds->columns; i++) {
        const double lower = bounds->lower[i];
        const double upper = bounds->upper[i];
        for (size_t r = 0; r < count; r++)
            draws[i * count + r] = quantiles_clamp(
                lower + gsl_ran_beta(&rng, alpha, beta) * (upper - lower), lower, upper);
    }
    return FLOWLAB_OK;
}

static int sample_beta(const flowlab_call *call, const flowlab_bounds *bounds, size_t count,
                       double *draws)
{
    return sample(call, bounds, count, call->parameters[0].real, call->parameters[1].real, draws);
}

static int sample_pert(const flowlab_call *call, const flowlab_bounds *bounds, size_t count,
                       double *draws)
{
    const double mode = call->parameters[0].real;
    const double lambda = call->parameters[1].real;
    return sample(call, bounds, count, 1 + lambda * mode, 1 + lambda * (1 - mode), draws);
}

static const flowlab_parameter beta[] = {
    FLOWLAB_REAL_PARAMETER("alpha", "2", 0.01, 1e6, "the first shape; larger leans to U"),
    FLOWLAB_REAL_PARAMETER("beta", "2", 0.01, 1e6, "the second shape; larger leans to L"),
};

static const flowlab_parameter pert[] = {
    FLOWLAB_REAL_PARAMETER("mode", "0.5", 0, 1, "the most likely time, from 0 at L to 1 at U"),
    FLOWLAB_REAL_PARAMETER("lambda", "4", 0, 1e6, "the weight of the mode in the mean"),
};

static const flowlab_component components[] = {
    {FLOWLAB_COMPONENT(FLOWLAB_DISTRIBUTION, "beta", "Beta on [L, U]"), FLOWLAB_PARAMETERS(beta),
     .sample = sample_beta},
    {FLOWLAB_COMPONENT(FLOWLAB_DISTRIBUTION, "pert", "The beta distribution of PERT on [L, U]"),
     FLOWLAB_PARAMETERS(pert), .sample = sample_pert},
};

FLOWLAB_EXPORT(components);
