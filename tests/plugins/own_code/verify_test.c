/* The inputs of tests/fixtures/cases/code. NEH has the makespan 1286 on ta001, and 2410 on ta021.
 */
#include "base/system/family.h"
#include "support/shell.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

static void set_up(void)
{
    must("cp \"$SOURCE\"/tests/fixtures/cases/code/* . && chmod u+w *");
}

TestSuite(verify, .init = set_up);

static double value_of(const char *label)
{
    return csv_mean(csv_load("o/summary.csv"), FORMAT("heuristic=%s", label), "objective");
}

/* Runs one heuristic on an instance, and gives what is said on the terminal. */
static const char *try_on(const char *instance, const char *heuristic)
{
    put_file("e.yaml", FORMAT("objective: makespan\ngenerator: {name: taillard, instance: "
                              "%s}\nheuristics:\n- {label: h, %s}\n",
                              instance, heuristic));
    const struct outcome_of_shell run = shell("flowlab run e.yaml -o o");
    cr_assert_eq(run.status, 0, "%s\n%s", heuristic, run.err);
    return run.err;
}

static void assert_is_neh(const char *heuristic)
{
    assert_lacks(try_on("ta001", heuristic), "warning");
    cr_assert_eq(value_of("h"), 1286, "%s", heuristic);
}

Test(verify, a_stated_value_shows_the_layout_in_every_output_and_after_reuse)
{
    assert_holds(shell("flowlab run layout.yaml -o o").err, "Say 'layout: job-rows'");
    assert_holds(shell("flowlab run layout.yaml -o o").err,
                 "where its order has the makespan 1405");
    assert_holds(get_file("o/report.html"), "reads the times otherwise");
    assert_holds(get_file("o/setup.tex"), "reads the times otherwise");
    assert_holds(must("flowlab solve nine-jobs.csv --objective makespan --format json --heuristic "
                      "'command:run=python3 reads_job_rows.py'"),
                 "layout: job-rows");
    assert_holds(must("flowlab check 'command:run=python3 reads_job_rows.py,layout=machine-rows'"),
                 "than ours, with: layout=job-rows\n");
    must_fail(1, "1 test failed",
              "flowlab check python:file=machines_in_rows.py,function=solve >said");
    assert_holds(get_file("said"), "with: rows=machines\n");
    assert_is_neh("name: command, run: python3 reads_job_rows.py, layout: job-rows");
    assert_holds(try_on("ta001", "name: command, run: python3 prints_several.py right"),
                 "gets each time twice");
    assert_holds(
        try_on("ta001",
               "name: command, layout: pairs, run: \"sh -c 'seq -s, 20; echo Cmax: 1300'\""),
        "states 1300, where its order has the makespan 1448");
}

Test(verify, rows_for_columns_are_found_on_a_square_instance)
{
    assert_holds(shell("flowlab run square.yaml -o o").err, "Say 'rows: machines'");
    assert_lacks(
        try_on("ta021", "name: python, file: machines_in_rows.py, function: solve, rows: machines"),
        "warning");
    cr_assert_eq(value_of("h"), 2410);
    assert_holds(
        try_on("ta021", "name: python, file: machines_in_rows.py, call: 'solve(times)[0]'"),
        "a trial on 7 jobs");
    put_file("lines.sh", "sed 1d | awk '{print NR}' | xargs\n");
    assert_holds(try_on("ta021", "name: command, run: sh lines.sh, layout: machine-rows"),
                 "If so, say 'layout: job-rows'");
    assert_lacks(try_on("ta021", "name: command, run: sh lines.sh, layout: job-rows"), "warning");
}

Test(verify, of_several_orders_the_result_is_taken_or_the_choice_is_told)
{
    must("flowlab run several.yaml -o o");
    const struct csv summary = csv_load("o/summary.csv");
    cr_assert_eq(summary.rows, 8);
    for (size_t row = 0; row < summary.rows; row++)
        cr_assert_eq(csv_value(summary, row, "objective"), 1286, "%s",
                     csv_cell(summary, row, "heuristic"));
    static const char two[] =
        "name: python, file: lib.py, call: 'insertion(times)[::-1], insertion(times)'";
    assert_holds(try_on("ta001", two), "To pick another, say 'answer: {key: KEY}'");
    assert_is_neh(FORMAT("%s, answer: {key: 1}", two));
    assert_is_neh(
        "name: python, file: lib.py, call: 'b = insertion(times); b[::-1], b, span(times, b)'");
}

Test(verify, equal_runs_of_a_seeded_method_are_told)
{
    must("sed -i /numba/d seeds.yaml");
    assert_holds(shell("flowlab run seeds.yaml -o o").err, "All runs of own seed");
    assert_lacks(
        shell(
            "sed -i 's/own_seed.py/&, seed: \"{seed}\"/' seeds.yaml && flowlab run seeds.yaml -o o")
            .err,
        "warning");
    cr_assert_eq(strtol(must("sed '1d; s/.*,//' o/sequences.csv | sort -u | wc -l"), NULL, 10), 4);
}

