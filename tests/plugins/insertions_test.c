/* The values of all insertions against scoring each, and the heuristics that are built on them. */
#include "support/lab.h"

static void compare_places(const flowlab_scenarios *scenarios, const char *objective)
{
    const size_t jobs = scenarios->instance->jobs;
    const size_t count = scenarios->count;
    const size_t length = lab_below(jobs);
    const flowlab_job *order = lab_shuffle(jobs);
    double *values = NEW(&test_arena, double, (jobs * count));
    double *expected = NEW(&test_arena, double, count);
    flowlab_job *trial = NEW(&test_arena, flowlab_job, jobs);
    succeed(invoke_score_insertions(lab_context(), scenarios, order, length, order[length], values,
                                    &lab_error));
    for (size_t place = 0; place <= length; place++) {
        for (size_t i = 0; i <= length; i++)
            trial[i] = order[i < place ? i : i == place ? length : i - 1];
        succeed(invoke_score(lab_context(), scenarios, trial, length + 1, expected, &lab_error));
        for (size_t r = 0; r < count; r++)
            check(lab_close(values[place * count + r], expected[r]),
                  "%s, place %zu of %zu: %g, not %g", objective, place, length,
                  values[place * count + r], expected[r]);
    }
}

Test(insertions, equal_the_scores_for_every_criterion_and_shop)
{
    static const char *const criteria[] = {"makespan", "total-completion-time",
                                           "total-weighted-tardiness", "maximum-lateness",
                                           "tardy-jobs"};
    static const char *const shops[] = {"setups=false",
                                        "setups=true",
                                        "setups=false,buffer=0",
                                        "setups=false,buffer=1",
                                        "setups=false,shop=no-wait",
                                        "setups=false,shop=no-idle"};
    size_t compared = 0;
    for (size_t set = 0; lab_force_set(set); set++) {
        for (size_t trial = 0; trial < 10 * COUNT(criteria) * COUNT(shops); trial++, compared++) {
            const char *objective = FORMAT("%s:%s", criteria[trial % COUNT(criteria)],
                                           shops[trial / COUNT(criteria) % COUNT(shops)]);
            const flowlab_instance *instance =
                lab_generate(FORMAT("uniform-bounds:jobs=%zu,machines=%zu,min=0,max=%zu,integer=%s,"
                                    "setup=0.5,weights=5,tardiness=0.5",
                                    1 + lab_below(20), 1 + lab_below(5), 2 + lab_below(30),
                                    lab_below(2) ? "true" : "false"),
                             0);
            const size_t count = 1 + lab_below(3);
            struct batch *batch = batch_create(&test_arena, instance, count);
            lab_objective(objective);
            succeed(invoke_sample(lab_context(), lab_variant(FLOWLAB_DISTRIBUTION, "uniform"),
                                  lab_stream(), batch, count, &lab_error));
            compare_places(&batch->view, objective);
        }
    }
    cr_assert_gt(compared, 0);
}

Test(insertions, the_examples_in_c_and_python_start_from_nehs_published_value)
{
    must("$PLUGIN_CC $SOURCE/examples/plugins/my_neh.c -o my_neh.so");
    must(
        "flowlab run taillard -o o --plugin my_neh.so --plugin $SOURCE/examples/plugins/rebuild.py "
        "--set generator.instance=ta001 --set 'heuristics=[my-neh, rebuild]'");
    cr_assert_eq(csv_mean(csv_load("o/summary.csv"), "instance=ta001", "objective"), 1286);
    must("flowlab run taillard -o o --plugin $SOURCE/examples/plugins/rebuild.py --set "
         "time_limit=0.2 "
         "--set generator.instance=ta021 --set 'heuristics=[neh, rebuild]'");
    const struct csv summary = csv_load("o/summary.csv");
    cr_assert_lt(csv_value(summary, 1, "objective"), csv_value(summary, 0, "objective"));
}

Test(insertions, iterated_greedy_starts_from_neh_and_finds_small_optima)
{
    static const char *const objectives[] = {"makespan", "total-completion-time",
                                             "makespan:buffer=0", "makespan:shop=no-idle"};
    for (size_t trial = 0; trial < 40; trial++) {
        const flowlab_instance *instance =
            &lab_random_instance(1 + lab_below(7), 1 + lab_below(4), 20, trial % 3, 0)->view;
        lab_objective(objectives[trial % COUNT(objectives)]);
        check(lab_close(lab_solve("ig:iterations=0,local_search=false", instance),
                        lab_solve("neh", instance)),
              "trial %zu", trial);
        check(lab_close(lab_solve("ig:temperature=2", instance), lab_enumerate(instance)),
              "trial %zu", trial);
    }
    lab_objective("makespan");
    cr_assert_eq(lab_solve("ig:iterations=3000", lab_generate("taillard:instance=ta001", 0)), 1278);
}
