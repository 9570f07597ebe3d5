/* On one machine, the jobs of jobs.csv total 10 + 11 = 21 in their own order, and 1 + 11 = 12 in
 * the reverse. The bounds on CPU times are wide: `./dev bench --limits` measures how well they are
 * kept. */
#include "support/shell.h"

#include <stdlib.h>

static void prepare(const char *rest)
{
    build_fixture("anytime", "-pthread -D_GNU_SOURCE");
    put_file("jobs.csv", "job,time\nlong,10\nshort,1\n");
    put_file("e.yaml", FORMAT("plugins: [anytime.so]\ngenerator: {name: files, path: jobs.csv}\n"
                              "realizations: 1\n%s",
                              rest));
}

static double figure_of(const char *file, const char *filter, const char *column)
{
    const struct csv table = csv_load(file);
    return csv_value(table, csv_find(table, filter), column);
}

Test(time_limit, threads_and_children_count_and_waiting_for_a_processor_does_not)
{
    prepare("time_limit: {seconds: 0.1, per_operation: 0.1, margin: 5}\ninstances: 3\n"
            "heuristics: [{name: anytime, help: [none, thread, child], log: used}]");
    must("taskset -c $(taskset -cp $$ | sed 's/.*: *//; s/[,-].*//') flowlab run e.yaml -o o -j 3");
    size_t count;
    const char **shares = text_split(&test_arena, get_file("used"), '\n', &count);
    cr_assert_eq(count, 9 + 1);
    for (size_t i = 0; i + 1 < count; i++)
        cr_assert_float_eq(strtod(shares[i], NULL), 1.1, 0.15, "%s", shares[i]);
    cr_assert_float_eq(csv_mean(csv_load("o/timings.csv"), "instance=jobs", "seconds"), 0.33, 0.04);
    assert_holds(get_file("o/ranking.md"), "do not repeat exactly");
}

Test(time_limit, an_overrun_is_reported_and_past_the_margin_the_last_hand_in_counts)
{
    prepare("time_limit: {seconds: 0.05, margin: 0.1}\ninstances: 2\nreport: {sequences: true}\n"
            "heuristics:\n"
            "- {name: anytime, label: early, end: 0.1, back: true}\n"
            "- {name: anytime, label: late, end: 1.5, back: true}\n"
            "- {name: anytime, label: just, end: 3.01, back: true}\n"
            "- {name: anytime, label: endless, end: 1e9, back: true}\n"
            "- {name: anytime, label: slow, improve: 3.01, end: 1e9}\n");
    const char *ranking = must("flowlab run e.yaml -o o | tr '\\n' ' '");
    static const struct {
        const char *filter;
        double total;
    } expected[] = {{"heuristic=early", 21},
                    {"heuristic=late", 21},
                    {"heuristic=just", 12},
                    {"heuristic=endless", 12},
                    {"heuristic=slow", 21}};
    for (size_t i = 0; i < COUNT(expected); i++)
        cr_assert_eq(figure_of("o/summary.csv", expected[i].filter, "objective"), expected[i].total,
                     "%s", expected[i].filter);
    assert_holds(ranking, "late overran its time limit on 2 runs");
    assert_holds(ranking, "just was stopped past its time limit on 2 runs");
    assert_holds(ranking, "endless was stopped past its time limit on 2 runs");
    assert_lacks(ranking, "early overran");
    assert_holds(get_file("o/sequences.csv"), "endless,2,12,short long");
    assert_holds(
        shell("cp o/timings.csv . && flowlab run e.yaml -o o && cmp timings.csv o/timings.csv").err,
        "0 instances computed");
}

Test(time_limit, without_a_hand_in_a_stopped_heuristic_has_failed)
{
    prepare("time_limit: 0.01\nheuristics: [lpt, {name: anytime, silent: true, end: 1e9}]");
    must_fail(
        1,
        "'anytime' (anytime.so) passed its time limit of 0.01 s and the margin of 0.101 s, and "
        "had handed in no sequence",
        "flowlab run e.yaml -o o");
    must_fail(1, "1 call failed", "flowlab run e.yaml -o o --set on_failure=continue");
    cr_assert_eq(figure_of("o/summary.csv", "heuristic=lpt", "objective"), 21);
    cr_assert_eq(figure_of("o/summary.csv", "heuristic=anytime", "failures"), 1);
    must_fail(1, "job index 0", "flowlab run e.yaml -o o --set 'heuristics=[twice]'");
}

