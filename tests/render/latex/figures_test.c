#include "support/shell.h"

#define ALL_FIGURES \
    "figures: [{name: l, x: n, value: objective}, {name: b, type: box}, {name: p, type: profile}]"

Test(figures, slanted_labels_compile)
{
    put_file("e.yaml",
             "generator: {name: uniform-bounds, jobs: 7}\nheuristics: [SPTLL, SPTUU]\n"
             "distributions: [pert, positive-exponential, negative-exponential, triangular]");
    must("flowlab run e.yaml -o o --pdf");
    assert_holds(get_file("o/figure.tex"), "rotate=");
}

Test(figures, tiny_values_keep_their_digits)
{
    put_file("r.csv", "instance,n,x,y\na,1,1e-9,2e-9\nb,2,3e-9,5.5e-9\n");
    put_file("s.yaml", "measure: absolute\nreport: {tables: [{name: t}], " ALL_FIGURES "}");
    must("flowlab report r.csv --spec s.yaml -o o");
    cr_assert_eq(csv_mean(csv_load("o/l.csv"), "heuristic=y,n=2", "objective"), 5.5e-9);
    cr_assert_eq(csv_mean(csv_load("o/b.csv"), "heuristic=y", "median"), 1.75e-9);
    cr_assert_eq(csv_mean(csv_load("o/t.csv"), "heuristic=y", "error"), 1.75e-9);
    assert_holds(get_file("o/l.tex"), "yticklabels={{$1$},{$2$},{$3$},{$4$},{$5$},}");
    assert_holds(get_file("o/l.tex"), "Objective ($\\times 10^{-9}$)");
    typeset("pdflatex", "o", "report");
}

Test(figures, a_narrow_range_of_large_values_gets_round_ticks_within_it)
{
    put_file("r.csv", "instance,n,x,y\na,1,73000000,73000004\nb,2,73000001,73000003\n");
    put_file("s.yaml", "report: {" ALL_FIGURES "}");
    must("flowlab report r.csv --spec s.yaml -o o");
    assert_holds(get_file("o/l.tex"),
                 "yticklabels={{$73\\,000\\,000$},{$73\\,000\\,001$},{$73\\,000\\,002$},"
                 "{$73\\,000\\,003$},{$73\\,000\\,004$},}");
    assert_holds(get_file("o/l.tex"), "(1,0.200000) (2,1.200000)");
    typeset("pdflatex", "o", "report");
}

Test(figures, what_is_too_large_to_read_is_split_or_thinned_with_a_note)
{
    put_file(
        "e.yaml",
        FORMAT(
            "generator: {name: uniform-bounds, jobs: [2, 3, 4, 5, 6, 7, 8, 9, 10], delta: [%s]}\n"
            "instances: 2\nrealizations: 1\nheuristics: [{name: random, stream: [%s]}]\n"
            "report: {figures: [{name: many, x: delta, panels: [jobs]}]}",
            "1, 2, 3, 4, 5, 6, 7, 8, 9, 10", must("seq -s, 30 | tr -d '\\n'")));
    must("flowlab run e.yaml -o o");
    cr_assert_str_eq(must("grep -c 'begin{tikzpicture}' o/many.tex; grep -c addplot o/many.tex"),
                     "6\n270\n");
    assert_holds(get_file("o/many.tex"), "spread over several parts");
    must("flowlab run e.yaml -o o --set generator.delta=[$(seq -s, 99)]");
    assert_holds(get_file("o/many.tex"), "Only 40 of the 99 points");
    assert_holds(get_file("o/many.tex"), "Only the first 12 of 18 parts are drawn; many.csv");
    cr_assert_eq(csv_load("o/many.csv").rows, 9 * 99 * 30);
}

Test(figures, a_failure_of_latex_names_the_exhibit)
{
    put_file("r.csv", "instance,x,y\na,1,2\n");
    put_file(
        "s.yaml",
        "report: {tables: [{name: good}, {name: bad, caption_latex: '\\nosuch'}, {name: last}]}");
    must_fail(1, "LaTeX failed on bad.tex: Undefined control sequence",
              "flowlab report r.csv --spec s.yaml --pdf");
}
