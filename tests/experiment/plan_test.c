#include "support/shell.h"

#define GENERATOR "generator: {name: uniform-bounds, jobs: 5}\n"
#define BASE GENERATOR "heuristics: [SPTUL, SPTAA]\n"

Test(plan, errors_name_the_place_the_cause_and_a_remedy)
{
    static const char *const cases[][2] = {
        {BASE "instnces: 3\n",
         "e.yaml:3:1: unknown key 'instnces' in the experiment; did you mean 'instances'?"},
        {BASE "seed: 1\nseed: 2\n", "e.yaml:4:1: duplicate key 'seed', first given on line 3"},
        {"generator:\n\tname: uniform-bounds\n", "e.yaml:2:1: a tab cannot indent YAML"},
        {GENERATOR "heuristics: []\n", "e.yaml:2:13: 'heuristics' is empty"},
        {BASE "instances: 0\n", "e.yaml:3:12: 'instances' must be a whole number from 1 to"},
        {BASE "instances:\n", "e.yaml:3:11: 'instances' has no value"},
        {BASE "seed: -1\n", "e.yaml:3:7: 'seed' must be"},
        {BASE "seed: 18446744073709551616\n", "e.yaml:3:7: 'seed' must be"},
        {GENERATOR "heuristics: [SPTUL, randon]\n",
         "e.yaml:2:21: unknown heuristic 'randon'; did you mean 'random'?"},
        {GENERATOR "heuristics: [uniform]\n", "that is among the distributions"},
        {GENERATOR "heuristics: [SPTUL, sptul]\n",
         "e.yaml:2:21: 'SPTUL' is among the heuristics twice"},
        {"generator: {name: uniform-bounds, job: 5}\n",
         "e.yaml:1:35: generator 'uniform-bounds' has no parameter 'job'; did you mean 'jobs'?"},
        {"generator: {name: uniform-bounds, delta: [1, -2]}\n",
         "e.yaml:1:46: 'delta' must be a number from 0"},
        {"generator: {name: uniform-bounds, delta: [1, 1.0]}\n",
         "e.yaml:1:46: 'delta' lists 1.0 twice"},
        {"generator: {name: uniform-bounds, policy: shfit}\n", "did you mean 'shift'?"},
        {"generator: {name: uniform-bounds, min: 9, max: 3}\nheuristics: [SPTUL]\n",
         "'min' (9) is above 'max' (3)"},
        {BASE "plugins: [nowhere.so]\n", "e.yaml:3:11: nowhere.so: No such file"},
        {BASE "reference: SPTU\n", "e.yaml:3:12: unknown reference 'SPTU'; did you mean 'SPTUL'?"},
        {BASE "name: ../up\n", "e.yaml:3:7: 'name' names the output directory"},
        {BASE "report: {tables: [{name: t, rows: [job]}]}\n",
         "e.yaml:3:36: unknown axis 'job'; did you mean 'jobs'?"},
        {BASE "report: {tables: [{name: t, where: {jobs: 6}}]}\n",
         "e.yaml:3:43: unknown jobs '6'; choose from 5"},
        {BASE "report: {tables: [{name: ../t}]}\n", "names files"},
        {BASE "report: {tables: [{name: summary}]}\n", "is taken"},
        {BASE "---\nseed: 1\n", "e.yaml:3:1: a second YAML document"},
        {BASE "define: &a [*a]\n", "e.yaml:3:13: no anchor '&a'"},
        {BASE "name: \"a\\0b\"\n", "NUL"},
        {"", "e.yaml:1:1: there is nothing to read"},
        {"- 1\n", "must be a map"},
        {"heuristics: [SPTUL]\n", "the experiment has no 'generator'"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        put_file("e.yaml", cases[i][0]);
        must_fail(2, cases[i][1], "flowlab run e.yaml");
    }
    must("test ! -e results");
}

Test(plan, limits_are_enforced)
{
    put_file("e.yaml", BASE);
    must_fail(2, "limit of 1 MiB",
              "(cat e.yaml; yes '#' | head -c 1100000) >big.yaml; flowlab check big.yaml");
    must_fail(2, "deeper than the limit of 32",
              "(printf 'define: '; yes [ | head -300000 | tr -d '\\n') >deep.yaml; flowlab check "
              "deep.yaml");
    must_fail(2, "limit of 100000 nodes",
              "(echo 'define:'; echo '- &a0 [x, x]'; for i in $(seq 25); do echo \"- &a$i "
              "[*a$((i-1)), *a$((i-1))]\"; done) >bomb.yaml; flowlab check bomb.yaml");
    must_fail(2, "limit of 1000000 cases",
              "flowlab check e.yaml --set \"generator.jobs=[$(seq -s, 1001)]\" --set "
              "\"generator.delta=[$(seq -s, 1000)]\"");
    must_fail(2, "limit of 50000000 operations",
              "flowlab check e.yaml --set generator.jobs=1e6 --set 'generator.machines=[50, 51]'");
    must_fail(2, "from 1 to 1000000, not '1000001'",
              "flowlab check e.yaml --set generator.jobs=1000001");
}

Test(plan, sweeps_labels_anchors_and_merges)
{
    put_file("e.yaml", "define: [&w {name: weighted-spt, l1: 0}]\n"
                       "generator: {name: Uniform-Bounds, jobs: [1e1, 20], delta: 5.0}\n"
                       "distributions: [{name: normal, width: [4, 6]}]\n"
                       "heuristics:\n"
                       "  - {<<: *w, u1: [1, 2]}\n"
                       "  - {<<: *w, l1: [3], label: 'w{l1}'}\n");
    const char *plan = must("flowlab run e.yaml --dry-run && test ! -e results");
    assert_holds(plan, "e: 4 cases, 3 heuristics");
    assert_holds(plan, "jobs: 10 and 20");
    assert_holds(plan, "normal(width=4) and normal(width=6)");
    assert_holds(plan, "weighted-spt(u1=1), weighted-spt(u1=2) and w3");
}

Test(plan, set_reaches_into_maps_lists_and_bare_names)
{
    put_file("e.yaml", GENERATOR "heuristics: [SPTUL, weighted-spt]\n");
    const char *plan =
        must("flowlab check e.yaml --set 'generator.delta=[1,2]' --set instances=1e3 --set "
             "'heuristics.weighted-spt.u2=[0,7]' --set heuristics.0=random");
    assert_holds(plan, "1000 instances");
    assert_holds(plan, "delta: 1 and 2");
    assert_holds(plan, "random, weighted-spt(u2=0) and weighted-spt(u2=7)");
    must_fail(2, "--set instance: unknown key 'instance'", "flowlab check e.yaml --set instance=3");
    must_fail(2, "write KEY.PATH=VALUE", "flowlab check e.yaml --set instances");
}

Test(plan, a_narrowed_study_leaves_out_the_tables_that_it_cannot_fill)
{
    const struct outcome_of_shell run =
        shell("flowlab run $SOURCE/experiments/aydilek2010.yaml -o o --set distributions=[uniform] "
              "--set generator.jobs=40 --set instances=3 && ls o");
    assert_holds(run.err, "leaving out 'table5-normal'");
    assert_holds(run.out, "table5.tex");
    assert_lacks(run.out, "table5-normal");
}

Test(plan, files_as_people_save_them_give_the_clean_result)
{
    static const char *const savers[] = {
        "printf '\\xef\\xbb\\xbf'; cat e.yaml",
        "iconv -f UTF-8 -t UTF-16 e.yaml",
        "sed 's/: /:\\xc2\\xa0/' e.yaml",
        "iconv -f UTF-8 -t UTF-16BE e.yaml",
        "iconv -f UTF-8 -t UTF-32 e.yaml",
        "iconv -f UTF-8 -t CP1252 e.yaml",
        "sed 's/$/\\r/' e.yaml",
        "tr '\\n' '\\r' <e.yaml",
        "sed 's/: 10$/: 1e1/' e.yaml",
        "echo ---; cat e.yaml; echo ---",
    };
    put_file(
        "e.yaml", BASE
        "name: e\ninstances: 10\nreport:\n  tables:\n    - {name: t, caption: Größe – café}\n");
    must("flowlab run e.yaml -o clean");
    assert_holds(get_file("clean/t.md"), "Größe – café");
    for (size_t i = 0; i < COUNT(savers); i++)
        must("(%s) >v.yaml && flowlab run v.yaml -o o%zu && cmp clean/summary.csv o%zu/summary.csv "
             "&& cmp clean/t.tex o%zu/t.tex",
             savers[i], i, i, i);
}

Test(plan, a_yaml_tag_is_refused_unless_it_is_yamls_own)
{
    put_file("e.yaml", "name: !include other.yaml\n");
    must_fail(2, "e.yaml:1:7: the YAML tag '!include' is not supported", "flowlab check e.yaml");
    put_file("e.yaml", "generator: !!python/object:a.B {name: uniform-bounds}\n");
    must_fail(2, "the YAML tag '!!python/object:a.B'", "flowlab check e.yaml");
    put_file("e.yaml", "generator: !!map {name: uniform-bounds, jobs: !!int 4}\nheuristics: "
                       "[{name: lr, label: !!str null}]");
    assert_holds(must("flowlab check e.yaml"), "heuristic: null");
}
