#include "support/shell.h"

static void set_up(void)
{
    build_fixture("slow", "");
    put_file("e.yaml", "plugins: [.]\n"
                       "generator: {name: uniform-bounds, jobs: [5, 9]}\n"
                       "instances: 10\nrealizations: 5\n"
                       "heuristics: [SPTUL, slow]\n");
}

TestSuite(resume, .init = set_up);

static size_t calls_of(const char *options)
{
    must(": >calls; flowlab run e.yaml -o o %s", options);
    return strlen(get_file("calls"));
}

Test(resume, a_slow_heuristic_is_called_only_for_new_work)
{
    cr_assert_eq(calls_of(""), 20);
    cr_assert_eq(calls_of(""), 0);
    cr_assert_eq(calls_of("--set 'heuristics=[SPTAA, slow, SPTUL]'"), 0);
    must("flowlab run e.yaml -o anew --set 'heuristics=[SPTAA, slow, SPTUL]' && cmp o/summary.csv "
         "anew/summary.csv");
    cr_assert_eq(calls_of("--set distributions=normal --set realizations=9"), 0);
    cr_assert_eq(calls_of("--set instances=13"), 6);
    cr_assert_eq(calls_of("--set instances=4"), 0);
    must("flowlab run e.yaml -o four --set instances=4 && cmp o/summary.csv four/summary.csv");
    cr_assert_eq(calls_of("--set seed=2"), 20);
    cr_assert_eq(calls_of(""), 0);
    cr_assert_eq(calls_of("--fresh"), 20);
    build_fixture("slow", "-DBASE='\"SPTL2\"'");
    cr_assert_eq(calls_of(""), 20);
}

Test(resume, a_changed_helper_makes_its_callers_results_stale)
{
    static const char helper[] =
        "$PLUGIN_CC -DNAME='\"helper\"' -DBASE='\"%s\"' $SOURCE/tests/fixtures/slow.c -o helper.so";
    build_fixture("slow", "-DBASE='\"helper\"'");
    must(helper, "SPTL2");
    cr_assert_eq(calls_of(""), 40);
    cr_assert_eq(calls_of("--set realizations=6"), 0);
    must(helper, "SPTUL");
    cr_assert_eq(calls_of("--set realizations=6"), 40);
    cr_assert_eq(csv_mean(csv_load("o/summary.csv"), "heuristic=slow", "error"), 0);
}

/* The host is killed at any moment. Its children are killed only once they are workers: one that
 * has tried out a plugin and already answered would not be missed. */
Test(resume, survives_twenty_kills_and_an_interrupt)
{
    put_file(
        "kills",
        "RANDOM=7\n"
        "run='flowlab run e.yaml -j 2 --set instances=500 --set heuristics.slow.milliseconds=25'\n"
        "working() { for _ in $(seq 3000); do test -s calls && break; sleep 0.01; done; }\n"
        "mkdir whole; cp e.yaml slow.so whole; (cd whole && $run -j 16 -o o) >/dev/null 2>&1 &\n"
        "for i in $(seq 20); do\n"
        "    : >calls; $run -o o >/dev/null 2>&1 & host=$!\n"
        "    ((i % 2)) || working\n"
        "    sleep $((i % 8 == 1 ? 1 : 0)).$((RANDOM % 2))$((RANDOM % 10))\n"
        "    if ((i % 2)); then kill -9 $host; else pkill -9 -n -P $host; fi\n"
        "    wait $host && exit 9\n"
        "done\n"
        ": >calls; $run -o o & host=$!\n"
        "working; kill -INT $host; wait $host; test $? = 130 || exit 8\n"
        "wait; $run -j 16 -o o && cmp o/summary.csv whole/o/summary.csv\n");
    const struct outcome_of_shell run = shell("bash kills");
    cr_assert_eq(run.status, 0, "%d: %s", run.status, run.err);
    assert_holds(run.err, "interrupted");
    assert_lacks(run.err, ", 0 taken from the store");
}

Test(resume, survives_a_full_disk)
{
    static const char run[] =
        "flowlab run e.yaml --set instances=3000 --set 'heuristics=[SPTUL, SPTAA, random]'";
    must("%s -o whole", run);
    must_fail(1, "make room and run again", "ulimit -f 600; %s -o o", run);
    must("%s -o o && cmp o/summary.csv whole/summary.csv", run);
}

Test(resume, a_directory_in_use_is_refused)
{
    must_fail(2, "in use by another flowlab",
              "flowlab run e.yaml -o o --set heuristics.slow.milliseconds=1000 & until test -s "
              "calls; do sleep 0.02; done\n"
              "flowlab run e.yaml -o o; status=$?; kill $!; wait; exit $status");
    must_fail(2, "run 1 is not finished", "flowlab report o");
}

static void assert_left_alone(const char *message)
{
    must("cp o/results.db before");
    must_fail(2, message, "flowlab run e.yaml -o o");
    must_fail(2, message, "flowlab run e.yaml -o o --fresh");
    must_fail(2, message, "flowlab report o");
    must("cmp before o/results.db && cp good o/results.db");
}

Test(resume, a_damaged_or_newer_store_is_left_as_it_is)
{
    must("flowlab run e.yaml -o o && cp o/results.db good");
    query_store("o", "PRAGMA user_version = 4");
    assert_left_alone("from a newer flowlab");
    query_store("o", "UPDATE block SET records = zeroblob(length(records)) WHERE id = 1");
    assert_left_alone("does not match its checksum");
    must("truncate -s 40000 o/results.db");
    assert_left_alone("damaged");
    must("seq 1000 >o/results.db");
    assert_left_alone("damaged");
    query_store("o", "PRAGMA application_id = 5");
    assert_left_alone("no flowlab store");
}

Test(resume, reports_are_rebuilt_without_plugins_and_earlier_runs_are_kept)
{
    must("flowlab run e.yaml -o o && cp -r o first && flowlab run e.yaml -o o --fresh --set seed=9 "
         "--set 'report.tables=[{name: mine}]'");
    must("test -e o/mine.tex && test ! -e o/ranking.tex");
    cr_assert_str_eq(
        query_store("o", "SELECT sha256 || '  slow.so\n' FROM component WHERE name = 'slow'"),
        must("sha256sum slow.so"));
    cr_assert_str_eq(query_store("o", "SELECT seed FROM run WHERE id = 2"), "9");
    assert_holds(query_store("o", "SELECT experiment FROM run WHERE id = 2"), "name: mine");
    cr_assert_str_eq(query_store("o", "SELECT count(*) FROM summary WHERE run = 2 AND error >= 0"),
                     "4");
    must("rm slow.so e.yaml && flowlab report o --run 1 -o again && diff -r -x results.db first "
         "again");
}
