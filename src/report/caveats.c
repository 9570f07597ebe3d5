#include "report/caveats.h"

const char *caveats_of_run(const struct results *results, struct arena *arena)
{
    const struct study *study = &results->run.study;
    const size_t heuristics = results_heuristics(results);
    struct buffer text = {0};
    for (size_t h = 0; h <= heuristics; h++) {
        const struct note_counts *note_counts = &results->note_counts[h];
        const char *label = h < heuristics
                                ? study->heuristics.levels.texts[h]
                                : arena_format(arena, "The reference, %s,", study->reference_label);
        if (note_counts->failed)
            buffer_format(&text, " %s failed on %zu instance%s.", label, note_counts->failed,
                          text_plural(note_counts->failed));
        if (note_counts->out_of_budget)
            buffer_format(
                &text,
                " %s ran out of budget on %zu instance%s, where its result is not proven optimal.",
                label, note_counts->out_of_budget, text_plural(note_counts->out_of_budget));
        if (note_counts->unrepeatable)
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
                text_list(brief, count, view->arena), TRUSTED_MILLISECONDS),
            view->arena);
}

void caveats_add(const struct view *view, struct table *table)
{
    if (!view->results->imported_from &&
        (view->exhibit->type == EXHIBIT_TIME || spec_shows(view->exhibit, STATISTIC_TIME)))
        add_timing_caveat(view, table);
    table_add_note(table, caveats_of_run(view->results, view->arena), view->arena);
}
