/* Objectives of the bounds alone, and a second objective, in experiments. */
#include "support/lab.h"

#define GENERATOR "generator: {name: uniform-bounds, jobs: [6, 9], delta: 30}\ninstances: 4\n"
#define OF_TOTAL "{name: maximum-regret, criterion: total-completion-time}"

static struct csv run(const char *directory, const char *keys)
{
    put_file("e.yaml", FORMAT(GENERATOR "%s", keys));
    must("flowlab run e.yaml -o %s", directory);
    return csv_load(FORMAT("%s/summary.csv", directory));
}

Test(objectives, one_of_the_bounds_is_scored_once_and_no_distribution_is_spoken_of)
{
    put_file("e.yaml", GENERATOR "objective: maximum-regret\nheuristics: [johnson, "
                                 "exact]\ndistributions: [uniform, normal]");
    assert_holds(shell("flowlab run e.yaml -o o").err, "no distribution or realization is used");
    const struct csv summary = csv_load("o/summary.csv");
    cr_assert_eq(summary.rows, 4);
    cr_assert_eq(csv_value(summary, 0, "realizations"), 1);
    assert_lacks(must("cat o/*.tex o/report.html"), "istribution");
    assert_lacks(must("cat o/*.tex o/report.html"), "ealization");
    assert_lacks(must("cat o/*.tex o/summary.csv"), "at least");
    cr_assert_float_eq(csv_mean(summary, "heuristic=johnson", "error"),
                       csv_mean(summary, "heuristic=johnson", "objective") -
                           csv_mean(summary, "heuristic=exact", "objective"),
                       1e-6);
}

Test(objectives, every_table_and_figure_says_that_an_estimate_is_one)
{
    run("o",
        "objective: " OF_TOTAL
        "\nheuristics: [SPTUL, SPTAA, greedy]\nreport:\n  sequences: true\n  instances: true\n"
        "  tables: [{name: a, values: [objective]}, {name: b, type: ranking}, {name: c, type: "
        "pairwise}, {name: d, type: anova}]\n"
        "  figures: [{name: e, x: jobs}, {name: f, type: box}, {name: g, type: profile}, {name: h, "
        "type: time}, {name: i, type: means}, {name: j, type: critical-difference}]");
    must("flowlab report o");
    for (int name = 'a'; name <= 'j'; name++)
        assert_holds(get_file(FORMAT("o/%c.tex", name)), "at least as large");
    assert_holds(get_file("o/setup.tex"), "at least as large");
    assert_holds(get_file("o/a.md"), "Objective, at least");
    static const char *const listings[] = {"o/summary.csv", "o/instances.csv", "o/sequences.csv"};
    for (size_t i = 0; i < COUNT(listings); i++)
        cr_assert_str_eq(csv_cell(csv_load(listings[i]), 0, "at_least"), "true");
    assert_holds(must("flowlab score e.yaml --format json"), "\"at_least\": true");
    assert_holds(must("flowlab replay e.yaml --case 1 --instance 1"), "\tat least ");
}

Test(objectives, only_the_cases_that_are_estimates_are_marked)
{
    put_file("e.yaml", "generator: {name: uniform-bounds, jobs: 5, machines: [1, 2]}\ninstances: "
                       "2\nobjective: " OF_TOTAL "\nheuristics: [SPTUL, SPTAA]\n"
                       "report: {tables: [{name: one, where: {machines: 1}}, {name: both}]}");
    must("flowlab run e.yaml -o o");
    assert_lacks(get_file("o/one.md"), "at least");
    assert_holds(get_file("o/both.md"), "in some of the cases");
    cr_assert_str_eq(csv_cell(csv_load("o/summary.csv"), 0, "at_least"), "false");
}

/* The rules do not look at the objective, so separate runs give the expected values. */
Test(objectives, a_second_one_has_the_digits_of_a_run_of_its_own)
{
    static const char *const pairs[][2] = {{"budgeted-makespan", "makespan"},
                                           {"makespan", "budgeted-makespan"},
                                           {"makespan", "total-completion-time"},
                                           {"budgeted-makespan", "maximum-regret"}};
    static const char *const columns[] = {"objective", "error", "ci95",
                                          "wins",      "rank",  "realizations"};
    for (size_t i = 0; i < 2 * COUNT(pairs); i++) {
        const char *const *pair = pairs[i / 2];
        const char *rest = FORMAT("heuristics: [SPTUL, palmer, random]\ndistributions: [uniform, "
                                  "normal]\nmeasure: absolute\nrealizations: %d\n",
                                  i % 2 ? 1 : 11);
        const struct csv both =
            run("o", FORMAT("%sobjective: %s\nsecond: %s", rest, pair[0], pair[1]));
        must("flowlab report o -o again && cmp o/summary.csv again/summary.csv");
        size_t rows = 0;
        for (size_t which = 0; which < 2; which++) {
            const struct csv alone = run("alone", FORMAT("%sobjective: %s", rest, pair[which]));
            for (size_t row = 0; row < alone.rows; row++, rows++) {
                const size_t found = csv_find(
                    both, FORMAT("scored_by=%s,distribution=%s,jobs=%s,heuristic=%s", pair[which],
                                 csv_cell(alone, row, "distribution"), csv_cell(alone, row, "jobs"),
                                 csv_cell(alone, row, "heuristic")));
                for (size_t c = 0; c < COUNT(columns); c++)
                    check(lab_close(csv_value(both, found, columns[c]),
                                    csv_value(alone, row, columns[c])),
                          "%s of %s", columns[c], pair[which]);
            }
            cr_assert_str_eq(get_file(which ? "o/second-ranking.csv" : "o/ranking.csv"),
                             get_file("alone/ranking.csv"));
        }
        cr_assert_eq(rows, both.rows);
    }
}

