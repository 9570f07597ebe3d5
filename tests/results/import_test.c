#include "support/lab.h"

#define LONG                                                                                       \
    "instance,heuristic,value,size\na,x,100,s\na,y,110,s\nb,x,200,s\nb,y,190,s\nc,x,50,l\nc,y,60," \
    "l\n"

Test(import, long_and_wide_forms_give_the_same_report)
{
    put_file("long.csv", LONG);
    put_file("wide.csv", "My "
                         "results\r\n\r\nInstance;size;x;y;Notes\r\na;s;100,0;110;ok\r\nb;s;200;"
                         "190;\r\nc;l;50;60;\r\n");
    must("flowlab report long.csv && flowlab report wide.csv && diff -r -x setup.tex -x 'report.*' "
         "results/long results/wide");
    const struct csv summary = csv_load("results/long/summary.csv");
    cr_assert(lab_close(csv_mean(summary, "size=s,heuristic=x", "error"), 100 * 10.0 / 190 / 2));
    cr_assert_str_eq(csv_cell(csv_load("results/long/errors.csv"), 1, "mean"),
                     "10.00"); /* of 10, 0 and 20 */
    assert_holds(typeset("pdflatex", "results/long", "report"), "3 instances");
}

Test(import, a_missing_or_repeated_pair_is_reported)
{
    put_file("r.csv", LONG "d,x,1,l\n");
    must_fail(2, "r.csv:8:1: the instance 'd' (size=l) has no value for 'y'",
              "flowlab report r.csv");
    put_file("r.csv", LONG "a,y,1,s\n");
    must_fail(2, "r.csv:8:5: 'y' on the instance 'a' (size=s) is repeated, first on line 3",
              "flowlab report r.csv");
    put_file("r.csv", "instance,x,y\na,1,2\nb,3,\n");
    must_fail(2, "r.csv:3:5: 'y' is missing", "flowlab report r.csv");
    put_file("r.csv", "instance,x,y\na,0,2\n");
    must_fail(2, "'measure: absolute' or 'measure: rdi'", "flowlab report r.csv");
    must("echo 'measure: absolute' >s.yaml && flowlab report r.csv --spec s.yaml");
    must_fail(2, "could overwrite r.csv", "flowlab report r.csv --spec s.yaml -o .");
}

Test(import, runs_of_one_instance_are_one_observation)
{
    must("(echo instance,run,x,y; for r in $(seq 30); do echo a,$r,10,11; echo b,$r,10,13; done) "
         ">r.csv");
    const char *ranking = must("flowlab report r.csv");
    assert_holds(ranking, "20.00 ± 127.06 "); /* t(0.975, 1) = 12.706, and no mark */
}

Test(import, a_row_of_totals_is_no_instance)
{
    put_file("r.csv",
             "instance,x,y\na,1 000,1 100\nb,2 000,2 000\nTotal,3 000,3 100\nMean,1 500,1 550\n");
    must("flowlab report r.csv -o o");
    cr_assert_eq(csv_mean(csv_load("o/summary.csv"), "heuristic=y,instances=2", "error"), 5);
}

Test(import, a_best_known_column_is_the_reference)
{
    put_file("r.csv", "instance,best known,x,y\na,100,101,104\n");
    must("flowlab report r.csv -o o");
    cr_assert_eq(csv_mean(csv_load("o/summary.csv"), "heuristic=x", "error"), 1);
}
