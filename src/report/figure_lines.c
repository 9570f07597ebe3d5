/* A value against an axis: a line for each heuristic, a panel for each level of further axes. */
#include "report/figures.h"

#include <math.h>
#include <stdlib.h>

enum { PANELS_A_PAGE = 9, MOST_TICKS = 12 };

struct chart {
    const struct view *view;
    struct table table; /* a row for each panel, heuristic and x, in that order */
    struct slices panels;
    struct slices heuristics;
    struct slices ticks;
    bool numeric; /* the x axis; otherwise its levels are evenly spaced */
    double lowest;
    double highest;
};

static const char *tick_of(const struct chart *chart, size_t tick)
{
    return slice_level(chart->view, chart->ticks.items[tick],
                       chart->view->exhibit->columns.items[0]);
}

static const char *position_of(const struct chart *chart, size_t tick)
{
    return chart->numeric ? tick_of(chart, tick)
                          : arena_format(chart->view->arena, "%zu", tick + 1);
}

static const struct row *row_of(const struct chart *chart, size_t panel, size_t heuristic,
                                size_t tick)
{
    return &chart->table
                .rows[(panel * chart->heuristics.count + heuristic) * chart->ticks.count + tick];
}

static void add_line(struct chart *chart, struct slice line)
{
    const struct view *view = chart->view;
    const struct axes panels = view->exhibit->rows;
    const struct axes x = view->exhibit->columns;
    struct shown shown = view->exhibit->values[0];
    shown.decimals = FIGURES_DECIMALS;
    const size_t first = chart->table.row_count;
    for (size_t t = 0; t < chart->ticks.count; t++) {
        struct row *row = table_add_row(&chart->table, view->arena);
        for (size_t p = 0; p <= panels.count; p++)
            row->stub[p] = table_label(slice_level(
                view, line, p < panels.count ? panels.items[p] : view->study->axis_count));
        row->stub[panels.count + 1] = table_label(tick_of(chart, t));
    }
    const struct slices points = slice_split(view, line, x);
    for (size_t i = 0; i < points.count; i++) {
        struct cell *cell =
            chart->table.rows[first + slice_find(view, chart->ticks, x, points.items[i])].cells;
        *cell = words_cell(view, points.items[i], shown);
        if (cell->number) {
            const double reach = cell->interval ? strtod(cell->interval, NULL) : 0;
            chart->lowest = fmin(chart->lowest, strtod(cell->text, NULL) - reach);
            chart->highest = fmax(chart->highest, strtod(cell->text, NULL) + reach);
        }
    }
}

static void tabulate(struct chart *chart)
{
    const struct view *view = chart->view;
    const struct exhibit *exhibit = view->exhibit;
    const struct label x = words_axis(view, exhibit->columns.items[0]);
    const struct label y = words_statistic(view, exhibit->values[0].statistic);
    chart->table = words_start_table(view, arena_format(view->arena, "%s by %s", y.text, x.key));
    for (size_t p = 0; p < exhibit->rows.count; p++)
        table_add_stub(&chart->table, words_axis(view, exhibit->rows.items[p]), view->arena);
    table_add_stub(&chart->table, words_axis(view, view->study->axis_count), view->arena);
    table_add_stub(&chart->table, x, view->arena);
    table_add_column(&chart->table, y, view->arena);
    for (size_t p = 0; p < chart->panels.count; p++) {
        const struct slices lines = slice_by_heuristic(view, chart->panels.items[p]);
        for (size_t h = 0; h < lines.count; h++)
            add_line(chart, lines.items[h]);
    }
    if (table_column_has_intervals(&chart->table, 0))
        table_add_note(&chart->table, "Bars: 95% confidence intervals over instances.",
                       view->arena);
    words_add_caveats(view, &chart->table);
}

/* Levels are placed by their values only if those are numbers that ascend. */
static bool is_numeric(const struct chart *chart)
{
    double last = -INFINITY;
    for (size_t t = 0; t < chart->ticks.count; t++) {
        double value;
        if (!text_to_real(tick_of(chart, t), &value) || value <= last)
            return false;
        last = value;
    }
    return true;
}

