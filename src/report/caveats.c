#include "report/caveats.h"

#include "base/caveat.h"
#include "results/at_shares.h"

#include <math.h>

enum { MOST_NAMED = 5 };

/* With intervals, a mean below the value for some known times is no record. */
static void add_records(const struct results *results, struct buffer *text)
{
    const struct study *study = &results->run.study;
    const bool published = study->reference == REFERENCE_BEST_KNOWN ||
                           (study->reference == REFERENCE_VALUES && study->known_times);
    size_t records = 0;
    for (size_t c = 0; published && c < study->case_count; c += study->group_cases) {
        size_t best = NOT_FOUND;
        double least = 0;
        for (size_t h = 0; h < results_heuristics(results); h++) {
            if (results_statistics(results, c, h)[STATISTIC_BEST] < least) {
                least = results_statistics(results, c, h)[STATISTIC_BEST];
                best = h;
            }
        }
        if (best != NOT_FOUND && records++ < MOST_NAMED)
            buffer_format(
                text, "%s%s has %s on %s",
                records > 1 ? "; " : " Better than the best known value: ",
                study->heuristics.levels.texts[best],
                text_result(results_statistics(results, c, best)[STATISTIC_BEST_OBJECTIVE]).text,
                study_level(study, c, study_find_axis(study, "instance")));
    }
    if (records > MOST_NAMED)
        buffer_format(text, "; and %zu more", records - MOST_NAMED);
    buffer_put(text, records ? ". Newer records may exist." : "");
}

static void add_notes(const struct study *study, const char *label, struct note_counts counts,
                      struct buffer *text)
{
    const char *unit = study->cases[0].repeats && study->instances > 1 ? "run" : "instance";
    if (counts.failed)
        buffer_format(text, " %s failed on %zu %s%s.", label, counts.failed, unit,
                      text_plural(counts.failed));
    if (counts.out_of_budget)
        buffer_format(text,
                      " %s ran out of %s on %zu %s%s, where its result is not proven optimal.",
                      label, time_limit_is_set(study->limit) ? "time or budget" : "budget",
                      counts.out_of_budget, unit, text_plural(counts.out_of_budget));
    if (counts.overran)
        buffer_format(text, " %s overran its time limit on %zu %s%s, within the margin.", label,
                      counts.overran, unit, text_plural(counts.overran));
    if (counts.stopped)
        buffer_format(
            text,
            " %s was stopped past its time limit on %zu %s%s, where the last sequence that "
            "it handed in counts.",
            label, counts.stopped, unit, text_plural(counts.stopped));
    if (counts.unrepeatable && !time_limit_is_set(study->limit))
        buffer_format(text, " %s stops by the clock, so these results do not repeat exactly.",
                      label);
}

/* Only where a sequence has one value do equal values show that the runs were equal. */
static bool has_equal_runs(const struct results *results, size_t heuristic)
{
    const struct study *study = &results->run.study;
    size_t compared = 0;
    for (size_t c = 0; c < study->case_count; c++) {
        const double *values = results_sample(
            results, results->samples[QUANTITY_OBJECTIVE] ? QUANTITY_OBJECTIVE : QUANTITY_ERROR, c,
            heuristic);
        for (size_t run = 1;
             study->cases[c].repeats && study->cases[c].certain && run < study->cases[c].instances;
             run++, compared++)
            if (values[run] != values[0])
                return false;
    }
    return compared > 0;
}

struct index caveats_of_code(const struct results *results, struct arena *arena)
{
    struct index all = {0};
    for (size_t i = 0; i < results->run.remarks.count; i++)
        index_add(&all, arena, results->run.remarks.texts[i]);
    for (size_t h = 0; !results->imported_from && h < results_heuristics(results); h++)
        if (results->note_counts[h].seeded && has_equal_runs(results, h))
            index_add(&all, arena,
                      arena_format(arena,
                                   "All runs of %s on an instance gave the same value, though it "
                                   "takes a seed. If it should be random, see that it gets {seed} "
                                   "and uses it; a function takes it as seed: \"{seed}\".",
                                   results->run.study.heuristics.levels.texts[h]));
    return all;
}

