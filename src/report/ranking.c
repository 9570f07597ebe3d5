/* The heuristics in order, and pair by pair. */
#include "report/tables.h"

#include "report/test_notes.h"

#include <math.h>

static void note_friedman(const struct view *view, const struct contest *contest,
                          struct friedman test, struct table *table)
{
    struct arena *arena = view->arena;
    if (isnan(test.f_p))
        return;
    const size_t freedom = contest->count - 1;
    const size_t instances = contest->samples[0].count;
    table_add_note(table,
                   arena_format(arena,
                                "Friedman test on %zu %ss: χ²(%zu) = %.1f; Iman–Davenport "
                                "F(%zu, %zu) = %s, p %s%s.",
                                instances, contest_unit(contest), freedom, test.chi_square, freedom,
                                freedom * (instances - 1),
                                isinf(test.f) ? "∞" : text_fixed(test.f, 1).text,
                                test.f_p < 0.001 ? "" : "= ", contest_format_p(test.f_p, arena)),
                   arena);
}

/* The contest's entrants, and after them those that failed. */
static size_t *order_rows(const struct view *view, const struct contest *contest, size_t count)
{
    size_t *order = NEW(view->arena, size_t, count);
    bool *placed = NEW(view->arena, bool, count);
    size_t next = 0;
    for (; next < contest->count; next++) {
        order[next] = contest->entrants[next];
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

struct table tables_ranking(const struct view *view)
{
    const struct exhibit *exhibit = view->exhibit;
    struct arena *arena = view->arena;
    const struct slices heuristics = slice_by_heuristic(view, slice_all(view));
    const enum quantity quantity =
        exhibit->values[0].statistic == STATISTIC_OBJECTIVE ? QUANTITY_OBJECTIVE : QUANTITY_ERROR;
    struct contest contest = contest_gather(view, heuristics, quantity);
    const size_t *order = order_rows(view, &contest, heuristics.count);
    double *ranks = NEW(arena, double, heuristics.count);
    const struct friedman test = contest_rank(&contest, ranks);
    if (exhibit->marks)
        contest_judge(view, &contest);

    struct table table =
        words_start_table(view, quantity == QUANTITY_OBJECTIVE
                                    ? "Ranking by mean objective value"
                                    : arena_format(arena, "Ranking by mean error against %s",
                                                   words_reference(view->study, arena)));
    table.plain_stub = true;
    table_add_stub(&table, (struct label){"#", NULL, "place"}, arena);
    table_add_stub(&table, words_axis(view, view->study->axis_count), arena);
    for (size_t v = 0; v < exhibit->value_count; v++) {
        const enum statistic statistic = exhibit->values[v].statistic;
        table_add_column(&table,
                         statistic == STATISTIC_RANK
                             ? (struct label){"Friedman rank", NULL, "friedman_rank"}
                             : words_statistic(view, statistic),
                         arena);
    }
    for (size_t r = 0; r < heuristics.count; r++)
        table_add_row(&table, arena)->stub[1] =
            table_label(slice_level(view, heuristics.items[order[r]], view->study->axis_count));

    struct cell **cells = NEW(arena, struct cell *, heuristics.count);
    size_t ranked_by = NOT_FOUND;
    for (size_t v = 0; v < exhibit->value_count; v++) {
        const struct shown shown = words_settle_decimals(view, exhibit->values[v]);
        if ((int)shown.statistic == (int)quantity)
            ranked_by = size_min(ranked_by, v);
        for (size_t r = 0; r < heuristics.count; r++) {
            struct cell *cell = &table.rows[r].cells[v];
            *cell = words_cell(view, heuristics.items[order[r]], shown);
            if (shown.statistic == STATISTIC_RANK && cell->number)
                *cell = table_number(r < contest.count ? ranks[r] : NAN, shown.decimals, arena);
            cells[order[r]] = cell;
        }
        tables_highlight(view, &table, cells, heuristics.count, shown.statistic,
                         exhibit->marks && (int)shown.statistic == (int)quantity ? &contest : NULL);
    }
    number_places(&table, ranked_by, contest.count, arena);
    if (exhibit->marks) /* those with the best have their mark */
        test_notes_against_means(&contest, ranked_by == NOT_FOUND ? 0 : 1, &table, arena);
    if (exhibit->marks && spec_shows(exhibit, STATISTIC_RANK))
        test_notes_against_ranks(&contest, ranks, &table, arena);
    tables_explain_values(view, &table);
    note_friedman(view, &contest, test, &table);
    return table;
}

static void add_pair(const struct view *view, const struct contest *contest, size_t first,
                     size_t second, int decimals, struct table *table)
{
    struct arena *arena = view->arena;
    const struct paired paired = contest_compare(view, contest, first, second);
    const double p = contest->p[contest_pair(first, second)];
    struct row *row = table_add_row(table, arena);
    row->stub[0] = table_label(contest->labels[first]);
    row->stub[1] = table_label(contest->labels[second]);
    row->cells[0] = table_estimate(paired.difference.mean, paired.difference.ci95, decimals, arena);
    row->cells[1] = table_number((double)paired.wins, 0, arena);
    row->cells[2] = table_number((double)paired.ties, 0, arena);
    row->cells[3] = table_number((double)paired.losses, 0, arena);
    row->cells[4] = table_number(paired.effect, 2, arena);
    row->cells[5].text = isnan(p) ? NULL : contest_format_p(p, arena);
    if (contest_beats(contest, first, second) || contest_beats(contest, second, first))
        row->cells[6].text = row->stub[contest_beats(contest, second, first)].text;
}

struct table tables_pairwise(const struct view *view)
{
    struct arena *arena = view->arena;
    const struct spec *spec = &view->results->spec;
    const struct label headings[] = {
        {"A − B", NULL, "difference"}, {"Wins", NULL, "wins"},     {"Ties", NULL, "ties"},
        {"Losses", NULL, "losses"},    {"Effect", NULL, "effect"}, {"p", "$p$", "p"},
        {"Better", NULL, "better"},
    };
    const struct slices heuristics = slice_by_heuristic(view, slice_all(view));
    struct contest contest = contest_gather(view, heuristics, QUANTITY_ERROR);
    contest_judge(view, &contest);

    struct table table = words_start_table(view, "Pairwise comparison of the mean errors");
    table_add_stub(&table, table_label("A"), arena);
    table_add_stub(&table, table_label("B"), arena);
    for (size_t i = 0; i < COUNT(headings); i++)
        table_add_column(&table, headings[i], arena)->left = i + 1 == COUNT(headings);
    const int decimals = words_settle_decimals(view, view->exhibit->values[0]).decimals;
    for (size_t first = 0; first < contest.count; first++)
        for (size_t second = first + 1; second < contest.count; second++)
            add_pair(view, &contest, first, second, decimals, &table);
    table_add_note(
        &table,
        arena_format(arena,
                     "A − B: difference in mean error. Wins: %ss on which A is lower. "
                     "Effect: %s. Better: named where the difference is significant (%s).",
                     contest_unit(&contest),
                     spec->test == PAIRED_T ? "Cohen's d of the differences"
                                            : "rank-biserial correlation",
                     contest_method(spec, contest_unit(&contest), arena)),
        arena);
    test_notes_against_means(&contest, 0, &table, arena);
    test_notes_untested(&contest, &table, arena);
    tables_explain_values(view, &table);
    return table;
}