Test(verify, numba_draws_repeat)
{
    if (shell("$FLOWLAB_PYTHON -c 'import numba'").status)
        cr_skip_test("Numba is not installed");
    must("flowlab run seeds.yaml -o a && flowlab run seeds.yaml -o b && cmp a/sequences.csv "
         "b/sequences.csv");
}

/* Each burns 0.4 s of CPU by its own clock, so no load on the machine can make it less. */
Test(verify, pools_are_charged)
{
    must("flowlab run pools.yaml -o o");
    for (size_t row = 0; row < 3; row++)
        cr_assert_geq(csv_value(csv_load("o/timings.csv"), row, "seconds"), 0.38);
}

Test(verify, what_leaves_the_group_is_charged_and_ended)
{
    static const char gone[] =
        "! ps -eo stat,args | grep -v '^Z' | grep -q \"$PWD/[s]pin\" && test -z \"$(ls tmp)\"";
    must("cc spin.c -o spin && mkdir tmp && sed -i \"s|\\./spin|$PWD/spin|\" escapes.yaml && "
         "TMPDIR=$PWD/tmp flowlab run escapes.yaml -o o && %s",
         gone);
    for (size_t row = 0; row < 2; row++)
        cr_assert_geq(csv_value(csv_load("o/timings.csv"), row, "seconds"), 0.1);
    must("printf 'setsid %%s/spin 99 <$1 >ready &\\nuntil test -s ready; do :; done; cat ready' "
         "$PWD >leaves.sh");
    must("TMPDIR=$PWD/tmp flowlab solve nine-jobs.csv --heuristic 'command:run=sh leaves.sh "
         "{instance},writes=ready' && %s",
         gone);
}

Test(verify, a_family_is_found_without_the_lists_of_the_kernel)
{
    struct family_list children;
    const pid_t child = fork();
    if (!child)
        _exit(pause());
    family_search_always();
    family_list_own(&children);
    family_end_own(NULL);
    cr_assert(children.count == 1 && children.pids[0] == child);
    cr_assert_neq(kill(child, 0), 0);
}

Test(verify, classes_scripts_notebooks_and_packages_run)
{
    assert_is_neh("name: python, file: a_class.py");
    assert_is_neh("name: python, file: a_class.py, call: 's = Solver(times); s.run()'");
    put_file("script.py", "import no_plots as plt\nfrom lib import insertion\nDATA = "
                          "open('absent').read()\nSIGN = float(1)\n"
                          "def solve():\n    return insertion([[SIGN * x for x in row] for row in "
                          "DATA])\nplt.show(input())\n");
    assert_is_neh(
        "name: python, file: script.py, load: definitions, call: 'DATA = times; solve()'");
    must_fail(2, "load: definitions",
              "echo 'input()' >>lib2.py; flowlab solve nine-jobs.csv --heuristic "
              "python:file=lib2.py || exit 2");
    put_file("n.ipynb",
             "{\"cells\": [{\"cell_type\": \"code\", \"source\": [\"!false\\n\", \"import "
             "lib\\n\", \"def neh(p): return lib.insertion(p)\\n\", \"exit()\"]}]}");
    assert_is_neh("name: python, file: n.ipynb");
    must("mkdir -p repo/.git repo/a/b repo/tools && cp lib.py repo/a/near.py && cp lib.py "
         "repo/tools/far.py");
    put_file("repo/a/b/m.py", "from ..near import insertion\nfrom tools.far import span\ndef m(p): "
                              "return insertion(p, span)\n");
    assert_is_neh("name: python, file: repo/a/b/m.py");
    put_file("own.py", "def f(p, call, load): return list(range(len(p)))[::call * load]\n");
    try_on("ta001", "name: python, file: own.py, call: -1, load: -1");
    cr_assert_eq(value_of("h"), 1448);
}

