#include "report/tables/ranking_table.h"

#include "report/cells.h"
#include "report/headings.h"
#include "report/significance_notes.h"
#include "report/tables/significance_marks.h"

#include <math.h>

static void note_friedman(const struct view *view, const struct comparison *comparison,
                          struct friedman test, struct table *table)
{
    struct arena *arena = view->arena;
    if (isnan(test.p))
        return;
    const size_t freedom = comparison->count - 1;
    const size_t instances = comparison->samples[0].count;
    const char *p = arena_format(arena, "p %s%s", test.p < 0.001 ? "" : "= ",
                                 significance_notes_p(test.p, arena));
    const char *rest = freedom == 1
                           ? arena_format(arena, "%s by the exact sign test", p)
                           : arena_format(arena, "Iman–Davenport F(%zu, %zu) = %s, %s", freedom,
                                          freedom * (instances - 1),
                                          isinf(test.f) ? "∞" : text_fixed(test.f, 1).text, p);
    if (freedom > 1 && !isnan(test.epsilon))
        rest = arena_format(arena, "%s with the Greenhouse–Geisser correction (ε = %.2f)", rest,
                            test.epsilon);
    table_add_note(table,
                   arena_format(arena, "Friedman test on %zu %ss: χ²(%zu) = %.1f; %s.", instances,
                                comparison_unit(comparison), freedom, test.chi_square, rest),
                   arena);
}

/* The comparison's heuristics, and after them those that failed. */
static size_t *order_rows(const struct view *view, const struct comparison *comparison,
                          size_t count)
{
    size_t *order = NEW(view->arena, size_t, count);
    bool *placed = NEW(view->arena, bool, count);
    size_t next = 0;
    for (; next < comparison->count; next++) {
        order[next] = comparison->heuristics[next];
        placed[order[next]] = true;
    }
    for (size_t h = 0; h < count; h++)
        if (!placed[h])
            order[next++] = h;
    return order;
}

/* Those whose value in `column` is the same as printed share a place. It is NOT_FOUND if the table
 * does not show what they are ranked by. */
static void number_places(struct table *table, size_t column, size_t ranked, struct arena *arena)
{
    for (size_t r = 0; r < table->row_count; r++) {
        const struct cell *cell = column == NOT_FOUND ? NULL : &table->rows[r].cells[column];
        const struct cell *above = cell && r ? &table->rows[r - 1].cells[column] : NULL;
        if (r >= ranked)
            table->rows[r].stub[0] = table_label("");
        else if (above && cell->text && above->text && text_equal(cell->text, above->text))
            table->rows[r].stub[0] = table->rows[r - 1].stub[0];
        else
            table->rows[r].stub[0] = table_label(arena_format(arena, "%zu", r + 1));
    }
}

struct table ranking_table(const struct view *view, const struct ranking *ranking)
{
    const struct exhibit *exhibit = view->exhibit;
    struct arena *arena = view->arena;
    const struct slices heuristics = ranking->heuristics;
    const enum quantity quantity = ranking->quantity;
    const struct comparison *comparison = &ranking->comparison;
    const size_t *order = order_rows(view, comparison, heuristics.count);
    struct table table =
        headings_start_table(view, quantity == QUANTITY_OBJECTIVE
                                       ? "Ranking by mean objective value"
                                       : arena_format(arena, "Ranking by mean error against %s",
                                                      headings_reference(view->study, arena)));
    table.plain_stub = true;
    table_add_stub(&table, table_keyed_label("#", "place"), arena);
    table_add_stub(&table, headings_axis(view, view->study->axis_count), arena);
    for (size_t v = 0; v < exhibit->value_count; v++) {
        const enum statistic statistic = exhibit->values[v].statistic;
        table_add_column(&table,
                         statistic == STATISTIC_RANK
                             ? table_keyed_label("Friedman rank", "friedman_rank")
                             : headings_statistic(view, statistic),
                         arena);
    }
    for (size_t r = 0; r < heuristics.count; r++)
        table_add_row(&table, arena)->stub[1] =
            table_label(slice_level(view, heuristics.items[order[r]], view->study->axis_count));

    struct cell **cells = NEW(arena, struct cell *, heuristics.count);
    size_t ranked_by = NOT_FOUND;
    for (size_t v = 0; v < exhibit->value_count; v++) {
        const struct shown_value shown = cells_fit_decimals(view, exhibit->values[v], heuristics);
        if ((int)shown.statistic == (int)quantity)
            ranked_by = size_min(ranked_by, v);
        for (size_t r = 0; r < heuristics.count; r++) {
            struct cell *cell = &table.rows[r].cells[v];
            *cell = cells_make(view, heuristics.items[order[r]], shown);
            if (shown.statistic == STATISTIC_RANK && cell->number)
                *cell = table_number(r < comparison->count ? ranking->ranks[r] : NAN,
                                     shown.decimals, arena);
            cells[order[r]] = cell;
        }
        significance_marks_add(view, &table, cells, heuristics.count, shown.statistic,
                               exhibit->marks && (int)shown.statistic == (int)quantity ? comparison
                                                                                       : NULL);
    }
    number_places(&table, ranked_by, comparison->count, arena);
    if (exhibit->marks) /* those with the best have their mark */
        significance_notes_against_means(comparison, ranked_by == NOT_FOUND ? 0 : 1, &table, arena);
    if (exhibit->marks && spec_shows(exhibit, STATISTIC_RANK))
        significance_notes_against_ranks(comparison, ranking->ranks, &table, arena);
    cells_explain(view, &table);
    note_friedman(view, comparison, ranking->friedman, &table);
    return table;
}
