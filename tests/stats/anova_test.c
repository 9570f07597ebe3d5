/* The expected values are from statsmodels 0.13.5, anova_lm(ols("y ~ C(k) + (C(a) + C(b) +
 * C(c))**2")), and from SciPy 1.10.1, studentized_range. */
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
    struct sample cells[CELLS];
    for (size_t c = 0; c < CELLS; c++) {
        const size_t a = c / 8;
        const size_t b = c / 4 % 2;
        cells[c] = (struct sample){NEW(&test_arena, double, BLOCKS), BLOCKS};
        for (size_t k = 0, i = c * BLOCKS; k < BLOCKS; k++, i++)
            cells[c].values[k] =
                noise * (double)((7 * i * i + 3 * k) % 23) + a * 0.9 + k * 0.5 + a * b * 0.7;
    }
    return anova_fit(cells, levels, COUNT(levels), &test_arena);
}

Test(anova, matches_statsmodels)
{
    static const double expected[][4] = {
        {2, 120.0875, 19.593541561888, 6.9459206940914e-08},
        {1, 34.400520833334, 11.225615233867, 0.001146693461542},
        {3, 0.1015625, 0.011047328350185, 0.99839954853311},
        {2, 2.5166666666667, 0.41062069683148, 0.66437419265593},
        {6, 24.0375, 1.3073238410711, 0.2610885314137},
        {3, 3.0890625, 0.33600874074331, 0.79932395789362},
        {4, 23.557291666666, 1.9218102356879, 0.11280356310902},
    };
    const struct anova anova = fit(0.25);
    cr_assert_eq(anova.term_count, 6);
    for (size_t t = 0; t < COUNT(expected); t++) {
        const struct anova_term term = t < anova.term_count ? anova.terms[t] : anova.blocks;
        cr_assert_eq(term.freedom, expected[t][0]);
        assert_close(term.squares, expected[t][1]);
        assert_close(term.f, expected[t][2]);
        assert_close(term.p, expected[t][3]);
    }
    cr_assert_eq(anova.residual.freedom, 98);
    assert_close(anova.residual.squares, 300.31770833333);
    assert_close(anova_tukey_reach(&anova, 3, 0.05), 0.4657800416663473);
    assert_close(anova_tukey_reach(&anova, 12, 0.05), 1.3107020859285705);
}

Test(anova, rounding_is_no_variation_to_test_against)
{
    const struct anova anova = fit(0);
    cr_assert_eq(anova.residual.squares, 0);
    cr_assert(isnan(anova.terms[0].p) && isnan(anova_tukey_reach(&anova, 3, 0.05)));
}

Test(anova, the_studentized_range_matches_scipy)
{
    static const double expected[][4] = {
        {2, 1, 0.05, 17.969287064187434},   {3, 2, 0.01, 19.018935987312496},
        {3, 10, 0.05, 3.876776750013158},   {12, 209, 0.05, 4.674741471956915},
        {60, 5, 0.001, 23.442651763096514}, {5, 50000, 0.1, 3.478379473755074},
        {200, 30, 0.5, 5.529995065746163}};
    for (size_t i = 0; i < COUNT(expected); i++)
        assert_close(range_critical_value((size_t)expected[i][0], expected[i][1], expected[i][2]),
                     expected[i][3]);
}
