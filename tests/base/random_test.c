#include "support/lab.h"

#include <gsl/gsl_statistics_double.h>

/* The first outputs of xoshiro256++ from the state 1, 2, 3, 4, as its reference code gives them. */
Test(random, each_lane_is_xoshiro256_plus_plus)
{
    static const uint64_t expected[] = {41943041, 58720359, 3588806011781223, 3591011842654386};
    struct random random = {0};
    for (size_t i = 0; i < 4 * (size_t)RANDOM_LANES; i++)
        random.state[i / RANDOM_LANES][i % RANDOM_LANES] = i / RANDOM_LANES + 1;
    for (size_t i = 0; i < COUNT(expected) * RANDOM_LANES; i++)
        cr_assert_eq(random_bits(&random), expected[i / RANDOM_LANES]);
}

Test(random, neighbouring_streams_and_lanes_are_uncorrelated)
{
    enum { STREAMS = 20000, DRAWS = 9 };
    static double draws[STREAMS + 1][DRAWS];
    for (size_t i = 0; i <= STREAMS; i++) {
        struct random random;
        random_seed(&random, &(struct digest){0}, i);
        random_uniforms(&random, draws[i], DRAWS);
    }
    for (size_t lag = 1; lag <= DRAWS; lag++)
        cr_assert_lt(fabs(gsl_stats_correlation(draws[0], DRAWS, &draws[lag / DRAWS][lag % DRAWS],
                                                DRAWS, STREAMS)),
                     4 / sqrt(STREAMS));
    cr_assert_lt(fabs(gsl_stats_mean(draws[0], DRAWS, STREAMS) - 0.5), 4 / sqrt(12.0 * STREAMS));
}
