#include "stats/tally.h"
#include "support/lab.h"

#include <gsl/gsl_statistics_double.h>

/* values[heuristic * count + realization], added in lots of changing sizes. Errors are against
 * the best, unless a reference is given. */
static const double *tally_of(const double *values, size_t heuristics, size_t count,
                              enum measure measure, double reference)
{
    double *quantities = NEW(&test_arena, double, (heuristics * QUANTITY_COUNT));
    struct standings standings = standings_create(&test_arena, heuristics, measure);
    struct tally tally = tally_create(&test_arena, heuristics);
    tally_start(&tally);
    for (size_t done = 0, lot; done < count; done += lot) {
        lot = size_min(count - done, 1 + lab_below(STANDINGS_WIDTH));
        const size_t first = lab_below(STANDINGS_WIDTH - lot + 1);
        for (size_t h = 0; h < heuristics; h++)
            memcpy(standings.values[h] + first, values + h * count + done, lot * sizeof *values);
        for (size_t r = 0; r < first + lot; r++)
            standings.references[r] = reference;
        if (isnan(reference))
            standings_refer_to_best(&standings, first + lot);
        standings_compare(&standings, first + lot);
        tally_add(&tally, &standings, first, lot);
    }
    tally_finish(&tally, quantities);
    return quantities;
}

Test(tally, matches_a_hand_calculation)
{
    const double expected[QUANTITY_COUNT][3] = {
        [QUANTITY_OBJECTIVE] = {175, 155, 200},
        [QUANTITY_ERROR] = {12.5, 5, 25},
        [QUANTITY_STD] = {25 / sqrt(2), 10 / sqrt(2), 50 / sqrt(2)},
        [QUANTITY_WINS] = {50, 50, 50},
        [QUANTITY_RANK] = {1.75, 2, 2.25},
    };
    static const double values[] = {100, 250, 110, 200, 100, 300};
    const double *quantities = tally_of(values, 3, 2, MEASURE_PERCENT, NAN);
    for (size_t i = 0; i < 3 * (size_t)QUANTITY_COUNT; i++)
        cr_assert(lab_close(quantities[i], expected[i / 3][i % 3]), "%zu: %g", i, quantities[i]);
    cr_assert_eq(tally_of(values, 3, 2, MEASURE_ABSOLUTE, NAN)[3], 25);
    cr_assert_eq(tally_of(values, 3, 2, MEASURE_RDI, NAN)[3], 25);
    cr_assert_eq(tally_of(values, 3, 2, MEASURE_RDI, NAN)[4], 50);
    cr_assert_eq(tally_of(values, 3, 2, MEASURE_PERCENT, 200)[3], -12.5);
}

Test(tally, rounding_does_not_break_a_tie)
{
    const double *quantities = tally_of((const double[]){0.1 + 0.2, 0.3}, 2, 1, MEASURE_RDI, NAN);
    cr_assert(quantities[2] == 0 && quantities[6] == 100 && quantities[8] == 1.5 &&
              quantities[9] == 1.5);
}

/* Squares of the errors themselves would leave no digit of this deviation. */
Test(tally, agrees_with_gsl_on_errors_far_from_zero)
{
    enum { LENGTH = 1001, HEURISTICS = 3 };
    double values[HEURISTICS][LENGTH] = {{0}};
    for (size_t r = 0; r < LENGTH; r++) {
        values[1][r] = 1e9 + floor(100 * lab_uniform());
        values[2][r] = 0.1;
    }
    const double *quantities = tally_of(values[0], HEURISTICS, LENGTH, MEASURE_ABSOLUTE, NAN);
    const double *errors = quantities + (size_t)QUANTITY_ERROR * HEURISTICS;
    const double *deviations = quantities + (size_t)QUANTITY_STD * HEURISTICS;
    cr_assert(fabs(errors[1] - gsl_stats_mean(values[1], 1, LENGTH)) < 1e-6);
    cr_assert(lab_close(deviations[1], gsl_stats_sd(values[1], 1, LENGTH)));
    cr_assert(errors[2] == 0.1 && deviations[2] == 0);
}
