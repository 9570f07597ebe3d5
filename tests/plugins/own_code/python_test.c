/* What a Python heuristic can do. */
#include "support/shell.h"

#define SMALL "plugins: [mine.py]\ngenerator: {name: uniform-bounds, jobs: 6}\ninstances: 4\n"

static void put_plugin(const char *rest)
{
    put_file("mine.py", FORMAT("import flowlab, numpy as np\n@flowlab.heuristic\n%s", rest));
}

Test(python, nehs_of_different_habits_have_its_published_value)
{
    put_plugin("def mine(instance):\n"
               "    order = []\n"
               "    for job in np.argsort(-instance.midpoints.sum(axis=1), kind='stable'):\n"
               "        trials = [order[:i] + [job] + order[i:] for i in range(len(order) + 1)]\n"
               "        order = trials[instance.score(trials).argmin()]\n"
               "    assert instance.score(order) == instance.score(instance.run('neh'))\n"
               "    return order\n");
    must("cp $SOURCE/tests/fixtures/python/neh_*.py . && flowlab run taillard -o o --plugin "
         "mine.py --set generator.instance=ta001 --set "
         "'heuristics=[mine, {name: python, label: a, file: neh_lists.py, function: neh}, "
         "{name: python, label: b, file: neh_numpy.py, function: neh}, "
         "{name: python, label: c, file: neh_machines.py, rows: machines}]' >out; ! grep 'so far' "
         "out");
    const struct csv summary = csv_load("o/summary.csv");
    cr_assert_eq(summary.rows, 4);
    for (size_t row = 0; row < summary.rows; row++)
        cr_assert_eq(csv_value(summary, row, "objective"), 1286);
}

Test(python, an_instance_has_its_data_scores_and_scenarios)
{
    put_file("jobs.csv",
             "job,L1,U1,L2,U2,due,weight\na,1,3,2,6,5,1\nb,4,4,5,7,9,2\nc,0,2,8,8,7,3\n");
    put_plugin("def mine(i):\n"
               "    assert (i.jobs, i.machines, i.objective[0]) == (3, 2, 'makespan')\n"
               "    assert i.lower[1, 1] == 5 and i.upper[0, 1] == 6 and i.midpoints[2, 0] == 1\n"
               "    assert list(i.due) == [5, 9, 7] and list(i.weight) == [1, 2, 3]\n"
               "    assert i.score([]) == 0 and i.score([1]) == 10 and i.score(range(3)) == 20\n"
               "    assert list(i.score(np.array([[0, 1], [1, 0]]))) == [12, 14]\n"
               "    assert list(i.score([0], i.fix(1))) == [9]\n"
               "    s = i.sample(500, 'normal')\n"
               "    assert s.times.shape == (500, 3, 2) and (i.lower <= s.times).all() and "
               "(s.times <= i.upper).all()\n"
               "    assert np.allclose(i.score([[0], [2]], s), s.times.sum(axis=2).T[[0, 2]])\n"
               "    return i.run('rule', key='max(U2, 0) * k', k=-1)\n");
    assert_holds(must("flowlab solve jobs.csv --objective makespan --plugin mine.py --heuristic "
                      "mine --format csv"),
                 "c,b,a");
}

Test(python, keyword_arguments_are_typed_parameters)
{
    put_plugin("def mine(instance, first: float = 1.5, turns=2, back: bool = False, word='x'):\n"
               "    'One line.'\n"
               "    print('got', repr(first), repr(turns), repr(back), repr(word))\n"
               "    return range(instance.jobs)\n");
    put_file("e.yaml", SMALL "heuristics: [{name: mine, first: [1, 0.1], back: true, word: 7}]\n");
    const struct outcome_of_shell run = shell("flowlab run e.yaml");
    assert_holds(run.err, "got 1.0 2 True '7'");
    assert_holds(run.err, "got 0.1 2 True '7'");
    assert_holds(run.out, "mine(first=0.1)");
    assert_holds(must("flowlab list heuristics --plugin mine.py"), "One line.");
    must_fail(2, "turns", "flowlab run e.yaml --set heuristics.mine.turns=1.5");
    must_fail(2, "did you mean 'turns'", "flowlab run e.yaml --set heuristics.mine.turn=1");
}

Test(python, every_generator_is_seeded_for_each_call)
{
    put_plugin("def mine(instance, kind=0):\n"
               "    import random\n"
               "    draw = [instance.rng.random, random.random, np.random.rand][kind]\n"
               "    order = np.argsort([draw() for job in range(instance.jobs)])\n"
               "    print(*order, file=open('orders', 'a'))\n"
               "    return order\n");
    put_file("e.yaml", SMALL "heuristics: [{name: mine, kind: [0, 1, 2]}]\n");
    must("flowlab run e.yaml -o a -j 1 && test $(sort -u orders | wc -l) -gt 9 && flowlab run "
         "e.yaml -o b -j 3 && cmp a/summary.csv b/summary.csv");
}

Test(python, cpu_time_counts_the_function_and_not_the_import)
{
    put_plugin("def mine(instance):\n    burn(0.05)\n    return range(instance.jobs)\n"
               "def burn(seconds):\n    import time\n    end = time.process_time() + seconds\n"
               "    while time.process_time() < end: pass\nburn(1.2)\n");
    put_file("e.yaml", SMALL "timeout: 1\nheuristics: [mine]\n");
    must("flowlab run e.yaml -o o -j 2");
    const double seconds = csv_value(csv_load("o/timings.csv"), 0, "seconds");
    cr_assert(seconds >= 0.05 && seconds < 0.2, "%g", seconds);
}

Test(python, replay_lets_a_breakpoint_work)
{
    put_plugin("def mine(instance):\n    breakpoint()\n    return range(instance.jobs)\n");
    put_file("e.yaml", SMALL "heuristics: [mine]\n");
    must_fail(1, "stopped at a breakpoint", "flowlab run e.yaml");
    assert_holds(must("printf 'p instance.jobs * 111\\nc\\n' | flowlab replay e.yaml --case 1 "
                      "--instance 1 --heuristic mine 2>&1"),
                 "666");
}

Test(python, is_the_one_on_the_path_or_the_one_named)
{
    put_file("f.py",
             "def f(p):\n    assert p == [list(row) for row in p]\n    return range(len(p))\n");
    put_plugin("def mine(instance):\n    return range(instance.jobs)\n");
    put_file("e.yaml", SMALL "heuristics: [mine]\n");
    must("mkdir bare && printf '#!/bin/sh\\nexec %%s -S \"$@\"' $FLOWLAB_PYTHON >bare/python3 && "
         "chmod +x bare/python3");
    must_fail(2, "this needs NumPy",
              "unset FLOWLAB_PYTHON; PATH=$PWD/bare:$PATH flowlab run e.yaml");
    must_fail(2, "this needs NumPy",
              "unset FLOWLAB_PYTHON; flowlab run e.yaml --set python=bare/python3");
    must_fail(2, "this needs Python", "unset FLOWLAB_PYTHON; PATH=$BUILD flowlab run e.yaml");
    must("FLOWLAB_PYTHON=bare/python3 flowlab check python:file=f.py; PATH=$BUILD flowlab run "
         "quickstart");
}
