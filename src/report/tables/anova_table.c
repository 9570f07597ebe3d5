#include "report/tables/anova_table.h"

#include "report/caveats.h"
#include "report/headings.h"
#include "report/significance_notes.h"

#include <math.h>

/* Enough for three digits of the residual mean square. */
static int choose_decimals(const struct view *view, struct anova_term residual)
{
    enum { FEWEST = 2, MOST = 12 };
    if (view->exhibit->values[0].decimals >= 0)
        return view->exhibit->values[0].decimals;
    if (!(residual.squares > 0))
        return FEWEST;
    return (int)fmin(MOST, fmax(FEWEST, 2 - floor(log10(residual.squares / residual.freedom))));
}

static void add_term(struct table *table, struct label source, struct anova_term term, int decimals,
                     struct arena *arena)
{
    struct row *row = table_add_row(table, arena);
    row->stub[0] = source;
    row->cells[0] = table_number(term.freedom, 0, arena);
    row->cells[1] = table_number(term.squares, decimals, arena);
    row->cells[2] = table_number(term.squares / term.freedom, decimals, arena);
    row->cells[3] = table_number(term.f, 2, arena);
    row->cells[4].text = isnan(term.p) ? NULL : significance_notes_p(term.p, arena);
}

static struct label name_term(const struct view *view, const struct factorial *factorial,
                              struct anova_term term)
{
    const struct label first = headings_axis(view, factorial->factors.items[term.first]);
    const struct label second = headings_axis(view, factorial->factors.items[term.second]);
    return term.first == term.second
               ? first
               : table_label(arena_format(view->arena, "%s × %s", first.text, second.text));
}

void anova_table_explain(const struct view *view, const struct factorial *factorial,
                         struct table *table)
{
    const struct anova *anova = &factorial->anova;
    table_add_note(table,
                   arena_format(view->arena,
                                "The model has the %.0f %s%s as blocks, main effects%s; an "
                                "observation is the mean error of one %s in one treatment.",
                                anova->blocks.freedom + 1, factorial->unit,
                                text_plural((size_t)anova->blocks.freedom + 1),
                                factorial->factors.count > 1 ? " and two-way interactions" : "",
                                factorial->unit),
                   view->arena);
    if (isnan(anova->residual.squares))
        table_add_note(table, "Some values are missing, so nothing is tested.", view->arena);
    else if (anova->residual.squares == 0)
        table_add_note(table, "No variation is left, so nothing is tested.", view->arena);
    caveats_add(view, table);
}

struct table anova_table(const struct view *view, const struct factorial *factorial)
{
    static const struct label headings[] = {
        {.text = "df"},
        {.text = "Sum of squares", .key = "sum_of_squares"},
        {.text = "Mean square", .key = "mean_square"},
        {.text = "F", .symbol = true},
        {.text = "p", .symbol = true},
    };
    struct arena *arena = view->arena;
    const struct anova *anova = &factorial->anova;
    const int decimals = choose_decimals(view, anova->residual);
    struct table table = headings_start_table(view, "Analysis of variance of the error");
    table_add_stub(&table, table_keyed_label("Source", "source"), arena);
    for (size_t i = 0; i < COUNT(headings); i++)
        table_add_column(&table, headings[i], arena);
    for (size_t t = 0; t < anova->term_count; t++)
        add_term(&table, name_term(view, factorial, anova->terms[t]), anova->terms[t], decimals,
                 arena);
    add_term(&table, table_label(text_equal(factorial->unit, "run") ? "Run" : "Instance"),
             anova->blocks, decimals, arena);
    table.foot_rows = table.row_count - anova->term_count;
    add_term(&table, table_label("Residual"), anova->residual, decimals, arena);
    anova_table_explain(view, factorial, &table);
    return table;
}
