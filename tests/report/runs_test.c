/* Several runs on an instance: their best and worst, their times and their sequences. */
#include "support/shell.h"

#include <math.h>

#define EXTREMES                                                                         \
    "tables: [{name: t, values: [best, error, worst, best_objective, worst_objective], " \
    "precision: 6}]"

Test(runs, the_best_and_the_worst_are_taken_on_each_instance_and_then_averaged)
{
    static const double published[] = {1278, 1359};
    put_file("e.yaml", "generator: {name: taillard, instance: ta001-ta002}\nobjective: makespan\n"
                       "instances: 4\nheuristics: [random]\nreference: best-known\n"
                       "report: {sequences: true, " EXTREMES "}");
    must("flowlab run e.yaml -o o");
    const struct csv runs = csv_load("o/sequences.csv");
    double least[2] = {INFINITY, INFINITY};
    double most[2] = {0, 0};
    for (size_t row = 0; row < runs.rows; row++) {
        least[row / 4] = fmin(least[row / 4], csv_value(runs, row, "value"));
        most[row / 4] = fmax(most[row / 4], csv_value(runs, row, "value"));
    }
    const struct csv table = csv_load("o/t.csv");
    cr_assert_float_eq(csv_value(table, 0, "best"),
                       50 * (least[0] / published[0] + least[1] / published[1]) - 100, 1e-6);
    cr_assert_float_eq(csv_value(table, 0, "worst"),
                       50 * (most[0] / published[0] + most[1] / published[1]) - 100, 1e-6);
    cr_assert_eq(csv_value(table, 0, "best_objective"), (least[0] + least[1]) / 2);
    cr_assert_lt(csv_value(table, 0, "best"), csv_value(table, 0, "error"));
}

Test(runs, those_of_an_imported_file_have_extremes_and_relative_times)
{
    put_file("r.csv", "instance,run,algorithm,value,optimum,seconds\n"
                      "a,1,X,110,100,1\na,2,X,120,100,1\nb,1,X,260,200,6\nb,2,X,210,200,6\n"
                      "a,1,Y,101,100,3\na,2,Y,101,100,3\nb,1,Y,202,200,2\nb,2,Y,202,200,2\n");
    put_file("s.yaml", "report: {tables: [{name: t, values: [best, error, worst, best_objective, "
                       "relative_time], precision: 2}]}");
    must("flowlab report r.csv --spec s.yaml -o o");
    assert_holds(get_file("o/t.csv"), "X,7.50,16.25,25.00,160.00,1.00\r\n");
    must("sed -i 's/,6$/,2/' r.csv && flowlab report r.csv --spec s.yaml -o o --maximize");
    assert_holds(get_file("o/t.csv"), "X,-25.00,-16.25,-7.50,190.00,0.75\r\n");
}

Test(runs, each_sequence_rescores_to_its_value_whatever_the_jobs_are_called)
{
    put_file(
        "jobs.csv",
        "job,M1,M2\nplain,4,7\n\"two words\",9,1\n\"a, b\",2,6\n\"5\"\" pipe\",5,5\n=1+1,1,8\n");
    put_file("e.yaml", "generator: {name: files, path: jobs.csv}\ninstances: 5\n"
                       "heuristics: [random, SPTU1]\nreport: {sequences: true}");
    must("flowlab run e.yaml -o o");
    const struct csv runs = csv_load("o/sequences.csv");
    cr_assert_eq(runs.rows, 10);
    for (size_t row = 0; row < runs.rows; row++) {
        put_file("order", csv_cell(runs, row, "sequence"));
        const struct csv solved =
            csv_parse(must("flowlab solve jobs.csv --format csv --sequence \"$(cat order)\""));
        cr_assert_eq(csv_value(solved, 0, "midpoint"), csv_value(runs, row, "value"));
    }
    must("sed -i s/plain/renamed/ jobs.csv && flowlab run e.yaml -o o");
    assert_holds(get_file("o/sequences.csv"), "renamed");
    must("flowlab report o --run 1");
    assert_holds(get_file("o/sequences.csv"), "plain");
    must_fail(2, "this run kept no sequences",
              "flowlab run e.yaml -o p --set report={} && flowlab report p --spec e.yaml");
}
