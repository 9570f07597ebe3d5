#include "stats/tally.h"

#include "base/machine.h"

#include <flowlab/simd.h>
#include <math.h>

enum { LANES = 8 };

/* error = scale * (value - reference) / divisor */
struct yardstick {
    double reference;
    double scale;
    double divisor;
};

struct tally tally_create(struct arena *arena, size_t heuristics, enum measure measure)
{
    const size_t stride = (heuristics + LANES - 1) / LANES * LANES;
    return (struct tally){heuristics,
                          stride,
                          measure,
                          0,
                          NEW(arena, double, stride),
                          0,
                          NEW_VECTOR(arena, double, QUANTITY_COUNT *stride)};
}

void tally_start(struct tally *tally)
{
    tally->realizations = 0;
    memset(tally->sums, 0, QUANTITY_COUNT * tally->stride * sizeof *tally->sums);
}

/* The lanes are heuristics, so no sum depends on their order or on the width of a vector. The mean
 * and the squared deviations of the error follow Welford (1962). */
FLOWLAB_KERNEL(accumulate,
               (const struct tally *tally, double best, double reference, double scale,
                double divisor),
               (tally, best, reference, scale, divisor))
{
    const size_t stride = tally->stride;
    const double share = 1 / (double)tally->realizations;
    for (size_t first = 0; first < stride; first += LANES) {
        const double *restrict values = tally->values + first;
        double *restrict sums = tally->sums + first;
        double rank[LANES] = {0};
        for (size_t other = 0; other < tally->heuristics; other++) {
            const double rival = tally->values[other];
#pragma omp simd
            for (size_t h = 0; h < LANES; h++) {
                const double slack = TALLY_TIE * fabs(values[h]);
                rank[h] +=
                    (rival < values[h] - slack ? 0.5 : 0) + (rival <= values[h] + slack ? 0.5 : 0);
            }
        }
#pragma omp simd
        for (size_t h = 0; h < LANES; h++) {
            const double slack = TALLY_TIE * fabs(values[h]);
            const double excess = values[h] - reference;
            const double error = scale * (fabs(excess) <= slack ? 0 : excess) / divisor;
            const double step = error - sums[QUANTITY_ERROR * stride + h];
            const double mean = sums[QUANTITY_ERROR * stride + h] + step * share;
            sums[QUANTITY_OBJECTIVE * stride + h] += values[h];
            sums[QUANTITY_ERROR * stride + h] = mean;
            sums[QUANTITY_STD * stride + h] += step * (error - mean);
            sums[QUANTITY_WINS * stride + h] += best < values[h] - slack ? 0 : 100;
            sums[QUANTITY_RANK * stride + h] += rank[h] + 0.5;
        }
    }
}

bool tally_add(struct tally *tally, const double *reference, struct error *error)
{
    double best = INFINITY;

    for (size_t h = 0; h < tally->heuristics; h++)
        best = tally->values[h] < best ? tally->values[h] : best;
    struct yardstick yardstick = {reference ? *reference : best, 100, 1};
    if (tally->measure == MEASURE_ABSOLUTE) {
        yardstick.scale = 1;
    } else if (tally->measure == MEASURE_RDI) {
        double worst = yardstick.reference;
        for (size_t h = 0; h < tally->heuristics; h++)
            worst = fmax(worst, tally->values[h]);
        const double range = worst - fmin(best, yardstick.reference);
        yardstick.divisor = range > 0 ? range : 1;
    } else if (yardstick.reference <= 0) {
        return FAIL(error,
                    "the reference value is %g, and a percentage of it means nothing; set "
                    "'measure: absolute' or 'measure: rdi'",
                    yardstick.reference);
    } else {
        yardstick.divisor = yardstick.reference;
    }
    tally->realizations++;
    tally->reference = yardstick.reference;
    accumulate[machine_instruction_set()](tally, best, yardstick.reference, yardstick.scale,
                                          yardstick.divisor);
    return true;
}

void tally_finish(const struct tally *tally, double *quantities)
{
    const size_t heuristics = tally->heuristics;
    const double count = (double)tally->realizations;
    for (size_t q = 0; q < QUANTITY_COUNT; q++)
        memcpy(quantities + q * heuristics, tally->sums + q * tally->stride,
               heuristics * sizeof *quantities);
    for (size_t h = 0; h < heuristics; h++) {
        double *of = quantities + h;
        of[QUANTITY_STD * heuristics] =
            count > 1 ? sqrt(of[QUANTITY_STD * heuristics] / (count - 1)) : NAN;
        if (count == 1 && !isnan(*of))
            continue;
        const double divisor = isnan(*of) ? NAN : count; /* a failure leaves no quantity */
        of[QUANTITY_OBJECTIVE * heuristics] /= divisor;
        of[QUANTITY_WINS * heuristics] /= divisor;
        of[QUANTITY_RANK * heuristics] /= divisor;
    }
}

void tally_last(const struct tally *tally, double *values)
{
    memcpy(values, tally->values, tally->heuristics * sizeof *values);
    values[tally->heuristics] = tally->reference;
}

bool tally_once(struct tally *tally, const double *values, double *quantities, struct error *error)
{
    memcpy(tally->values, values, tally->heuristics * sizeof *values);
    tally_start(tally);
    if (!tally_add(tally, &values[tally->heuristics], error))
        return false;
    tally_finish(tally, quantities);
    return true;
}
