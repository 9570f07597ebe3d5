/* Sampling by inversion: a distribution is its quantile function, applied to uniform draws. */
#ifndef COMMON_QUANTILES_H
#define COMMON_QUANTILES_H

#include <flowlab/plugin.h>
#include <flowlab/simd.h>

/* Rounding can carry a draw a hair past a bound. */
FLOWLAB_INLINE double quantiles_clamp(double value, double lower, double upper)
{
    value = value < lower ? lower : value;
    return value > upper ? upper : value;
}

/* Defines the kernel `name`, which turns uniform draws into those of
 *
 *     double quantile(double u, double lower, double upper, double shape)
 *
 * A single realization is vectorized across the intervals instead. */
#define QUANTILES_KERNEL(name, quantile)                                                      \
    FLOWLAB_INLINE void name##_all(const flowlab_bounds *bounds, size_t count, double shape,  \
                                   double *restrict draws)                                    \
    {                                                                                         \
        for (size_t i = 0; i < bounds->jobs * bounds->columns; i++) {                         \
            const double lower = bounds->lower[i];                                            \
            const double upper = bounds->upper[i];                                            \
            for (size_t r = 0; r < count; r++)                                                \
                draws[i * count + r] = quantiles_clamp(                                       \
                    quantile(draws[i * count + r], lower, upper, shape), lower, upper);       \
        }                                                                                     \
    }                                                                                         \
    FLOWLAB_KERNEL(name,                                                                      \
                   (const flowlab_bounds *bounds, size_t count, double shape, double *draws), \
                   (bounds, count, shape, draws))                                             \
    {                                                                                         \
        if (count == 1)                                                                       \
            name##_all(bounds, 1, shape, draws);                                              \
        else                                                                                  \
            name##_all(bounds, count, shape, draws);                                          \
    }

static inline void quantiles_draw_uniforms(const flowlab_call *call, const flowlab_bounds *bounds,
                                           size_t count, double *draws)
{
    call->host->uniforms(call, draws, bounds->jobs * bounds->columns * count);
}

#endif
