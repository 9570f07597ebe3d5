/* The critical-difference diagram (Demšar, 2006): mean ranks on a scale, and bars that join
 * heuristics which are not told apart. */
#include "report/figures.h"

#include "base/argsort.h"

#include <math.h>

struct diagram {
    const struct contest *contest;
    const double *ranks;
    uint32_t *order; /* of the contest's entrants, by rank */
    double critical; /* Nemenyi's difference; NaN to go by the paired tests, as the tables do */
};

static bool differ(const struct diagram *diagram, size_t first, size_t second)
{
    const size_t a = diagram->order[first];
    const size_t b = diagram->order[second];
    if (!isnan(diagram->critical))
        return diagram->ranks[b] - diagram->ranks[a] >= diagram->critical;
    return contest_beats(diagram->contest, a, b) || contest_beats(diagram->contest, b, a);
}

/* The last place of the longest run from `first` in which no two differ. */
static size_t end_of_bar(const struct diagram *diagram, size_t first)
{
    for (size_t next = first + 1; next < diagram->contest->count; next++)
        for (size_t earlier = first; earlier < next; earlier++)
            if (differ(diagram, earlier, next))
                return next - 1;
    return diagram->contest->count - 1;
}

static void draw_scale(const struct diagram *diagram, size_t count, struct buffer *out)
{
    buffer_format(out, "\\draw (1,0) -- (%zu,0);\n", count);
    for (size_t rank = 1; rank <= count; rank += (count + 11) / 12)
        buffer_format(out, "\\draw (%zu,0) -- +(0,3pt) node[above] {%zu};\n", rank, rank);
    if (!isnan(diagram->critical))
        buffer_format(out, "\\draw[|-|] (1,22) -- node[above] {CD $=$ %.2f} +(%.4f,0);\n",
                      diagram->critical, diagram->critical);
}

/* Returns how far down the bars reach, in points. */
static size_t draw_bars(const struct diagram *diagram, const struct table *table,
                        struct buffer *out)
{
    size_t depth = 2;
    for (size_t first = 0, reached = 0; first < table->row_count; first++) {
        const size_t last = end_of_bar(diagram, first);
        if (last > first && last > reached) {
            depth += 4;
            buffer_format(
                out,
                "\\draw[line width=2pt, shorten <=-3pt, shorten >=-3pt] (%s,-%zu) -- (%s,-%zu);\n",
                table->rows[first].cells[0].text, depth, table->rows[last].cells[0].text, depth);
        }
        reached = size_max(reached, last);
    }
    return depth;
}

static void draw(const struct diagram *diagram, const struct table *table, struct buffer *out)
{
    const size_t count = size_max(2, table->row_count);
    const double unit = 0.5 / (double)(count - 1);
    figures_open(out);
    buffer_format(out, "\\tikzset{x=%.5f\\columnwidth, y=1pt}\n", unit);
    draw_scale(diagram, count, out);
    const size_t depth = draw_bars(diagram, table, out);
    for (size_t r = 0; r < table->row_count; r++) {
        const bool left = 2 * r < table->row_count;
        const size_t y = depth + 10 + 11 * (left ? r : table->row_count - 1 - r);
        const char *rank = table->rows[r].cells[0].text;
        buffer_format(out, "\\draw (%s,0) |- (%.4f,-%zu) node[%s] {", rank,
                      left ? 1 - 0.02 / unit : (double)count + 0.02 / unit, y,
                      left ? "left" : "right");
        latex_label(out, table->rows[r].stub[0]);
        buffer_format(out, " (%s)};\n", rank);
    }
    figures_close(out, table, 0, true);
}

struct table figures_critical_difference(const struct view *view, struct buffer *out)
{
    struct arena *arena = view->arena;
    const struct slices heuristics = slice_by_heuristic(view, slice_all(view));
    struct contest contest = contest_gather(view, heuristics, QUANTITY_ERROR);
    double *ranks = NEW(arena, double, contest.count);
    struct diagram diagram = {&contest, ranks, NEW(arena, uint32_t, contest.count), NAN};
    friedman_test(contest.samples, contest.count, ranks);
    contest_judge(view, &contest);
    if (view->exhibit->nemenyi && contest.count > 1)
        diagram.critical = friedman_critical_difference(contest.count, contest.samples[0].count,
                                                        contest.significance);
    argsort(ranks, contest.count, diagram.order, arena);

    struct table table = words_start_table(view, "Critical-difference diagram");
    table_add_stub(&table, words_axis(view, view->study->axis_count), arena);
    table_add_column(&table, table_label("friedman_rank"), arena);
    for (size_t i = 0; i < contest.count; i++) {
        struct row *row = table_add_row(&table, arena);
        row->stub[0] = table_label(slice_level(
            view, heuristics.items[contest.entrants[diagram.order[i]]], view->study->axis_count));
        row->cells[0] = table_number(ranks[diagram.order[i]], 2, arena);
    }
    const char *method = view->exhibit->nemenyi ? arena_format(arena, "Nemenyi test, %g%% level",
                                                               100 * contest.significance)
                                                : contest_method(&view->results->spec, arena);
    table_add_note(&table,
                   arena_format(arena,
                                "Friedman ranks; lower is better. A bar joins neighbours that do "
                                "not differ significantly (%s).",
                                method),
                   arena);
    words_add_caveats(view, &table);
    draw(&diagram, &table, out);
    return table;
}
