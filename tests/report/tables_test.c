#include "support/shell.h"

static void report(const char *results, const char *spec)
{
    put_file("r.csv", results);
    put_file("s.yaml", spec);
    must("flowlab report r.csv --spec s.yaml -o o");
}

Test(tables, all_that_tie_as_printed_are_bold_and_share_a_place)
{
    report("instance,a,b,c\ni,100,100.001,105\nj,100,100.002,105.1\nk,100,100,105.2\n",
           "report: {tables: [{name: t, type: ranking, values: error}]}");
    assert_holds(get_file("o/t.md"), "| 1  | a         | **0.00**  |\n| 1  | b         | **0.00**  "
                                     "|\n| 3  | c         |     5.10† |");
    cr_assert_str_eq(must("grep -c 'selectfont 0.00' o/t.tex; grep -c '5.10.rlap' o/t.tex"),
                     "2\n1\n");
}

/* The differences -5, -5.1, -5.2 have t = -88.3 on 2 degrees of freedom. */
Test(tables, the_pairwise_table_gives_the_direction)
{
    report("instance,worse,better\ni,105,100\nj,105.1,100\nk,105.2,100\n",
           "report: {tables: [{name: t, type: pairwise}]}");
    assert_holds(get_file("o/t.csv"), "better,worse,-5.10,0.25,3,0,0,-51.00,< 0.001,better");
    report(get_file("r.csv"), "report: {test: wilcoxon, tables: [{name: t, type: pairwise}]}");
    assert_holds(get_file("o/t.csv"), "-1.00,0.250,\r\n");
}

Test(tables, means_filters_precision_and_captions)
{
    report("instance,n,a,b,c\ni,1,1,2,9\nj,2,3,6,9\n",
           "measure: absolute\nreport:\n  headings: {n: Size}\n  tables:\n"
           "    - {name: t, rows: [n], columns: [heuristic], where: {heuristic: [b, a]}, values: "
           "objective, means: both, precision: 2, caption_latex: '$x^2$', caption: '$x^2$'}\n");
    cr_assert_str_eq(
        get_file("o/t.csv"),
        "n,b,a,mean\r\n1,2.00,1.00,1.50\r\n2,6.00,3.00,4.50\r\nMean,4.00,2.00,3.00\r\n");
    assert_holds(get_file("o/t.tex"), "\\caption{$x^2$}");
    assert_holds(get_file("o/t.tex"), "Size &");
    assert_holds(get_file("o/t.md"), "\\$x^2\\$");
}

Test(tables, a_spec_restyles_a_run_but_cannot_change_its_errors)
{
    put_file("s.yaml", "report: {tables: [{name: t, columns: [delta], values: [mean ± ci, time]}], "
                       "figures: [{name: f, x: delta, where: {heuristic: SPTAA}}]}");
    must("flowlab run $SOURCE/experiments/quickstart.yaml -o o && flowlab report o --spec s.yaml "
         "--pdf && test -s o/report.pdf");
    const struct csv summary = csv_load("o/summary.csv");
    const double interval = csv_mean(summary, "delta=20,heuristic=SPTAA", "ci95");
    cr_assert_str_eq(csv_cell(csv_load("o/t.csv"), 1, "delta=20 error ci95"),
                     FORMAT("%.2f", interval));
    const double error = csv_mean(summary, "delta=20,heuristic=SPTAA", "error");
    assert_holds(get_file("o/f.tex"), FORMAT("(20,%.6f)", error));
    assert_holds(get_file("o/f.tex"),
                 FORMAT("(20,%.6f) -- (20,%.6f)", error - interval, error + interval));
    must_fail(2, "made with 'measure: percent'",
              "echo 'measure: rdi' >s.yaml; flowlab report o --spec s.yaml");
    must_fail(1, "apt install texlive", "PATH=$BUILD flowlab report o --pdf");
    must("test ! -e o/report.pdf");
    put_file("s.yaml",
             "report: {tables: [{name: t, caption_latex: '\\immediate\\write18{touch escaped}'}]}");
    must("flowlab report o --spec s.yaml --pdf && test ! -e o/escaped");
}

/* The ratios of b to the best are 1, 1.1 and 2. */
Test(tables, profiles_and_boxes_match_a_hand_calculation)
{
    report("instance,a,b\ni,10,10\nj,10,11\nk,10,20\n",
           "report: {figures: [{name: p, type: profile}, {name: b, type: box}]}");
    assert_holds(get_file("o/p.csv"), "b,1.09000000,0.333333\r\nb,1.10000000,0.666667\r\n");
    assert_holds(get_file("o/p.csv"), "b,1.99000000,0.666667\r\nb,2.00000000,1.000000\r\n");
    assert_holds(get_file("o/b.csv"),
                 "b,1.000000,5.000000,10.000000,55.000000,91.000000,36.666667");
}
