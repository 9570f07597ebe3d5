/* The `spread` parameter of generators whose instances come with their own times. */
#ifndef COMMON_SPREAD_H
#define COMMON_SPREAD_H

#include <flowlab/plugin.h>

#define SPREAD_PARAMETER                        \
    FLOWLAB_REAL_PARAMETER("spread", "0", 0, 1, \
                           "widen a time p to [(1 - spread) p, (1 + spread) p]")

static inline const char *spread_phrase(double spread)
{
    return spread > 0 ? ", with each time p widened to the interval p ± {spread} p" : "";
}

static inline void spread_widen(const flowlab_draft *times, double spread)
{
    for (size_t i = 0; i < times->jobs * times->columns; i++) {
        times->lower[i] -= spread * times->lower[i];
        times->upper[i] += spread * times->upper[i];
    }
}

#endif
