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

/* With shares s and 1 - s of two uniform draws, the correlation is s^2 / (s^2 + (1 - s)^2). */
Test(uniform_bounds, correlates_by_job_or_by_machine)
{
    const double *by_job = lab_generate("uniform-bounds:jobs=20000,correlation=job", 0)->upper;
    const double *by_machine =
        lab_generate("uniform-bounds:jobs=20000,correlation=machine", 0)->upper;
    cr_assert_float_eq(gsl_stats_correlation(by_job, 2, by_job + 1, 2, 20000), 0.9, 0.01);
    cr_assert_float_eq(gsl_stats_sd(by_machine, 2, 20000), 0.25 * 99 / sqrt(12), 0.1);
}

Test(uniform_bounds, adds_due_dates_weights_setups_and_proportional_widths)
{
    const flowlab_instance *instance =
        lab_generate("uniform-bounds:jobs=40000,machines=1,floor=0,proportion=0.4,setup=0.5,"
                     "weights=3,tardiness=0.4,range=0.2",
                     0);
    const double makespan = 1.5 * 0.9 * 50.5 * OPERATIONS; /* a midpoint is 0.9 U on average */
    for (size_t i = 0; i < OPERATIONS; i++)
        check(instance->lower[i] >= 0.6 * instance->upper[i], "%zu", i);
    cr_assert_float_eq(gsl_stats_mean(flowlab_data(instance, "setup")->upper, 1, OPERATIONS), 25.25,
                       0.3);
    cr_assert_float_eq(gsl_stats_mean(flowlab_data(instance, "weight")->lower, 1, OPERATIONS), 2,
                       0.02);
    cr_assert_float_eq(
        gsl_stats_min(flowlab_data(instance, "due")->lower, 1, OPERATIONS) / makespan, 0.5, 0.005);
    cr_assert_float_eq(
        gsl_stats_max(flowlab_data(instance, "due")->lower, 1, OPERATIONS) / makespan, 0.7, 0.007);
}
