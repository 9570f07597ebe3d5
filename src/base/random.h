/* Random streams: sixteen xoshiro256++ generators (Blackman and Vigna, 2021) that step together, so
 * that a round is two vectors, whose steps overlap. The output does not depend on the instruction
 * set. */
#ifndef BASE_RANDOM_H
#define BASE_RANDOM_H

#include "base/digest.h"

enum { RANDOM_LANES = 16 };

struct random {
    uint64_t state[4][RANDOM_LANES];
    uint64_t round[RANDOM_LANES];
    size_t unread; /* of `round` */
};

/* The stream with this number among those that `key` names. */
void random_seed(struct random *random, const struct digest *key, uint64_t number);
uint64_t random_bits(struct random *random);
/* Draws from the open interval (0, 1), on a grid of 2^52 points. */
void random_uniforms(struct random *random, double *draws, size_t count);

#endif
