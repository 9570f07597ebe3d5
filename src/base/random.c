#include "base/random.h"

#include "base/machine.h"

#include <flowlab/simd.h>

typedef uint64_t lanes __attribute__((vector_size(8 * RANDOM_LANES)));
typedef double real_lanes __attribute__((vector_size(8 * RANDOM_LANES)));

#define GOLDEN_RATIO UINT64_C(0x9e3779b97f4a7c15)
#define ROTATE(x, bits) ((x) << (bits) | (x) >> (64 - (bits)))

/* The output function of SplitMix64 (Steele, Lea and Flood, 2014), a bijection. */
FLOWLAB_INLINE uint64_t mix(uint64_t x)
{
    x = (x ^ x >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    x = (x ^ x >> 27) * UINT64_C(0x94d049bb133111eb);
    return x ^ x >> 31;
}

FLOWLAB_KERNEL(spread, (uint64_t state[4][RANDOM_LANES], const uint64_t *words), (state, words))
{
    for (size_t i = 0; i < 4; i++) {
        const uint64_t word = words[i];
        for (uint64_t lane = 0; lane < RANDOM_LANES; lane++)
            state[i][lane] = mix(word + (lane + 1) * GOLDEN_RATIO);
    }
}

void random_seed(struct random *random, const struct digest *key, uint64_t number)
{
    uint64_t words[4];
    memcpy(words, key->bytes, sizeof words);
    for (size_t i = 0; i < 4; i++)
        words[i] = mix(words[i] ^ mix(number + GOLDEN_RATIO));
    spread[machine_instruction_set()](random->state, words);
    random->unread = 0;
}

FLOWLAB_INLINE void step(lanes state[4], lanes *output)
{
    const lanes shifted = state[1] << 17;
    *output = ROTATE(state[0] + state[3], 23) + state[0];
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = ROTATE(state[3], 45);
}

FLOWLAB_KERNEL(refill, (struct random * random), (random))
{
    lanes state[4];
    lanes output;
    memcpy(state, random->state, sizeof state);
    step(state, &output);
    memcpy(random->state, state, sizeof state);
    memcpy(random->round, &output, sizeof output);
    random->unread = RANDOM_LANES;
}

uint64_t random_bits(struct random *random)
{
    if (!random->unread)
        refill[machine_instruction_set()](random);
    return random->round[RANDOM_LANES - random->unread--];
}

/* 52 bits under the exponent of 1 are a number in [1, 2); the subtraction is exact. */
FLOWLAB_INLINE void step_to_reals(lanes state[4], real_lanes *reals)
{
    lanes output;
    step(state, &output);
    *reals = (real_lanes)(output >> 12 | UINT64_C(0x3ff) << 52) - (1 - 0x1p-53);
}

FLOWLAB_KERNEL(fill, (struct random * random, double *draws, size_t count), (random, draws, count))
{
    lanes state[4];
    real_lanes reals;
    memcpy(state, random->state, sizeof state);
    for (; count >= RANDOM_LANES; count -= RANDOM_LANES, draws += RANDOM_LANES) {
        step_to_reals(state, &reals);
        memcpy(draws, &reals, sizeof reals);
    }
    if (count) {
        real_lanes last;
        step_to_reals(state, &last);
        memcpy(draws, &last, count * sizeof *draws);
    }
    memcpy(random->state, state, sizeof state);
}

void random_uniforms(struct random *random, double *draws, size_t count)
{
    fill[machine_instruction_set()](random, draws, count);
}
