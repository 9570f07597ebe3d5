#include "support/oracle.h"

#include <stdio.h>
#include <stdlib.h>

#define OF_TOTAL "maximum-regret:criterion=total-completion-time"

static void compare_with_corners(size_t trials, size_t jobs, size_t machines, bool total)
{
    for (size_t trial = 0; trial < trials; trial++) {
        const flowlab_instance *instance = oracle_instance(trial, jobs, machines);
        const flowlab_job *order = lab_shuffle(jobs);
        const double expected = oracle_regret(instance, order, total, 1);
        check(lab_close(lab_score(instance, order), expected), "%zu x %zu, trial %zu: %g, not %g",
              jobs, machines, trial, lab_score(instance, order), expected);
        oracle_worst_case(instance, order, total);
    }
}

Test(regret, of_the_makespan_is_that_of_the_worst_corner)
{
    static const size_t sizes[][3] = {{9, 1, 3},  {9, 3, 1},  {60, 2, 2}, {90, 4, 2}, {30, 5, 2},
                                      {90, 3, 3}, {30, 4, 3}, {30, 3, 4}, {30, 2, 5}, {3, 5, 3}};
    lab_objective("maximum-regret");
    for (size_t i = 0; i < COUNT(sizes); i++)
        compare_with_corners(sizes[i][0], sizes[i][1], sizes[i][2], false);
}

Test(regret, of_the_makespan_is_no_greater_inside_the_box)
{
    lab_objective("maximum-regret");
    for (size_t trial = 0; trial < 40; trial++) {
        const flowlab_instance *instance = oracle_instance(trial, 3, 2 + trial % 2);
        const flowlab_job *order = lab_shuffle(3);
        check(lab_close(lab_score(instance, order), oracle_regret(instance, order, false, 2)),
              "trial %zu", trial);
    }
}

Test(regret, on_one_machine_is_that_of_the_worst_corner)
{
    lab_objective(OF_TOTAL);
    for (size_t jobs = 1; jobs <= 6; jobs++)
        compare_with_corners(42, jobs, 1, true);
}

Test(regret, the_worst_times_need_not_be_a_corner)
{
    const flowlab_instance *instance =
        &lab_instance(3, 2, (const double[]){3, 3, 6, 6, 3, 8, 1, 5, 5, 5, 6, 6})->view;
    const flowlab_job order[] = {0, 1, 2};
    lab_objective(OF_TOTAL);
    cr_assert_eq(oracle_regret(instance, order, true, 1), 2);
    cr_assert_eq(oracle_regret(instance, order, true, 20), 3);
    cr_assert_eq(lab_score(instance, order), 3);
    const flowlab_worst_case worst = oracle_worst_case(instance, order, true);
    cr_assert(worst.times[3] > 1 && worst.times[3] < 5);
}

/* FLOWLAB_TEST_GRIDS asks for more instances, and prints the shares. */
Test(regret, the_adversary_reaches_the_greatest_on_a_grid)
{
    static const size_t sizes[][3] = {{3, 2, 6}, {4, 2, 3}, {3, 3, 2}};
    const char *asked = getenv("FLOWLAB_TEST_GRIDS");
    const size_t trials = asked ? strtoul(asked, NULL, 10) : 60;
    lab_objective(OF_TOTAL);
    for (size_t i = 0; i < COUNT(sizes); i++) {
        size_t reached = 0;
        for (size_t trial = 0; trial < trials; trial++) {
            const flowlab_instance *instance =
                trial % 2 ? oracle_instance(trial / 2, sizes[i][0], sizes[i][1])
                          : &lab_random_instance(sizes[i][0], sizes[i][1], 100, false, 60)->view;
            const flowlab_job *order = lab_shuffle(instance->jobs);
            reached += lab_score(instance, order) >=
                       oracle_regret(instance, order, true, sizes[i][2] + (asked ? 2 : 0)) - 1e-7;
            oracle_worst_case(instance, order, true);
        }
        if (asked)
            printf("%zu x %zu: %zu of %zu\n", sizes[i][0], sizes[i][1], reached, trials);
        cr_assert_geq(100 * reached, 95 * trials, "%zu of %zu", reached, trials);
    }
}

