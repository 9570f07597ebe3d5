/* Batcher's bitonic sorter, in the form where every comparator puts the smaller value first. So
 * vectors past the end, which would hold only padding, can be left out. */
#include "base/network.h"

#ifdef __x86_64__

#include <flowlab/simd.h>
#include <immintrin.h>

#define VECTOR FLOWLAB_TARGET_AVX512 FLOWLAB_INLINE __m512i

/* Lane i gets lane i ^ pattern. */
VECTOR partners(__m512i vector, int pattern)
{
    const __m512i lanes = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
    return _mm512_permutexvar_epi32(_mm512_xor_si512(lanes, _mm512_set1_epi32(pattern)), vector);
}

VECTOR exchange(__m512i vector, int pattern)
{
    const __mmask16 later = pattern >= 8   ? 0xff00
                            : pattern >= 4 ? 0xf0f0
                            : pattern >= 2 ? 0xcccc
                                           : 0xaaaa;
    const __m512i others = partners(vector, pattern);
    return _mm512_mask_max_epi32(_mm512_min_epi32(vector, others), later, vector, others);
}

VECTOR sort_lanes(__m512i vector)
{
    vector = exchange(exchange(exchange(vector, 1), 3), 1);
    vector = exchange(exchange(exchange(vector, 7), 2), 1);
    return exchange(exchange(exchange(exchange(vector, 15), 4), 2), 1);
}

FLOWLAB_TARGET_AVX512 void network_sort(int32_t *codes, size_t count)
{
    __m512i *vectors = (__m512i *)codes;
    const size_t length = (count + NETWORK_LANES - 1) / NETWORK_LANES;
    for (size_t i = 0; i < length; i++)
        vectors[i] = sort_lanes(vectors[i]);
    for (size_t run = 1; run < length; run *= 2) {
        for (size_t distance = run; distance > 0; distance /= 2) {
            for (size_t high = distance; high < length; high = (high + 1) | distance) {
                /* The first step of a merge mirrors one run against the other. */
                const size_t low = high ^ (distance == run ? 2 * run - 1 : distance);
                const __m512i other = distance == run ? partners(vectors[high], 15) : vectors[high];
                const __m512i greater = _mm512_max_epi32(vectors[low], other);
                vectors[low] = _mm512_min_epi32(vectors[low], other);
                vectors[high] = distance == run ? partners(greater, 15) : greater;
            }
        }
        for (size_t i = 0; i < length; i++)
            vectors[i] = exchange(exchange(exchange(exchange(vectors[i], 8), 4), 2), 1);
    }
}

#endif
