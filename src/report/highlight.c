/* What pivot and ranking tables share: bold, marks and notes. */
#include "report/tables.h"

#include "report/test_notes.h"

#include <stdlib.h>

/* Compares the printed numbers, so that what looks like a tie is one. */
static bool embolden(struct cell *const *cells, size_t count, double sign)
{
    const struct cell *best = NULL;
    for (size_t i = 0; i < count; i++)
        if (cells[i]->number &&
            (!best || sign * strtod(cells[i]->text, NULL) < sign * strtod(best->text, NULL)))
            best = cells[i];
    for (size_t i = 0; best && i < count; i++)
        cells[i]->bold = cells[i]->number && text_equal(cells[i]->text, best->text);
    return best != NULL;
}

void tables_highlight(const struct view *view, struct table *table, struct cell *const *cells,
                      size_t count, enum statistic statistic, const struct contest *contest)
{
    const bool ordered = statistic <= STATISTIC_RANK && statistic != STATISTIC_STD;
    if (count > 1 && ordered && view->exhibit->bold &&
        embolden(cells, count, statistic == STATISTIC_WINS ? -1 : 1))
        table_add_note(table, "Bold: the best, and any that equal it as printed.", view->arena);
    if (!contest || contest->count < 2 || contest->samples[0].count < 2)
        return;
    const char *method = contest_method(&view->results->spec, contest_unit(contest), view->arena);
    bool tested = false;
    bool contradicted = false;
    for (size_t i = 1; i < contest->count; i++) {
        tested |= !contest_lacks_variation(contest, 0, i);
        contradicted |= contest_beats(contest, i, 0);
        cells[contest->entrants[i]]->mark = contest_beats(contest, 0, i)   ? TABLE_WORSE
                                            : contest_beats(contest, i, 0) ? TABLE_BETTER
                                                                           : NULL;
    }
    if (tested)
        table_add_note(table,
                       arena_format(view->arena,
                                    TABLE_WORSE " Significantly worse than the best (%s).", method),
                       view->arena);
    if (contradicted)
        table_add_note(table,
                       TABLE_BETTER
                       " Significantly better than the one with the best mean: here the test "
                       "goes against the means.",
                       view->arena);
    test_notes_untested(contest, table, view->arena);
}

size_t tables_tested_value(const struct exhibit *exhibit)
{
    for (size_t v = 0; exhibit->marks && v < exhibit->value_count; v++)
        if (exhibit->values[v].statistic <= STATISTIC_ERROR)
            return v;
    return NOT_FOUND;
}

void tables_explain_values(const struct view *view, struct table *table)
{
    static const char *const meanings[STATISTIC_COUNT] = {
        [STATISTIC_STD] = "standard deviation of the error within an instance",
        [STATISTIC_BETWEEN] = "standard deviation of the instances' mean errors",
        [STATISTIC_CI95] = "half-width of the confidence interval of the error",
    };
    for (size_t v = 0; v < view->exhibit->value_count; v++) {
        const struct shown *shown = &view->exhibit->values[v];
        if (meanings[shown->statistic])
            table_add_note(table,
                           arena_format(view->arena, "%s: %s.",
                                        words_statistic(view, shown->statistic).text,
                                        meanings[shown->statistic]),
                           view->arena);
    }
    for (size_t c = 0; c < table->column_count; c++)
        if (table_column_has_intervals(table, c))
            table_add_note(table, "± 95% confidence interval.", view->arena);
    words_add_caveats(view, table);
}
