#include "support/shell.h"

#include <stdlib.h>

#define TUNING "$SOURCE/examples/tuning"
#define PRINT_JSON "| /usr/bin/python3 -c 'import json, sys; all = json.load(sys.stdin); print(%s)'"

Test(score, is_the_figure_of_a_run_and_writes_nothing)
{
    const double error =
        strtod(must("flowlab score " TUNING "/experiment.yaml --set seed=7"), NULL);
    const double value = strtod(must("flowlab score " TUNING "/experiment.yaml --set seed=7 --set "
                                     "reference=best --set 'heuristics=[weighted-spt]'"),
                                NULL);
    cr_assert_str_empty(must("ls"));
    must("flowlab run " TUNING "/experiment.yaml --set seed=7 -o o");
    const struct csv summary = csv_load("o/summary.csv");
    cr_assert_float_eq(error, csv_mean(summary, "heuristic=weighted-spt", "error"), 1e-8);
    cr_assert_float_eq(value, csv_mean(summary, "heuristic=weighted-spt", "objective"), 1e-3);
    /* NEH's 1286 against 1278. The report is about other heuristics, and is not read. */
    cr_assert_str_eq(must("flowlab score benchmark --set 'heuristics=[neh]' --set "
                          "generator='{name: taillard, instance: ta001}' 2>&1"),
                     "0.6259780908\n");
}

Test(score, a_failure_has_a_text_and_never_a_number)
{
    put_file("e.yaml", "generator: uniform-bounds\ninstances: 3\n"
                       "heuristics: [SPTUL, {name: command, label: 'a \"b\"', run: 'false'}]");
    must_fail(2, "one number needs one heuristic", "flowlab score e.yaml");
    must_fail(1, "ended with status 1", "flowlab score e.yaml --set reference=SPTUL >out");
    cr_assert_str_empty(get_file("out"));
    assert_holds(
        must("(flowlab score e.yaml --format json; true) " PRINT_JSON,
             "all[\"score\"], [(h[\"heuristic\"], h[\"score\"] is None, h[\"failures\"], "
             "h[\"failure\"] and \"status 1\" in h[\"failure\"]) for h in all[\"heuristics\"]]"),
        "None [('SPTUL', False, 0, None), ('a \"b\"', True, 3, True)]");
    put_file("broken.py", "def broken(:\n");
    assert_holds(must("(flowlab score e.yaml --plugin broken.py --format json; true) " PRINT_JSON,
                      "all[\"score\"], all[\"failure\"]"),
                 "SyntaxError");
}

static void assert_beats_sptul(const char *output)
{
    static const char line[] = "on an unseen seed: ";
    assert_holds(output, line);
    cr_assert_lt(strtod(strstr(output, line) + strlen(line), NULL), 0, "%s", output);
}

Test(score, optuna_tunes_a_rule_that_beats_sptul_on_another_seed)
{
    if (shell("/usr/bin/python3 -c 'import optuna'").status)
        cr_skip_test("Optuna is not installed");
    assert_beats_sptul(must(TUNING "/tune_optuna.py 60"));
}

Test(score, irace_tunes_a_rule_that_beats_sptul_on_another_seed)
{
    if (shell("Rscript -e 'library(irace)'").status)
        cr_skip_test("irace is not installed");
    assert_beats_sptul(must(TUNING "/tune_irace.sh --max-experiments 300"));
}
