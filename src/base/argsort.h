#ifndef BASE_ARGSORT_H
#define BASE_ARGSORT_H

#include "base/memory.h"

/* Writes the indices of `keys` by ascending key; equal keys keep their order. False if a key is
 * NaN. O(n log n). The arena is left as it was. */
bool argsort(const double *keys, size_t count, uint32_t *order, struct arena *scratch);

#endif
