/* Densities in proportion to e^(alpha x) on [L, U].
 *
 * A draw is measured from the bound where the density is highest: with a = |alpha| and w = U - L,
 * its distance is -ln(1 - v + v e^(-a w)) / a. No exponent is positive, so nothing overflows. */
#include "common/citations.h"
#include "common/elementary.h"
#include "common/quantiles.h"

#include <math.h>

/* Below this, alpha makes no difference that a double could hold. */
static const double least_alpha = 1e-100;

FLOWLAB_KERNEL(find_decays,
               (const flowlab_bounds *bounds, double alpha, double *restrict decay,
                double *restrict less_one),
               (bounds, alpha, decay, less_one))
{
    for (size_t i = 0; i < bounds->jobs * bounds->columns; i++)
        decay[i] = elementary_exp(-alpha * (bounds->upper[i] - bounds->lower[i]), &less_one[i]);
}

FLOWLAB_INLINE double distance(double v, struct shape shape, size_t interval)
{
    return shape.constant *
           elementary_log(1 - v + v * shape.first[interval], v * shape.second[interval]);
}

FLOWLAB_INLINE double falling_quantile(double u, double lower, double upper, struct shape shape,
                                       size_t interval)
{
    (void)upper;
    return lower + distance(u, shape, interval);
}

FLOWLAB_INLINE double rising_quantile(double u, double lower, double upper, struct shape shape,
                                      size_t interval)
{
    (void)lower;
    return upper - distance(1 - u, shape, interval);
}

QUANTILES_KERNEL(to_falling, falling_quantile)
QUANTILES_KERNEL(to_rising, rising_quantile)

static struct shape find_shape(const flowlab_call *call, const flowlab_bounds *bounds)
{
    const double alpha = fmax(fabs(call->parameters[0].real), least_alpha);
    double *decay = FLOWLAB_SCRATCH(call, double, bounds->jobs * bounds->columns);
    double *less_one = FLOWLAB_SCRATCH(call, double, bounds->jobs * bounds->columns);
    find_decays[call->instruction_set](bounds, alpha, decay, less_one);
    return (struct shape){-1 / alpha, decay, less_one};
}

static int sample_falling(const flowlab_call *call, const flowlab_bounds *bounds, size_t count,
                          double *draws)
{
    quantiles_draw_uniforms(call, bounds, count, draws);
    to_falling[call->instruction_set](bounds, count, find_shape(call, bounds), draws);
    return FLOWLAB_OK;
}

static int sample_rising(const flowlab_call *call, const flowlab_bounds *bounds, size_t count,
                         double *draws)
{
    quantiles_draw_uniforms(call, bounds, count, draws);
    to_rising[call->instruction_set](bounds, count, find_shape(call, bounds), draws);
    return FLOWLAB_OK;
}

static const flowlab_parameter falling[] = {
    FLOWLAB_REAL_PARAMETER("alpha", "0.1", -1e6, 1e6, "the rate of decay, with either sign"),
};

static const flowlab_parameter rising[] = {
    FLOWLAB_REAL_PARAMETER("alpha", "0.1", 0, 1e6, "the rate of growth"),
};

static const flowlab_component components[] = {
    {
        FLOWLAB_COMPONENT(FLOWLAB_DISTRIBUTION, "negative-exponential",
                          "Density falling as exp(-|alpha| x) on [L, U]"),
        .citation = CITE_AYDILEK_2010,
        FLOWLAB_PARAMETERS(falling),
        .sample = sample_falling,
    },
    {
        FLOWLAB_COMPONENT(FLOWLAB_DISTRIBUTION, "positive-exponential",
                          "Density rising as exp(alpha x) on [L, U]"),
        .citation = CITE_AYDILEK_2010,
        FLOWLAB_PARAMETERS(rising),
        .sample = sample_rising,
    },
};

FLOWLAB_EXPORT(components);
