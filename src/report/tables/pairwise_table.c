#include "report/tables/pairwise_table.h"

#include "report/cells.h"
#include "report/headings.h"
#include "report/significance_notes.h"

#include <math.h>

static void add_pair(const struct view *view, const struct comparison *comparison, size_t first,
                     size_t second, int decimals, struct table *table)
{
    struct arena *arena = view->arena;
    const struct paired paired = comparison_test_pair(view, comparison, first, second);
    const double p = comparison->p[comparison_pair(first, second)];
    struct row *row = table_add_row(table, arena);
    row->stub[0] = table_label(comparison->labels[first]);
    row->stub[1] = table_label(comparison->labels[second]);
    row->cells[0] =
        table_estimate(paired.difference.mean,
                       sample_interval(paired.difference, table->confidence), decimals, arena);
    row->cells[1] = table_number((double)paired.wins, 0, arena);
    row->cells[2] = table_number((double)paired.ties, 0, arena);
    row->cells[3] = table_number((double)paired.losses, 0, arena);
    row->cells[4] = table_number(paired.effect, 2, arena);
    row->cells[5].text = isnan(p) ? NULL : significance_notes_p(p, arena);
    if (comparison_beats(comparison, first, second) || comparison_beats(comparison, second, first))
        row->cells[6].text = row->stub[comparison_beats(comparison, second, first)].text;
}

struct table pairwise_table(const struct view *view, const struct comparison *comparison)
{
    struct arena *arena = view->arena;
    const struct spec *spec = &view->results->spec;
    const struct label headings[] = {
        {.text = "A − B", .key = "difference"}, {.text = "Wins", .key = "wins"},
        {.text = "Ties", .key = "ties"},        {.text = "Losses", .key = "losses"},
        {.text = "Effect", .key = "effect"},    {.text = "p", .symbol = true},
        {.text = "Better", .key = "better"},
    };

    struct table table = headings_start_table(view, "Pairwise comparison of the mean errors");
    table_add_stub(&table, table_label("A"), arena);
    table_add_stub(&table, table_label("B"), arena);
    for (size_t i = 0; i < COUNT(headings); i++)
        table_add_column(&table, headings[i], arena)->left = i + 1 == COUNT(headings);
    const int decimals = cells_settle_decimals(view, view->exhibit->values[0]).decimals;
    for (size_t first = 0; first < comparison->count; first++)
        for (size_t second = first + 1; second < comparison->count; second++)
            add_pair(view, comparison, first, second, decimals, &table);
    table_add_note(
        &table,
        arena_format(arena,
                     "A − B: difference in mean error. Wins: %ss on which A%s is lower. "
                     "Effect: %s. Better: named where the difference is significant (%s).",
                     comparison_unit(comparison), view->study->maximize ? "'s error" : "",
                     spec->test == PAIRED_T ? "Cohen's d of the differences"
                                            : "rank-biserial correlation",
                     significance_notes_method(spec, comparison_unit(comparison), arena)),
        arena);
    significance_notes_against_means(comparison, 0, &table, arena);
    significance_notes_untested(comparison, &table, arena);
    cells_explain(view, &table);
    return table;
}
