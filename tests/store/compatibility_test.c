/* What released versions wrote, and what was built against them, must keep working. */
#include "support/shell.h"

#define FORMAT_1 "$SOURCE/tests/fixtures/format1"

Test(compatibility, a_plugin_of_abi_1_still_works)
{
    must("cc -shared -fPIC -I$SOURCE/tests/fixtures/abi1 $SOURCE/tests/fixtures/abi1/every_kind.c "
         "-o old.so");
    put_file("jobs.csv", "p1,weight\n7,2\n");
    put_file(
        "e.yaml",
        "plugins: [old.so]\ngenerator: {name: old, path: jobs.csv}\nobjective: old\n"
        "distributions: [old]\nheuristics: [old]\nreference: lower-bound\nmeasure: absolute\n");
    must("flowlab run e.yaml -o o");
    cr_assert_eq(csv_mean(csv_load("o/summary.csv"), "instance=only,jobs=3", "error"),
                 7 * (1 + 0.25 * 4) - 1);
    assert_holds(get_file("o/setup.tex"), "ran out of budget");
    assert_holds(get_file("o/report.tex"), "An old paper");
    assert_holds(
        must(
            "flowlab solve jobs.csv --plugin old.so --objective old --heuristic old --gantt g.svg"),
        "Worst case       14");
    assert_holds(get_file("g.svg"), "1 (setup): 1 to 8");
    must_fail(2, "no weights", "echo 'p1\n1' | flowlab solve - --plugin old.so --objective old");
}

Test(compatibility, a_plugin_of_abi_1_1_still_works)
{
    must("mkdir study && cc -shared -fPIC -I$SOURCE/tests/fixtures/abi1.1 "
         "$SOURCE/tests/fixtures/abi1.1/additions.c -o study/old.so");
    put_file("study/jobs.csv", "p1\n1\n10\n");
    put_file("study/e.yaml", "plugins: [old.so]\ngenerator: {name: files, path: "
                             "jobs.csv}\nheuristics: [{name: rotation, first: 30}]\n");
    static const double totals[] = {1 + 11, 10 + 11};
    for (size_t first = 0; first < COUNT(totals); first++) {
        must("echo %zu >study/first && flowlab run study/e.yaml -o o", first);
        cr_assert_eq(csv_value(csv_load("o/summary.csv"), 0, "objective"), totals[first]);
        cr_assert_float_eq(csv_value(csv_load("o/timings.csv"), 0, "seconds"), 30, 1);
    }
}

Test(compatibility, a_plugin_of_abi_1_2_still_works)
{
    must("cc -shared -fPIC -I$SOURCE/tests/fixtures/abi1.2 "
         "$SOURCE/tests/fixtures/abi1.2/additions.c "
         "-o old.so");
    put_file("jobs.csv", "job,p1\nash,1\nelm,10\n");
    put_file("e.yaml",
             "plugins: [old.so]\ngenerator: zeros\nheuristics: [timed]\ntime_limit: 0.05\n"
             "objective: {name: first, decline: [false, true]}\nreport: {sequences: true}\n");
    assert_holds(must("flowlab run e.yaml -o o"), "timed was stopped");
    assert_holds(get_file("o/sequences.csv"), "false,zeros,2,1,timed,1,2,elm ash");
    assert_holds(get_file("o/sequences.csv"), "true,zeros,2,1,timed,1,1,ash elm");
    assert_holds(get_file("o/setup.tex"), "the first of two jobs, with decline = false or true");
}

Test(compatibility, a_plugin_of_abi_1_3_still_works)
{
    must("cc -shared -fPIC -I$SOURCE/tests/fixtures/abi1.3 "
         "$SOURCE/tests/fixtures/abi1.3/additions.c -o old.so");
    put_file("jobs.csv", "job,L1,U1\nash,1,2\nelm,10,13\n");
    const char *solved =
        must("flowlab solve jobs.csv --plugin old.so --objective width --heuristic rival");
    assert_holds(solved, "elm, ash\nValue            at least 6\nWorst found      elm: 13; ash: "
                         "2\nBetter there     ash, elm\n");
    put_file("e.yaml", "plugins: [old.so]\ngenerator: {name: files, path: jobs.csv}\nobjective: "
                       "width\nheuristics: [rival, SPTAA]\n");
    assert_holds(must("flowlab run e.yaml -o o"), "lower estimates");
    cr_assert_eq(csv_mean(csv_load("o/summary.csv"), "heuristic=rival", "error"), 4);
}

Test(compatibility, a_store_of_format_2_opens_whole)
{
    must("f=$SOURCE/tests/fixtures/format2; mkdir o && cat $f/results.db >o/results.db && flowlab "
         "report o && for name in summary sequences shares; do cmp o/$name.csv $f/$name.csv || "
         "exit; done");
    assert_holds(get_file("o/setup.tex"), "removes 1 or 2 jobs");
}

Test(compatibility, a_store_of_format_1_opens_whole_and_takes_new_runs)
{
    must("mkdir o && cat " FORMAT_1 "/results.db >o/results.db");
    must("flowlab report o --run 1 && cmp o/summary.csv " FORMAT_1 "/summary-1.csv");
    must("flowlab report o && cmp o/summary.csv " FORMAT_1 "/summary-2.csv");
    must("flowlab run " FORMAT_1 "/experiment.yaml -o o --set instances=4 && flowlab report o "
         "--run 1 && cmp o/summary.csv " FORMAT_1 "/summary-1.csv");
}

Test(compatibility, a_report_leaves_format_1_as_it_is_and_a_run_migrates_it_whole_or_not_at_all)
{
    must("mkdir o && cat " FORMAT_1 "/results.db >o/results.db");
    must("flowlab report o && cmp o/results.db " FORMAT_1 "/results.db");
    assert_holds(get_file("o/references.bib"), "@article");
    query_store("o", "CREATE TABLE swept (in_the_way)"); /* the migration fails half way */
    must("cp o/results.db before");
    must_fail(2, "is left as it is", "flowlab run " FORMAT_1 "/experiment.yaml -o o");
    must("cmp o/results.db before");
    query_store("o", "DROP TABLE swept");
    must("flowlab run " FORMAT_1 "/experiment.yaml -o o");
    cr_assert_str_eq(query_store("o", "PRAGMA user_version"), "3");
    must("flowlab report o --run 2 && cmp o/summary.csv " FORMAT_1 "/summary-2.csv");
}

Test(compatibility, an_old_experiment_gives_its_old_digits)
{
    must("flowlab run " FORMAT_1 "/experiment.yaml -o o && cmp o/summary.csv " FORMAT_1
         "/summary-1.csv");
}

Test(compatibility, the_names_of_the_first_release_are_all_there)
{
    must(
        "for name in SPTA1 SPTA2 SPTAA SPTL1 SPTL2 SPTLL SPTLU SPTU1 SPTU2 SPTUL SPTUU beta cds "
        "edd exact "
        "files greedy johnson lpt lr makespan maximum-lateness mdd negative-exponential neh normal "
        "palmer pert positive-exponential random search taillard tardy-jobs total-completion-time "
        "total-tardiness total-weighted-completion-time total-weighted-tardiness triangular "
        "uniform uniform-bounds weighted-spt wspt; do\n"
        "kind=$(flowlab list $name | sed -n '1s/.*(\\(.*\\))/\\1/p')\n"
        "flowlab new $kind $name 2>&1 | grep -q 'there already is' || { echo $name; exit 1; }; "
        "done");
}
