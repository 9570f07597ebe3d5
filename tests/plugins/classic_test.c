#include "support/lab.h"

#include <stdlib.h>

Test(taillard, all_instances_have_their_published_sums)
{
    const struct csv seeds = csv_load(shared_file("data/taillard-seeds.csv"));
    cr_assert_eq(seeds.rows, 120);
    for (size_t i = 0; i < seeds.rows; i++) {
        const flowlab_instance *instance = lab_generate("taillard", i);
        double sum = 0;
        for (size_t operation = 0; operation < instance->jobs * instance->machines; operation++)
            sum += instance->lower[operation];
        cr_assert_str_eq(instance->name, csv_cell(seeds, i, "instance"));
        cr_assert(sum == csv_value(seeds, i, "sum_of_times") &&
                  instance->jobs == csv_value(seeds, i, "n"));
    }
}

Test(taillard, the_best_known_sequences_score_their_values)
{
    const struct csv values = csv_load(shared_file("data/taillard-values.csv"));
    cr_assert_eq(values.rows, 30);
    for (size_t i = 0; i < values.rows; i++) {
        flowlab_job sequence[20];
        char *next = (char *)csv_cell(values, i, "its_sequence");
        for (size_t position = 0; position < 20; position++)
            sequence[position] = strtoul(next, &next, 10) - 1;
        cr_assert_eq(lab_score(lab_generate("taillard", i), sequence),
                     csv_value(values, i, "best_total_completion_time"));
    }
}

Test(taillard, selects_spreads_and_takes_any_seed)
{
    cr_assert_str_eq(lab_generate("taillard:jobs=50,machines=10", 2)->name, "ta043");
    cr_assert(instance_equal(lab_generate("taillard:seed=873654221,jobs=20,machines=5", 0),
                             lab_generate("taillard:instance=ta001", 0)));
    const flowlab_instance *wide = lab_generate("taillard:spread=0.5", 0);
    cr_assert(wide->lower[0] == 27 && wide->upper[0] == 81);
}

Test(classic, johnson_is_optimal_on_two_machines)
{
    lab_objective("makespan");
    for (size_t trial = 0; trial < 200; trial++) {
        const flowlab_instance *instance =
            &lab_random_instance(1 + trial % 6, 2, 6, trial % 4, trial % 3)->view;
        cr_assert(lab_close(lab_solve("johnson", instance), lab_enumerate(instance)));
        cr_assert(lab_close(lab_solve("cds", instance), lab_enumerate(instance)));
    }
}

/* Palmer's 1384 on ta001 is the value that comparisons of these rules report. */
Test(classic, neh_and_palmer_give_their_known_makespans)
{
    lab_objective("makespan");
    cr_assert_eq(lab_solve("neh", lab_generate("taillard", 0)), 1286);
    cr_assert_eq(lab_solve("palmer", lab_generate("taillard", 0)), 1384);
}

/* The values are from a literal transcription of the index into Python, without running sums. */
Test(classic, lr_follows_its_definition)
{
    cr_assert_eq(lab_solve("lr", lab_generate("taillard", 1)), 15769);
    cr_assert_eq(lab_solve("lr", lab_generate("taillard", 2)), 14121);
    cr_assert_eq(lab_solve("lr", lab_generate("taillard", 10)), 21520);
}

/* With room for all jobs the shop is the same, but NEH does not know it, and scores every place. */
Test(classic, nehs_acceleration_changes_no_sequence)
{
    for (size_t trial = 0; trial < 50; trial++) {
        const flowlab_instance *instance =
            &lab_random_instance(15, 1 + trial % 6, 20, trial % 2, 0)->view;
        lab_objective("makespan");
        const flowlab_job *fast = lab_sequence("neh", instance);
        lab_objective("makespan:buffer=99");
        cr_assert_arr_eq(fast, lab_sequence("neh", instance), 15 * sizeof *fast);
    }
}

Test(classic, a_rule_can_work_on_either_bound)
{
    const flowlab_instance *instance =
        &lab_instance(2, 2, (const double[]){1, 9, 10, 10, 4, 4, 10, 10})->view;
    cr_assert_eq(lab_sequence("johnson:times=lower", instance)[0], 0);
    cr_assert_eq(lab_sequence("johnson:times=upper", instance)[0], 1);
}

Test(classic, the_arpd_table_has_neh_within_4_percent)
{
    must("flowlab run $SOURCE/experiments/taillard.yaml -o o && flowlab run "
         "$SOURCE/experiments/taillard.yaml -o sum --set objective=total-completion-time");
    const struct csv summary = csv_load("o/summary.csv");
    cr_assert(
        lab_close(csv_mean(summary, "instance=ta001,heuristic=neh,jobs=20,machines=5", "error"),
                  100 * 8.0 / 1278));
    cr_assert_leq(csv_mean(summary, "heuristic=neh", "error"), 4);
    cr_assert_str_eq(csv_cell(csv_load("o/arpd.csv"), 3, "neh"),
                     FORMAT("%.2f", csv_mean(summary, "heuristic=neh", "error")));
    cr_assert(
        lab_close(csv_mean(csv_load("sum/summary.csv"), "instance=ta001,heuristic=lr", "error"),
                  100 * (14281.0 / 14033 - 1)));
    typeset("pdflatex", "o", "report");
    must_fail(2, "no value for the instance 'ta031'",
              "flowlab check $SOURCE/experiments/taillard.yaml --set generator.instance=ta031");
}

Test(files, a_changed_file_is_computed_again_and_the_others_are_not)
{
    put_file(
        "e.yaml",
        "generator: {name: files, path: 'data/*.csv', spread: [0, 0.5]}\nheuristics: [SPTUL]\n");
    must_fail(2, "no file matches", "flowlab run e.yaml");
    must("mkdir data && printf 'p1,p2\\n1,2\\n3,4\\n' | tee data/a.csv >data/b.csv && flowlab run "
         "e.yaml -o o && echo 5,6 >>data/b.csv");
    assert_holds(shell("flowlab run e.yaml -o o").err, "2 instances computed");
    cr_assert_eq(
        csv_mean(csv_load("o/summary.csv"), "instance=b,jobs=3,machines=2,spread=0", "objective"),
        3 + 8 + 15);
    must_fail(2, "data/b.csv:5:3: 'p2' must be a number",
              "echo 7,x >>data/b.csv; flowlab run e.yaml");
}
