#include "support/shell.h"

static void set_up(void)
{
    build_fixture("faulty", "");
    put_file("e.yaml", "plugins: [faulty.so]\n"
                       "generator: {name: uniform-bounds, jobs: 6}\n"
                       "instances: 20\nrealizations: 3\ntimeout: 2\n"
                       "heuristics: [SPTUL, SPTAA, {name: faulty, above: 85, label: \"it's\"}]\n");
}

TestSuite(faults, .init = set_up);

/* No live process has the test's directory in its command line. */
static void assert_no_worker(void)
{
    must("for i in $(seq 50); do pgrep -f -- \"-o $PWD/[o]\" || exit 0; sleep 0.1; done; exit 1");
}

Test(faults, each_is_diagnosed_and_leaves_no_worker)
{
    static const char *const faults[][2] = {
        {"segfault", "crashed with SIGSEGV"},
        {"abort", "crashed with SIGABRT"},
        {"exit", "called exit(0)"},
        {"loop --set timeout=0.5", "passed the timeout of 0.5 s"},
        {"spawn --set timeout=0.5", "passed the timeout of 0.5 s"},
        {"duplicate", "returned no permutation: job index 0 appears twice"},
        {"unset", "returned no permutation: position 5 of 6 is not set"},
        {"nan", "failed: a sort key is NaN"},
        {"write", "changed the instance"},
        {"complain", "failed: not today"},
    };
    for (size_t i = 0; i < COUNT(faults); i++) {
        const struct outcome_of_shell run =
            shell("flowlab run e.yaml -o $PWD/o --set heuristics.2.fault=%s", faults[i][0]);
        cr_assert_eq(run.status, 1);
        assert_holds(run.err, FORMAT("heuristic 'it's' (faulty.so) %s", faults[i][1]));
        assert_holds(run.err, "in case 1 (jobs=6), instance ");
        assert_no_worker();
    }
    must("test ! -e o/summary.csv");
}

Test(faults, the_printed_command_repeats_the_call)
{
    must("flowlab run e.yaml --set 'heuristics.2.fault=abort' 2>&1 | grep 'flowlab replay' >again");
    cr_assert_eq(shell("bash again").status, 128 + 6);
    must("flowlab run e.yaml --set 'heuristics.2.fault=duplicate' 2>&1 | grep 'flowlab replay' "
         ">again");
    must_fail(1, "appears twice", "bash again");
    cr_assert_eq(strlen(must("flowlab replay e.yaml --heuristic SPTUL")), 12);
}

Test(faults, other_kinds_are_named_too)
{
    must("sed -i 's/heuristics.*/heuristics: [SPTUL]/' e.yaml");
    must_fail(1, "distribution 'outside' (faulty.so) drew",
              "flowlab run e.yaml --set distributions=outside --set on_failure=continue");
    must_fail(1, "objective 'nan' (faulty.so) gave a value that is not finite",
              "flowlab run e.yaml --set objective=nan");
    must_fail(2, "generator 'crossed' (faulty.so) made a bad instance",
              "flowlab run e.yaml --set generator=crossed");
    must_fail(1, "generator 'crashing' (faulty.so) crashed with SIGABRT",
              "flowlab run e.yaml --set generator=crashing");
    must_fail(1, "set 'measure: absolute' or 'measure: rdi'",
              "flowlab run e.yaml --set objective=zero");
    must("flowlab run e.yaml --set objective=zero --set measure=rdi");
}

Test(faults, going_on_shows_failures_and_averages_over_no_smaller_sample)
{
    const struct outcome_of_shell run =
        shell("flowlab run e.yaml -o $PWD/o --set on_failure=continue --set reference=SPTAA");
    cr_assert_eq(run.status, 1);
    assert_no_worker();
    const struct csv summary = csv_load("o/summary.csv");
    const size_t failures = csv_load("o/failures.csv").rows;
    cr_assert(failures > 0 && failures < 20);
    cr_assert_eq(csv_value(summary, 2, "failures"), failures);
    cr_assert_str_eq(csv_cell(summary, 2, "error"), "");
    cr_assert_str_eq(csv_cell(summary, 2, "objective"), "");
    assert_holds(run.out, "failed");
    assert_holds(get_file("o/ranking.tex"), FORMAT("it's failed on %zu instance", failures));
    assert_holds(typeset("pdflatex", "o", "report"), "failed");

    must("flowlab run e.yaml -o clean --set 'heuristics=[SPTUL, SPTAA]' --set reference=SPTAA");
    cr_assert_str_eq(csv_cell(summary, 0, "error"),
                     csv_cell(csv_load("clean/summary.csv"), 0, "error"));
    must_fail(1, FORMAT("%zu instance%s computed", failures, text_plural(failures)),
              "flowlab run e.yaml -o o --set on_failure=continue --set reference=SPTAA");
}

Test(faults, what_a_plugin_prints_goes_to_standard_error)
{
    const struct outcome_of_shell run = shell("flowlab run e.yaml --set heuristics.2.fault=print");
    cr_assert_eq(run.status, 0);
    assert_holds(run.err, "chatter");
    assert_lacks(run.out, "chatter");
}
