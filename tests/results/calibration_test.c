/* Two copies of a heuristic should be told apart as often as the level says, and no more. */
#include "engine/evaluate/evaluate.h"
#include "results/comparison.h"

#include "support/lab.h"

enum { SEEDS = 1000 };

/* Runs the plan in this process, and asks what the report asks. */
static void count_verdicts(const struct plan *plan, size_t verdicts[2])
{
    struct results results = {.run.study = plan->study, .spec = plan->spec};
    struct evaluator evaluator = {
        .plan = plan, .context.registry = &plan->registry, .error = &lab_error};
    const struct task task = {0};
    double record[100];
    results_prepare(&results);
    evaluate_begin(&evaluator, &task);
    for (size_t i = 0; i < plan->study.instances; i++) {
        succeed(evaluate_instance(&evaluator, i, record));
        for (size_t d = 0; d < plan->distributions.count; d++) {
            double quantities[2 * QUANTITY_COUNT];
            if (plan->study.realizations > 1) {
                tally_finish(&evaluator.tallies[d], quantities);
            } else {
                standings_compare(&evaluator.standings, plan->distributions.count);
                standings_quantities(&evaluator.standings, d, quantities);
            }
            results_add(&results, d, i, quantities, record);
        }
    }
    results_finish(&results);
    const struct view view = slice_view(&results, plan->spec.exhibits, &results.arena);
    for (enum paired_test test = PAIRED_T; test <= PAIRED_WILCOXON; test++) {
        results.spec.test = test;
        struct comparison comparison =
            comparison_gather(&view, slice_by_heuristic(&view, slice_all(&view)), QUANTITY_ERROR);
        comparison_test_pairs(&view, &comparison);
        verdicts[test] +=
            comparison_beats(&comparison, 0, 1) || comparison_beats(&comparison, 1, 0);
    }
    evaluate_destroy(&evaluator);
    results_destroy(&results);
}

Test(calibration, copies_differ_5_percent_of_the_time_whatever_the_realizations)
{
    static const size_t realizations[] = {1, 8, 64};
    put_file(
        "e.yaml",
        "generator: {name: uniform-bounds, jobs: 8, delta: 40}\ninstances: 20\n"
        "distributions: [uniform, triangular]\nheuristics: [{name: random, stream: [1, 2]}]\n");
    struct plan *plan = lab_plan("e.yaml");
    for (size_t r = 0; r < COUNT(realizations); r++) {
        size_t verdicts[2] = {0};
        plan->study.realizations = realizations[r];
        for (plan->study.seed = 1; plan->study.seed <= SEEDS; plan->study.seed++)
            count_verdicts(plan, verdicts);
        cr_log_info("%zu realizations: t %zu, Wilcoxon %zu of %d", realizations[r], verdicts[0],
                    verdicts[1], SEEDS);
        for (size_t test = 0; test < 2; test++) /* 50, give or take three binomial deviations */
            cr_assert(verdicts[test] >= 29 && verdicts[test] <= 71, "%zu", verdicts[test]);
    }
    plan_destroy(plan);
}
