/* Optional: the call's stream as a gsl_rng, for GSL's samplers. Link with `pkg-config --libs gsl`.
 *
 *     const gsl_rng rng = flowlab_gsl_rng(call);
 *     double x = gsl_ran_gamma(&rng, 2.0, 1.0);
 *
 * It lives as long as the call and owns nothing: do not seed, clone or free it.
 *
 * SPDX-License-Identifier: GPL-3.0-or-later */
#ifndef FLOWLAB_GSL_H
#define FLOWLAB_GSL_H

#include <flowlab/plugin.h>
#include <gsl/gsl_rng.h>

static inline void flowlab_gsl_set(void *state, unsigned long seed)
{
    (void)state;
    (void)seed;
}

static inline unsigned long flowlab_gsl_get(void *state)
{
    const flowlab_call *call = (const flowlab_call *)state;
    return (unsigned long)(call->host->bits(call) >> 32);
}

static inline double flowlab_gsl_get_double(void *state)
{
    return flowlab_uniform((const flowlab_call *)state);
}

static inline gsl_rng flowlab_gsl_rng(const flowlab_call *call)
{
    static const gsl_rng_type type = {"flowlab",       0xffffffffUL,          0, 0, flowlab_gsl_set,
                                      flowlab_gsl_get, flowlab_gsl_get_double};
    const gsl_rng rng = {&type, (void *)call};
    return rng;
}

#endif
