/* The expected values are from SciPy 1.10.1: ttest_rel, the root of t.sf (t.ppf has only nine
 * digits), wilcoxon (and with ties, permutation_test over all signs), friedmanchisquare, f.sf and
 * studentized_range. */
#include "stats/friedman.h"
#include "stats/paired.h"
#include "support/lab.h"

#define assert_close(actual, expected)                              \
    cr_assert(fabs((actual) - (expected)) <= 1e-9 * fabs(expected), \
              #actual " is %.17g, not %.17g", actual, expected)

Test(statistics, paired_tests_match_scipy)
{
    const struct {
        size_t count;
        double *first;
        double *second;
        double ci95, t, t_p, d, w, w_p, r;
        size_t wins, ties;
    } cases[] = {
        /* distinct */
        {12,
         (double[]){8.396, 7.351, 9.503, 10.841, 12.272, 10.219, 8.895, 8.43, 11.497, 13.27, 10.546,
                    7.533},
         (double[]){7.083, 12.2, 9.406, 5.536, 8.833, 6.674, 7.741, 8.024, 7.573, 10.107, 8.874,
                    7.821},
         1.690312386798508, 2.048773209627433, 0.06511312591856899, 0.591429882043446, 13.0,
         0.04248046875, 0.6666666666666666, 2, 0},
        /* ties and zeros */
        {14, (double[]){1, 3, 0, 4, 1, 1, 2, 4, 4, 4, 1, 0, 3, 3},
         (double[]){4, 1, 1, 3, 2, 3, 5, 2, 3, 2, 2, 5, 1, 2}, 1.3128737578988248,
         -0.5876880620158276, 0.5668104543950312, -0.15706624131145597, 46.5, 0.7530517578125,
         -0.11428571428571428, 7, 0},
        /* two instances */
        {2, (double[]){3, 7.5}, (double[]){1, 4}, 9.529653552131029, 3.6666666666666665,
         0.16950131892286419, 2.5927248643506746, 0.0, 0.5, 1.0, 0, 0},
        /* 45 distinct */
        {45, (double[]){1,   -2, 3,   -4,  5,  6,   -7,  8,   9,   10,  11,  -12, 13,  -14, 15,
                        -16, 17, -18, 19,  20, -21, -22, -23, 24,  25,  26,  27,  -28, 29,  30,
                        -31, 32, 33,  -34, 35, -36, 37,  -38, -39, -40, -41, 42,  -43, -44, 45},
         (double[]){0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
                    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0},
         8.02489696726767, 0.050227874143783796, 0.9601681236774726, 0.007487529396720307, 513.0,
         0.9643448807304935, 0.008695652173913044, 20, 0},
        /* 70 with ties */
        {70,
         (double[]){5, 6, 7,  5,  7, 11, 8, 3, 5, 4, 1, 0,  9, 5, 4, 7, 6, 11, 7,  11, 6, 3, 3, 11,
                    7, 2, 9,  9,  0, 1,  8, 4, 4, 0, 2, 10, 9, 9, 6, 1, 3, 6,  11, 3,  6, 5, 6, 6,
                    8, 1, 11, 10, 9, 3,  5, 5, 3, 0, 8, 0,  9, 2, 7, 4, 2, 11, 5,  10, 2, 5},
         (double[]){5,  6, 1,  9,  5,  11, 3, 5, 1,  10, 7, 5, 12, 8,  12, 9,  8,  7,
                    3,  9, 10, 9,  5,  1,  9, 1, 10, 2,  4, 3, 7,  3,  4,  1,  12, 3,
                    3,  8, 2,  11, 10, 5,  5, 5, 9,  6,  4, 9, 2,  10, 6,  12, 4,  5,
                    11, 9, 1,  5,  1,  10, 5, 3, 9,  11, 2, 7, 5,  9,  12, 7},
         1.1234779670765858, -1.2937149402126382, 0.20007787357902845, -0.154628510886548, 859.0,
         0.22475301767300448, -0.17403846153846153, 37, 6},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const struct sample first = {cases[i].first, cases[i].count};
        const struct sample second = {cases[i].second, cases[i].count};
        const struct paired t = paired_t(first, second);
        const struct paired wilcoxon = paired_wilcoxon(first, second);
        assert_close(sample_interval(t.difference, 0.95), cases[i].ci95);
        assert_close(t.statistic, cases[i].t);
        assert_close(t.p, cases[i].t_p);
        assert_close(t.effect, cases[i].d);
        assert_close(wilcoxon.statistic, cases[i].w);
        assert_close(wilcoxon.p, cases[i].w_p);
        assert_close(wilcoxon.effect, cases[i].r);
        cr_assert(t.wins == cases[i].wins && t.ties == cases[i].ties &&
                  t.wins + t.ties + t.losses == first.count);
    }
}

Test(statistics, friedman_matches_scipy)
{
    {
        const struct sample samples[] = {{(double[]){2, 1, 2, 1, 2, 0, 0, 0, 3}, 9},
                                         {(double[]){2, 1, 1, 0, 3, 3, 0, 2, 2}, 9},
                                         {(double[]){2, 2, 4, 3, 2, 3, 3, 3, 4}, 9},
                                         {(double[]){4, 4, 3, 4, 4, 5, 2, 3, 4}, 9}};
        double ranks[4];
        const struct friedman test = friedman_test(samples, 4, ranks);
        assert_close(test.chi_square, 18.262499999999985);
        assert_close(test.f, 16.721030042918414);
        assert_close(test.epsilon, 0.5345325830637975); /* from the eigenvalues of contrasts */
        assert_close(test.p, 0.00045180550975077707);
        assert_close(ranks[1], 1.7222222222222223);
    }
    {
        const struct sample samples[] = {
            {(double[]){1, 2}, 2}, {(double[]){2, 1}, 2}, {(double[]){3, 5}, 2}};
        double ranks[3];
        const struct friedman test = friedman_test(samples, 3, ranks);
        assert_close(test.chi_square, 3.0);
        assert_close(test.f, 3.0);
        assert_close(test.p, 0.33333333333333337);
        assert_close(ranks[1], 1.5);
    }
    assert_close(friedman_critical_difference(2, 10, 0.05), 0.6197950323045615);
    assert_close(friedman_critical_difference(11, 1000, 0.05), 0.47740348026318924);
    assert_close(friedman_critical_difference(30, 25, 0.1), 8.798325105816625);
}

/* binomtest(1, 7); the eighth pair is a tie. The F distribution would give 0.047. */
Test(statistics, friedman_on_two_samples_is_the_exact_sign_test)
{
    const struct sample samples[] = {{(double[]){1, 1, 1, 1, 1, 1, 3, 2}, 8},
                                     {(double[]){2, 2, 2, 2, 2, 2, 2, 2}, 8}};
    assert_close(friedman_test(samples, 2, (double[2]){0}).p, 0.125);
}

/* SciPy has no answer here; no difference is no evidence of one. */
Test(statistics, equal_data_gives_a_p_of_one_and_one_instance_gives_none)
{
    const struct sample same = {(double[]){2, 2, 2}, 3};
    const struct sample one = {(double[]){1}, 1};
    double ranks[2];
    cr_assert(paired_t(same, same).p == 1 && paired_wilcoxon(same, same).p == 1 &&
              paired_t(same, same).effect == 0);
    cr_assert_eq(friedman_test((struct sample[]){same, same}, 2, ranks).p, 1);
    cr_assert_eq(paired_t(same, (struct sample){(double[]){1, 1, 1}, 3}).p, 2.0 / 8); /* signs */
    cr_assert(isnan(paired_t(one, one).p) &&
              isnan(sample_interval(sample_moments(one.values, 1), 0.95)));
}

/* Of the 6 x 6 ways to rank three heuristics twice, 6 agree. */
Test(statistics, two_instances_that_agree_are_not_significant)
{
    double ranks[3];
    const struct sample samples[] = {
        {(double[]){1, 1}, 2}, {(double[]){2, 2}, 2}, {(double[]){3, 3}, 2}};
    assert_close(friedman_test(samples, 3, ranks).p, 1.0 / 6);
}

Test(statistics, holm_and_quantiles_match_a_hand_calculation)
{
    double p[] = {0.04, 0.01, NAN, 0.03, 0.005, 0.7};
    const double expected[] = {0.09, 0.04, 0, 0.09, 0.025, 0.7};
    paired_holm(p, COUNT(p));
    for (size_t i = 0; i < COUNT(p); i++)
        cr_assert(i == 2 ? isnan(p[i]) : lab_close(p[i], expected[i]));
    double quantiles[4];
    sample_quantiles((struct sample){(double[]){8, 2, 4, 1}, 4}, (const double[]){0, 0.5, 0.95, 1},
                     4, quantiles);
    cr_assert(quantiles[0] == 1 && quantiles[1] == 3 && lab_close(quantiles[2], 7.4) &&
              quantiles[3] == 8);
}
