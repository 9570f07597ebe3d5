#include "experiment/reference/values_file.h"
#include "support/lab.h"

static bool parse(const char *text, const char *column, struct named_values *known)
{
    return values_file_parse(&(struct page){text, "f", "f"}, &(struct input){FOR_RESULTS}, column,
                             "makespan", known, &test_arena, &lab_error);
}

Test(best_known, takes_the_column_of_the_objective_and_passes_over_rows_without_a_name)
{
    static const char text[] = "Instance;Flow time;Best makespan\na;9;1,5\nb;8;\n;17;1\n;8,5;2\n";
    struct named_values known;
    succeed(parse(text, NULL, &known));
    cr_assert_eq(known.names.count, 2);
    cr_assert(known.values[0] == 1.5 && isnan(known.values[1]));
    succeed(parse(text, "flow time", &known));
    cr_assert_eq(known.values[index_find(&known.names, "b")], 8);
}

Test(best_known, faults_are_refused_with_their_place)
{
    static const char *const cases[][2] = {
        {"instance,value\na,1\na,2\n", "f:3:1: the instance 'a' is listed twice"},
        {"instance,value\na,n/a\n", "f:2:3: 'value' must be a number"},
        {"instance,x,y\na,1,2\n", "f:1:1: no column is named 'makespan'"},
        {"a,1\n", "f:1:1: no header"},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        cr_assert_not(parse(cases[i][0], NULL, &(struct named_values){0}), "%s", cases[i][0]);
        assert_holds(lab_error.message, cases[i][1]);
    }
}

static void put_experiment(const char *generator, const char *objective)
{
    put_file("e.yaml",
             FORMAT("generator: %s\nobjective: %s\nheuristics: [johnson]\nrealizations: 1\n"
                    "reference: best-known\nmeasure: absolute\n",
                    generator, objective));
}

/* The reference is the value less its error. */
Test(best_known, has_each_published_value_of_taillards_instances)
{
    static const char *const objectives[][2] = {
        {"makespan", "makespan"},
        {"total-completion-time", "total-completion-time"},
        {"{name: makespan, buffer: 0}", "blocking-makespan"},
        {"{name: makespan, shop: no-wait}", "no-wait-makespan"}};
    const struct csv published = csv_load(shared_file("data/taillard-best.csv"));
    for (size_t i = 0; i < COUNT(objectives); i++) {
        put_experiment("taillard", objectives[i][0]);
        must("flowlab run e.yaml -o o");
        const struct csv summary = csv_load("o/summary.csv");
        cr_assert_eq(summary.rows, 120);
        for (size_t row = 0; row < summary.rows; row++)
            check(csv_value(summary, row, "objective") - csv_value(summary, row, "error") ==
                      csv_value(published, row, objectives[i][1]),
                  "%s of ta%03zu", objectives[i][1], row + 1);
    }
}

Test(best_known, has_each_vrf_value_and_knows_files_by_their_times)
{
    const struct csv published = csv_load(shared_file("data/vrf-best.csv"));
    const char *shipped =
        must("cat $SOURCE/data/best-known.yaml | sed 's/, [0-9a-f]\\{16\\},/, none,/'");
    cr_assert_eq(published.rows, 480);
    for (size_t row = 0; row < published.rows; row++)
        check(
            strstr(shipped, FORMAT(" %s: [%s, %s, none, %s]", csv_cell(published, row, "instance"),
                                   csv_cell(published, row, "n"), csv_cell(published, row, "m"),
                                   csv_cell(published, row, "makespan"))),
            "row %zu", row);
    put_experiment("{name: files, path: '*.txt'}", "makespan");
    must("cp '%s' VFR10_5_1_Gap.txt && cp '%s' eleven.txt", shared_file("data/files/vrf-pairs.txt"),
         shared_file("data/files/taillard-one-instance.fsp"));
    must("flowlab run e.yaml -o o --set 'heuristics=[ig]'");
    cr_assert_eq(csv_mean(csv_load("o/summary.csv"), "jobs=10", "objective"), 695);
    cr_assert_eq(csv_mean(csv_load("o/summary.csv"), "jobs=10", "error"), 0);
    must_fail(2, "'VFR10_5_2' has the times of VFR10_5_1",
              "cp V*Gap.txt VFR10_5_2.txt; flowlab check e.yaml");
}

Test(best_known, refuses_other_times_and_other_objectives)
{
    static const char *const faults[][3] = {
        {"{name: taillard, instance: ta001, spread: 0.1}", "makespan", "its times are intervals"},
        {"{name: taillard, seed: 5, jobs: 20, machines: 5}", "makespan", "is none of Taillard's"},
        {"{name: taillard, instance: ta001}", "{name: makespan, buffer: 1}", "has values only for"},
        {"{name: taillard, instance: ta001}", "{name: total-completion-time, shop: no-wait}",
         "has values only for"},
        {"{name: files, path: ta001.txt}", "makespan", "its times differ"},
        {"{name: files, path: VRF20_10_1.txt}", "makespan", "the published one has 20 on 10"},
        {"{name: files, path: VRF20_5_1.txt}", "total-completion-time", "only for makespan"},
        {"uniform-bounds", "makespan", "need a generator of named instances"},
    };
    must("(echo 20 5; for j in $(seq 20); do echo 1 2 3 4 $j; done) | tee ta001.txt VRF20_10_1.txt "
         ">VRF20_5_1.txt");
    for (size_t i = 0; i < COUNT(faults); i++) {
        put_experiment(faults[i][0], faults[i][1]);
        must_fail(2, faults[i][2], "flowlab check e.yaml");
    }
    put_experiment("{name: files, path: VRF20_5_1.txt}", "makespan");
    const struct outcome_of_shell run =
        shell("flowlab run e.yaml -o o --set 'heuristics=[exact]' --set "
              "heuristics.exact.budget=10 | tr '\\n' ' '");
    assert_holds(run.err, "known by name and size alone");
    assert_holds(run.out, "Better than the best known value: exact has 220 on VRF20_5_1");
}
