#include "report/tables/anova_table.h"

#include "report/caveats.h"
#include "report/headings.h"
#include "report/significance_notes.h"

#include <math.h>

struct term {
    struct label source;
    struct repeated test;
};

/* The main effects, and then the two-way interactions. */
static struct term *test_terms(const struct view *view, const struct factorial *factorial,
                               size_t *count)
{
    const struct axes factors = factorial->factors;
    struct term *terms = NEW(view->arena, struct term, factors.count * (factors.count + 1) / 2);
    *count = 0;
    for (size_t f = 0; f < factors.count; f++)
        terms[(*count)++] = (struct term){headings_axis(view, factors.items[f]),
                                          anova_term(&factorial->anova, f, f)};
    for (size_t first = 0; first < factors.count; first++)
        for (size_t second = first + 1; second < factors.count; second++)
            terms[(*count)++] = (struct term){
                table_label(arena_format(view->arena, "%s × %s", terms[first].source.text,
                                         terms[second].source.text)),
                anova_term(&factorial->anova, first, second)};
    return terms;
}

/* Enough for three digits of each error mean square. */
static int choose_decimals(const struct view *view, const struct term *terms, size_t count)
{
    enum { FEWEST = 2, MOST = 12 };
    double decimals = FEWEST;
    if (view->exhibit->values[0].decimals >= 0)
        return view->exhibit->values[0].decimals;
    for (const struct term *term = terms; term < terms + count; term++)
        if (term->test.error_squares > 0)
            decimals = fmax(decimals,
                            2 - floor(log10(term->test.error_squares / term->test.error_freedom)));
    return (int)fmin(MOST, decimals);
}

static void add_term(struct table *table, struct term term, int decimals, struct arena *arena)
{
    const struct repeated test = term.test;
    struct row *row = table_add_row(table, arena);
    struct cell *cell = row->cells;
    row->stub[0] = term.source;
    *cell++ = table_number(test.freedom, 0, arena);
    *cell++ = table_number(test.squares, decimals, arena);
    *cell++ = table_number(test.squares / test.freedom, decimals, arena);
    *cell++ = table_number(test.f, 2, arena);
    cell++->text = isnan(test.p) ? NULL : significance_notes_p(test.p, arena);
    *cell++ = table_number(test.error_freedom, 0, arena);
    *cell++ = table_number(test.error_squares / test.error_freedom, decimals, arena);
    *cell = table_number(test.epsilon, 3, arena);
}

void anova_table_explain(const struct view *view, const struct factorial *factorial, bool untested,
                         struct table *table)
{
    const size_t blocks = factorial->anova.cells->count;
    table_add_note(table,
                   arena_format(view->arena,
                                "The model has the %zu %s%s as blocks; an observation is the mean "
                                "error of one %s in one treatment.",
                                blocks, factorial->unit, text_plural(blocks), factorial->unit),
                   view->arena);
    if (isnan(slice_statistic(view, slice_all(view), STATISTIC_ERROR)))
        table_add_note(table, "Some values are missing, so nothing is tested.", view->arena);
    else if (untested)
        table_add_note(table,
                       arena_format(view->arena,
                                    "An effect that does not vary between %ss is not tested.",
                                    factorial->unit),
                       view->arena);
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
        {.text = "Error df", .key = "error_df"},
        {.text = "Error mean square", .key = "error_mean_square"},
        {.text = "ε", .key = "epsilon", .symbol = true},
    };
    struct arena *arena = view->arena;
    size_t count;
    const struct term *terms = test_terms(view, factorial, &count);
    const int decimals = choose_decimals(view, terms, count);
    struct table table = headings_start_table(view, "Analysis of variance of the error");
    bool untested = false;
    table_add_stub(&table, table_keyed_label("Source", "source"), arena);
    for (size_t i = 0; i < COUNT(headings); i++)
        table_add_column(&table, headings[i], arena);
    for (size_t t = 0; t < count; t++) {
        add_term(&table, terms[t], decimals, arena);
        untested |= isnan(terms[t].test.p);
    }
    table_add_note(&table,
                   arena_format(arena,
                                "Repeated-measures F tests: the error of each term is its own "
                                "interaction with the %s. For p, both degrees of freedom are "
                                "multiplied by Greenhouse and Geisser's ε.",
                                factorial->unit),
                   arena);
    anova_table_explain(view, factorial, untested, &table);
    return table;
}
