/* The pages, in a browser and against their CSV files. */
#include "support/shell.h"

#include <stdlib.h>

#define HOSTILE "</script><img src=x onerror=alert(1)>&amp;<u>'"

static const char *browse(const char *file, const char *checks)
{
    if (shell("command -v chromium && command -v chromedriver && /usr/bin/python3 -c 'import "
              "selenium'")
            .status) {
        cr_assert_null(getenv("CI"), "CI must have Chromium, its driver and Selenium");
        cr_skip_test("Chromium, its driver or Selenium is not installed");
    }
    return must("/usr/bin/python3 $SOURCE/tests/fixtures/python/browser.py %s %s", file, checks);
}

/* Against the first column, the errors are -5, 100 and 9 at n = 1. */
static void make_report(const char *label)
{
    put_file(
        "r.csv",
        FORMAT("instance,n,best known,\"%s\",elm,=oak\na,1,100,95,200,109\nb,2,100,95,200,109\n",
               label));
    put_file("s.yaml", FORMAT("report: {title: \"%s\", tables: [{name: t, rows: [heuristic], "
                              "columns: [n], means: row}], "
                              "figures: [{name: f, x: n, caption: \"%s\"}]}",
                              label, label));
    must("flowlab report r.csv --spec s.yaml -o o");
}

Test(page, tables_sort_by_value_and_keep_their_mean_last)
{
    make_report("ash");
    cr_assert_str_eq(browse("o/report.html", "sorting"),
                     "ash,=oak,elm,Mean\nelm,=oak,ash,Mean\nash,elm,=oak,Mean\n");
}

Test(page, the_legend_hides_a_heuristic_and_a_point_tells_its_value)
{
    make_report("ash");
    cr_assert_str_eq(browse("o/report.html", "hiding pointing"),
                     "6\n4\n6\nHeuristic: ash\nn: 1\nError (%): -5.000000\n");
}

Test(page, a_table_is_copied_with_its_bold_and_without_formulas)
{
    make_report("ash");
    const char *copied = browse("o/report.html", "copying");
    assert_holds(copied, "\nash\t-5.00\t-5.00\nelm\t100.00\t100.00\n'=oak\t9.00\t9.00\n");
    assert_holds(copied, "<b>-5.00</b>");
    assert_holds(copied, "\nCopied\n");
}

Test(page, hostile_labels_stay_text)
{
    make_report(HOSTILE);
    const char *seen = browse("o/report.html", "reading pointing");
    cr_assert(text_starts_with(seen, HOSTILE "\n"));
    assert_holds(seen, "Figure 1. " HOSTILE "\n" HOSTILE);
    assert_holds(seen, "\n" HOSTILE " −5.00");
    assert_holds(seen, "intruders: 0\nHeuristic: " HOSTILE "\n");
}

Test(page, the_study_is_complete_without_its_script)
{
    must("flowlab run $SOURCE/experiments/aydilek2010.yaml --set instances=5 -o o");
    const char *seen = browse("o/report.html", "without_script");
    static const char *const parts[] = {
        "We compare 11 heuristics", "\nRanking\n", "Table 6.", "Figure 7.",
        "† Significantly worse",    "\nSources\n"};
    for (size_t i = 0; i < COUNT(parts); i++)
        assert_holds(seen, parts[i]);
}

Test(page, the_planner_s_page_takes_any_names)
{
    put_file("jobs.csv", "Job,A <u>saw min,A <u>saw max,Due\n\"" HOSTILE "\",2,4,9\nb,5,6,1\n");
    must("flowlab solve jobs.csv --html p.html");
    const char *seen = browse("p.html", "reading pointing");
    assert_holds(seen, "\n1 " HOSTILE " ");
    assert_holds(seen, "A <u>saw");
    assert_holds(seen, "intruders: 0\n" HOSTILE ": 0 to 2\n");
}

static void assert_same_numbers(long cells, long points, long positions)
{
    const long least[] = {cells, points, positions};
    char *counts = arena_text(
        &test_arena, must("/usr/bin/python3 $SOURCE/tests/fixtures/python/same_numbers.py o"));
    for (size_t i = 0; i < COUNT(least); i++) {
        const long count = strtol(counts, &counts, 10);
        cr_assert_geq(count, least[i], "only %ld of kind %zu were compared", count, i);
    }
}

/* Four tables of 55 by 10, and four figures of 125 points, each on the page and in its file,
 * where only the two left panels of five have a scale. */
Test(page, every_number_of_the_study_equals_its_csv)
{
    must("flowlab run $SOURCE/experiments/aydilek2010.yaml --set instances=5 -o o");
    assert_same_numbers(2200, 1000, 700);
    must("sed -i '2s/,[0-9]*\\./,77./' o/table5.csv");
    must_fail(1, "AssertionError",
              "/usr/bin/python3 $SOURCE/tests/fixtures/python/same_numbers.py o");
}

Test(page, every_number_of_a_limited_run_equals_its_csv)
{
    must("flowlab run $SOURCE/experiments/benchmark.yaml -o o --set instances=2 --set "
         "generator.instance=ta051-ta052 --set time_limit.per_operation=0.00002 --set "
         "'report.figures=[{name: c, type: convergence}]'");
    assert_same_numbers(18, 12, 12);
}

Test(page, broken_ranged_and_log_axes_show_the_numbers_of_their_csv)
{
    put_file("e.yaml", "generator: {name: uniform-bounds, jobs: 40, delta: [5, 20, "
                       "40]}\nheuristics: [SPTLL, SPTUL, SPTAA, random]\n"
                       "report: {figures: [{name: a, x: delta}, {name: b, x: delta, y_scale: log}, "
                       "{name: c, x: delta, y_range: [0, 50]}, "
                       "{name: d, type: box}, {name: e, type: means}, {name: f, type: time}]}");
    must("flowlab run e.yaml -o o");
    assert_same_numbers(0, 96, 80);
}
