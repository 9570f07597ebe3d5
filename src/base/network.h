/* A sorting network for AVX-512. It is the one kernel written for a single instruction set: no
 * compiler makes permutations of lanes out of a loop. */
#ifndef BASE_NETWORK_H
#define BASE_NETWORK_H

#include <stddef.h>
#include <stdint.h>

enum { NETWORK_LANES = 16, NETWORK_MOST = 256 };

/* Up to NETWORK_MOST codes, padded to whole vectors with INT32_MAX. x86-64 only. */
void network_sort(int32_t *codes, size_t count);

#endif
