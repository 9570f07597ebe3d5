#include "support/lab.h"

#include <gsl/gsl_statistics_double.h>

enum { OPERATIONS = 40000 };

Test(uniform_bounds, clamps_at_the_floor)
{
    const flowlab_instance *instance = lab_generate("uniform-bounds:jobs=20000,delta=40", 0);
    double clamped = 0;
    for (size_t i = 0; i < OPERATIONS; i++) {
        check(instance->lower[i] >= 1 && instance->upper[i] <= 100 &&
                  instance->upper[i] - instance->lower[i] <= 40,
              "%zu", i);
        clamped += instance->lower[i] == 1;
    }
    cr_assert_float_eq(clamped / OPERATIONS, 20.0 / 99,
                       0.008); /* P(U - 1 < d) = (delta / 2) / 99 */
    cr_assert_float_eq(gsl_stats_mean(instance->upper, 1, OPERATIONS), 50.5, 0.6);
}

Test(uniform_bounds, shifts_so_that_nothing_is_clamped)
{
    const flowlab_instance *instance =
        lab_generate("uniform-bounds:jobs=20000,delta=40,policy=shift", 0);
    cr_assert_geq(gsl_stats_min(instance->upper, 1, OPERATIONS), 41);
    cr_assert_float_eq(gsl_stats_mean(instance->lower, 1, OPERATIONS), 70.5 - 20, 0.45);
}

Test(uniform_bounds, whole_bounds_reach_both_ends)
{
    const flowlab_instance *instance =
        lab_generate("uniform-bounds:jobs=20000,integer=yes,floor=0", 0);
    for (size_t i = 0; i < OPERATIONS; i++)
        check(instance->lower[i] == floor(instance->lower[i]) &&
                  instance->upper[i] == floor(instance->upper[i]),
              "%zu", i);
    cr_assert(gsl_stats_min(instance->upper, 1, OPERATIONS) == 1 &&
              gsl_stats_max(instance->upper, 1, OPERATIONS) == 100);
    cr_assert_eq(gsl_stats_min(instance->lower, 1, OPERATIONS), 0);
}
