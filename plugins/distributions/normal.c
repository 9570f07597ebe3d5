/* The normal distribution about the midpoint, truncated (not clipped) to the bounds.
 *
 * With the bounds k deviations out, x = (2u - 1) erf(k / sqrt 2) and z = sqrt 2 erfinv(x). As Giles
 * (2010) observes, z / x is a smooth function of w = -ln(1 - x^2). */
#include "common/elementary.h"
#include "common/quantiles.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* z / x in powers of 2w / 5.25 - 1: the interpolant at the 16 Chebyshev points of 0 <= w <= 5.25.
 * That reaches just past three deviations, with an error in z below 1e-12. */
static const double coefficients[] = {
    2.1668180284837213,    0.9115167542861329,     -0.04508664909156038,   -0.02927628533886545,
    0.014393808913323758,  -0.0013044058158406813, -0.0013851219184468633, 0.0005906003639033486,
    6.007231942106728e-06, -8.07121827115509e-05,  2.2768611692924878e-05, 4.412894597294326e-06,
    -4.28897840265563e-06, 5.358795647225634e-07,  3.676899495985708e-07,  -1.1646125130937435e-07,
};
static const double reach = 3;
static const double reach_of_w = 5.25;

FLOWLAB_KERNEL(to_deviations, (double *draws, size_t count, double mass), (draws, count, mass))
{
    /* In one loop, the chain of operations would be too long for the processor to overlap. */
    enum { CHUNK = 512 };
    double t[CHUNK];
    for (size_t size; count > 0; count -= size, draws += size) {
        size = count < CHUNK ? count : CHUNK;
        for (size_t i = 0; i < size; i++) {
            const double x = (2 * draws[i] - 1) * mass;
            t[i] = elementary_log((1 - x) * (1 + x), -x * x) * (-2 / reach_of_w) - 1;
            draws[i] = x;
        }
        for (size_t i = 0; i < size; i++)
            draws[i] *= elementary_polynomial(coefficients, FLOWLAB_COUNT(coefficients), t[i]);
    }
}

/* The tail is computed from its own end, where no digits cancel. */
static void to_far_deviations(double *draws, size_t count, double limit)
{
    const double outside = gsl_cdf_ugaussian_Q(limit);
    for (size_t i = 0; i < count; i++) {
        const double tail = outside + fmin(draws[i], 1 - draws[i]) * (1 - 2 * outside);
        draws[i] = copysign(gsl_cdf_ugaussian_Pinv(tail), draws[i] - 0.5);
    }
}

FLOWLAB_INLINE double place(double z, double lower, double upper, struct shape shape,
                            size_t interval)
{
    (void)interval;
    return lower + (0.5 + z * shape.constant) * (upper - lower);
}

QUANTILES_KERNEL(to_bounds, place)

static int sample(const flowlab_call *call, const flowlab_bounds *bounds, size_t count,
                  double *draws)
{
    const double width = call->parameters[0].real;
    const size_t total = bounds->jobs * bounds->columns * count;
    quantiles_draw_uniforms(call, bounds, count, draws);
    if (width <= 2 * reach)
        to_deviations[call->instruction_set](draws, total, erf(width / 2 / sqrt(2)));
    else
        to_far_deviations(draws, total, width / 2);
    to_bounds[call->instruction_set](bounds, count, (struct shape){.constant = 1 / width}, draws);
    return FLOWLAB_OK;
}

static const flowlab_parameter parameters[] = {
    FLOWLAB_REAL_PARAMETER("width", "6", 0.001, 1000, "U - L in standard deviations"),
};

static const flowlab_component components[] = {{
    FLOWLAB_COMPONENT(FLOWLAB_DISTRIBUTION, "normal",
                      "Normal about the midpoint, truncated to [L, U]"),
    FLOWLAB_PARAMETERS(parameters),
    .sample = sample,
}};

FLOWLAB_EXPORT(components);
