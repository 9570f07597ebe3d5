/* What a referee would check, on the inputs of tests/fixtures/cases/claims. */
#include "render/palette.h"
#include "support/lab.h"

#define CLAIMS "$SOURCE/tests/fixtures/cases/claims/"

static void run(const char *name, const char *options)
{
    must("PYTHONDONTWRITEBYTECODE=1 flowlab run " CLAIMS "%s.yaml -o o %s", name, options);
}

static const char *cell_of(const char *file, const char *filter, const char *column)
{
    const struct csv table = csv_load(FORMAT("o/%s.csv", file));
    return csv_cell(table, csv_find(table, filter), column);
}

/* The values of p are those of statsmodels' AnovaRM. */
Test(referee, a_term_is_tested_against_its_own_error)
{
    run("anova-copies", "");
    cr_assert_str_eq(cell_of("two", "source=Stream", "p"), "0.157");
    cr_assert_str_eq(cell_of("one", "source=Stream", "p"), "0.157");
    cr_assert_str_eq(csv_cell(csv_load("o/pair.csv"), 0, "p"), "0.157");
    const struct csv means = csv_load("o/means.csv");
    cr_assert_lt(fabs(csv_value(means, 0, "error") - csv_value(means, 1, "error")),
                 2 * csv_value(means, 0, "half_width"));
    assert_holds(get_file("o/two.md"), "Repeated-measures F tests");
    assert_holds(get_file("o/pair.md"), "paired t-test");
    assert_holds(get_file("o/setup.tex"), "Tukey's test");
    run("anova-constants", "");
    cr_assert_str_eq(cell_of("two", "source=a", "p"), "0.184");
}

Test(referee, the_best_is_that_of_all_runs)
{
    run("runs", "");
    cr_assert_str_eq(cell_of("t", "instance=ta011,heuristic=A", "best"), "0.76");
    cr_assert_str_eq(cell_of("t", "instance=ta011,heuristic=B", "best"), "0.00");
    static const char *const columns[] = {"best", "error", "worst"};
    for (size_t i = 0; i < COUNT(columns); i++)
        cr_assert_str_eq(cell_of("t", "instance=ta011,heuristic=neh", columns[i]), "5.93");
    assert_holds(get_file("o/setup.tex"), "the best of all runs of the 3 heuristics");
    run("runs", "--set measure=rdi");
    cr_assert_str_eq(cell_of("t", "instance=ta011,heuristic=neh", "best"),
                     cell_of("t", "instance=ta011,heuristic=neh", "worst"));
}

Test(referee, runs_with_intervals_keep_their_own_best_beside_known_times)
{
    put_file("e.yaml",
             "generator: {name: taillard, instance: ta001, spread: [0, 0.2]}\ninstances: 4\n"
             "realizations: 1\nheuristics: [random, SPTAA]\nreport: {instances: true, columns: "
             "reference}");
    must("flowlab run e.yaml -o o");
    const struct csv runs = csv_load("o/instances.csv");
    double least = INFINITY;
    for (size_t row = 0; row < 8; row++)
        least = fmin(least, csv_value(runs, row, "objective"));
    for (size_t row = 0; row < 16; row++)
        cr_assert_eq(csv_value(runs, row, "reference"),
                     row < 8 ? least
                             : fmin(csv_value(runs, row, "objective"),
                                    csv_value(runs, row ^ 1, "objective")));
}

Test(referee, the_index_has_one_scale_at_all_shares)
{
    static const char *const spreads[] = {"0", "0.1"};
    for (size_t s = 0; s < COUNT(spreads); s++) {
        run("rdi-shares", FORMAT("--set generator.spread=%s --set time_limit=0.2", spreads[s]));
        const struct csv table = csv_load("o/t.csv");
        for (size_t i = table.width; i < 3 * table.width; i++)
            if (i % table.width % 2)
                cr_assert(strtod(table.cells[i], NULL) >= 0 && strtod(table.cells[i], NULL) <= 100);
        cr_assert_str_eq(table.cells[table.width + 1], "100.00");
        assert_holds(get_file("o/t.md"), "one scale");
    }
}

