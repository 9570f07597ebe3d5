/* No exhibit claims what its test denies. */
#include "support/shell.h"

#define EXHIBITS                                                                           \
    "tables: [{name: rank, type: ranking}, {name: pair, type: pairwise}, {name: pivot}], " \
    "figures: [{name: cd, type: critical-difference}]"

/* `rows` is a shell command that prints the values of x and y. */
static void report(const char *rows, const char *settings, const char *test)
{
    put_file("s.yaml", FORMAT("%s\nreport: {test: %s, " EXHIBITS "}", settings, test));
    must("(echo instance,x,y; (%s) | awk '{print \"i\" NR \",\" $0}') >r.csv && flowlab report "
         "r.csv --spec s.yaml -o o",
         rows);
}

static const char *pair_cell(const char *column)
{
    return csv_cell(csv_load("o/pair.csv"), 0, column);
}

/* The differences are -2 -2 -2 2 -3 -3 3 -4 -4 -1 -1 1. Of the 4096 patterns of signs, 344 have a
 * smaller rank sum of at most 16.5, by enumeration. */
Test(claims, wilcoxons_ties_do_not_depend_on_the_unit_or_the_origin)
{
    static const char *const forms[] = {"%d,%d", "0.%d,0.%d", "70000.%d,70000.%d", "%de-9,%de-9"};
    for (size_t i = 0; i < COUNT(forms); i++) {
        report(FORMAT("printf '%s\\n' 1 3 5 7 7 9 4 2 1 4 6 9 8 5 3 7 5 9 2 3 7 8 6 5", forms[i]),
               "measure: absolute", "wilcoxon");
        cr_assert_str_eq(pair_cell("p"), "0.084", "%s: %s", forms[i], pair_cell("p"));
    }
}

Test(claims, runs_whose_decimal_means_are_equal_tie)
{
    must("(echo instance,run,x,y,z; for i in 1 2 3; do echo $i,1,70000.1,70000.2,70000; echo "
         "$i,2,70000.5,70000.4,70000; done) >r.csv; echo 'measure: absolute' >s.yaml; flowlab "
         "report "
         "r.csv --spec s.yaml -o o");
    cr_assert_eq(csv_mean(csv_load("o/ranking.csv"), "heuristic=x", "friedman_rank"), 2.5);
}

/* y is a little better 24 times, and far worse once. */
Test(claims, each_table_says_when_the_test_goes_against_the_means)
{
    report("echo 100,300; for i in $(seq 24); do echo 100.$i,100; done", "", "wilcoxon");
    cr_assert_str_eq(pair_cell("better"), "y");
    assert_holds(get_file("o/pair.md"), "goes against the means: it finds y better than x");
    assert_holds(get_file("o/rank.md"), "‡ Significantly better than the one with the best mean");
    assert_holds(get_file("o/pivot.md"), "8.00‡");
    assert_holds(get_file("o/pivot.md"), "goes against the means");
    typeset("pdflatex", "o", "report");
}

/* x is a little better 60 times, and far worse 20 times. */
Test(claims, the_diagram_shows_no_lead_that_its_test_denies)
{
    report("for i in $(seq 60); do echo 100,100.1; done; for i in $(seq 20); do echo 150,100; done",
           "", "t");
    cr_assert_str_eq(pair_cell("better"), "y");
    assert_holds(get_file("o/cd.tex"), "line width=2pt");
    assert_holds(get_file("o/cd.tex"), "goes against the ranks: it finds y better than x");
    assert_holds(get_file("o/rank.md"), "goes against the ranks");
}

Test(claims, a_constant_difference_shows_no_more_than_its_signs)
{
    static const char *const measures[] = {"", "measure: absolute"};
    for (size_t i = 0; i < COUNT(measures); i++) {
        report("echo 20.1,20.4; echo 20.3,20.6; echo 20.7,21", measures[i], "t");
        cr_assert_str_eq(pair_cell("p"), "0.250");
        assert_lacks(get_file("o/rank.csv"), "†");
    }
}

Test(claims, equal_runs_of_one_instance_are_called_runs_and_are_not_tested)
{
    put_file("e.yaml", "generator: {name: taillard, instance: ta002}\ninstances: 12\n"
                       "heuristics: [lr, johnson]\nreport: {" EXHIBITS "}");
    const char *ranking = must("flowlab run e.yaml -o o");
    assert_lacks(ranking, "†");
    assert_lacks(ranking, "Friedman test");
    assert_holds(get_file("o/rank.md"), "there is no variation");
    assert_holds(get_file("o/setup.tex"), "The run is the unit");

    must("flowlab run e.yaml -o o --set 'heuristics=[lr, johnson, random]'");
    const struct csv pairs = csv_load("o/pair.csv");
    cr_assert_str_eq(csv_cell(pairs, csv_find(pairs, "A=lr,B=johnson"), "p"), "");
    cr_assert_str_eq(csv_cell(pairs, csv_find(pairs, "A=lr,B=random"), "better"), "lr");
    assert_holds(get_file("o/pair.md"), "t-test on run means");
    must("flowlab run e.yaml -o o --set 'heuristics=[lr, random]'");
    assert_holds(get_file("o/rank.md"), "Friedman test on 12 runs");
}

Test(claims, places_are_shared_only_by_what_is_ranked)
{
    put_file("r.csv", "instance,x,y,z\na,1,2,3\nb,1,2,4\n");
    put_file("s.yaml", "report: {tables: [{name: t, type: ranking, values: [wins, error]}]}");
    must("flowlab report r.csv --spec s.yaml -o o");
    cr_assert_eq(csv_mean(csv_load("o/t.csv"), "heuristic=z", "place"), 3);
}
