#include "support/lab.h"

#include "engine/evaluate/evaluate.h"
#include "store/record.h"

static void set_up(void)
{
    put_file("e.yaml", "generator: {name: uniform-bounds, jobs: [7, 40], machines: [2, 3]}\n"
                       "instances: 23\nrealizations: 43\n"
                       "distributions: [uniform, normal, negative-exponential, "
                       "positive-exponential, pert, triangular]\n"
                       "heuristics: [SPTUL, random, SPTAA, SPTL1]\n");
    must("flowlab run e.yaml -j 1 -o base");
}

TestSuite(determinism, .init = set_up);

/* Every row of the first summary is in the second. */
static void assert_rows_kept(const char *changes)
{
    must("flowlab run e.yaml -o other %s", changes);
    cr_assert_str_eq(must("comm -23 <(sort base/summary.csv) <(sort other/summary.csv)"), "", "%s",
                     changes);
}

Test(determinism, any_number_of_workers_gives_the_same_bytes)
{
    must("for j in 2 7; do flowlab run e.yaml -j $j -o j$j && cmp base/summary.csv j$j/summary.csv "
         "|| exit; done");
    must("flowlab run e.yaml --set seed=4294967297 -o high && ! cmp base/summary.csv "
         "high/summary.csv");
}

Test(determinism, every_instruction_set_gives_the_same_bytes)
{
    const char *name;
    for (size_t set = 0; (name = lab_force_set(set)); set++)
        must("FLOWLAB_INSTRUCTION_SET=%s flowlab run e.yaml -o o --fresh && cmp base/summary.csv "
             "o/summary.csv",
             name);
    must_fail(2, "unknown instruction set 'mmx'", "FLOWLAB_INSTRUCTION_SET=mmx flowlab list");
}

/* Ten digits of a mean would hide a difference in the last bit of a draw. */
Test(determinism, every_instruction_set_gives_the_same_bits)
{
    const char *name;
    struct plan *plan = lab_plan("e.yaml");
    const size_t length = record_length(&plan->study);
    const size_t timings = record_notes_at(&plan->study);
    double *records = NEW(&test_arena, double, 2 * length);
    struct evaluator evaluator = {
        .plan = plan, .context.registry = &plan->registry, .error = &lab_error};
    for (struct task task = {0}; task.group < plan->group_count; task.group++) {
        evaluate_begin(&evaluator, &task);
        for (size_t set = 0; (name = lab_force_set(set)); set++) {
            double *record = set ? records + length : records;
            succeed(evaluate_instance(&evaluator, 0, record));
            cr_assert_arr_eq(record + timings, records + timings,
                             (length - timings) * sizeof *record, "%s", name);
        }
    }
    evaluate_destroy(&evaluator);
    plan_destroy(plan);
}

Test(determinism, a_german_locale_gives_the_same_bytes)
{
    must("localedef -i de_DE -f UTF-8 ./de_DE.UTF-8");
    cr_assert_str_eq(must("LOCPATH=$PWD LC_ALL=de_DE.UTF-8 /usr/bin/printf %%.1f 1"), "1,0");
    must("LOCPATH=$PWD LC_ALL=de_DE.UTF-8 flowlab run e.yaml -o de && cmp base/summary.csv "
         "de/summary.csv");
}

Test(determinism, order_labels_and_further_cases_change_no_row)
{
    assert_rows_kept("--set 'heuristics=[SPTL1, SPTAA, random, SPTUL]'");
    assert_rows_kept("--set 'generator.jobs=[3, 40, 9, 7]'");
    assert_rows_kept("--set 'distributions=[triangular, beta, pert, positive-exponential, "
                     "negative-exponential, normal, uniform]'");
    must("flowlab run e.yaml -o named --set heuristics.random.label=chance && sed s/chance/random/ "
         "named/summary.csv | cmp - base/summary.csv");
}

Test(determinism, more_instances_leave_the_first_as_they_were)
{
    must("flowlab run e.yaml -o few --set report.instances=true && flowlab run e.yaml -o many "
         "--set report.instances=true --set instances=30");
    cr_assert_str_eq(must("comm -23 <(sort few/instances.csv) <(sort many/instances.csv)"), "");
}
