#include "stats/standings.h"
#include "support/lab.h"

/* One realization of three heuristics, against the best of them unless a reference is given. */
static const double *quantities_of(enum measure measure, const double values[3], double reference)
{
    double *quantities = NEW(&test_arena, double, 3 * (size_t)QUANTITY_COUNT);
    struct standings standings = standings_create(&test_arena, 3, measure);
    for (size_t h = 0; h < 3; h++)
        standings.values[h][0] = values[h];
    standings.references[0] = reference;
    if (isnan(reference))
        standings_refer_to_best(&standings, 1);
    succeed(standings_check(&standings, 1, &lab_error));
    standings_compare(&standings, 1);
    standings_quantities(&standings, 0, quantities);
    return quantities;
}

static void assert_row(const double *quantities, enum quantity quantity, double a, double b,
                       double c)
{
    const double expected[] = {a, b, c};
    for (size_t h = 0; h < 3; h++) {
        const double found = quantities[3 * (size_t)quantity + h];
        cr_assert(isnan(expected[h]) ? isnan(found) : found == expected[h],
                  "quantity %d of %zu: %g", quantity, h, found);
    }
}

Test(standings, match_a_hand_calculation)
{
    static const double values[] = {250, 200, 300};
    assert_row(quantities_of(MEASURE_PERCENT, values, NAN), QUANTITY_ERROR, 25, 0, 50);
    assert_row(quantities_of(MEASURE_PERCENT, values, 400), QUANTITY_ERROR, -37.5, -50, -25);
    assert_row(quantities_of(MEASURE_ABSOLUTE, values, NAN), QUANTITY_ERROR, 50, 0, 100);
    assert_row(quantities_of(MEASURE_RDI, values, NAN), QUANTITY_ERROR, 50, 0, 100);
    assert_row(quantities_of(MEASURE_RDI, values, 100), QUANTITY_ERROR, 75, 50, 100);
    assert_row(quantities_of(MEASURE_RDI, values, 400), QUANTITY_ERROR, -75, -100, -50);
    assert_row(quantities_of(MEASURE_PERCENT, values, 400), QUANTITY_WINS, 0, 100, 0);
    assert_row(quantities_of(MEASURE_PERCENT, values, 400), QUANTITY_RANK, 2, 1, 3);
}

Test(standings, rounding_does_not_break_a_tie)
{
    const double *quantities =
        quantities_of(MEASURE_RDI, (const double[]){0.1 + 0.2, 0.3, 0.3}, NAN);
    assert_row(quantities, QUANTITY_ERROR, 0, 0, 0);
    assert_row(quantities, QUANTITY_WINS, 100, 100, 100);
    assert_row(quantities, QUANTITY_RANK, 2, 2, 2);
}

Test(standings, a_failure_has_no_quantity_and_takes_no_place)
{
    const double *quantities = quantities_of(MEASURE_RDI, (const double[]){NAN, 7, 5}, NAN);
    assert_row(quantities, QUANTITY_ERROR, NAN, 100, 0);
    assert_row(quantities, QUANTITY_WINS, NAN, 0, 100);
    assert_row(quantities, QUANTITY_RANK, NAN, 2, 1);
}
