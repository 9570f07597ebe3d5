/* What `solve` tells of an objective of the bounds. */
#include "support/shell.h"

#define TRAP "job,L1,U1,L2,U2\nash,3,3,6,6\nelm,3,8,1,5\noak,5,5,6,6\n"

/* With ash at 5 and elm at 2, the order has 5 + 7 and the other 2 + 7. */
Test(solve_robust, shows_the_worst_times_and_the_better_order)
{
    put_file("jobs.csv", "job,L1,U1\nash,1,5\nelm,2,7\n");
    const char *command =
        "flowlab solve jobs.csv --objective maximum-regret:criterion=total-completion-time";
    const char *text = must("%s --html p.html", command);
    assert_holds(
        text,
        "Order            ash, elm\nValue            3\nWorst times      ash: 5; elm: 2\nBetter "
        "there     elm, ash\nValues there     12 for the order, and 9 for the better one\n");
    assert_lacks(text, "uniform");
    assert_holds(get_file("p.html"), "At the worst times: 12");
    assert_holds(must("%s --format json", command),
                 "\"value\": 3,\n    \"at_least\": false,\n    \"worst_times\": [[5], [2]],\n    "
                 "\"worst_value\": 12,\n    \"rival\": [\"elm\", \"ash\"],\n    \"rival_value\": "
                 "9,\n    \"always_optimal\": false,\n");
    cr_assert_str_eq(csv_cell(csv_parse(must("%s --format csv", command)), 0, "rival"), "elm,ash");
}

Test(solve_robust, says_when_an_order_is_optimal_for_all_times)
{
    put_file("jobs.csv", "L1,U1,L2,U2\n7,9,2,3\n1,2,5,9\n");
    assert_holds(
        must("flowlab solve jobs.csv --objective maximum-regret"),
        "2, 1\nValue            0\nThe order is optimal for all times within the bounds.\n");
    const char *estimate =
        must("flowlab solve jobs.csv --objective maximum-regret:criterion=total-completion-time");
    assert_holds(estimate, "at least 0\nNo times were found");
    assert_lacks(estimate, "optimal");
}

Test(solve_robust, an_estimate_is_at_least_and_never_proven)
{
    put_file("jobs.csv", TRAP);
    const char *command = "flowlab solve jobs.csv --sequence ash,elm,oak --objective "
                          "maximum-regret:criterion=total-completion-time";
    assert_holds(must("%s", command), "Value            at least 3\n");
    const struct csv row = csv_parse(must("%s --format csv", command));
    cr_assert_str_eq(csv_cell(row, 0, "at_least"), "true");
    cr_assert_str_eq(csv_cell(row, 0, "proven_optimal"), "false");
}

/* At the midpoints ash, elm, oak ends at 19.5. Then elm's first time rises by 2.5. */
Test(solve_robust, a_budget_has_its_worst_times_and_its_gap)
{
    put_file("jobs.csv", TRAP);
    const char *text = must("flowlab solve jobs.csv --sequence ash,elm,oak --objective "
                            "budgeted-makespan:gamma=0.34,gamma2=0");
    assert_holds(text, "Value            22\nWorst times      ash: 3, 6; elm: 8, 3; oak: 5, 6\n");
    assert_holds(text, "Lower bound      19: not proven optimal, at most 15.79% above\n");
}

Test(solve_robust, the_new_components_pass_check)
{
    assert_holds(must("flowlab check $BUILD/plugins/.libs/flowlab_robust.so"), "budgeted-makespan");
    assert_holds(must("flowlab check $BUILD/plugins/.libs/flowlab_nominal.so"), "uniform-nominal");
}

Test(solve_robust, auto_answers_within_a_limit_that_is_shorter_than_one_value)
{
    must("(echo L1,U1,L2,U2; for i in $(seq 150); do echo $((i %% 17)),$((i %% 17 + 9)),$((i %% "
         "23)),$((i %% 23 + 7)); done) >jobs.csv");
    assert_holds(must("flowlab solve jobs.csv --time-limit 0.02 --format json --objective "
                      "maximum-regret:criterion=total-completion-time,effort=0.6"),
                 "\"stopped\": false");
}

Test(solve_robust, a_tiny_regret_is_not_printed_as_none)
{
    put_file("jobs.csv", "job,L1,U1\nash,1e-20,5e-20\nelm,2e-20,7e-20\n");
    assert_holds(
        must("flowlab solve jobs.csv --objective maximum-regret:criterion=total-completion-time"),
        "Value            3e-20\n");
}
