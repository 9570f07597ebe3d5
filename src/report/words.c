#include "report/words.h"

#include "report/latex.h"

#include <ctype.h>
#include <math.h>

static struct label customize(const struct view *view, struct label label)
{
    const struct node *text = node_get(view->results->spec.headings, label.key);
    const struct node *latex = node_get(view->results->spec.headings_latex, label.key);
    if (text)
        label = (struct label){text->text, NULL, label.key};
    if (latex)
        label.latex = latex->text;
    return label;
}

struct label words_axis(const struct view *view, size_t axis)
{
    static const struct label symbols[] = {
        {"n", "$n$", "jobs"},
        {"m", "$m$", "machines"},
        {"Δ", "$\\Delta$", "delta"},
        {"α", "$\\alpha$", "alpha"},
    };
    const char *name = study_axis(view->study, axis)->name;
    for (size_t i = 0; i < COUNT(symbols); i++)
        if (text_equal(name, symbols[i].key))
            return customize(view, symbols[i]);
    char *text = arena_text(view->arena, name);
    text[0] = (char)toupper((unsigned char)text[0]);
    return customize(view, (struct label){text, NULL, name});
}

struct label words_statistic(const struct view *view, enum statistic statistic)
{
    static const char *const errors[MEASURE_COUNT] = {"Error (%)", "Error", "RDI"};
    static const char *const headings[STATISTIC_COUNT] = {
        "Objective", NULL, "Std", "Wins (%)", "Rank", "Between", "95% CI", "CPU (ms)", "Failures"};
    const char *text =
        statistic == STATISTIC_ERROR ? errors[view->study->measure] : headings[statistic];
    return customize(view, (struct label){text, NULL, spec_statistics[statistic]});
}

static bool speaks_for_itself(const char *name)
{
    static const char *const axes[] = {"heuristic", "distribution", "instance"};
    return text_find(name, axes, COUNT(axes)) != NOT_FOUND;
}

struct label words_level(const struct view *view, struct slice slice, size_t axis)
{
    const char *level = slice_level(view, slice, axis);
    const struct label heading = words_axis(view, axis);
    if (speaks_for_itself(heading.key))
        return table_label(level);
    return (struct label){
        arena_format(view->arena, "%s = %s", heading.text, level),
        arena_format(view->arena, "%s~$=$~%s", latex_of(heading, view->arena),
                     latex_of(table_label(level), view->arena)),
        arena_format(view->arena, "%s=%s", heading.key, level),
    };
}

const char *words_reference(const struct study *study, struct arena *arena)
{
    switch (study->reference) {
    case REFERENCE_BEST:
        return study->heuristics.levels.count == 1
                   ? "the only heuristic"
                   : arena_format(arena, "the best of the %zu heuristics",
                                  study->heuristics.levels.count);
    case REFERENCE_LOWER_BOUND:
        return "a lower bound";
    case REFERENCE_VALUES:
        return "the best known value";
    case REFERENCE_HINDSIGHT:
        return arena_format(arena, "%s run on the realized times", study->reference_label);
    default:
        return study->reference_label;
    }
}

const char *words_list(const char *const *items, size_t count, struct arena *arena)
{
    enum { LISTED = 40 };
    struct buffer text = {0};
    if (count > LISTED)
        return arena_format(arena, "%s, %s, …, %s", items[0], items[1], items[count - 1]);
    for (size_t i = 0; i < count; i++)
        buffer_format(&text, "%s%s", i == 0 ? "" : i + 1 < count ? ", " : " and ", items[i]);
    return buffer_finish(&text, arena);
}

/* " (distribution: uniform; n: 40 and 60)" */
static const char *describe_filter(const struct view *view)
{
    struct buffer text = {0};
    for (size_t a = 0; a < view->study->axis_count; a++) {
        const struct index *levels = &view->study->axes[a].levels;
        const char **kept = NULL;
        size_t count = 0;
        for (size_t l = 0; view->exhibit->order[a] && l < levels->count; l++)
            if (view->exhibit->order[a][l] != NOT_FOUND)
                *PUSH(view->arena, kept, count) = levels->texts[l];
        if (count)
            buffer_format(&text, "%s%s: %s", text.length ? "; " : " (", view->study->axes[a].name,
                          words_list(kept, count, view->arena));
    }
    buffer_put(&text, text.length ? ")" : "");
    return buffer_finish(&text, view->arena);
}

