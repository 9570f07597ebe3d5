/* A sorting network for AVX-512. It is the one kernel written for a single instruction set: no
 * compiler makes permutations of lanes out of a loop. */
#ifndef BASE_SORTING_NETWORK_H
#define BASE_SORTING_NETWORK_H

#include <stddef.h>
#include <stdint.h>

enum { SORTING_NETWORK_LANES = 16, SORTING_NETWORK_MOST = 256 };

/* Up to SORTING_NETWORK_MOST codes, padded to whole vectors with INT32_MAX. x86-64 only. */
void sorting_network_sort(int32_t *codes, size_t count);

#endif
