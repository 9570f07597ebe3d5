/* Batcher's bitonic sorter, in the form where every comparator puts the smaller value first. So
 * vectors past the end, which would hold only padding, can be left out. */
#include "base/sorting_network.h"

#ifdef __x86_64__

#include <flowlab/simd.h>
#include <immintrin.h>
#include <string.h>

#define STAGE FLOWLAB_TARGET_AVX512 FLOWLAB_INLINE void

/* Lane i gets lane i ^ pattern. A shuffle within four lanes is the quicker kind. */
FLOWLAB_TARGET_AVX512 FLOWLAB_INLINE __m512i partners(__m512i vector, int pattern)
{
    if (pattern < 4)
        return pattern == 1   ? _mm512_shuffle_epi32(vector, _MM_PERM_CDAB)
               : pattern == 2 ? _mm512_shuffle_epi32(vector, _MM_PERM_BADC)
                              : _mm512_shuffle_epi32(vector, _MM_PERM_ABCD);
    const __m512i lanes = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    return _mm512_permutexvar_epi32(_mm512_xor_si512(lanes, _mm512_set1_epi32(pattern)), vector);
}

STAGE exchange_all(__m512i *vectors, size_t length, int pattern)
{
    const __mmask16 later = pattern >= 8   ? 0xff00
                            : pattern >= 4 ? 0xf0f0
                            : pattern >= 2 ? 0xcccc
                                           : 0xaaaa;
#pragma GCC unroll 16
    for (size_t i = 0; i < length; i++) {
        const __m512i others = partners(vectors[i], pattern);
        vectors[i] =
            _mm512_mask_max_epi32(_mm512_min_epi32(vectors[i], others), later, vectors[i], others);
    }
}

/* The first stage of a merge sets each run of vectors against the mirror image of the next. The
 * greater halves are left with their lanes reversed, which the later stages do not mind. */
STAGE mirror(__m512i *vectors, size_t length, size_t run)
{
#pragma GCC unroll 16
    for (size_t high = 0; high < length; high++) {
        if (!(high & run))
            continue;
        const size_t low = high ^ (2 * run - 1);
        const __m512i other = partners(vectors[high], 15);
        vectors[high] = _mm512_max_epi32(vectors[low], other);
        vectors[low] = _mm512_min_epi32(vectors[low], other);
    }
}

STAGE order_pairs(__m512i *vectors, size_t length, size_t distance)
{
#pragma GCC unroll 16
    for (size_t high = 0; high < length; high++) {
        if (!(high & distance))
            continue;
        const __m512i lesser = _mm512_min_epi32(vectors[high - distance], vectors[high]);
        vectors[high] = _mm512_max_epi32(vectors[high - distance], vectors[high]);
        vectors[high - distance] = lesser;
    }
}

/* `length` is a constant at every call, so the loops unroll and the vectors stay in registers. */
STAGE sort_vectors(int32_t *codes, size_t length)
{
    __m512i vectors[SORTING_NETWORK_MOST / SORTING_NETWORK_LANES];
    memcpy(vectors, codes, length * sizeof *vectors);
#pragma GCC unroll 16
    for (int bits = 1; bits <= 4; bits++) {
        exchange_all(vectors, length, (1 << bits) - 1);
#pragma GCC unroll 16
        for (int bit = bits - 2; bit >= 0; bit--)
            exchange_all(vectors, length, 1 << bit);
    }
#pragma GCC unroll 16
    for (size_t level = 0; level < 4; level++) {
        if ((size_t)1 << level >= length)
            break;
        mirror(vectors, length, (size_t)1 << level);
#pragma GCC unroll 16
        for (size_t step = 1; step <= level; step++)
            order_pairs(vectors, length, (size_t)1 << (level - step));
#pragma GCC unroll 16
        for (int bit = 3; bit >= 0; bit--)
            exchange_all(vectors, length, 1 << bit);
    }
    memcpy(codes, vectors, length * sizeof *vectors);
}

FLOWLAB_TARGET_AVX512 void sorting_network_sort(int32_t *codes, size_t count)
{
#pragma GCC unroll 16
    for (size_t length = 1; length <= SORTING_NETWORK_MOST / SORTING_NETWORK_LANES; length++)
        if (length == (count + SORTING_NETWORK_LANES - 1) / SORTING_NETWORK_LANES)
            sort_vectors(codes, length);
}

#endif
