#include "report/charts/critical_difference_chart.h"

#include "base/argsort.h"
#include "report/caveats.h"
#include "report/charts/pages.h"
#include "report/headings.h"
#include "report/significance_notes.h"

#include <math.h>

enum { MOST_DRAWN = 60, MOST_TICKS = 12, DECIMALS = 2 };

struct diagram {
    const struct ranking *ranking;
    const struct comparison *comparison;
    const double *ranks;
    uint32_t *order; /* of the comparison's heuristics, by rank */
    size_t drawn;
    double critical; /* Nemenyi's difference; NaN to go by the paired tests, as the tables do */
};

/* Whether the one in the earlier place is significantly better. */
static bool is_ahead(const struct diagram *diagram, size_t earlier, size_t later)
{
    const size_t a = diagram->order[earlier];
    const size_t b = diagram->order[later];
    if (isnan(diagram->critical))
        return comparison_beats(diagram->comparison, a, b);
    return ranking_nemenyi_beats(diagram->ranking, diagram->critical, a, b);
}

/* The last place of the longest run from `first` in which none is ahead of another. */
static size_t end_of_bar(const struct diagram *diagram, size_t first)
{
    for (size_t next = first + 1; next < diagram->drawn; next++)
        for (size_t earlier = first; earlier < next; earlier++)
            if (is_ahead(diagram, earlier, next))
                return next - 1;
    return diagram->drawn - 1;
}

/* A bar cannot pass over a heuristic, so a pair may be left apart that no test has parted. */
static void add_bars(const struct diagram *diagram, struct chart_ranks *ranks, struct table *table,
                     struct arena *arena)
{
    const char *const *labels = diagram->comparison->labels;
    struct pair_list unjoined = {0};
    for (size_t first = 0, reached = 0; first < diagram->drawn; first++) {
        const size_t last = end_of_bar(diagram, first);
        if (last > first && last > reached)
            *PUSH(arena, ranks->bars, ranks->bar_count) =
                (struct chart_bar){ranks->entries[first].at, ranks->entries[last].at};
        reached = size_max(reached, last);
        for (size_t later = last + 1; later < diagram->drawn; later++)
            if (!is_ahead(diagram, first, later))
                significance_notes_add_pair(&unjoined, labels[diagram->order[first]], "than",
                                            labels[diagram->order[later]]);
    }
    significance_notes_finish(&unjoined, "Not joined, yet not significantly better:", table, arena);
}

static struct chart_ranks *lay_out(const struct diagram *diagram, struct table *table,
                                   struct arena *arena)
{
    struct chart_ranks *ranks = NEW(arena, struct chart_ranks, 1);
    for (size_t i = 0; i < diagram->drawn; i++)
        *PUSH(arena, ranks->entries, ranks->entry_count) = (struct chart_tick){
            diagram->ranks[diagram->order[i]],
            arena_format(arena, "%s (%s)",
                         text_shorten(arena, table->rows[i].stub[0].text, CHART_LONGEST_LABEL),
                         table->rows[i].cells[0].text)};
    const size_t end = diagram->drawn < diagram->comparison->count
                           ? (size_t)ceil(ranks->entries[diagram->drawn - 1].at)
                           : diagram->drawn;
    ranks->axis = (struct chart_axis){
        .title = table_label("Mean rank"), .minimum = 1, .maximum = (double)size_max(2, end)};
    for (size_t rank = 1; rank <= size_max(2, end); rank += pages_count_parts(end, MOST_TICKS))
        axis_add_tick(&ranks->axis, (double)rank, arena_format(arena, "%zu", rank), arena);
    ranks->critical_difference = diagram->critical;
    add_bars(diagram, ranks, table, arena);
    return ranks;
}

static void explain(const struct view *view, const struct diagram *diagram, struct table *table)
{
    struct arena *arena = view->arena;
    const struct comparison *comparison = diagram->comparison;
    const bool paired = isnan(diagram->critical);
    table_add_note(
        table,
        arena_format(
            arena,
            "Friedman ranks; lower is better. A bar joins neighbours where the better rank "
            "is not backed by a significant difference (%s).",
            paired
                ? significance_notes_method(&view->results->spec, comparison_unit(comparison),
                                            arena)
                : arena_format(arena, "Nemenyi test, %g%% level", 100 * comparison->significance)),
        arena);
    if (paired)
        significance_notes_against_ranks(comparison, diagram->ranks, table, arena);
    else if (!(diagram->ranking->friedman.p < comparison->significance))
        table_add_note(table, "Friedman's test finds no difference, so no pair is parted.", arena);
    significance_notes_untested(comparison, table, arena);
    if (diagram->drawn < comparison->count)
        table_add_note(table,
                       arena_format(arena, "Only the best %zu of %zu are drawn; %s.csv has all.",
                                    diagram->drawn, comparison->count, table->name),
                       arena);
}

struct chart critical_difference_chart(const struct view *view, const struct ranking *ranking)
{
    struct arena *arena = view->arena;
    const struct comparison *comparison = &ranking->comparison;
    const double *ranks = ranking->ranks;
    struct diagram diagram = {ranking,
                              comparison,
                              ranks,
                              NEW(arena, uint32_t, comparison->count),
                              size_min(comparison->count, MOST_DRAWN),
                              NAN};
    if (view->exhibit->nemenyi && comparison->count > 1 &&
        !(comparison->of_runs && isnan(ranking->friedman.chi_square)))
        diagram.critical = ranking_critical_difference(ranking);
    argsort(ranks, comparison->count, diagram.order, arena);

    struct chart chart = {.table = headings_start_table(view, "Critical-difference diagram"),
                          .decimals = DECIMALS};
    table_add_stub(&chart.table, headings_axis(view, view->study->axis_count), arena);
    table_add_column(&chart.table, table_label("friedman_rank"), arena);
    for (size_t i = 0; i < comparison->count; i++) {
        struct row *row = table_add_row(&chart.table, arena);
        row->stub[0] = table_label(comparison->labels[diagram.order[i]]);
        row->cells[0] = table_number(ranks[diagram.order[i]], DECIMALS, arena);
    }
    explain(view, &diagram, &chart.table);
    chart.ranks = lay_out(&diagram, &chart.table, arena);
    caveats_add(view, &chart.table);
    return chart;
}
