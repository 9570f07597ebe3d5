#include "support/shell.h"

static double solved(const char *file, const char *options, const char *column)
{
    return csv_value(csv_parse(must("flowlab solve %s --format csv %s", file, options)), 0, column);
}

/* A Python plugin is the independent witness of the bits that a heuristic sees. */
Test(export, instances_read_back_bit_for_bit_with_their_extra_data)
{
    put_file("spy.py", "import flowlab\n@flowlab.heuristic\ndef spy(i):\n"
                       "    tables = [i, *(i.data[name] for name in sorted(i.data))]\n"
                       "    print(sorted(i.data), [(t.lower.tolist(), t.upper.tolist()) for t in "
                       "tables], file=open('seen', 'a'))\n"
                       "    return range(i.jobs)\n");
    static const char *const experiments[] = {"setups", "tardiness"};
    for (size_t i = 0; i < COUNT(experiments); i++) {
        must("rm -rf d o o2 seen; flowlab export %s --set instances=2 -o d && flowlab run %s --set "
             "instances=2 --set report={} -j 1 -o o --plugin spy.py --set heuristics=[spy] && sort "
             "-u seen >made && rm seen",
             experiments[i], experiments[i]);
        put_file("back.yaml", "plugins: [spy.py]\ngenerator: {name: files, path: "
                              "d/*.csv}\nobjective: makespan\nheuristics: [spy]\n");
        must("flowlab run back.yaml -j 1 -o o2 && sort -u seen | cmp - made");
        assert_holds(get_file("made"), i ? "'due'" : "'setup'");
    }
}

Test(export, realizations_are_those_that_the_run_scores)
{
    put_file(
        "e.yaml",
        "generator: {name: uniform-bounds, jobs: 5, delta: 40}\ninstances: 1\nrealizations: 34\n"
        "distributions: [uniform, normal]\nheuristics: [{name: rule, key: job}]\n");
    must("flowlab run e.yaml -o o && flowlab export e.yaml -o d --realizations");
    double sum = 0;
    for (int r = 1; r <= 34; r++)
        sum += solved(FORMAT("d/realizations/case1-instance1-normal-r%02d.csv", r),
                      "--heuristic rule:key=job", "mean");
    cr_assert_float_eq(
        sum / 34, csv_mean(csv_load("o/summary.csv"), "distribution=normal", "objective"), 1e-5);
}

Test(export, keeps_names_and_overwrites_nothing)
{
    must("flowlab export taillard --set generator.instance=ta001");
    cr_assert_eq(
        solved("instances/taillard/ta001.csv", "--objective makespan --heuristic neh", "mean"),
        1286);
    must_fail(2, "instances/taillard", "flowlab export taillard");
}
