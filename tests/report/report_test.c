#include "report/caveats.h"
#include "report/headings.h"
#include "support/lab.h"

Test(report, the_study_compiles_without_an_overfull_box)
{
    must("flowlab run $SOURCE/experiments/aydilek2010.yaml -o o");
    const char *text = typeset("pdflatex", "o", "report");
    assert_holds(text, "Results under the uniform distribution");
    const struct csv summary = csv_load("o/summary.csv");
    const struct csv table = csv_load("o/table5.csv");
    cr_assert_eq(summary.rows, 1100);
    cr_assert_eq(table.rows, 55);
    for (size_t row = 0; row < table.rows; row++) {
        const size_t same = csv_find(
            summary, FORMAT("heuristic=%s,distribution=uniform,jobs=80,delta=%s",
                            csv_cell(table, row, "heuristic"), csv_cell(table, row, "delta")));
        cr_assert_str_eq(csv_cell(table, row, "jobs=80 error"),
                         FORMAT("%.2f", csv_value(summary, same, "error")));
        cr_assert_str_eq(csv_cell(table, row, "jobs=80 std"),
                         FORMAT("%.2f", csv_value(summary, same, "std")));
        assert_holds(text, csv_cell(table, row, "jobs=80 error"));
    }
}

Test(report, labels_stay_text)
{
    put_file("e.yaml", "generator: {name: uniform-bounds, jobs: [4, 5]}\n"
                       "heuristics:\n"
                       "  - {name: SPTUL, label: 'my_rule 50% & #1'}\n"
                       "  - {name: SPTAA, label: '=A1'}\n"
                       "  - {name: SPTLL, label: '\\input{x}, \"y\" | *z*'}\n");
    must("flowlab run e.yaml -o o");
    const struct csv summary = csv_load("o/summary.csv");
    cr_assert_str_eq(csv_cell(summary, 0, "heuristic"), "my_rule 50% & #1");
    cr_assert_str_eq(csv_cell(summary, 1, "heuristic"), "'=A1");
    cr_assert_str_eq(csv_cell(summary, 2, "heuristic"), "\\input{x}, \"y\" | *z*");
    assert_holds(get_file("o/errors.csv"), "\n'=A1,");
    assert_holds(get_file("o/errors.md"), "\\\\input{x}, \"y\" \\| \\*z\\*");
    const char *text = typeset("pdflatex", "o", "report");
    assert_holds(text, "rule 50% & #1");
    assert_holds(text, "\\input{x}");
}

Test(report, what_does_not_exist_is_an_empty_cell)
{
    must("flowlab run $SOURCE/experiments/quickstart.yaml -o o --set instances=1 --set "
         "realizations=1 --set heuristics=SPTUL");
    const struct csv summary = csv_load("o/summary.csv");
    cr_assert_str_eq(FORMAT("%s%s%s", csv_cell(summary, 0, "std"), csv_cell(summary, 0, "between"),
                            csv_cell(summary, 0, "ci95")),
                     "");
    cr_assert_str_eq(must("cat o/*.csv o/*.md | grep -ciw -e nan -e inf; true"), "0\n");
    typeset("pdflatex", "o", "report");
}

Test(report, the_setup_says_when_settings_share_their_instances)
{
    put_file("shared.yaml", "generator: {name: uniform-bounds, jobs: [5, 6]}\nheuristics: [SPTUL, "
                            "random]\ninstances: 3\n");
    must("flowlab run shared.yaml -o apart && flowlab run shared.yaml -o shared --set "
         "'objective={name: makespan, buffer: [0, 1]}'");
    assert_lacks(get_file("apart/setup.tex"), "share their instances");
    assert_holds(get_file("shared/setup.tex"), "each of the 2 settings, 6 in all");
    assert_holds(get_file("shared/setup.tex"), "share their instances");
}

Test(report, times_too_short_to_trust_are_named)
{
    put_file("e.yaml",
             "generator: {name: uniform-bounds, jobs: [5, 6]}\ndistributions: [uniform, "
             "normal]\nheuristics: [SPTUL, SPTAA]\ninstances: 5\n"
             "report: {figures: [{name: times, type: time}, {name: boxes, type: box}]}\n");
    struct plan *plan = lab_plan("e.yaml");
    struct results results = {.run.study = plan->study, .spec = plan->spec};
    const double quantities[2 * QUANTITY_COUNT] = {0};
    const double seconds[] = {0.9e-3, 1.1e-3}; /* a call, of ten */
    results_prepare(&results);
    for (size_t i = 0; i < 5 * plan->study.case_count; i++)
        results_add(&results, i / 5, i % 5, quantities, 0, seconds);
    results_finish(&results);
    for (size_t e = 0; e < 2; e++) {
        const struct view view = slice_view(&results, &plan->spec.exhibits[e], &results.arena);
        struct table table = headings_start_table(&view, "");
        caveats_add(&view, &table);
        cr_assert_str_eq(table.note, e ? ""
                                       : "SPTUL ran for under 10 ms in all, so start-up costs can "
                                         "be much of the time shown.");
    }
    results_destroy(&results);
    plan_destroy(plan);
}
