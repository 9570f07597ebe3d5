/* What can go wrong in a Python heuristic. */
#include "support/shell.h"

/* The body runs on the instances of 4 jobs, which come after those of 3. */
static void put_plugin(const char *body)
{
    put_file("mine.py",
             FORMAT("import flowlab, os, sys, time\n@flowlab.heuristic\ndef mine(instance):\n"
                    "    print(os.getpid(), file=open('pids', 'a'))\n    if instance.jobs == 4 and "
                    "not os.path.exists('cured'):\n        %s\n"
                    "    return range(instance.jobs)\n",
                    body));
    put_file("e.yaml", "plugins: [mine.py]\ngenerator: {name: uniform-bounds, jobs: [3, "
                       "4]}\ninstances: 3\nheuristics: [mine, SPTUL]\n");
}

static void assert_nothing_is_lost(void)
{
    assert_all_ended("pids");
    assert_holds(must("touch cured; flowlab run e.yaml -j 1 2>&1; rm -r cured results"),
                 "3 taken from the store");
}

Test(python_faults, a_syntax_error_has_its_place)
{
    put_plugin("x = = 1");
    must_fail(2, "mine.py\", line 6", "flowlab run e.yaml");
    must_fail(
        2, "SyntaxError",
        "flowlab run e.yaml --set plugins=[] --set 'heuristics=[{name: python, file: mine.py}]'");
}

Test(python_faults, a_file_in_the_wrong_role_is_told_its_place)
{
    put_plugin("pass");
    put_file("script.py", "n = input()\n");
    must_fail(2, "with 'plugins'", "flowlab run e.yaml --set heuristics=[mine.py]");
    must_fail(2, "under 'plugins'",
              "flowlab run e.yaml --set 'heuristics=[{name: python, file: mine.py}]'");
    must_fail(2, "__main__",
              "flowlab run e.yaml --set 'heuristics=[{name: python, file: script.py}]'");
}

Test(python_faults, an_exception_has_its_traceback_and_a_replay)
{
    put_plugin("1 / 0");
    const struct outcome_of_shell run = shell("flowlab run e.yaml -j 1");
    cr_assert_eq(run.status, 1);
    assert_holds(run.err, "mine.py\", line 6, in mine\n");
    assert_lacks(run.err, "_flowlab_");
    const char *replay = strstr(run.err, "flowlab replay");
    must_fail(1, "ZeroDivisionError", "%.*s", (int)strcspn(replay, "\n"), replay);
    assert_nothing_is_lost();
}

Test(python_faults, each_gets_its_message_and_keeps_what_is_finished)
{
    static const char *const faults[][2] = {
        {"return [0, 1, 1, 2]", "job 1 appears twice"},
        {"return None", "returned None"},
        {"return [0.5, 1, 2, 3]", "no order"},
        {"os.kill(os.getpid(), 9)", "Python was killed by SIGKILL"},
        {"sys.exit(3)", "SystemExit: 3"},
        {"instance.score([0, 4])", "there is no job 4"},
        {"instance.run('nhe')", "'nhe'"}};
    for (size_t i = 0; i < COUNT(faults); i++) {
        put_plugin(faults[i][0]);
        must_fail(1, faults[i][1], "flowlab run e.yaml -j 1");
        assert_nothing_is_lost();
    }
}

Test(python_faults, a_run_can_go_on_past_a_dead_interpreter)
{
    put_plugin("os._exit(7)");
    shell("flowlab run e.yaml -o o -j 1 --set on_failure=continue --set 'generator.jobs=[4, 3]'");
    const struct csv summary = csv_load("o/summary.csv");
    cr_assert_eq(csv_mean(summary, "jobs=4,heuristic=mine", "failures"), 3);
    cr_assert_eq(csv_mean(summary, "jobs=3,heuristic=mine", "failures"), 0);
}

Test(python_faults, a_hang_an_interrupt_or_a_kill_leaves_no_process)
{
    put_plugin("os.system('echo $$ >>pids; touch hangs; exec sleep 100')");
    must_fail(1, "passed the timeout", "flowlab run e.yaml -j 1 --set timeout=1");
    assert_all_ended("pids");
    static const char *const signals[] = {"INT", "KILL"};
    for (size_t i = 0; i < COUNT(signals); i++) {
        must("rm hangs; flowlab run e.yaml -j 1 & until test -e hangs; do sleep 0.02; done; kill "
             "-%s $!; ! wait $!",
             signals[i]);
        assert_all_ended("pids");
    }
    assert_nothing_is_lost();
}

Test(python_faults, a_flood_of_output_is_harmless)
{
    put_plugin("print('x' * 10**7); os.write(1, b'\\0\\xff' * 10**5); sys.stdout = None");
    must(
        "set -o pipefail; flowlab run e.yaml -o o 2>&1 >out | tail -c 1000; touch cured; flowlab "
        "run e.yaml -o quiet >expected && cmp out expected && cmp o/summary.csv quiet/summary.csv");
}

/* The edit keeps the size and the time of the file, as Python's own cache would not notice. */
Test(python_faults, an_edited_helper_is_a_new_heuristic)
{
    put_file("plugin.py", "import flowlab, helper\n@flowlab.heuristic\ndef mine(i):\n    return "
                          "helper.order(i.upper)\n");
    put_file("late.py", "def f(p):\n    import helper\n    return helper.order(p)\n");
    put_file("helper.py",
             "def order(p):\n    return sorted(range(len(p)), key=lambda j: p[j][0])\n");
    put_file("e.yaml", "generator: {name: uniform-bounds, jobs: 9}\ninstances: 5\n");
    static const char *const ways[] = {"--plugin plugin.py --set 'heuristics=[SPTU1, SPTU2, mine]'",
                                       "--set 'heuristics=[SPTU1, SPTU2, {name: python, label: "
                                       "mine, file: late.py, times: upper}]'"};
    for (size_t i = 0; i < COUNT(ways); i++) {
        must("sed -i 's/\\[1]/[0]/' helper.py; touch -d 2001-01-01 helper.py; $FLOWLAB_PYTHON -c "
             "'import helper'; flowlab run e.yaml -o o %s",
             ways[i]);
        cr_assert_str_eq(digits_of("o", "mine"), digits_of("o", "SPTU1"));
        assert_holds(must("flowlab run e.yaml -o o %s 2>&1", ways[i]), "5 taken from the store");
        must("sed -i 's/\\[0]/[1]/' helper.py; touch -d 2001-01-01 helper.py; flowlab run e.yaml "
             "-o o %s",
             ways[i]);
        cr_assert_str_eq(digits_of("o", "mine"), digits_of("o", "SPTU2"));
    }
}

Test(python_faults, the_same_file_beside_another_helper_is_another_heuristic)
{
    put_file("e.yaml", "generator: {name: uniform-bounds, jobs: 9}\ninstances: 3\n");
    for (int machine = 1; machine <= 2; machine++) {
        must("mkdir %d && cd %d && echo 'def order(p): return sorted(range(9), key=lambda j: "
             "p[j][%d])' >helper.py && echo 'from helper import order' >f.py && "
             "flowlab run ../e.yaml -o ../o --set 'heuristics=[SPTA1, SPTA2, {name: python, file: "
             "f.py, function: order}]'",
             machine, machine, machine - 1);
        cr_assert_str_eq(digits_of("o", "python"), digits_of("o", FORMAT("SPTA%d", machine)));
    }
}
