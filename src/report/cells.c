#include "report/cells.h"

#include "report/caveats.h"
#include "report/headings.h"

#include <math.h>

const struct cell cells_failed = {.text = "failed"};

struct shown_value cells_settle_decimals(const struct view *view, struct shown_value shown)
{
    enum { SMALL_DIGITS = 3 };
    static const int usual[STATISTIC_COUNT] = {1, 2, 2, 1, 2, 2, 2, 3, 0, 3, 2, 2, 1, 1};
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

bool cells_has_failed(const struct view *view, struct slice slice, enum statistic statistic)
{
    return statistic != STATISTIC_FAILURES && slice_statistic(view, slice, STATISTIC_FAILURES) > 0;
}

struct cell cells_make(const struct view *view, struct slice slice, struct shown_value shown)
{
    if (cells_has_failed(view, slice, shown.statistic))
        return cells_failed;
    return table_estimate(slice_statistic(view, slice, shown.statistic),
                          shown.with_interval ? slice_interval(view, slice, shown.statistic) : NAN,
                          shown.decimals, view->arena);
}

void cells_explain(const struct view *view, struct table *table)
{
    static const char *const meanings[STATISTIC_COUNT] = {
        [STATISTIC_STD] = "standard deviation of the error within an instance",
        [STATISTIC_BETWEEN] = "standard deviation of the instances' mean errors",
        [STATISTIC_CI95] = "half-width of the confidence interval of the error",
        [STATISTIC_RELATIVE_TIME] = "CPU time over the mean of all heuristics on the same instance",
        [STATISTIC_BEST] = "error of the best run on an instance, averaged over instances",
        [STATISTIC_WORST] = "error of the worst run on an instance, averaged over instances",
    };
    for (size_t v = 0; v < view->exhibit->value_count; v++) {
        const struct shown_value *shown = &view->exhibit->values[v];
        if (meanings[shown->statistic])
            table_add_note(table,
                           arena_format(view->arena, "%s: %s.",
                                        headings_statistic(view, shown->statistic).text,
                                        meanings[shown->statistic]),
                           view->arena);
    }
    for (size_t c = 0; c < table->column_count; c++)
        if (table_column_has_intervals(table, c))
            table_add_note(table, "± 95% confidence interval.", view->arena);
    caveats_add(view, table);
}