Test(referee, each_shop_has_its_own_column_of_values)
{
    run("values-column", "");
    static const char *const errors[] = {"0.36", "0.07", "1.48"};
    for (size_t i = 0; i < COUNT(errors); i++)
        cr_assert_str_eq(csv_cell(csv_load("o/t.csv"), i, "buffer=0 error"), errors[i]);
}

Test(referee, copies_of_an_instance_are_one_unit)
{
    run("export", "");
    cr_assert_str_eq(csv_cell(csv_load("o/p.csv"), 0, "p"), "0.178");
    must("cp o/p.csv before && flowlab export " CLAIMS "export.yaml -o x");
    const char *files = "--set \"generator={name: files, path: '$PWD/x/*.csv'}\" --set instances=1";
    run("export", files);
    must("cmp before o/p.csv");
    assert_holds(get_file("o/setup.tex"), "count as 3 instances");
    /* However many copies each has. */
    const char *ranking =
        must("rm $(ls x/*.csv | head -4) && flowlab run " CLAIMS "export.yaml -o o %s", files);
    cr_assert_str_eq(ranking, must("flowlab run " CLAIMS "export.yaml -o o"));
}

Test(referee, a_share_shows_the_best_that_had_come_by_then)
{
    run("late", "");
    cr_assert_str_eq(cell_of("t", "heuristic=late", "error"), "24.91");
    assert_holds(get_file("o/t.md"), "came in an overrun does not count");
    run("worse-hand-in", "--set report.traces=true --set time_limit=0.3");
    const struct csv table = csv_load("o/t.csv");
    for (size_t column = 1; column < table.width; column++)
        cr_assert_str_eq(table.cells[table.width + column], "2.76");
    cr_assert_eq(csv_mean(csv_load("o/traces.csv"), "instance=ta001,heuristic=current", "value"),
                 1286);
}

Test(referee, the_set_up_names_what_ran)
{
    run("method-johnson", "");
    assert_holds(get_file("o/setup.tex"), "auto applied Johnson's rule.");
    assert_lacks(get_file("o/setup.tex"), "beam");
    run("method-risk", "");
    assert_holds(get_file("o/setup.tex"), "planned for the midpoints alone");
    assert_lacks(get_file("o/setup.tex"), "quantile");
    assert_lacks(get_file("o/setup.tex"), "sampled");
    run("method-risk", "--set 'generator.jobs=[12,4000]' --set 'generator.machines=[1,20]'");
    assert_holds(get_file("o/setup.tex"), "above the 0.9 quantile (in 3 of 4 runs)");
    assert_holds(get_file("o/setup.tex"),
                 "on a single machine; or the makespan in a permutation flowshop");
}

Test(referee, the_set_up_names_what_is_uncertain)
{
    put_file("j.csv", "job,p1,setup lower1,setup upper1\na,3,1,2\nb,4,2,5\n");
    put_file("e.yaml", "generator: {name: files, path: j.csv}\nheuristics: [SPTAA]\n");
    must("flowlab run e.yaml -o o");
    assert_holds(get_file("o/setup.tex"), "only the bounds of the setup times.");
}

Test(referee, labels_and_rows_are_as_a_reader_expects)
{
    run("labels", "");
    assert_holds(get_file("o/setup.tex"), "(called Beta 1)");
    assert_holds(get_file("o/setup.tex"), "(called Beta 2)");
    assert_holds(get_file("o/t.md"), "the value 'between'");
    run("row-order", "");
    cr_assert_str_eq(must("cut -d, -f1,2 o/t.csv | xargs"),
                     "jobs,machines 20,5 20,20 50,10 50,20\n");
    cr_assert_str_eq(cell_of("v", "instance=ta001", "neh"), "1286");
    assert_holds(get_file("o/f.svg"), ">Number of machines<");
}

Test(referee, a_gain_is_no_percentage_of_what_can_vanish)
{
    assert_holds(must("flowlab solve " CLAIMS "gain.csv --objective maximum-lateness"),
                 "Gain             5 over");
    assert_holds(
        must("flowlab solve " CLAIMS "orders.csv --objective total-tardiness --format json"),
        "\"gain_percent\": null");
}

