/* The normal distribution about the midpoint, truncated (not clipped) to the bounds.
 *
 * With the bounds k deviations out, x = (2u - 1) erf(k / sqrt 2) and z = sqrt 2 erfinv(x). The
 * ratio z / x depends only on t = 1 - x^2. */
#include "common/elementary.h"
#include "common/quantiles.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* z / x as a ratio of polynomials in t. It interpolates at Zolotarev's 23 points for t from 0.0053
 * to 1, which reaches just past three deviations, with a relative error below 1.3e-12. */
static const double numerator[] = {
    8.868865709829453e-13, 2.3735008530399363e-09, 1.2369991076269427e-06, 0.000207101789525856,
    0.0134728453948443,    0.3710229973331222,     4.467740269238364,      23.382728084362846,
    50.744420246740006,    40.86875802054795,      9.486632645408624,      0.28653457162314394,
};
static const double denominator[] = {
    2.1625476444669696e-13, 6.712651379791325e-10, 3.899877478259248e-07, 7.220171654844929e-05,
    0.005208293626082332,   0.1606100075070861,    2.2026689253567704,    13.480620911225511,
    35.66834044051224,      37.631148639945174,    13.274338166754,       1,
};
static const double reach = 3;

FLOWLAB_KERNEL(to_deviations, (double *draws, size_t count, double mass), (draws, count, mass))
{
    for (size_t i = 0; i < count; i++) {
        const double x = (draws[i] - 0.5) * (2 * mass);
        const double t = 1 - x * x;
        draws[i] = x * elementary_polynomial(numerator, FLOWLAB_COUNT(numerator), t) /
                   elementary_polynomial(denominator, FLOWLAB_COUNT(denominator), t);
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

FLOWLAB_INLINE double place(double z, double lower, double upper, double deviation)
{
    return (lower + (upper - lower) / 2) + z * (deviation * (upper - lower));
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
    to_bounds[call->instruction_set](bounds, count, 1 / width, draws);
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