const char *caveats_of_run(const struct results *results, struct arena *arena)
{
    results = results->whole ? results->whole : results;
    const struct study *study = &results->run.study;
    const size_t heuristics = results_heuristics(results);
    struct buffer text = {0};
    if (time_limit_is_set(study->limit))
        buffer_put(&text, "Results under a time limit do not repeat exactly.");
    for (size_t h = 0; h <= heuristics; h++)
        add_notes(study,
                  h < heuristics
                      ? study->heuristics.levels.texts[h]
                      : arena_format(arena, "The reference, %s,", study->reference_label),
                  results->note_counts[h], &text);
    if (results->run.failure_count)
        buffer_put(&text, " No mean is given over a failure; there, wins and ranks are among the "
                          "others.");
    if (isnan(study->cases[0].seconds) && time_limit_is_set(study->limit) &&
        (study_find_axis(study, "per_operation") != NOT_FOUND ||
         study_find_axis(study, "time_limit.seconds") != NOT_FOUND) &&
        (study->reference == REFERENCE_BEST || study->measure == MEASURE_RDI))
        buffer_put(&text, " An earlier release made this run, so each time limit has its own best; "
                          "run it again to have one for all.");
    add_records(results, &text);
    return text_trim(buffer_finish(&text, arena));
}

/* What a value at a share is. */
static void explain_moments(const struct view *view, struct slice all, struct table *table)
{
    const struct study *study = view->study;
    const struct shares shares = view->exhibit->shares;
    const struct results *whole = view->results->whole;
    static const char *const rules[] = {
        "the last sequence that it had handed in", "its best sequence so far",
        "its best sequence so far where the times are known, and otherwise with the last"};
    size_t best = 0;
    bool late = false;
    for (const struct entry *entry = all.entries; entry < all.entries + all.count; entry++) {
        best += tracer_keeps_best(study, entry->case_number);
        late |= whole->note_counts[entry->heuristic].overran ||
                whole->note_counts[entry->heuristic].stopped;
    }
    table_add_note(table,
                   arena_format(view->arena, "Each run counts with %s.",
                                rules[best == all.count ? 1
                                      : best            ? 2
                                                        : 0]),
                   view->arena);
    if (view->results->rescaled)
        table_add_note(
            table,
            "The index has one scale, from the best to the worst value at any moment, so "
            "it is not that of the final results.",
            view->arena);
    if (late && shares.checkpoints[shares.count - 1] == CHECKPOINT_WHOLE)
        table_add_note(
            table,
            study->keeps_reference
                ? "A sequence that came in an overrun does not count here."
                : "A sequence that came in an overrun counts as if it came at the limit.",
            view->arena);
}

static void explain_shares(const struct view *view, struct table *table)
{
    static const char *const units[][2] = {[SHARE_IN_T] = {"t = ", ""},
                                           [SHARE_IN_SECONDS] = {"", " s"},
                                           [SHARE_IN_PERCENT] = {"", "% of the limit"}};
    const struct study *study = view->study;
    const enum share_unit unit = shares_unit(study->limit);
    const struct slice all = slice_all(view);
    if (unit == SHARE_IN_T)
        table_add_note(table, "The CPU time is n (m/2) t ms, for n jobs and m machines.",
                       view->arena);
    if (!spec_shows_axis(view->exhibit, study->axis_count - 1))
        table_add_note(table,
                       arena_format(view->arena, "As it stood at %s%s%s.", units[unit][0],
                                    slice_level(view, all, study->axis_count - 1), units[unit][1]),
                       view->arena);
    else if (view->exhibit->type != EXHIBIT_CONVERGENCE)
        table_add_note(table, "The earlier times are moments of the same runs.", view->arena);
    explain_moments(view, all, table);
    for (const struct entry *entry = all.entries; entry < all.entries + all.count; entry++) {
        const double *statistics =
            results_statistics(view->results, entry->case_number, entry->heuristic);
        if (isnan(statistics[STATISTIC_ERROR]) && statistics[STATISTIC_FAILURES] == 0) {
            table_add_note(table, "A value is shown only once every run has a sequence.",
                           view->arena);
            return;
        }
    }
}

static void explain_absent(const struct view *view, struct table *table)
{
    const struct study *study = view->study;
    const size_t *order = view->exhibit->order[study->axis_count];
    for (size_t i = 0; i < study->swept_count; i++) {
        struct index absent = {0};
        for (size_t h = 0; h < study->heuristics.levels.count; h++)
            if (spec_shows_axis(view->exhibit, study->axis_count + 1 + i) &&
                study->swept[i].levels[h] == NOT_FOUND && (!order || order[h] != NOT_FOUND))
                index_add(&absent, view->arena, view->labels[h]);
        if (absent.count)
            table_add_note(table,
                           arena_format(view->arena, "Left out, for want of these parameters: %s.",
                                        text_list(absent.texts, absent.count, view->arena)),
                           view->arena);
    }
}

