/* The uniform and the triangular distribution. */
#include "common/quantiles.h"

#include <math.h>

FLOWLAB_INLINE double uniform_quantile(double u, double lower, double upper, double unused)
{
    (void)unused;
    return lower + u * (upper - lower);
}

FLOWLAB_INLINE double triangular_quantile(double u, double lower, double upper, double mode)
{
    const double root = sqrt(u < mode ? u * mode : (1 - u) * (1 - mode));
    return lower + (u < mode ? root : 1 - root) * (upper - lower);
}

QUANTILES_KERNEL(to_uniform, uniform_quantile)
QUANTILES_KERNEL(to_triangular, triangular_quantile)

static int sample_uniform(const flowlab_call *call, const flowlab_bounds *bounds, size_t count,
                          double *draws)
{
    quantiles_draw_uniforms(call, bounds, count, draws);
    to_uniform[call->instruction_set](bounds, count, 0, draws);
    return FLOWLAB_OK;
}

static int sample_triangular(const flowlab_call *call, const flowlab_bounds *bounds, size_t count,
                             double *draws)
{
    quantiles_draw_uniforms(call, bounds, count, draws);
    to_triangular[call->instruction_set](bounds, count, call->parameters[0].real, draws);
    return FLOWLAB_OK;
}

static const flowlab_parameter triangular[] = {
    FLOWLAB_REAL_PARAMETER("mode", "0.5", 0, 1, "the peak, from 0 at L to 1 at U"),
};

static const flowlab_component components[] = {
    {FLOWLAB_COMPONENT(FLOWLAB_DISTRIBUTION, "uniform", "Uniform on [L, U]"),
     .sample = sample_uniform},
    {FLOWLAB_COMPONENT(FLOWLAB_DISTRIBUTION, "triangular", "Triangular on [L, U]"),
     FLOWLAB_PARAMETERS(triangular), .sample = sample_triangular},
};

FLOWLAB_EXPORT(components);