Test(referee, the_planner_learns_what_the_criterion_is_and_ignores)
{
    assert_holds(must("flowlab solve " CLAIMS "orders.csv --html p.html"), "ignores the due dates");
    assert_holds(get_file("p.html"),
                 "8 of the 25 jobs are likely to be late. The criterion ignores the due dates. To "
                 "aim at them, use --objective total-tardiness");
    cr_assert_str_eq(must("grep -o '<circle[^>]*#b02000' p.html | wc -l"), "8\n");
    assert_lacks(must("flowlab solve " CLAIMS "orders.csv --objective tardy-jobs --html p.html"),
                 "ignores");
    cr_assert_str_eq(shell("grep -c '<dd>.* hours' p.html").out, "0\n");
    must("flowlab solve " CLAIMS
         "orders.csv --objective maximum-regret --heuristic johnson --html p.html");
    assert_holds(get_file("p.html"), "The criterion is the maximum regret of the makespan");
    assert_holds(get_file("p.html"), "<figcaption>The worst times found</figcaption>");
    must("grep -q '<dd>at least [0-9.]* hours' p.html");
}

Test(referee, a_proof_is_not_made_by_rounding)
{
    const char *regret =
        "--objective maximum-regret:criterion=total-completion-time --sequence A,B,C";
    assert_holds(must("flowlab solve " CLAIMS "far-scales.csv %s", regret),
                 "Value            0.01\n");
    assert_holds(must("flowlab solve " CLAIMS "far-scales.csv --sequence A,B,C"),
                 "not proven optimal");
    assert_lacks(must("sed s/e10/e16/g " CLAIMS "far-scales.csv | flowlab solve - %s", regret),
                 "is optimal");
}

/* The interval is SciPy's: t.ppf(0.995, 2) = 9.9248432. */
Test(referee, the_data_behind_a_table_is_at_hand)
{
    put_file(
        "e.yaml",
        "generator: {name: taillard, instance: ta001-ta003}\nobjective: makespan\nreference: "
        "best-known\n"
        "heuristics: [neh, {name: search, seconds: [none], effort: [1, 2]}]\n"
        "report: {instances: true, columns: [seconds, reference, parameters], confidence: 0.99,\n"
        "  tables: [{name: t, values: [error +- ci, median, reference, between, ci], precision: "
        "6}]}");
    must("flowlab run e.yaml -o o");
    assert_holds(get_file("o/instances.csv"),
                 ",rank,seconds,reference,heuristic.seconds,effort\r\n");
    cr_assert_str_eq(cell_of("instances", "instance=ta002,effort=2", "reference"), "1359");
    cr_assert_str_eq(cell_of("instances", "instance=ta002,effort=2", "seconds"),
                     cell_of("summary", "instance=ta002,effort=2", "seconds"));
    const struct csv table = csv_load("o/t.csv");
    cr_assert_float_eq(csv_value(table, 0, "median"), 100 * (1286.0 / 1278 - 1), 1e-6);
    cr_assert_float_eq(csv_value(table, 0, "reference"), (1278 + 1359 + 1081) / 3.0, 1e-6);
    cr_assert_float_eq(csv_value(table, 0, "error ci99"),
                       9.9248432 * csv_value(table, 0, "between") / sqrt(3), 1e-5);
    cr_assert_eq(csv_value(table, 0, "error ci99"), csv_value(table, 0, "ci"));
    assert_holds(get_file("o/t.md"), "± 99% confidence interval");
    must_fail(2, "'traces' needs a run with a 'time_limit'",
              "flowlab check e.yaml --set report.traces=true");
}

Test(referee, the_report_opens_with_its_finding_and_says_how_it_was_made)
{
    run("row-order", "--figures png");
    must("grep -A3 '^<h1>' o/report.html | tr -d '\\n' | grep -q 'neh has the lowest mean "
         "error.*Ranking.*flowlab:ranking'");
    assert_holds(typeset("pdflatex", "o", "report"), "Table 1: Ranking");
    assert_holds(get_file("o/setup.tex"), "flowlab 1.2.0");
    assert_holds(must("od -An -tx1 -j33 -N21 o/f.png | xargs"), /* 11,811 pixels a metre */
                 "00 00 00 09 70 48 59 73 00 00 2e 23 00 00 2e 23 01 78 a5 3f 76");
    must("mkdir old && cat $SOURCE/tests/fixtures/format2/results.db >old/results.db && flowlab "
         "report old");
    assert_holds(get_file("old/setup.tex"), "was run with flowlab 1.1.0,");
}

