/* Each sum is kept as eight partial ones, whatever the width of the processor's vectors. Errors are
 * summed as distances from the first, so that their variance loses no digits, and is 0 for equal
 * ones. */
#include "stats/tally.h"

#include "base/cpu.h"

#include <flowlab/simd.h>
#include <math.h>

enum { LANES = 8 };

struct tally_sums {
    _Alignas(64) double partial[QUANTITY_COUNT][LANES]; /* for the deviation, of squares */
    double origin;
};

struct tally tally_create(struct arena *arena, size_t heuristics)
{
    return (struct tally){heuristics, 0, 0, NEW_VECTOR(arena, struct tally_sums, heuristics)};
}

void tally_start(struct tally *tally)
{
    tally->realizations = 0;
    tally->references = 0;
    memset(tally->sums, 0, tally->heuristics * sizeof *tally->sums);
}

FLOWLAB_INLINE void add_lanes(struct tally_sums *restrict sums, const struct standings *standings,
                              size_t heuristic, size_t first, size_t lanes)
{
#pragma omp simd
    for (size_t r = 0; r < lanes; r++) {
        const double distance = standings->errors[heuristic][first + r] - sums->origin;
        sums->partial[QUANTITY_OBJECTIVE][r] += standings->values[heuristic][first + r];
        sums->partial[QUANTITY_ERROR][r] += distance;
        sums->partial[QUANTITY_STD][r] += distance * distance;
        sums->partial[QUANTITY_WINS][r] += standings->wins[heuristic][first + r];
        sums->partial[QUANTITY_RANK][r] += standings->ranks[heuristic][first + r];
    }
}

FLOWLAB_KERNEL(accumulate,
               (const struct tally *tally, const struct standings *given, size_t first, size_t end),
               (tally, given, first, end))
{
    const struct standings standings = *given;
    for (size_t h = 0; h < tally->heuristics; h++) {
        struct tally_sums *sums = &tally->sums[h];
        size_t next = first;
        if (!tally->realizations)
            sums->origin = standings.errors[h][first];
        for (; next + LANES <= end; next += LANES)
            add_lanes(sums, &standings, h, next, LANES);
        for (; next < end; next++)
            add_lanes(sums, &standings, h, next, 1);
    }
}

void tally_add(struct tally *tally, const struct standings *standings, size_t first, size_t count)
{
    accumulate[cpu_instruction_set()](tally, standings, first, first + count);
    tally->realizations += count;
    for (size_t r = first; r < first + count; r++)
        tally->references += standings->references[r];
}

static double total_of(const double partial[LANES])
{
    return ((partial[0] + partial[4]) + (partial[2] + partial[6])) +
           ((partial[1] + partial[5]) + (partial[3] + partial[7]));
}

void tally_finish(const struct tally *tally, double *quantities)
{
    const size_t heuristics = tally->heuristics;
    const double count = (double)tally->realizations;
    for (size_t h = 0; h < heuristics; h++) {
        const struct tally_sums *sums = &tally->sums[h];
        double means[QUANTITY_COUNT];
        for (size_t q = 0; q < QUANTITY_COUNT; q++)
            means[q] = total_of(sums->partial[q]) / count;
        const double variance = means[QUANTITY_STD] - means[QUANTITY_ERROR] * means[QUANTITY_ERROR];
        means[QUANTITY_STD] =
            count > 1 ? sqrt((variance < 0 ? 0 : variance) * count / (count - 1)) : NAN;
        means[QUANTITY_ERROR] += sums->origin;
        for (size_t q = 0; q < QUANTITY_COUNT; q++)
            quantities[q * heuristics + h] = means[q];
    }
}
