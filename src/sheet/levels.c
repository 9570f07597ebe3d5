#include "sheet/levels.h"

#include <stdlib.h>

struct levels levels_single(size_t rows, struct arena *arena)
{
    return (struct levels){NEW(arena, uint32_t, rows), rows, rows > 0, NULL};
}

/* A hash table of the first row of each pair, plus one. */
struct levels levels_join(struct levels a, struct levels b, struct arena *arena)
{
    if (b.count <= 1 || a.count == a.rows)
        return a;
    if (a.count == 1 || b.count == b.rows)
        return b;
    uint32_t *joined = NEW(arena, uint32_t, a.rows);
    const size_t pairs = a.count * b.count;
    const bool dense = pairs <= 4 * a.rows;
    const size_t size = dense ? pairs : 2 * a.rows;
    uint32_t *slots = memory_new(size, sizeof *slots);
    uint32_t count = 0;
    for (size_t row = 0; row < a.rows; row++) {
        const uint64_t pair = a.of[row] * (uint64_t)b.count + b.of[row];
        size_t slot = dense ? pair : (pair * UINT64_C(0x9e3779b97f4a7c15) >> 32) * size >> 32;
        while (!dense && slots[slot] &&
               (a.of[slots[slot] - 1] != a.of[row] || b.of[slots[slot] - 1] != b.of[row]))
            slot = (slot + 1) % size;
        if (slots[slot]) {
            joined[row] = joined[slots[slot] - 1];
        } else {
            slots[slot] = (uint32_t)row + 1;
            joined[row] = count++;
        }
    }
    free(slots);
    return (struct levels){joined, a.rows, count, NULL};
}

struct levels levels_occurrences(struct levels levels, struct arena *arena)
{
    uint32_t *seen = NEW(arena, uint32_t, levels.count);
    uint32_t *occurrences = NEW(arena, uint32_t, levels.rows);
    size_t count = 0;
    for (size_t row = 0; row < levels.rows; row++) {
        occurrences[row] = seen[levels.of[row]]++;
        count = size_max(count, seen[levels.of[row]]);
    }
    return (struct levels){occurrences, levels.rows, count, NULL};
}

const size_t *levels_first_rows(struct levels levels, struct arena *arena)
{
    size_t *first = NEW(arena, size_t, levels.count);
    for (size_t row = levels.rows; row-- > 0;)
        first[levels.of[row]] = row;
    return first;
}

const size_t *levels_sort_rows(struct levels levels, size_t **starts, struct arena *arena)
{
    size_t *next = *starts = NEW(arena, size_t, levels.count + 2);
    size_t *rows = NEW_VECTOR(arena, size_t, levels.rows);
    for (size_t row = 0; row < levels.rows; row++)
        next[levels.of[row] + 2]++;
    for (size_t level = 2; level < levels.count + 2; level++)
        next[level] += next[level - 1];
    for (size_t row = 0; row < levels.rows; row++)
        rows[next[levels.of[row] + 1]++] = row;
    return rows;
}
