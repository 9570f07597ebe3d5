/* An experiment as a function for tuning tools: the same digits as a run, and no files. */
#include "cli/cli.h"

#include "experiment/report_section/defaults.h"
#include "render/json.h"
#include "results/slice.h"
#include "results/stored.h"

#include <math.h>
#include <stdio.h>

/* The best of the heuristics moves with them, so the error against it cannot be tuned. */
static enum statistic scored_by(const struct study *study)
{
    return study->reference == REFERENCE_BEST ? STATISTIC_OBJECTIVE : STATISTIC_ERROR;
}

/* The only heuristic that is not the reference, or NOT_FOUND. */
static size_t find_scored(const struct plan *plan)
{
    if (plan->heuristics.count == 2 && plan->study.reference == REFERENCE_HEURISTIC)
        return 1 - plan->reference_heuristic;
    return plan->heuristics.count == 1 ? 0 : NOT_FOUND;
}

static bool check_scored(const struct plan *plan, bool json, struct arena *arena,
                         struct error *error)
{
    const struct index *labels = &plan->study.heuristics.levels;
    if (labels->count == 1 && plan->study.reference == REFERENCE_HEURISTIC)
        return REFUSE(error, "the only heuristic is the reference, so its error is always 0");
    return json || find_scored(plan) != NOT_FOUND ||
           REFUSE(error,
                  "one number needs one heuristic, perhaps beside its reference, and there are %s; "
                  "choose with --set heuristics=[NAME], or ask for --format json",
                  text_list(labels->texts, labels->count, arena));
}

/* It goes on after a failure only where other heuristics can still have figures. */
static bool compute(struct invocation *invocation, const struct plan *plan, size_t workers,
                    struct results *results, struct error *error)
{
    struct store *store = store_create_in_memory(error);
    if (!store)
        return false;
    const int64_t run = runs_begin(store, plan);
    const struct engine_options options = {.keep_going = find_scored(plan) == NOT_FOUND};
    struct pool *pool = pool_create_local(plan, workers);
    struct progress progress;
    bool done = cli_compute(invocation, plan, store, run, pool, options, &progress, error);
    pool->destroy(pool);
    runs_finish(store, run);
    done = done && runs_load(store, run, &results->run, &results->arena, error) &&
           results_read(results, store, error);
    store_close(store);
    return done;
}

static void put_number(struct buffer *out, const char *key, double value)
{
    buffer_format(out, "\"%s\": %s", key, isfinite(value) ? text_result(value).text : "null");
}

static void put_failure(struct buffer *out, const char *message)
{
    buffer_put(out, "\"failure\": ");
    if (message)
        json_text(out, message);
    else
        buffer_put(out, "null");
}

static void put_heuristic(struct buffer *out, const struct view *view, struct slice slice)
{
    static const enum statistic figures[] = {STATISTIC_OBJECTIVE, STATISTIC_ERROR,
                                             STATISTIC_CI95,      STATISTIC_WINS,
                                             STATISTIC_RANK,      STATISTIC_FAILURES};
    const struct run *run = &view->results->run;
    const char *label = slice_level(view, slice, view->study->axis_count);
    const char *failure = NULL;
    for (size_t i = run->failure_count; i-- > 0;)
        failure =
            text_equal(run->failures[i].heuristic, label) ? run->failures[i].message : failure;
    buffer_put(out, "\n    {\"heuristic\": ");
    json_text(out, label);
    buffer_put(out, ", ");
    put_number(out, "score", slice_statistic(view, slice, scored_by(view->study)));
    for (size_t i = 0; i < COUNT(figures); i++) {
        buffer_put(out, ", ");
        put_number(out, spec_statistics[figures[i]], slice_statistic(view, slice, figures[i]));
    }
    buffer_put(out, ", ");
    put_number(out, "seconds", slice_statistic(view, slice, STATISTIC_TIME) / 1000);
    buffer_put(out, ", ");
    put_failure(out, failure);
    buffer_put(out, "}");
}

static void print_figures(const struct results *results, size_t scored, bool json,
                          struct arena *arena)
{
    const struct study *study = &results->run.study;
    const struct exhibit everything = spec_default_exhibit(EXHIBIT_RANKING, "score", study, arena);
    const struct view view = slice_view(results, &everything, arena);
    const struct slices heuristics = slice_by_heuristic(&view, slice_all(&view));
    const double score = scored == NOT_FOUND
                             ? NAN
                             : slice_statistic(&view, heuristics.items[scored], scored_by(study));
    const bool estimated = slice_is_estimated(&view, slice_all(&view));
    if (!json) {
        if (estimated)
            error_notice(
                "the objective's values are lower estimates: the true ones are at least that");
        puts(text_result(score).text);
        return;
    }
    struct buffer out = {0};
    buffer_put(&out, "{\n  ");
    put_number(&out, "score", score);
    buffer_put(&out, ",\n  ");
    put_failure(&out, results->run.failure_count ? results->run.failures->message : NULL);
    buffer_format(&out, ",\n  \"scored_by\": \"%s\",\n  \"heuristics\": [",
                  spec_statistics[scored_by(study)]);
    for (size_t h = 0; h < heuristics.count; h++) {
        buffer_put(&out, h ? "," : "");
        put_heuristic(&out, &view, heuristics.items[h]);
    }
    printf("%s\n  ]%s\n}\n", out.bytes, estimated ? ",\n  \"at_least\": true" : "");
    buffer_destroy(&out);
}

static void print_failure(const char *message)
{
    struct buffer failure = {0};
    put_failure(&failure, message);
    printf("{\n  \"score\": null,\n  %s,\n  \"scored_by\": null,\n  \"heuristics\": []\n}\n",
           failure.bytes);
    buffer_destroy(&failure);
}

static bool score(struct invocation *invocation, struct error *error)
{
    static const char *const formats[] = {"text", "json"};
    const struct node format = {.kind = NODE_SCALAR,
                                .text = options_text(invocation, OPTION_SCORE_FORMAT, "text")};
    const size_t chosen = node_choose(&format, "format", formats, COUNT(formats), error);
    const bool json = chosen == 1;
    size_t workers;
    if (chosen == NOT_FOUND || !options_workers(invocation, &workers, error))
        return false;
    struct results results = {0};
    struct plan *plan = cli_load_design(invocation, error);
    bool done = plan && check_scored(plan, json, &invocation->arena, error) &&
                compute(invocation, plan, workers, &results, error);
    if (done)
        print_figures(&results, find_scored(plan), json, &invocation->arena);
    else if (json)
        print_failure(error->message);
    if (done && results.run.failure_count)
        done = FAIL(error, "%zu call%s failed", results.run.failure_count,
                    text_plural(results.run.failure_count));
    results_destroy(&results);
    plan_destroy(plan);
    return done;
}

const struct command cli_score = {
    .name = "score",
    .summary = "Print one number for an experiment's heuristic, as tuning tools need",
    .operands = "EXPERIMENT.yaml",
    .least_operands = 1,
    .most_operands = 1,
    .options = TAKES(JOBS) | TAKES(SET) | TAKES(PLUGIN) | TAKES(SCORE_FORMAT) | TAKES(QUIET),
    .run = score,
};
