/* No result outlives its cause. The heuristic "it" does what a file says, and is right when its
 * error is that of the rule which the file names. */
#include "support/shell.h"

#define MODEL "{name: model, file: w.txt, label: it}"
#define CALLER "{name: slow, label: it}"

static void write_experiment(const char *directory, const char *heuristic)
{
    must("mkdir -p '%s'", directory);
    put_file(FORMAT("%s/e.yaml", directory),
             FORMAT("plugins: [..]\ngenerator: {name: uniform-bounds, jobs: 9}\ninstances: 5\n"
                    "heuristics: [SPTU1, SPTL2, %s]\n",
                    heuristic));
}

static void set_up(void)
{
    build_fixture("model", "");
    build_fixture("slow", "-DBASE='\"model:file=w.txt\"'");
}

TestSuite(staleness, .init = set_up);

static void assert_runs_as(const char *rule, const char *arguments)
{
    must(": >calls; flowlab run -o o %s", arguments);
    const struct csv summary = csv_load("o/summary.csv");
    cr_assert_neq(csv_mean(summary, "heuristic=SPTU1", "error"),
                  csv_mean(summary, "heuristic=SPTL2", "error"));
    cr_assert_eq(csv_mean(summary, "heuristic=it", "error"),
                 csv_mean(summary, FORMAT("heuristic=%s", rule), "error"), "not as %s", rule);
}

Test(staleness, a_helpers_file_is_beside_the_experiment_and_in_the_key)
{
    write_experiment("d", CALLER);
    must("echo SPTU1 >d/w.txt; echo SPTL2 >w.txt");
    assert_runs_as("SPTU1", "d/e.yaml");
    assert_runs_as("SPTU1", "d/e.yaml");
    cr_assert_str_eq(get_file("calls"), "");
    must("echo SPTL2 >d/w.txt");
    assert_runs_as("SPTL2", "d/e.yaml");
    must("rm d/w.txt; echo SPTU1 >w.txt"); /* where release 1.0 looked */
    assert_runs_as("SPTU1", "d/e.yaml");
}

Test(staleness, a_file_edited_during_a_run_stops_it_and_nothing_wrong_is_kept)
{
    static const char *const heuristics[] = {MODEL, CALLER};
    for (size_t i = 0; i < COUNT(heuristics); i++) {
        write_experiment("d", heuristics[i]);
        must_fail(1, "d/w.txt was changed during the run",
                  "rm -rf o calls; echo SPTU1 >d/w.txt; touch hold\n"
                  "flowlab run d/e.yaml -o o -j 1 --set on_failure=continue &\n"
                  "until test $(cat calls | wc -c) -gt %zu; do sleep 0.01; done\n"
                  "echo '  SPTL2' >d/w.txt; rm hold; wait $!",
                  i);
        must("echo SPTU1 >d/w.txt");
        assert_runs_as("SPTU1", "d/e.yaml");
    }
}

Test(staleness, a_plugin_may_be_built_anew_during_a_run)
{
    write_experiment("d", MODEL);
    must("echo SPTU1 >d/w.txt; touch hold; flowlab run d/e.yaml -o o -j 1 &\nuntil test -s calls; "
         "do sleep 0.01; done\n"
         "$PLUGIN_CC -O2 $SOURCE/tests/fixtures/model.c -o model.so; rm hold; wait $!");
    assert_runs_as("SPTU1", "d/e.yaml");
    cr_assert_str_eq(get_file("calls"), "xxxxx");
}

Test(staleness, a_library_of_the_users_is_in_the_key)
{
    static const char library[] = "echo 'const char *inner(void) { return \"%s\"; }' | $PLUGIN_CC "
                                  "-xc - -o lib/libinner.so";
    write_experiment("lib", "{name: model, label: it}");
    must(library, "SPTU1");
    must("echo 'const char *inner(void); const char *linked_rule(void) { return inner(); }' | "
         "$PLUGIN_CC -xc - -Llib -linner -Wl,-rpath,'$ORIGIN' -o lib/libouter.so && $PLUGIN_CC "
         "-DLINKED $SOURCE/tests/fixtures/model.c -Llib -louter -Wl,-rpath,$PWD/lib -o model.so");
    assert_runs_as("SPTU1", "lib/e.yaml");
    assert_runs_as("SPTU1", "lib/e.yaml");
    cr_assert_str_eq(get_file("calls"), "");
    must(library, "SPTL2");
    assert_runs_as("SPTL2", "lib/e.yaml");
}

Test(staleness, fresh_retires_the_results_of_every_setting)
{
    write_experiment("d", "{name: model, label: it}");
    must("echo SPTU1 >unnamed");
    assert_runs_as("SPTU1", "d/e.yaml");
    must("echo SPTL2 >unnamed");
    assert_runs_as("SPTL2", "d/e.yaml --fresh --set seed=2");
    assert_runs_as("SPTL2", "d/e.yaml");
}

Test(staleness, the_experiments_folder_is_no_pattern)
{
    write_experiment("run[1]", MODEL);
    must("mkdir -p run1/data 'run[1]/data'; echo SPTU1 >'run[1]/w.txt'; echo SPTL2 >run1/w.txt\n"
         "printf 'p1\\n1\\n' >run1/data/other.csv; printf 'p1\\n2\\n' >'run[1]/data/own.csv'");
    assert_runs_as("SPTU1", "'run[1]/e.yaml'");
    must("flowlab run 'run[1]/e.yaml' -o o --set 'generator={name: files, path: data/*.csv}'");
    assert_holds(get_file("o/summary.csv"), ",own,");
    assert_lacks(get_file("o/summary.csv"), "other");
    must_fail(2, "no file matches", "rm 'run[1]/w.txt'; flowlab run 'run[1]/e.yaml'");
}

Test(staleness, the_setup_names_the_processor_that_did_the_work)
{
    write_experiment("d", MODEL);
    must("echo SPTU1 >d/w.txt; flowlab run d/e.yaml -o o");
    query_store("o", "UPDATE run SET processor = 'Abacus'");
    query_store("o", "UPDATE block SET helpers = ''");
    must("flowlab run d/e.yaml -o o");
    assert_holds(get_file("o/setup.tex"), "(processor: Abacus)");
    query_store("o", "UPDATE sequence SET helpers = 'processor Slide rule\n'");
    must("flowlab run d/e.yaml -o o --set realizations=3");
    assert_holds(get_file("o/setup.tex"), "processors: ");
    assert_holds(get_file("o/setup.tex"), "Slide rule");
    assert_lacks(get_file("o/setup.tex"), "Abacus");
}
