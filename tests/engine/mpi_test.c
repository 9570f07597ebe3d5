#include "support/shell.h"

#include "base/system/file.h"

static void set_up(void)
{
    if (!file_exists(BUILD_DIRECTORY "/flowlab-mpi"))
        cr_skip_test("built without MPI");
    build_fixture("slow", "");
    put_file("e.yaml",
             "plugins: [slow.so]\ngenerator: {name: uniform-bounds, jobs: [5, 30]}\ninstances: 60\n"
             "distributions: [uniform, normal]\nheuristics: [SPTUL, random, slow]\n");
    must("export TMPDIR=$PWD; flowlab run e.yaml -o base -j 4 && : >calls");
}

TestSuite(mpi, .init = set_up);

Test(mpi, any_number_of_ranks_gives_the_same_bytes)
{
    must("for n in 1 2 5; do TMPDIR=$PWD " MPIRUN " -n $n flowlab-mpi run e.yaml -o n$n && cmp "
         "base/summary.csv n$n/summary.csv || exit; done");
    assert_holds(must("flowlab-mpi run --help"), "Usage: mpirun");
    assert_lacks(must("ldd $BUILD/flowlab"), "libmpi");
}

Test(mpi, a_job_with_a_killed_rank_resumes_anywhere)
{
    static const char slower[] = "--set heuristics.slow.milliseconds=60";
    must("flowlab run e.yaml -o base -j 20 %s && : >calls", slower);
    must("export TMPDIR=$PWD; " MPIRUN
         " -n 3 sh -c 'echo $$ >pid$OMPI_COMM_WORLD_RANK; exec flowlab-mpi run e.yaml -o o %s' &\n"
         "for i in $(seq 600); do test $(wc -c <calls) -gt 50 && break; sleep 0.05; done; kill -9 "
         "$(cat pid2); ! wait $! && cp -r o copy",
         slower);
    const struct outcome_of_shell resumed =
        shell("TMPDIR=$PWD " MPIRUN
              " -n 5 flowlab-mpi run e.yaml -o o %s && cmp base/summary.csv o/summary.csv",
              slower);
    cr_assert_eq(resumed.status, 0, "%s", resumed.err);
    assert_lacks(resumed.err, ", 0 taken from the store");
    must("flowlab run e.yaml -o copy -j 20 %s && cmp base/summary.csv copy/summary.csv", slower);
}

Test(mpi, ranks_with_another_plugin_are_refused)
{
    must("mkdir other && cp e.yaml other && $PLUGIN_CC -DBASE='\"SPTAA\"' "
         "$SOURCE/tests/fixtures/slow.c -o other/slow.so");
    must_fail(2, "rank 2: the experiment, an input file or a plugin is not the same",
              "TMPDIR=$PWD " MPIRUN
              " -n 2 flowlab-mpi run e.yaml : -n 1 flowlab-mpi run other/e.yaml");
}

Test(mpi, a_crashing_plugin_does_not_take_its_rank_down)
{
    static const char faulty[] = "e.yaml --plugin faulty.so --set 'heuristics=[SPTUL, {name: "
                                 "faulty, above: 95}]' --set on_failure=continue";
    build_fixture("faulty", "");
    must_fail(1, "crashed with SIGSEGV", "TMPDIR=$PWD " MPIRUN " -n 3 flowlab-mpi run %s -o o",
              faulty);
    must("flowlab run %s -o local; cmp o/summary.csv local/summary.csv", faulty);
}

Test(mpi, a_plugins_destructors_run_once_in_each_process)
{
    must("(cat $SOURCE/tests/fixtures/slow.c; echo '__attribute__((destructor)) static void "
         "end(void) { "
         "write(open(\"ends\", O_WRONLY | O_APPEND | O_CREAT, 0666), \"x\", 1); }') | $PLUGIN_CC "
         "-xc - -o slow.so");
    must("TMPDIR=$PWD " MPIRUN " -n 1 flowlab-mpi run e.yaml -o o");
    cr_assert_str_eq(get_file("ends"), "xx"); /* to describe it, and to work */
}

Test(mpi, a_rank_stops_a_heuristic_that_is_past_its_time_limit)
{
    build_fixture("anytime", "-pthread -D_GNU_SOURCE");
    put_file("jobs.csv", "job,time\nlong,10\nshort,1\n");
    put_file("limited.yaml",
             "plugins: [anytime.so]\ngenerator: {name: files, path: jobs.csv}\n"
             "instances: 3\ntime_limit: 0.01\nheuristics: [{name: anytime, end: 1e9}]");
    assert_holds(must(MPIRUN " -n 3 flowlab-mpi run limited.yaml -o o"), "anytime was stopped");
    cr_assert_eq(csv_value(csv_load("o/summary.csv"), 0, "objective"), 1 + 11);
}
