#include "stats/tally.h"
#include "support/lab.h"

static const double *tally_of(enum measure measure, const double *reference)
{
    static const double values[2][3] = {{100, 110, 100}, {250, 200, 300}};
    double *quantities = NEW(&test_arena, double, 3 * (size_t)QUANTITY_COUNT);
    struct tally tally = tally_create(&test_arena, 3, measure);
    tally_start(&tally);
    for (size_t r = 0; r < 2; r++) {
        memcpy(tally.values, values[r], sizeof values[r]);
        succeed(tally_add(&tally, reference, &lab_error));
    }
    tally_finish(&tally, quantities);
    return quantities;
}

Test(tally, matches_a_hand_calculation)
{
    const double expected[] = {175,          155, 200, 12.5, 5,    25, 25 / sqrt(2), 10 / sqrt(2),
                               50 / sqrt(2), 50,  50,  50,   1.75, 2,  2.25};
    const double *quantities = tally_of(MEASURE_PERCENT, NULL);
    for (size_t i = 0; i < COUNT(expected); i++)
        cr_assert(lab_close(quantities[i], expected[i]), "%zu: %g", i, quantities[i]);
    cr_assert_eq(tally_of(MEASURE_ABSOLUTE, NULL)[3], 25);
    cr_assert_eq(tally_of(MEASURE_RDI, NULL)[3], 25);
    cr_assert_eq(tally_of(MEASURE_RDI, NULL)[4], 50);
    cr_assert_eq(tally_of(MEASURE_PERCENT, &(double){200})[3], -12.5);
}

Test(tally, rounding_does_not_break_a_tie)
{
    double quantities[2 * QUANTITY_COUNT];
    struct tally tally = tally_create(&test_arena, 2, MEASURE_RDI);
    tally_start(&tally);
    tally.values[0] = 0.1 + 0.2;
    tally.values[1] = 0.3;
    succeed(tally_add(&tally, NULL, &lab_error));
    tally_finish(&tally, quantities);
    cr_assert(quantities[2] == 0 && quantities[6] == 100 && quantities[8] == 1.5 &&
              quantities[9] == 1.5);
}
