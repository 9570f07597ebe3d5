#include "support/lab.h"

#define PAPER "$SOURCE/examples/jobs/paper.csv"

/* The paper's realizations 1, 3 and 2 are the lower bounds, the midpoints and the upper bounds. */
Test(solve, scores_the_worked_example)
{
    const char *json = must("flowlab solve - --heuristic SPTUL --format json <" PAPER);
    assert_holds(json, "\"sequence\": [\"1\", \"2\", \"3\"],\n    \"best_case\": 45,\n    "
                       "\"midpoint\": 73,\n    \"worst_case\": 103,");
    assert_holds(json, "\"gain_percent\": 0,");
    const struct csv given =
        csv_parse(must("flowlab solve " PAPER " --sequence 3,2,1 --format csv"));
    cr_assert_eq(csv_value(given, 0, "midpoint"), 20 + 35 + 39);
    cr_assert_lt(csv_value(given, 0, "gain_percent"), 0);
    assert_holds(must("flowlab solve " PAPER " --heuristic SPTUL"), "Worst case       103\n");
}

Test(solve, mean_and_percentiles_are_those_of_the_distribution)
{
    put_file("one.csv", "L1,U1\n100,200\n");
    const struct csv result =
        csv_parse(must("flowlab solve one.csv --format csv --realizations 1e5"));
    cr_assert_float_eq(csv_value(result, 0, "mean"), 150, 0.4);
    cr_assert_float_eq(csv_value(result, 0, "p5"), 105, 0.3);
    cr_assert_float_eq(csv_value(result, 0, "p95"), 195, 0.3);
}

Test(solve, a_bad_request_is_refused)
{
    must_fail(2, "the job '2' is missing", "flowlab solve " PAPER " --sequence 1,3");
    must_fail(2, "the job '1' is there twice", "flowlab solve " PAPER " --sequence 1,1,3");
    must_fail(2, "there is no job '4'", "flowlab solve " PAPER " --sequence 1,2,4");
    must_fail(2, "needs 'weight' data",
              "flowlab solve " PAPER " --objective total-weighted-completion-time");
    must_fail(2, "did you mean 'job-rows'?", "flowlab solve " PAPER " --layout jobrows");
    build_fixture("faulty", "");
    must_fail(1, "heuristic 'faulty' (faulty.so) crashed with SIGSEGV",
              "flowlab solve " PAPER " --plugin faulty.so --heuristic faulty");
}

Test(solve, names_stay_text_in_json_csv_and_svg)
{
    put_file("jobs.csv", "job,L1,U1\n\"=a, \"\"b\"\"\",50,60\n<x>&\\,70,80\n");
    assert_holds(must("flowlab solve jobs.csv --format json --gantt g.svg"),
                 "[\"=a, \\\"b\\\"\", \"<x>&\\\\\"]");
    assert_holds(get_file("g.svg"), "&#60;x&#62;&#38;\\<");
    assert_lacks(get_file("g.svg"), "<x>");
    cr_assert_str_eq(
        csv_cell(
            csv_parse(must("flowlab solve jobs.csv --format csv --sequence '=a, \"b\",<x>&\\'")), 0,
            "sequence"),
        "'=a, \"b\",<x>&\\");
}

Test(solve, says_what_takes_long_and_refuses_a_chart_before_solving)
{
    build_fixture("slow", "");
    must("for i in 1 2 3; do printf '3 2\\n0 1 1 2\\n0 3 1 4\\n0 5 1 6\\n'; done >three.txt; (echo "
         "p1; seq "
         "20001) >many.csv");
    assert_holds(shell("flowlab solve three.txt --plugin . --heuristic slow:milliseconds=900").err,
                 "Still at work: ordering 3 jobs with slow");
    must("rm calls");
    must_fail(2, "--gantt draws at most",
              "flowlab solve many.csv --plugin . --heuristic slow --gantt g.svg");
    must_fail(1, "no/g.svg: cannot write",
              "flowlab solve " PAPER " --plugin . --heuristic slow --gantt no/g.svg");
    must("test ! -e calls");
}