Test(time_limit, a_trace_gives_the_error_at_each_share)
{
    prepare("time_limit: {per_operation: 0.15}\nreference: lpt\n"
            "heuristics: [lpt, {name: anytime, improve: 0.5}, {name: anytime, label: mute, silent: "
            "true}]\n"
            "report:\n"
            "  tables: [{name: t, shares: [1/3, 0.667, 100%], precision: 4},\n"
            "           {name: r, type: ranking, shares: 1/3}]\n"
            "  figures: [{name: c, type: convergence}]");
    must("flowlab run e.yaml -o o --pdf");
    assert_holds(get_file("o/t.csv"), "heuristic,t=100,t=200,t=300\r\n"
                                      "lpt,0.0000,0.0000,0.0000\r\n"
                                      "anytime,0.0000,-42.8571,-42.8571\r\n"
                                      "mute,,,-42.8571\r\n");
    assert_holds(get_file("o/t.md"), "only once every run has a sequence");
    assert_holds(get_file("o/r.md"), "As it stood at t = 100");
    cr_assert_eq(figure_of("o/c.csv", "heuristic=anytime,t=120", "error"), 0);
    cr_assert_float_eq(figure_of("o/c.csv", "heuristic=anytime,t=180", "error"), -900.0 / 21, 1e-5);
    must("cp o/t.csv . && flowlab report o && cmp t.csv o/t.csv");
}

Test(time_limit, the_built_ins_that_could_run_on_obey_it)
{
    put_file("e.yaml", "generator: {name: uniform-bounds, jobs: [18, 64], machines: [2, 6]}\n"
                       "instances: 1\ntime_limit: {seconds: 0.1, margin: 2}\n"
                       "heuristics: [search, ig, exact]\n");
    assert_lacks(must("flowlab run e.yaml -o o | tr '\\n' ' '"), "stopped");
    cr_assert_geq(csv_mean(csv_load("o/timings.csv"), "heuristic=search", "seconds"), 0.097);
    cr_assert_geq(csv_mean(csv_load("o/timings.csv"), "heuristic=ig", "seconds"), 0.097);
}

Test(time_limit, with_intervals_the_whole_share_is_the_summary)
{
    put_file(
        "e.yaml",
        "generator: {name: uniform-bounds, jobs: 9, machines: 3}\ninstances: 3\n"
        "realizations: 43\ndistributions: [uniform, normal]\ntime_limit: 0.01\n"
        "heuristics: [SPTUL, search, ig]\nmeasure: rdi\nreport:\n  tables:\n"
        "  - {name: whole, columns: [distribution], values: [error, objective], precision: 8}\n"
        "  - {name: last, columns: [distribution], values: [error, objective], precision: 8,"
        " shares: 1}");
    must("flowlab run e.yaml -o o && cmp o/whole.csv o/last.csv");
}

Test(time_limit, a_list_of_limits_is_an_axis_and_a_dry_run_adds_them_up)
{
    prepare("time_limit: {seconds: [0.01, 0.02]}\nheuristics: [anytime]\n");
    must("flowlab run e.yaml -o o");
    cr_assert_geq(figure_of("o/timings.csv", "time_limit.seconds=0.02", "seconds"), 0.02);
    assert_holds(get_file("o/setup.tex"), "may use 0.01 or 0.02 s of CPU time");
    /* Taillard's 219,500 operations, 5 runs and 0.045 s are 49,387.5 s. */
    assert_holds(
        must("flowlab run benchmark --dry-run -j 1"),
        "13 h 43 min of CPU for each heuristic that uses all of its time; if all do, about "
        "41 h 09 min on 1 processor");
}

