/* The expected values are from statsmodels 0.13.5, AnovaRM; from the eigenvalues of the covariances
 * of orthonormal contrasts in NumPy; and from SciPy 1.10.1, f.sf and studentized_range. */
#include "stats/anova.h"
#include "stats/range.h"
#include "support/lab.h"

#define assert_close(actual, expected)                              \
    cr_assert(fabs((actual) - (expected)) <= 1e-8 * fabs(expected), \
              #actual " is %.17g, not %.17g", actual, expected)

enum { CELLS = 3 * 2 * 4, BLOCKS = 5 };

static const size_t levels[] = {3, 2, 4};

static struct anova fit(double noise)
{
    struct sample *cells = NEW(&test_arena, struct sample, CELLS);
    for (size_t c = 0; c < CELLS; c++) {
        const size_t a = c / 8;
        const size_t b = c / 4 % 2;
        cells[c] = (struct sample){NEW(&test_arena, double, BLOCKS), BLOCKS};
        for (size_t k = 0, i = c * BLOCKS; k < BLOCKS; k++, i++)
            cells[c].values[k] =
                noise * (double)((7 * i * i + 3 * k) % 23) + a * 0.9 + k * 0.5 + a * b * 0.7;
    }
    return (struct anova){cells, levels, COUNT(levels)};
}

Test(anova, matches_statsmodels)
{
    static const struct {
        size_t first, second;
        double freedom, error_freedom, f, epsilon, p;
    } expected[] = {
        {0, 0, 2, 8, 22.912451555202, 0.83560607324001, 0.0012446358958461},
        {1, 1, 1, 4, 68.908711528428, 1, 0.0011500393631039},
        {2, 2, 3, 12, 0.0081615569739418, 0.68057666163808, 0.99254805800155},
        {0, 1, 2, 8, 0.76118462507878, 0.63157894736842, 0.45439949745082},
        {0, 2, 6, 24, 1.1951213196261, 0.34206303357083, 0.3517261080256},
        {1, 2, 3, 12, 0.27016193317694, 0.45661828063896, 0.69422804821027},
    };
    const struct anova anova = fit(0.25);
    for (size_t t = 0; t < COUNT(expected); t++) {
        const struct repeated term = anova_term(&anova, expected[t].first, expected[t].second);
        cr_assert(term.freedom == expected[t].freedom &&
                  term.error_freedom == expected[t].error_freedom);
        assert_close(term.f, expected[t].f);
        assert_close(term.epsilon, expected[t].epsilon);
        assert_close(term.p, expected[t].p);
    }
    assert_close(anova_term(&anova, 0, 0).squares, 120.0875);
    assert_close(anova_term(&anova, 0, 2).squares, 24.0375);
    assert_close(anova_tukey_reach(&anova, 0, 0, 0.05), 0.5583198580275897);
    assert_close(anova_tukey_reach(&anova, 0, 2, 0.05), 2.345679880081079);
}

Test(anova, rounding_is_no_variation_to_test_against)
{
    const struct anova anova = fit(0);
    cr_assert_eq(anova_term(&anova, 0, 0).error_squares, 0);
    cr_assert(isnan(anova_term(&anova, 0, 0).p) && isnan(anova_tukey_reach(&anova, 0, 0, 0.05)));
}

Test(anova, the_studentized_range_matches_scipy)
{
    static const double expected[][4] = {
        {2, 1, 0.05, 17.969287064187434},   {3, 2, 0.01, 19.018935987312496},
        {3, 10, 0.05, 3.876776750013158},   {12, 209, 0.05, 4.674741471956915},
        {60, 5, 0.001, 23.442651763096514}, {5, 50000, 0.1, 3.478379473755074},
        {200, 30, 0.5, 5.529995065746163}};
    for (size_t i = 0; i < COUNT(expected); i++)
        assert_close(range_critical_value(expected[i][0], expected[i][1], expected[i][2]),
                     expected[i][3]);
}