Test(verify, programs_get_their_files_and_say_where_the_answer_is)
{
    try_on("ta001", "name: command, run: 'python3 resolves_path.py {instance}'");
    cr_assert_eq(value_of("h"), 1448);
    try_on("ta001", "name: command, run: 'python3 writes_file.py in/data.txt out.txt', "
                    "instance_file: in/data.txt, answer: {file: out.txt}");
    cr_assert_eq(value_of("h"), 1473);
    must("test ! -e out.txt -a ! -e in");
    put_file("json.sh",
             "echo '{\"first\": [3, 2, 1],\n\"order\": [\"J2\",\n\"J1\", \"J3\"]}' >$1; cat >$2\n");
    put_file("j.csv", "job,p1,p2,due\nA,1,2,9\nB,3,4,8\nC,5,6,7\n");
    put_file("e.yaml",
             "generator: {name: files, path: j.csv}\nreport: {sequences: true}\nheuristics:\n- "
             "name: command\n  run: sh json.sh out.json HERE/got\n"
             "  answer: {file: out.json, key: order}\n  writes: HERE/got\n  mode: 7\n  input: "
             "\"{mode} {machines}\\n{due}\\n{job}: {times} | {due} {weight}\\n\"\n");
    must("sed -i s,HERE,$PWD, e.yaml && flowlab run e.yaml -o o");
    assert_holds(get_file("o/sequences.csv"), "B A C");
    cr_assert_str_eq(get_file("got"), "7 2\n9 8 7\n1: 1 2 | 9 1\n2: 3 4 | 8 1\n3: 5 6 | 7 1\n");
    assert_is_neh("name: command, run: 'python3 prints_several.py {input}', input: worst, layout: "
                  "job-rows, answer: {after: 'best:'}");
    must_fail(1, "A value alone is no result",
              "flowlab solve j.csv --heuristic 'command:run=echo makespan 14'");
    assert_holds(must("flowlab solve j.csv --heuristic 'command:run=echo 3 1 2 15'"), "C, A, B");
}

Test(verify, a_changed_helper_library_or_environment_computes_anew)
{
    must("mkdir -p pkg/sub && echo 'STEP = 1' >pkg/sub/deep.py && echo 'int step(void) { return 1; "
         "}' | cc -shared -x c - -o step.so");
    put_file("both.py",
             "import ctypes\nfrom pkg.sub.deep import STEP\ndef both(p=range(20)):\n"
             "    return list(range(len(p)))[::STEP * ctypes.CDLL('./step.so').step()]\nif "
             "__name__ == '__main__': print(both())\n");
    for (size_t kind = 0; kind < 2; kind++) {
        const char *heuristic =
            kind ? "name: command, run: python3 -B both.py" : "name: python, file: both.py";
        try_on("ta001", heuristic);
        assert_holds(try_on("ta001", heuristic), "1 taken from the store");
        assert_holds(shell("PYTHONPATH=/nowhere flowlab run e.yaml -o o").err,
                     "0 taken from the store");
        assert_holds(shell("PATH=$PATH:/nowhere flowlab run e.yaml -o o").err,
                     "0 taken from the store");
        must("echo 'STEP = -1' >pkg/sub/deep.py");
        try_on("ta001", heuristic);
        cr_assert_eq(value_of("h"), 1473);
        must("echo 'int step(void) { return -1; }' | cc -shared -x c - -o step.so");
        try_on("ta001", heuristic);
        cr_assert_eq(value_of("h"), 1448);
        must("echo 'STEP = 1' >pkg/sub/deep.py && echo 'int step(void) { return 1; }' | cc -shared "
             "-x c - -o step.so");
    }
}

Test(verify, formulas_compute_what_python_does)
{
    assert_holds(
        must("flowlab solve nine-jobs.csv --heuristic 'rule:key=floor((job-1)/3)*1000+U1'"),
        "C, B, A, F, E, D, G, H, I");
    must("python3 \"$SOURCE/tests/fixtures/python/formulas.py\"");
    must_fail(2, "cannot be read here",
              "flowlab solve nine-jobs.csv --heuristic \"rule:key=U1 @$(seq -s + 1000)\"");
}

Test(verify, what_taking_only_definitions_may_have_changed_is_told)
{
    put_file(
        "s.py",
        "SET = {'step': -1}\nDATA = [[1]]\nM = len(DATA[0])\nSET.update(step=1)\ndef g(): return "
        "1\n"
        "def f(): return list(range(len(DATA)))[::SET['step'] * M * g()]\ndef g(): return +1\n");
    const char *said =
        try_on("ta001", "name: python, file: s.py, load: definitions, call: 'DATA = times; f()'");
    assert_holds(said, "would change 'SET'");
    assert_holds(said, "computes 'M' from a global");
    assert_holds(said, "defines 'g' in several ways");
}

Test(verify, a_program_that_is_stopped_is_checked_and_a_word_does_not_cost_the_last_order)
{
    assert_holds(shell("echo 'time_limit: 1' >>layout.yaml; printf 'sys.stdout.flush()\\nwhile 1: "
                       "pass\\n' | cat reads_job_rows.py - >p.py; "
                       "sed -i s/reads_job_rows/p/ layout.yaml; flowlab run layout.yaml -o o")
                     .err,
                 "Say 'layout: job-rows'");
    put_file("p.sh", "echo Order: $(seq 20 -1 1); echo After 5 random starts: $(seq 20)\n");
    try_on("ta001", "name: command, run: sh p.sh, layout: job-rows");
    cr_assert_eq(value_of("h"), 1448);
}