Test(objectives, the_heuristics_of_the_second_one_minimize_it)
{
    const struct csv both =
        run("o", "objective: maximum-regret\nheuristics: [{name: exact, label: robust}]\nsecond: "
                 "{objective: budgeted-makespan, heuristics: [{name: exact, label: other}]}");
    cr_assert_eq(csv_mean(both, "scored_by=maximum-regret,heuristic=robust", "error"), 0);
    cr_assert_eq(csv_mean(both, "scored_by=budgeted-makespan,heuristic=other", "error"), 0);
    cr_assert_gt(csv_mean(both, "scored_by=maximum-regret,heuristic=other", "error"), 0);
    assert_holds(get_file("o/setup.tex"), "the one given to other");
    must("flowlab run e.yaml -o o --set 'second.objective={name: budgeted-makespan, gamma: 1}' && "
         "flowlab run e.yaml -o p --set 'second.objective={name: budgeted-makespan, gamma: 1}' && "
         "cmp o/summary.csv p/summary.csv");
}

Test(objectives, both_are_traced_under_a_time_limit)
{
    const struct csv summary = run("o", "objective: budgeted-makespan\nsecond: "
                                        "makespan\nheuristics: [auto, johnson]\ntime_limit: 0.01\n"
                                        "report: {tables: [{name: t, shares: [1], columns: "
                                        "[scored_by], values: [objective], precision: 6}]}");
    const struct csv table = csv_load("o/t.csv");
    cr_assert_float_eq(csv_value(table, 0, "budgeted-makespan"),
                       csv_mean(summary, "scored_by=budgeted-makespan,heuristic=auto", "objective"),
                       1e-5);
    cr_assert_float_eq(csv_value(table, 0, "makespan"),
                       csv_mean(summary, "scored_by=makespan,heuristic=auto", "objective"), 1e-5);
}

Test(objectives, a_table_of_a_distribution_is_about_the_objective_that_has_it)
{
    run("o", "objective: budgeted-makespan\nsecond: makespan\nheuristics: [SPTUL, "
             "johnson]\nreport: {tables: [{name: t, where: {distribution: uniform}}]}");
    assert_holds(get_file("o/t.md"), "scored by makespan");
}

Test(objectives, what_does_not_go_together_is_refused_with_its_place)
{
    static const char *const cases[][2] = {
        {"second: {name: budgeted-makespan, gamma: [0.1, 0.2]}",
         "e.yaml:4:9: the second objective takes no lists"},
        {"second: {heuristics: [auto]}", "needs an 'objective'"},
        {"second: {objective: makespan, heuristics: [SPTUL]}", "give it a 'label'"},
        {"second: makespan\nreference: {hindsight: exact}",
         "e.yaml:5:12: this reference is for one objective"},
        {"objective: maximum-regret\nreference: {hindsight: exact}", "no realized times"},
        {"second: makespan\nreport: {tables: [{name: t, where: {scored_by: [makespan, "
         "total-completion-time]}}]}",
         "no mean is taken over two objectives"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        put_file("e.yaml", FORMAT(GENERATOR "heuristics: [SPTUL]\n%s", cases[i][0]));
        must_fail(2, cases[i][1], "flowlab run e.yaml");
    }
}

Test(objectives, the_shipped_experiments_compile)
{
    must("flowlab run $SOURCE/experiments/budgeted.yaml -o a --set instances=2 --set "
         "'generator.jobs=[10, 20]' --set generator.deviation=[0.3,0.5] --set "
         "objective.gamma2=[0.2,1]");
    cr_assert_float_eq(csv_mean(csv_load("a/summary.csv"),
                                "scored_by=budgeted-makespan,heuristic=Robust", "error"),
                       0, 1e-9);
    assert_holds(typeset("pdflatex", "a", "report"), "price of robustness");
    must("flowlab run $SOURCE/experiments/maximum-regret.yaml -o b --set instances=2 --set "
         "'generator.jobs=[5, 6]' --set generator.delta=[40]");
    assert_holds(typeset("pdflatex", "b", "report"), "Objective, at least");
}