static void write_ticks(const struct chart *chart, struct buffer *out)
{
    if (chart->numeric) {
        const double span =
            strtod(tick_of(chart, chart->ticks.count - 1), NULL) - strtod(tick_of(chart, 0), NULL);
        for (size_t t = 1; t < chart->ticks.count; t++)
            if (strtod(tick_of(chart, t), NULL) - strtod(tick_of(chart, t - 1), NULL) < span / 8.5)
                return; /* too close to label each */
        buffer_put(out, "  xtick={");
        for (size_t t = 0; t < chart->ticks.count; t++)
            buffer_format(out, "%s%s", t ? "," : "", tick_of(chart, t));
        buffer_put(out, "},\n");
        return;
    }
    const size_t step = (chart->ticks.count + MOST_TICKS - 1) / MOST_TICKS;
    size_t characters = 0;
    buffer_put(out, "  xtick={");
    for (size_t t = 0; t < chart->ticks.count; t += step)
        buffer_format(out, "%s%zu", t ? "," : "", t + 1);
    buffer_put(out, "}, xticklabels={");
    for (size_t t = 0; t < chart->ticks.count; t += step) {
        buffer_format(out, "{%s},", latex_of(table_label(tick_of(chart, t)), chart->view->arena));
        characters += text_width(tick_of(chart, t)) + 2;
    }
    buffer_put(out, characters > (chart->panels.count > 1 ? 20 : 40)
                        ? "},\n  xticklabel style={rotate=30, anchor=north east},\n"
                        : "},\n");
}

static void write_title(const struct chart *chart, size_t panel, struct buffer *out)
{
    const struct axes axes = chart->view->exhibit->rows;
    buffer_put(out, "  title style={yshift=-1.2ex}, title={");
    for (size_t p = 0; p < axes.count; p++) {
        buffer_put(out, p ? ", " : "");
        latex_label(out, words_level(chart->view, chart->panels.items[panel], axes.items[p]));
    }
    buffer_put(out, "},\n");
}

/* Panels share one scale, so that they can be compared. */
static void write_panel(const struct chart *chart, size_t panel, size_t across, struct buffer *out)
{
    const struct table *table = &chart->table;
    const size_t slot = panel % PANELS_A_PAGE;
    const bool leftmost = slot % across == 0;
    const bool lowest = slot + across >= PANELS_A_PAGE || panel + across >= chart->panels.count;
    const double margin =
        chart->highest > chart->lowest ? 0.05 * (chart->highest - chart->lowest) : 1;
    buffer_format(out, "\\begin{axis}[name=panel%zu, unbounded coords=jump, ymajorgrids,\n", slot);
    figures_axis_style(out, lowest ? table->stub_headings[table->stub_count - 1] : table_label(""),
                       leftmost ? table->columns[0].path[0] : table_label(""));
    if (across == 1)
        buffer_put(out, "  width=0.8\\columnwidth, height=0.5\\columnwidth,\n");
    else
        buffer_format(out, "  width=%.3f\\textwidth, height=0.24\\textwidth,\n",
                      0.9 / (double)across - 0.025);
    if (chart->lowest <= chart->highest)
        buffer_format(out, "  ymin=%.9g, ymax=%.9g,\n", chart->lowest - margin,
                      chart->highest + margin);
    if (!leftmost)
        buffer_format(
            out, "  at={(panel%zu.east)}, anchor=west, xshift=0.025\\textwidth, yticklabels={},\n",
            slot - 1);
    else if (slot)
        buffer_format(out,
                      "  at={(panel%zu.below south west)}, anchor=above north west, yshift=-1ex,\n",
                      slot - across);
    write_ticks(chart, out);
    write_title(chart, panel, out);
    if (!slot)
        figures_legend_style(chart->view, out, across == 1 ? 66 : 90,
                             chart->view->exhibit->rows.count ? "3.5ex" : "0.5ex");
    buffer_put(out, "]\n");
    for (size_t h = 0; !slot && h < chart->heuristics.count; h++)
        figures_legend_entry(chart->view, out, chart->heuristics.items[h], "");
    for (size_t h = 0; h < chart->heuristics.count; h++) {
        figures_start_plot(out, chart->heuristics.items[h].entries[0].heuristic);
        buffer_put(out, FIGURES_ERROR_BARS "]\n  coordinates {");
        for (size_t t = 0; t < chart->ticks.count; t++)
            figures_point(out, position_of(chart, t), row_of(chart, panel, h, t)->cells);
        buffer_put(out, "};\n");
    }
    buffer_put(out, "\\end{axis}\n");
}

struct table figures_lines(const struct view *view, struct buffer *out)
{
    const struct slice all = slice_all(view);
    struct chart chart = {
        .view = view,
        .panels = slice_split(view, all, view->exhibit->rows),
        .heuristics = slice_by_heuristic(view, all),
        .ticks = slice_split(view, all, view->exhibit->columns),
        .lowest = INFINITY,
        .highest = -INFINITY,
    };
    chart.numeric = is_numeric(&chart);
    tabulate(&chart);
    const size_t panels = chart.panels.count;
    const size_t across = panels == 4 ? 2 : size_min(panels, 3);
    for (size_t first = 0; first < panels; first += PANELS_A_PAGE) {
        figures_open(out);
        for (size_t panel = first; panel < size_min(panels, first + PANELS_A_PAGE); panel++)
            write_panel(&chart, panel, across, out);
        figures_close(out, &chart.table, first / PANELS_A_PAGE, first + PANELS_A_PAGE >= panels);
    }
    return chart.table;
}
