#include "stats/tally.h"

#include "base/machine.h"

#include <flowlab/simd.h>
#include <math.h>

enum { LANES = 8 };

/* error = scale * (value - reference) / divisor */
struct yardstick {
    double best;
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
                          NEW_VECTOR(arena, double, QUANTITY_COUNT *stride)};
}

void tally_start(struct tally *tally)
{
    tally->realizations = 0;
    memset(tally->sums, 0, QUANTITY_COUNT * tally->stride * sizeof *tally->sums);
}

/* The lanes are heuristics, so no sum depends on their order or on the width of a vector. The mean
 * and the squared deviations of the error follow Welford (1962). */
FLOWLAB_KERNEL(accumulate, (const struct tally *tally, struct yardstick yardstick),
               (tally, yardstick))
{
    const size_t stride = tally->stride;
    const double count = (double)tally->realizations;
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
            const double excess = values[h] - yardstick.reference;
            const double error =
                yardstick.scale * (fabs(excess) <= slack ? 0 : excess) / yardstick.divisor;
            const double step = error - sums[QUANTITY_ERROR * stride + h];
            const double mean = sums[QUANTITY_ERROR * stride + h] + step / count;
            sums[QUANTITY_OBJECTIVE * stride + h] += values[h];
            sums[QUANTITY_ERROR * stride + h] = mean;
            sums[QUANTITY_STD * stride + h] += step * (error - mean);
            sums[QUANTITY_WINS * stride + h] += yardstick.best < values[h] - slack ? 0 : 100;
            sums[QUANTITY_RANK * stride + h] += rank[h] + 0.5;
        }
    }
}

bool tally_add(struct tally *tally, const double *reference, struct error *error)
{
    double best = INFINITY;
    double worst = -INFINITY;
    for (size_t h = 0; h < tally->heuristics; h++) {
        best = tally->values[h] < best ? tally->values[h] : best;
        worst = tally->values[h] > worst ? tally->values[h] : worst;
    }
    struct yardstick yardstick = {best, reference ? *reference : best, 100, 1};
    if (tally->measure == MEASURE_ABSOLUTE) {
        yardstick.scale = 1;
    } else if (tally->measure == MEASURE_RDI) {
        const double range = fmax(worst, yardstick.reference) - fmin(best, yardstick.reference);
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
    accumulate[machine_instruction_set()](tally, yardstick);
    return true;
}

void tally_finish(const struct tally *tally, double *quantities)
{
    const double count = (double)tally->realizations;
    for (size_t q = 0; q < QUANTITY_COUNT; q++) {
        const double *sums = tally->sums + q * tally->stride;
        for (size_t h = 0; h < tally->heuristics; h++) {
            double value = q == QUANTITY_ERROR ? sums[h] : sums[h] / count;
            if (q == QUANTITY_STD)
                value = count > 1 ? sqrt(sums[h] / (count - 1)) : NAN;
            quantities[q * tally->heuristics + h] = isnan(tally->sums[h]) ? NAN : value;
        }
    }
}