Test(time_limit, python_and_commands_get_the_time_and_hand_in)
{
    prepare("time_limit: {seconds: 0.25, margin: 0.2}\nheuristics:\n- {name: counted, spin: "
            "[false, true]}\n"
            "- {name: python, file: plain.py}\n"
            "- {name: command, run: \"sh -c 'echo $0 >told; echo 2 1; while :; do :; done' "
            "{seconds}\"}");
    put_file("mine.py", "import flowlab, time\n@flowlab.heuristic\n"
                        "def counted(instance, spin=False):\n"
                        "    start = time.process_time()\n"
                        "    instance.hand_in([1, 0])\n"
                        "    while spin or instance.time_left() > 0: pass\n"
                        "    assert instance.time_limit == 0.25\n"
                        "    assert 0.15 < time.process_time() - start < 0.35\n"
                        "    return [0, 1]\n");
    put_file(
        "plain.py",
        "def plain(times, time_limit=9):\n    return [1, 0] if time_limit == 0.25 else [0, 1]\n");
    const char *ranking = must("flowlab run e.yaml -o o --plugin mine.py | tr '\\n' ' '");
    cr_assert_eq(figure_of("o/summary.csv", "heuristic=counted(spin=false)", "objective"), 21);
    cr_assert_eq(figure_of("o/summary.csv", "heuristic=counted(spin=true)", "objective"), 12);
    cr_assert_eq(figure_of("o/summary.csv", "heuristic=python", "objective"), 12);
    cr_assert_eq(figure_of("o/summary.csv", "heuristic=command", "objective"), 12);
    cr_assert_str_eq(get_file("told"), "0.25\n");
    assert_holds(ranking, "command was stopped");
    must_fail(2, "'run' has {seconds}, but there is no time limit",
              "flowlab run e.yaml -o o --plugin mine.py --set time_limit=none");
}

Test(time_limit, a_stopped_sequence_depends_on_its_helper_files)
{
    prepare("time_limit: {seconds: 0.02, margin: 0.02}\nheuristics: [endless]");
    put_file("mine.py",
             "import flowlab\n@flowlab.heuristic\ndef endless(instance):\n"
             "    import helper\n    instance.hand_in(helper.ORDER)\n    while True: pass\n");
    static const double totals[] = {21, 12};
    for (size_t first = 0; first < 2; first++) {
        must("echo 'ORDER = [%zu, %zu]' >helper.py; flowlab run e.yaml -o o --plugin mine.py --set "
             "time_limit.margin=0.3",
             first, 1 - first);
        cr_assert_eq(figure_of("o/summary.csv", "heuristic=endless", "objective"), totals[first]);
    }
}

Test(time_limit, solve_stops_a_heuristic_too)
{
    prepare("");
    const char *solve = "flowlab solve jobs.csv --plugin anytime.so --time-limit 0.02";
    assert_holds(must("%s --heuristic anytime:end=1e9", solve), "short, long");
    assert_holds(must("%s --heuristic anytime:end=1e9 --format json", solve), "\"stopped\": true");
    assert_holds(must("%s --format json", solve), "\"repeatable\": false");
    must_fail(1, "had handed in no sequence", "%s --heuristic anytime:end=1e9,silent=true", solve);
    must_fail(2, "must be a positive number", "%s --time-limit 0", solve);
    must_fail(1, "failed", "flowlab check anytime.so --component anytime --timeout 0.2 >out");
    assert_holds(get_file("out"), "may need --time-limit");
    must("flowlab check anytime.so --component anytime --time-limit 0.001");
}

Test(time_limit, bad_limits_and_shares_are_refused_with_their_place)
{
    static const char *const faults[][2] = {
        {"time_limit: 0", "e.yaml:3:13: the time limit is 0"},
        {"time_limit: {seconds: -1}", "e.yaml:3:23: 'seconds' must be a number of seconds"},
        {"time_limit: 10s", "not '10s'"},
        {"time_limit: {per_operations: 1}", "did you mean 'per_operation'"},
        {"report: {figures: [{name: c, type: convergence}]}", "needs a run with a 'time_limit'"},
        {"time_limit: 1\nreport: {tables: [{name: t, shares: [1/7]}]}", "the nearest is 0.14"},
        {"time_limit: 1\nreport: {tables: [{name: t, shares: [30, 60]}]}", "at most 1"},
        {"time_limit: 1\nreport: {tables: [{name: t, shares: [1, 0.5]}]}", "must ascend"},
        {"time_limit: 1\nreport: {tables: [{name: t, columns: [share]}]}", "'shares: [1/2, 1]'"},
        {"time_limit: 1\nreport: {figures: [{name: b, type: box, shares: [0.5, 1]}]}",
         "single share"},
    };
    for (size_t i = 0; i < COUNT(faults); i++) {
        put_file("e.yaml",
                 FORMAT("generator: uniform-bounds\nheuristics: [lpt]\n%s", faults[i][0]));
        must_fail(2, faults[i][1], "flowlab check e.yaml");
    }
}
