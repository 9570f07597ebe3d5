/* A heuristic's swept parameters as axes, and the exhibits of a calibration. */
#include "support/shell.h"

static void put_experiment(const char *report)
{
    put_file(
        "e.yaml",
        FORMAT("generator: {name: uniform-bounds, jobs: [8, 12], delta: 40}\ninstances: 4\n"
               "distributions: [uniform, normal]\nrealizations: 5\n"
               "heuristics: [SPTUL, {name: weighted-spt, l1: [0, 1, 3], u2: [0, 1]}]\nreport:\n%s",
               report));
}

Test(parameters, are_axes_whose_cells_are_the_means_of_their_variants)
{
    put_experiment("  tables:\n"
                   "  - {name: one, rows: [l1], precision: 6}\n"
                   "  - {name: rest, rows: [heuristic], columns: [l1], precision: 6}\n"
                   "  - {name: picked, where: {u2: 1, l1: [3, 0]}}\n"
                   "  figures: [{name: f, x: l1, panels: [jobs]}]");
    must("flowlab run e.yaml -o o && cp o/rest.csv . && flowlab report o && cmp rest.csv "
         "o/rest.csv");
    const struct csv summary = csv_load("o/summary.csv");
    double errors[2] = {0, 0};
    for (size_t row = 0; row < summary.rows; row++)
        for (size_t u2 = 0; u2 < 2; u2++)
            if (text_equal(csv_cell(summary, row, "heuristic"),
                           FORMAT("weighted-spt(l1=3, u2=%zu)", u2)))
                errors[u2] += csv_value(summary, row, "error") / 4;
    cr_assert_float_eq(csv_mean(csv_load("o/one.csv"), "l1=3", "error"),
                       (errors[0] + errors[1]) / 2, 1e-6);
    cr_assert_float_eq(csv_mean(csv_load("o/rest.csv"), "heuristic=weighted-spt(u2=1)", "l1=3"),
                       errors[1], 1e-6);
    assert_holds(get_file("o/one.md"), "Left out, for want of these parameters: SPTUL");
    assert_holds(get_file("o/one.md"), "**");
    cr_assert_eq(csv_load("o/picked.csv").rows, 3); /* with SPTUL, which the filter is not about */
    cr_assert_eq(csv_load("o/f.csv").rows, 2 * 2 * 3);
}

Test(parameters, one_named_like_another_axis_has_a_prefix_and_a_label_loses_its_slot)
{
    put_file("e.yaml",
             "generator: {name: uniform-bounds, jobs: 5, delta: 9}\ninstances: 2\n"
             "heuristics: [{name: rule, label: 'R{w}', key: U1 + w * L2 + delta, w: [1, 2], "
             "delta: [0, 1]}]\n"
             "report: {tables: [{name: t, columns: [w, heuristic.delta]}]}");
    must("flowlab run e.yaml -o o");
    assert_holds(get_file("o/t.csv"), "w=2 heuristic.delta=1\r\nRw,");
}

#define CALIBRATION                                                             \
    "  instances: true\n  tables: [{name: anova, type: anova, precision: 8}]\n" \
    "  figures: [{name: means, type: means}, {name: both, type: means, x: [l1, u2]}]"

Test(parameters, the_anova_and_the_means_plot_match_statsmodels)
{
    if (shell("/usr/bin/python3 -c 'import statsmodels'").status)
        cr_skip_test("statsmodels is not installed");
    put_experiment(CALIBRATION);
    must("flowlab run e.yaml -o o");
    cr_assert_str_eq(must("/usr/bin/python3 $SOURCE/tests/fixtures/python/statsmodels_peer.py o"),
                     "3 5\n");
}

Test(parameters, a_calibration_is_typeset)
{
    put_experiment(CALIBRATION);
    must("flowlab run e.yaml -o o");
    const char *text = typeset("pdflatex", "o", "report");
    assert_holds(text, "the 8 instances as blocks");
    assert_holds(text, "U2 = 1");
    cr_assert_eq(csv_load("o/both.csv").rows, 6);
    must("flowlab run calibration -o c --set instances=1 --set time_limit.per_operation=2e-6");
    assert_holds(typeset("pdflatex", "c", "report"), "12 variants of IG");
}

Test(parameters, a_design_that_cannot_be_analysed_is_refused_before_the_run)
{
    static const char *const faults[][2] = {
        {"  tables: [{name: a, type: anova, factors: [l1, jobs]}]",
         "e.yaml:7:12: 'a' cannot have the factor 'jobs', whose levels have different instances"},
        {"  tables: [{name: a, type: anova, where: {l1: 0, u2: 0}}]",
         "no factor with more than one level"},
        {"  tables: [{name: a, type: anova, where: {heuristic: ['weighted-spt(l1=0, u2=0)', "
         "'weighted-spt(l1=1, u2=1)']}}]",
         "needs every combination of l1 and u2"},
        {"  figures: [{name: m, type: means, factors: [l1], x: u2}]", "must be one of the factors"},
        {"  tables: [{name: t, rows: [l1], where: {heuristic: SPTUL}}]", "no heuristic meets"},
    };
    for (size_t i = 0; i < COUNT(faults); i++) {
        put_experiment(faults[i][0]);
        must_fail(2, faults[i][1], "flowlab run e.yaml -o o");
        must("test ! -e o");
    }
}
