/* Times that are whole multiples of something: then sums are exact, and a gain is at least 1. */
#ifndef COMMON_GRAIN_H
#define COMMON_GRAIN_H

#include <math.h>
#include <stddef.h>
#include <stdint.h>

/* The greatest number of which each time is a multiple, or 0. It finds decimals of up to four
 * places, their halves and sixtieths, as midpoints and clock times are. */
static inline double grain_of(const double *times, size_t count)
{
    static const double parts = 60000;
    uint64_t divisor = 0;
    for (size_t i = 0; i < count; i++) {
        const double scaled = times[i] * parts;
        if (scaled > 0x1p45 || fabs(scaled - round(scaled)) > 0x1p-50 * scaled)
            return 0;
        for (uint64_t rest = (uint64_t)round(scaled); rest;) {
            const uint64_t next = divisor % rest;
            divisor = rest;
            rest = next;
        }
    }
    return divisor ? (double)divisor / parts : 1;
}

#endif