/* A column of dashes or zeros says why. */
static void explain_empty(const struct view *view, struct table *table)
{
    const struct study *study = view->study;
    bool certain = true;
    for (size_t c = 0; c < study->case_count; c++)
        certain &= study->cases[c].certain || !spec_takes_case(view->exhibit, study, c);
    if (spec_shows(view->exhibit, STATISTIC_STD) &&
        (study->realizations == 1 || certain || view->exhibit->shares.count))
        table_add_note(
            table,
            arena_format(
                view->arena, "%s; the value 'between' is the standard deviation across instances.",
                view->exhibit->shares.count
                    ? "No deviation within an instance is kept for a share of the time"
                    : "Each sequence has a single value, so nothing varies within an instance"),
            view->arena);
    if (spec_shows(view->exhibit, STATISTIC_REFERENCE) && isnan(view->results->references[0][0]))
        table_add_note(table,
                       "The release that made this run kept no reference values; run it again.",
                       view->arena);
}

/* The first calls of each worker pay for its page faults, some tenths of a millisecond. */
static void add_timing_caveat(const struct view *view, struct table *table)
{
    enum { TRUSTED_MILLISECONDS = 10 };
    const struct study *study = view->study;
    const struct slices heuristics = slice_by_heuristic(view, slice_all(view));
    struct axes group = {0};
    for (size_t axis = study_first_group_axis(study); axis < study->axis_count; axis++)
        *PUSH(view->arena, group.items, group.count) = axis;
    const char **brief = NULL;
    size_t count = 0;
    for (size_t h = 0; h < heuristics.count; h++) {
        const struct slice slice = heuristics.items[h];
        const size_t calls = slice_split(view, slice, group).count * study->instances;
        if (slice_statistic(view, slice, STATISTIC_TIME) * (double)calls < TRUSTED_MILLISECONDS)
            *PUSH(view->arena, brief, count) = slice_level(view, slice, study->axis_count);
    }
    if (count)
        table_add_note(
            table,
            arena_format(
                view->arena,
                "%s ran for under %d ms in all, so start-up costs can be much of the time shown.",
                text_list(brief, count, view->arena), TRUSTED_MILLISECONDS),
            view->arena);
}

const char *caveats_of_estimates(const struct results *results, const struct exhibit *exhibit,
                                 struct arena *arena)
{
    const struct study *study = &results->run.study;
    size_t cases[2] = {0};
    size_t estimated[2] = {0};
    for (size_t c = 0; c < study->case_count; c++)
        if (!exhibit || spec_takes_case(exhibit, study, c)) {
            cases[study_objective_of(study, c)]++;
            estimated[study_objective_of(study, c)] += (results->traits[c] & FLOWLAB_AT_LEAST) != 0;
        }
    const char *names[2];
    size_t count = 0;
    bool all = true;
    for (size_t i = 0; i < COUNT(cases); i++)
        if (estimated[i]) {
            names[count++] = study->second_cases ? study->axes[AXIS_OF_OBJECTIVES].levels.texts[i]
                                                 : "the objective";
            all &= estimated[i] == cases[i];
        }
    return !count ? ""
                  : arena_format(arena,
                                 "The values of %s are lower estimates%s: the true ones are at "
                                 "least as large. Errors and ranks compare the estimates.",
                                 text_list(names, count, arena),
                                 all ? "" : " in some of the cases, which summary.csv marks");
}

void caveats_add(const struct view *view, struct table *table)
{
    const struct exhibit *exhibit = view->exhibit;
    if (exhibit->shares.count)
        explain_shares(view, table);
    explain_absent(view, table);
    explain_empty(view, table);
    table_add_note(table, caveats_of_estimates(view->results, exhibit, view->arena), view->arena);
    if (!view->results->imported_from &&
        (exhibit->type == EXHIBIT_TIME || spec_shows(exhibit, STATISTIC_TIME) ||
         spec_shows(exhibit, STATISTIC_RELATIVE_TIME)))
        add_timing_caveat(view, table);
    table_add_note(table, caveats_of_run(view->results, view->arena), view->arena);
}

struct index caveats_told(const struct results *results, struct arena *arena)
{
    const struct descriptions stored = results->run.descriptions;
    struct index all = caveats_of_code(results, arena);
    for (size_t i = 0; i < stored.count; i++)
        if (text_equal(stored.items[i].role, "caveat"))
            index_add(&all, arena, stored.items[i].phrase);
    for (size_t i = 0; results->imported_from && i < caveat_all()->count; i++)
        index_add(&all, arena, caveat_all()->texts[i]);
    return all;
}