struct table words_start_table(const struct view *view, const char *subject)
{
    const struct exhibit *exhibit = view->exhibit;
    const char *caption = exhibit->caption
                              ? exhibit->caption
                              : arena_format(view->arena, "%s%s", subject, describe_filter(view));
    return (struct table){.name = exhibit->name,
                          .caption = {caption, exhibit->caption_latex, NULL},
                          .note = "",
                          .page_rows = exhibit->page_rows};
}

struct shown words_settle_decimals(const struct view *view, struct shown shown)
{
    enum { SMALL_DIGITS = 3 };
    static const int usual[STATISTIC_COUNT] = {1, 2, 2, 1, 2, 2, 2, 3, 0};
    if (shown.decimals >= 0)
        return shown;
    shown.decimals = usual[shown.statistic];
    if (shown.statistic == STATISTIC_TIME)
        return shown;
    const struct slice all = slice_all(view);
    double largest = 0;
    for (const struct entry *entry = all.entries; entry < all.entries + all.count; entry++)
        largest = fmax(largest, fabs(results_statistics(view->results, entry->case_number,
                                                        entry->heuristic)[shown.statistic]));
    if (largest > 0 && largest < pow(10, -shown.decimals))
        shown.decimals = SMALL_DIGITS - 1 - (int)floor(log10(largest));
    return shown;
}

const struct cell words_failed = {.text = "failed"};

bool words_has_failed(const struct view *view, struct slice slice, enum statistic statistic)
{
    return statistic != STATISTIC_FAILURES && slice_statistic(view, slice, STATISTIC_FAILURES) > 0;
}

struct cell words_cell(const struct view *view, struct slice slice, struct shown shown)
{
    if (words_has_failed(view, slice, shown.statistic))
        return words_failed;
    return table_estimate(slice_statistic(view, slice, shown.statistic),
                          shown.with_interval ? slice_interval(view, slice, shown.statistic) : NAN,
                          shown.decimals, view->arena);
}

const char *words_caveats(const struct results *results, struct arena *arena)
{
    const struct study *study = &results->run.study;
    const size_t heuristics = results_heuristics(results);
    struct buffer text = {0};
    for (size_t h = 0; h <= heuristics; h++) {
        const struct remarks *remarks = &results->remarks[h];
        const char *label = h < heuristics
                                ? study->heuristics.levels.texts[h]
                                : arena_format(arena, "The reference, %s,", study->reference_label);
        if (remarks->failed)
            buffer_format(&text, " %s failed on %zu instance%s.", label, remarks->failed,
                          text_plural(remarks->failed));
        if (remarks->out_of_budget)
            buffer_format(
                &text,
                " %s ran out of budget on %zu instance%s, where its result is not proven optimal.",
                label, remarks->out_of_budget, text_plural(remarks->out_of_budget));
        if (remarks->unrepeatable)
            buffer_format(&text, " %s stops by the clock, so these results do not repeat exactly.",
                          label);
    }
    if (results->run.failure_count)
        buffer_put(&text, " No mean is given over a failure; on those instances the others are "
                          "compared among themselves.");
    return text_trim(buffer_finish(&text, arena));
}

/* The first calls of each worker pay for its page faults, some tenths of a millisecond. */
static void add_timing_caveat(const struct view *view, struct table *table)
{
    enum { TRUSTED_MILLISECONDS = 10 };
    const struct study *study = view->study;
    const struct slices heuristics = slice_by_heuristic(view, slice_all(view));
    struct axes group = {0};
    for (size_t axis = 1; axis < study->axis_count; axis++) /* all but the distribution */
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
                words_list(brief, count, view->arena), TRUSTED_MILLISECONDS),
            view->arena);
}

void words_add_caveats(const struct view *view, struct table *table)
{
    if (view->exhibit->type == EXHIBIT_TIME || spec_shows(view->exhibit, STATISTIC_TIME))
        add_timing_caveat(view, table);
    table_add_note(table, words_caveats(view->results, view->arena), view->arena);
}
