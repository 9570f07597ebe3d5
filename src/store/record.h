/* The result of one instance of a group, as the engine makes it and the store keeps it: an array
 * of doubles. With H heuristics it holds
 *
 *     H            the CPU seconds of each heuristic
 *     H + 1        the notes on each sequence, and then those on the reference
 *     5 * H        for each distribution: the quantities, as tally_finish writes them
 */
#ifndef STORE_RECORD_H
#define STORE_RECORD_H

#include "base/measure.h"

#include <stddef.h>

/* A note beside FLOWLAB_PROVEN_OPTIMAL and its like: there is no sequence. */
enum { RECORD_FAILED = 256 };

static inline size_t record_notes_at(size_t heuristics)
{
    return heuristics;
}

static inline size_t record_quantities_at(size_t heuristics, size_t distribution)
{
    return 2 * heuristics + 1 + distribution * QUANTITY_COUNT * heuristics;
}

static inline size_t record_length(size_t heuristics, size_t distributions)
{
    return record_quantities_at(heuristics, distributions);
}

#endif
