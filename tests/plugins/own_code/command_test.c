#include "support/shell.h"

static void set_up(void)
{
    put_file("jobs.csv", "job,L1,U1,L2,U2\na,1,3,0.25,0.75\nb,4,4,5,7\nc,0,2,8,8\n");
}

TestSuite(command, .init = set_up);

#define SOLVE "flowlab solve jobs.csv --format csv --heuristic 'command:run=sh p.sh {instance}%s'"

static const char *order_from(const char *program, const char *parameters)
{
    put_file("p.sh", program);
    return csv_cell(csv_parse(must(SOLVE, parameters)), 0, "sequence");
}

Test(command, gets_the_instance_on_its_input_and_in_a_file)
{
    static const char *const layouts[][2] = {
        {"", "3 2\n1 3 0.25 0.75\n4 4 5 7\n0 2 8 8\n"},
        {",layout=job-rows,times=upper,scale=10", "3 2\n30 8\n40 70\n20 80\n"},
        {",layout=machine-rows", "3 2\n2 4 1\n0.5 6 8\n"},
        {",layout=pairs,times=lower", "3 2\n0 1 1 0.25\n0 4 1 5\n0 0 1 8\n"}};
    for (size_t i = 0; i < COUNT(layouts); i++) {
        order_from("cat >input; cat $1 >file; echo 1 2 3", layouts[i][0]);
        cr_assert_str_eq(get_file("input"), layouts[i][1]);
        cr_assert_str_eq(get_file("file"), layouts[i][1]);
    }
    order_from("cat >ta.txt; echo 1 2 3", ",layout=taillard");
    assert_holds(must("flowlab solve ta.txt --objective makespan --heuristic johnson"), " 15.5");
}

Test(command, answers_with_its_last_permutation)
{
    cr_assert_str_eq(order_from("echo 1 2 3; echo 3 1 2; echo 7 8 9; echo done", ""), "c,a,b");
    cr_assert_str_eq(order_from("printf '[1, 2, 0]\\r\\n'", ""), "b,c,a");
    cr_assert_str_eq(order_from("printf 'Best order: 2 -> 1 -> 3'", ""), "b,a,c");
    cr_assert_str_eq(
        order_from("yes noise | head -c 20000000; echo; echo 3 2 1; head -c 1000000 /dev/zero", ""),
        "c,b,a");
}

Test(command, that_fails_is_explained)
{
    static const char *const faults[][2] = {{"echo 1 2 2", "job 2 appears twice"},
                                            {"true", "printed nothing"},
                                            {"echo 1 2 3; exit 3", "ended with status 3"},
                                            {"kill -9 $$", "killed by SIGKILL"},
                                            {"echo 1 2", "its last line was '1 2'"}};
    for (size_t i = 0; i < COUNT(faults); i++) {
        put_file("p.sh", faults[i][0]);
        must_fail(1, faults[i][1], SOLVE, "");
    }
    must_fail(2, "there is no program 'absent'",
              "flowlab solve jobs.csv --heuristic command:run=absent");
    must_fail(2, "no shell", SOLVE, " > out");
}

Test(command, words_stay_words)
{
    order_from("shift; printf '%s|' \"$@\" >words; echo 1 2 3",
               " \"a b\" $HOME {jobs}x{machines} -k={k},k=$(id) ;x");
    cr_assert_str_eq(get_file("words"), "a b|$HOME|3x2|-k=$(id) ;x|");
}

Test(command, is_called_again_only_when_a_file_that_it_names_changes)
{
    must("mkdir study && echo 1 2 3 >study/order");
    put_file("study/p.sh", "echo $2 >>../calls; cat ${1#*=}");
    put_file("study/e.yaml", "generator: {name: uniform-bounds, jobs: 3}\ninstances: 4\n"
                             "heuristics: [{name: command, run: 'sh p.sh --from=order {seed}'}]\n");
    must("flowlab run study/e.yaml -o o && cp o/summary.csv first && flowlab run study/e.yaml -o o "
         "&& test $(sort -u calls | wc -l) = 4 -a $(wc -l <calls) = 4");
    must("echo 3 2 1 >study/order && flowlab run study/e.yaml -o o && ! cmp first o/summary.csv && "
         "test $(sort -u calls | wc -l) = 4 -a $(wc -l <calls) = 8");
}

Test(command, is_called_again_when_a_script_that_it_loads_changes)
{
    must("mkdir 'a [1]' && cd 'a [1]' && echo 'import middle' >solver.py && echo 'import inner' "
         ">middle.py && touch unrelated.py");
    put_file("a [1]/e.yaml",
             "generator: {name: uniform-bounds, jobs: 3}\ninstances: 2\nheuristics: [command]\n");
    static const char *const starts[] = {"solver.py", "-m solver"};
    for (size_t i = 0; i < COUNT(starts); i++) {
        const char *run = FORMAT("flowlab run 'a [1]/e.yaml' -o o --set "
                                 "\"heuristics.command.run=$FLOWLAB_PYTHON -B %s\" 2>&1",
                                 starts[i]);
        must("echo 'print(1, 2, 3)' >'a [1]/inner.py' && %s && cp o/summary.csv first", run);
        assert_holds(must("echo '#' >>'a [1]/unrelated.py' && %s", run), "2 taken from the store");
        must("echo 'print(3, 2, 1)' >'a [1]/inner.py' && %s && ! cmp first o/summary.csv", run);
    }
}

Test(command, past_its_time_leaves_no_process)
{
    put_file("p.sh", "sleep 100 & echo $$ $! >>pids; wait");
    put_file("e.yaml", "generator: {name: uniform-bounds, jobs: 3}\ntimeout: 0.5\nheuristics: "
                       "[{name: command, run: sh p.sh}]\n");
    must_fail(1, "passed the timeout", "flowlab run e.yaml");
    assert_all_ended("pids");
}