Test(regret, says_where_it_is_an_estimate_and_its_scenario_rescores)
{
    static const struct {
        size_t jobs;
        size_t machines;
        bool total;
        bool estimate;
    } cases[] = {{200, 2, false, false}, {12, 3, false, false}, {10, 5, false, false},
                 {13, 3, false, true},   {30, 10, false, true}, {60, 1, true, false},
                 {2, 2, true, true},     {40, 2, true, true},   {20, 5, true, true}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        const flowlab_instance *instance = oracle_instance(2, cases[i].jobs, cases[i].machines);
        flowlab_traits traits;
        lab_objective(cases[i].total ? OF_TOTAL : "maximum-regret");
        succeed(invoke_describe(lab_context(), instance, &traits, &lab_error));
        cr_assert_eq((traits.flags & FLOWLAB_AT_LEAST) != 0, cases[i].estimate, "case %zu", i);
        oracle_worst_case(instance, lab_shuffle(instance->jobs), cases[i].total);
    }
}

Test(regret, of_an_optimum_for_known_real_times_is_exactly_zero)
{
    lab_objective("maximum-regret");
    for (size_t trial = 0; trial < 30; trial++) {
        const flowlab_instance *instance = &lab_random_instance(100, 2, 100, false, 0)->view;
        cr_assert_eq(lab_solve("johnson", instance), 0);
    }
}

Test(regret, exact_and_auto_agree_with_enumeration_and_the_bound_is_one)
{
    static const size_t sizes[][3] = {{7, 2, false}, {2, 2, false}, {5, 3, false}, {4, 4, false},
                                      {6, 1, true},  {1, 2, true},  {3, 1, false}};
    for (size_t trial = 0; trial < 21 * COUNT(sizes); trial++) {
        const size_t *size = sizes[trial / 21];
        const flowlab_instance *instance = oracle_instance(trial, size[0], size[1]);
        lab_objective(size[2] ? OF_TOTAL : "maximum-regret");
        const double optimum = lab_enumerate(instance);
        check(lab_close(lab_solve("exact", instance), optimum), "exact, trial %zu", trial);
        check(lab_context()->notes & FLOWLAB_PROVEN_OPTIMAL, "unproven, trial %zu", trial);
        check(lab_close(lab_solve("auto", instance), optimum), "auto, trial %zu", trial);
        check(oracle_bound(instance) <= optimum + 1e-9, "bound, trial %zu", trial);
        check(size[1] != 2 || lab_close(oracle_bound(instance), optimum), "loose, trial %zu",
              trial);
    }
}

Test(regret, exact_proves_fifteen_jobs_and_refuses_an_estimate)
{
    lab_objective("maximum-regret");
    for (size_t trial = 0; trial < 6; trial++) {
        const flowlab_instance *instance = &lab_random_instance(15, 2, 100, trial % 2, 60)->view;
        const double optimum = lab_solve("exact", instance);
        cr_assert(lab_context()->notes & FLOWLAB_PROVEN_OPTIMAL);
        cr_assert_leq(optimum, lab_solve("search:effort=20", instance) + 1e-9);
    }
    must_fail(
        2, "only a lower estimate",
        "flowlab solve $SOURCE/examples/jobs/paper.csv --heuristic exact --objective " OF_TOTAL);
}

/* Two idle machines at the end change no makespan, but make the instance too large for all paths.
 */
Test(regret, the_estimate_for_the_makespan_is_never_above_the_exact_value_and_not_far_below)
{
    enum { JOBS = 10, MACHINES = 5, PADDED = 7 };
    double sums[2] = {0};
    lab_objective("maximum-regret");
    for (size_t trial = 0; trial < 40; trial++) {
        const flowlab_instance *instance =
            &lab_random_instance(JOBS, MACHINES, 100, false, 30)->view;
        const flowlab_job *order = lab_sequence("cds", instance);
        double bounds[2 * JOBS * PADDED] = {0};
        for (size_t i = 0; i < (size_t)JOBS * MACHINES; i++) {
            bounds[2 * (i / MACHINES * PADDED + i % MACHINES)] = instance->lower[i];
            bounds[2 * (i / MACHINES * PADDED + i % MACHINES) + 1] = instance->upper[i];
        }
        const double exact = lab_score(instance, order);
        const double estimate = lab_score(&lab_instance(JOBS, PADDED, bounds)->view, order);
        check(estimate <= exact + 1e-6, "trial %zu: %g above %g", trial, estimate, exact);
        sums[0] += exact;
        sums[1] += estimate;
    }
    cr_assert_gt(sums[1], 0.9 * sums[0]);
}
