/* A study sorts short arrays by the million, and there a comparison sort spends its time on
 * mispredicted branches. Counting the smaller keys has no branch and fills vector lanes, so runs
 * are sorted that way and then merged. */
#include "base/argsort.h"

#include "base/machine.h"

#include <flowlab/simd.h>

enum { RUN = 256, TILE = 32 };

/* ranks[i] is how many codes are below codes[i]. Both arrays are padded to whole tiles. */
FLOWLAB_KERNEL(count_below, (const int32_t *restrict codes, size_t count, int32_t *restrict ranks),
               (codes, count, ranks))
{
    for (size_t start = 0; start < count; start += TILE) {
        int32_t below[TILE] = {0};
        for (size_t j = 0; j < count; j++)
#pragma omp simd
            for (size_t i = 0; i < TILE; i++)
                below[i] += codes[j] < codes[start + i];
        memcpy(ranks + start, below, sizeof below);
    }
}

/* Distinct 32-bit codes: the leading bits of the key, and below them the index. */
FLOWLAB_KERNEL(encode, (const double *restrict keys, size_t count, int32_t *restrict codes),
               (keys, count, codes))
{
    for (size_t i = 0; i < count; i++) {
        const float key = (float)keys[i] + 0.0F; /* the sum turns -0 into 0 */
        int32_t bits;
        memcpy(&bits, &key, sizeof bits);
        bits = bits < 0 ? bits ^ INT32_MAX : bits;
        codes[i] = (bits & -RUN) | (int32_t)i;
    }
}

static void sort_run(const double *keys, uint32_t first, size_t count, uint32_t *order)
{
    _Alignas(64) int32_t codes[RUN + TILE];
    _Alignas(64) int32_t ranks[RUN];
    const int instruction_set = machine_instruction_set();
    encode[instruction_set](keys + first, count, codes);
    memset(codes + count, 0, TILE * sizeof *codes);
    count_below[instruction_set](codes, count, ranks);
    for (uint32_t i = 0; i < count; i++)
        order[ranks[i]] = first + i;
    /* Keys that agree in their leading bits are still in the order of their indices. */
    for (size_t i = 1; i < count; i++) {
        const uint32_t index = order[i];
        size_t position = i;
        for (; position && keys[order[position - 1]] > keys[index]; position--)
            order[position] = order[position - 1];
        if (position != i)
            order[position] = index;
    }
}

struct entry {
    double key;
    uint32_t index;
};

static void merge(const struct entry *from, size_t middle, size_t count, struct entry *to)
{
    size_t left = 0;
    size_t right = middle;
    while (left < middle && right < count) {
        const bool take_right = from[right].key < from[left].key;
        *to++ = from[take_right ? right : left];
        right += take_right;
        left += !take_right;
    }
    memcpy(to, from + left, (middle - left) * sizeof *to);
    memcpy(to + middle - left, from + right, (count - right) * sizeof *to);
}

static void merge_runs(const double *keys, size_t count, uint32_t *order, struct arena *scratch)
{
    const struct arena_mark mark = arena_mark(scratch);
    struct entry *from = NEW_VECTOR(scratch, struct entry, count);
    struct entry *to = NEW_VECTOR(scratch, struct entry, count);
    for (size_t i = 0; i < count; i++)
        from[i] = (struct entry){keys[order[i]], order[i]};
    for (size_t width = RUN; width < count; width *= 2) {
        for (size_t start = 0; start < count; start += 2 * width)
            merge(from + start, size_min(width, count - start), size_min(2 * width, count - start),
                  to + start);
        struct entry *const merged = to;
        to = from;
        from = merged;
    }
    for (size_t i = 0; i < count; i++)
        order[i] = from[i].index;
    arena_release(scratch, mark);
}

FLOWLAB_KERNEL(count_nans, (const double *keys, size_t count, size_t *nans), (keys, count, nans))
{
    size_t found = 0;
    for (size_t i = 0; i < count; i++)
        found += keys[i] != keys[i];
    *nans = found;
}

bool argsort(const double *keys, size_t count, uint32_t *order, struct arena *scratch)
{
    size_t nans;
    count_nans[machine_instruction_set()](keys, count, &nans);
    if (nans)
        return false;
    for (size_t start = 0; start < count; start += RUN)
        sort_run(keys, (uint32_t)start, size_min(RUN, count - start), order + start);
    if (count > RUN)
        merge_runs(keys, count, order, scratch);
    return true;
}