Test(referee, no_two_series_share_a_colour)
{
    struct index colours = {0};
    for (size_t style = 0; style < MOST_LABELS; style++)
        check(index_add_copy(&colours, &test_arena, palette_colour(style).text) == style, "%zu",
              style);
}

Test(referee, bibtex_sets_every_source_without_a_warning)
{
    put_file(
        "e.yaml",
        "generator: {name: taillard, instance: ta001}\nreference: best-known\n"
        "objective: {name: makespan, buffer: [0, unlimited]}\nheuristics: [cds, neh, SPTAA]\n");
    must("flowlab run e.yaml -o o");
    assert_holds(get_file("o/references.bib"), "howpublished = {https://github.com/fontanf/");
    put_file("o/p.aux", "\\citation{*}\n\\bibstyle{plain}\n\\bibdata{references}\n");
    assert_lacks(must("cd o && bibtex p"), "Warning");
    assert_holds(get_file("o/p.bbl"), "F.~{Fontan}.");
    assert_lacks(get_file("o/references.bib"), "note =");
}

Test(referee, an_early_point_does_not_squash_a_curve_and_a_short_table_is_one_float)
{
    put_file(
        "early.py",
        "import flowlab\n@flowlab.heuristic\ndef early(i):\n"
        "    i.hand_in(list(range(i.jobs)))\n    while i.time_left() > 0.98 * i.time_limit: pass\n"
        "    return i.run('neh')\n");
    put_file(
        "e.yaml",
        "plugins: [early.py]\ngenerator: {name: taillard, instance: ta001-ta020}\ntime_limit: 2\n"
        "objective: makespan\nreference: best-known\nheuristics: [early, cds]\nreport:\n"
        "  tables: [{name: t, columns: [instance], values: [error, objective]}]\n"
        "  figures: [{name: f, type: convergence}]\n");
    must("flowlab run e.yaml -o o");
    assert_holds(get_file("o/f.tex"), "Some early values lie above the axis");
    cr_assert_lt(strtod(strstr(get_file("o/f.tex"), "ymax=") + strlen("ymax="), NULL), 15);
    assert_lacks(typeset("pdflatex", "o", "report"), "continued");
    assert_holds(get_file("o/t.tex"), "ta020");
}

/* By hand, the order A B has the makespan 11 and the total 13, and B A has 11 and 21. */
Test(referee, a_second_objective_does_not_change_which_sequence_a_share_shows)
{
    put_file("two.csv", "job,p1,p2\nA,1,1\nB,9,1\n");
    put_file("q.py", "import flowlab\n@flowlab.heuristic\ndef h(i):\n    i.hand_in([0, 1])\n"
                     "    while i.time_left() > i.time_limit / 2: pass\n    return [1, 0]\n");
    put_file("e.yaml",
             "plugins: [q.py]\ngenerator: {name: files, path: two.csv}\ntime_limit: 0.1\n"
             "objective: total-completion-time\nsecond: makespan\nheuristics: [h]\nreport:\n"
             "  tables: [{name: t, shares: [0.3, 1], rows: [scored_by], values: [objective]}]\n");
    must("flowlab run e.yaml -o o");
    assert_holds(get_file("o/t.md"), "its best sequence so far");
    cr_assert_str_eq(must("sed '1d; s/^[^,]*,//; s/\\.0*//g' o/t.csv | tr -d '\\r' | xargs"),
                     "13,13 11,11\n");
}

Test(referee, a_finding_on_some_heuristics_says_so_and_copies_are_named)
{
    put_file("a.csv", "job,p1,p2\nA,1,5\nB,9,1\nC,4,4\n");
    put_file(
        "e.yaml",
        "generator: {name: files, path: '*.csv'}\nheuristics: [neh, palmer, random]\n"
        "report: {tables: [{name: r, type: ranking, where: {heuristic: [palmer, random]}}]}\n");
    must("cp a.csv b.csv && flowlab run e.yaml -o o");
    assert_holds(get_file("o/report.html"), "Of the 2 shown, ");
    assert_holds(get_file("o/setup.tex"), "b has the same content as a");
}
