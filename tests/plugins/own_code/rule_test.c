#include "support/lab.h"

static const char *order_by(const char *formula)
{
    put_file("jobs.csv", "job,L1,U1,L2,U2,L3,U3,due,weight\n"
                         "a,1,9,5,6,2,2,30,1\nb,4,5,1,20,9,9,10,4\nc,2,3,3,4,7,7,20,2\n");
    return csv_cell(
        csv_parse(must("flowlab solve jobs.csv --format csv --heuristic 'rule:key=%s'", formula)),
        0, "sequence");
}

Test(rule, knows_the_bounds_their_totals_and_the_extra_data)
{
    static const char *const worked_out[][2] = {{"L1", "a,c,b"},
                                                {"U1", "c,b,a"},
                                                {"A2", "c,a,b"},
                                                {"-Lm", "b,c,a"},
                                                {"L", "a,c,b"},
                                                {"U", "c,a,b"},
                                                {"-A", "b,c,a"},
                                                {"due", "b,c,a"},
                                                {"weight", "a,c,b"},
                                                {"1", "a,b,c"},
                                                {"-job", "c,b,a"},
                                                {"abs(L1 - n - m / 3)", "b,c,a"},
                                                {"if(U1 > 4, min(L1, L2), 99)", "a,b,c"},
                                                {"U1 < 4 ? 0 : -U1", "a,b,c"},
                                                {"log(U1) < 1.5 ? 0 : 1", "c,a,b"},
                                                {"-L1^2", "b,c,a"},
                                                {"k * U1 + j, k=-1e0, j=2", "a,b,c"}};
    for (size_t i = 0; i < COUNT(worked_out); i++)
        cr_expect_str_eq(order_by(worked_out[i][0]), worked_out[i][1], "%s", worked_out[i][0]);
}

Test(rule, a_swept_constant_gives_the_built_in_sweep)
{
    put_file("e.yaml", "generator: {name: uniform-bounds, jobs: 20}\nheuristics:\n"
                       "- {name: rule, key: w * U1 + L2, w: [0.5, 2]}\n- {name: weighted-spt, l1: "
                       "0, u1: [0.5, 2], l2: 1, u2: 0}\n");
    must("flowlab run e.yaml -o o");
    const struct csv summary = csv_load("o/summary.csv");
    cr_assert_str_neq(csv_cell(summary, 0, "objective"), csv_cell(summary, 1, "objective"));
    for (size_t row = 0; row < 2; row++)
        cr_assert_str_eq(csv_cell(summary, row, "objective"),
                         csv_cell(summary, row + 2, "objective"));
}

Test(rule, an_error_points_at_its_place_before_the_run)
{
    static const struct {
        const char *formula;
        int place;
        const char *reason;
    } faults[] = {{"U1 + X2", 5, "unknown name 'X2'"},
                  {"U1 + L3", 5, "from 1 to 2"},
                  {"U1 + * L2", 5, "unexpected operator"},
                  {"U1 + 0,5 * L2", 6, "with a point"},
                  {"U1 = 3 ? 1 : 2", 3, "=="},
                  {"U1 ** 2", 3, "^"},
                  {"1 + MAX(U1, L2)", 4, "lower case"},
                  {"(U1 + L2", 8, "parenthesis"},
                  {"2 * due", 4, "no 'due' data"}};
    for (size_t i = 0; i < COUNT(faults); i++) {
        put_file("e.yaml", FORMAT("generator: {name: uniform-bounds, jobs: 5}\nheuristics:\n- "
                                  "{name: rule, key: \"%s\"}\n",
                                  faults[i].formula));
        const struct outcome_of_shell run = shell("flowlab run e.yaml -o o");
        cr_assert_eq(run.status, 2, "%s", faults[i].formula);
        assert_holds(run.err, "e.yaml:3");
        assert_holds(run.err, faults[i].reason);
        assert_holds(run.err, FORMAT("    %s\n    %*s^", faults[i].formula, faults[i].place, ""));
    }
    must("test ! -e o");
}

Test(rule, refuses_an_unused_constant_and_a_key_that_is_no_number)
{
    put_file("one.csv", "L1,U1\n1,2\n0,0\n");
    must_fail(2, "'typo' is not in the formula",
              "flowlab solve one.csv --heuristic rule:key=U1,typo=1");
    must_fail(2, "flowlab list rule", "flowlab solve one.csv --heuristic rule:formula=U1");
    must_fail(1, "job 2", "flowlab solve one.csv --heuristic rule:key=L1/U1");
}
