/* Figures with one mark or curve for each heuristic: box plots, performance profiles, and quality
 * against time. */
#include "report/figures.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum { PROFILE_STEPS = 100 };

static struct row *add_heuristic(const struct view *view, struct slice heuristic,
                                 struct table *table)
{
    struct row *row = table_add_row(table, view->arena);
    row->stub[0] = table_label(slice_level(view, heuristic, view->study->axis_count));
    return row;
}

static struct table start(const struct view *view, const char *subject, const char *note)
{
    struct table table = words_start_table(view, subject);
    table_add_stub(&table, words_axis(view, view->study->axis_count), view->arena);
    table_add_note(&table, note, view->arena);
    words_add_caveats(view, &table);
    return table;
}

static void draw_box(const struct row *row, size_t y, struct buffer *out)
{
    const struct cell *at = row->cells;
    buffer_format(out, "\\addplot[black, mark=none] coordinates {(%s,%zu) (%s,%zu)};\n", at[0].text,
                  y, at[4].text, y);
    buffer_format(out, "\\draw[fill=black!12] (%s,%zu.7) rectangle (%s,%zu.3);\n", at[1].text,
                  y - 1, at[3].text, y);
    buffer_format(out, "\\draw[thick] (%s,%zu.7) -- (%s,%zu.3);\n", at[2].text, y - 1, at[2].text,
                  y);
    buffer_format(out,
                  "\\addplot[black, mark=diamond*, mark size=1.8pt, mark options={fill=white}] "
                  "coordinates {(%s,%zu)};\n",
                  at[5].text, y);
}

struct table figures_box(const struct view *view, struct buffer *out)
{
    static const char *const headings[] = {"p5", "p25", "median", "p75", "p95", "mean"};
    static const double fractions[] = {0.05, 0.25, 0.5, 0.75, 0.95};
    const struct slices heuristics = slice_by_heuristic(view, slice_all(view));
    const struct contest contest = contest_gather(view, heuristics, QUANTITY_ERROR);
    struct table table =
        start(view, "Spread of the error over instances",
              "Box: quartiles and median. Line: 5th to 95th percentile. Diamond: mean.");
    for (size_t i = 0; i < COUNT(headings); i++)
        table_add_column(&table, table_label(headings[i]), view->arena);
    for (size_t i = 0; i < contest.count; i++) {
        const struct slice heuristic = heuristics.items[contest.entrants[i]];
        struct cell *cells = add_heuristic(view, heuristic, &table)->cells;
        double quantiles[COUNT(fractions)];
        sample_quantiles(contest.samples[i], fractions, COUNT(fractions), quantiles);
        for (size_t f = 0; f < COUNT(fractions); f++)
            cells[f] = table_number(quantiles[f], FIGURES_DECIMALS, view->arena);
        cells[COUNT(fractions)] = table_number(slice_statistic(view, heuristic, STATISTIC_ERROR),
                                               FIGURES_DECIMALS, view->arena);
    }

    const size_t boxes = size_max(1, table.row_count);
    figures_open(out);
    buffer_format(
        out,
        "\\begin{axis}[width=0.7\\columnwidth, height=%zupt, xmajorgrids, y dir=reverse,\n"
        "  ymin=0.4, ymax=%zu.6, ytick={1,...,%zu},\n",
        size_min(13 * boxes + 6, 4000), boxes, boxes);
    figures_axis_style(out, words_statistic(view, STATISTIC_ERROR), table_label(""));
    buffer_put(out, "  yticklabels={");
    for (size_t r = 0; r < table.row_count; r++)
        buffer_format(out, "{%s},", latex_of(table.rows[r].stub[0], view->arena));
    buffer_put(out, "}]\n");
    for (size_t r = 0; r < table.row_count; r++)
        draw_box(&table.rows[r], r + 1, out);
    buffer_put(out, "\\end{axis}\n");
    figures_close(out, &table, 0, true);
    return table;
}

/* Replaces each value by its distance from the best on its instance: a ratio if all are positive
 * (Dolan and Moré, 2002), and otherwise a difference. Tells which. */
static bool relate_to_best(const struct contest *contest)
{
    const size_t instances = contest->count ? contest->samples[0].count : 0;
    bool positive = true;
    for (size_t h = 0; h < contest->count; h++)
        for (size_t i = 0; i < instances; i++)
            positive &= contest->samples[h].values[i] > 0;
    for (size_t i = 0; i < instances; i++) {
        double best = INFINITY;
        for (size_t h = 0; h < contest->count; h++)
            best = contest->samples[h].values[i] < best ? contest->samples[h].values[i] : best;
        for (size_t h = 0; h < contest->count; h++) {
            double *value = &contest->samples[h].values[i];
            *value = positive ? *value / best : *value - best;
        }
    }
    return positive;
}

/* The share of a sample that is within each of evenly spaced limits. */
static void add_profile(const struct view *view, struct slice heuristic, struct sample sample,
                        double from, double to, struct table *table)
{
    size_t newcomers[PROFILE_STEPS + 1] = {0};
    size_t within = 0;
    for (size_t i = 0; i < sample.count; i++)
        newcomers[size_min(
            PROFILE_STEPS,
            (size_t)((sample.values[i] - from) / (to - from) * PROFILE_STEPS + (1 - 1e-6)))]++;
    for (size_t step = 0; step <= PROFILE_STEPS; step++) {
        const double limit = from + (to - from) * (double)step / PROFILE_STEPS;
        within += newcomers[step];
        struct cell *cells = add_heuristic(view, heuristic, table)->cells;
        cells[0] = table_number(limit, FIGURES_DECIMALS + 2, view->arena);
        cells[1] =
            table_number((double)within / (double)sample.count, FIGURES_DECIMALS, view->arena);
    }
}

struct table figures_profile(const struct view *view, struct buffer *out)
{
    const struct slices heuristics = slice_by_heuristic(view, slice_all(view));
    const struct contest contest = contest_gather(view, heuristics, QUANTITY_OBJECTIVE);
    const bool ratios = relate_to_best(&contest);
    const double from = ratios ? 1 : 0;
    double to = from;
    for (size_t i = 0; i < contest.count; i++)
        to = fmax(to, gsl_stats_max(contest.samples[i].values, 1, contest.samples[i].count));
    to = to > from + 1e-5 ? to : from + 1e-5;
    struct table table =
        start(view, "Performance profiles",
              ratios ? "Each curve is the share of instances on which the mean objective value "
                       "is within a factor τ of the best of these heuristics."
                     : "Each curve is the share of instances on which the mean objective value "
                       "is at most τ above the best of these heuristics.");
    table_add_column(&table, (struct label){"τ", NULL, "tau"}, view->arena);
    table_add_column(&table, (struct label){"Share of instances", NULL, "share"}, view->arena);
    for (size_t i = 0; i < contest.count; i++)
        add_profile(view, heuristics.items[contest.entrants[i]], contest.samples[i], from, to,
                    &table);

    figures_open(out);
    buffer_put(out, "\\begin{axis}[width=0.8\\columnwidth, height=0.5\\columnwidth, ymajorgrids, "
                    "ymin=0, ymax=1.03,\n  enlarge x limits=false,\n");
    figures_axis_style(out, table.columns[0].path[0], table.columns[1].path[0]);
    figures_legend_style(view, out, 66, "0.5ex");
    buffer_put(out, "]\n");
    for (size_t i = 0; i < contest.count; i++) {
        const struct slice heuristic = heuristics.items[contest.entrants[i]];
        figures_legend_entry(view, out, heuristic, "");
        figures_start_plot(out, heuristic.entries[0].heuristic);
        buffer_format(out, "mark repeat=15, mark phase=%zu]\n  coordinates {", 1 + 3 * i % 15);
        for (size_t step = 0; step <= PROFILE_STEPS; step++) {
            const struct cell *cells = table.rows[i * (PROFILE_STEPS + 1) + step].cells;
            figures_point(out, cells[0].text, &cells[1]);
        }
        buffer_put(out, "};\n");
    }
    buffer_put(out, "\\end{axis}\n");
    figures_close(out, &table, 0, true);
    return table;
}

/* Whole decades, with a margin: left alone, pgfplots labels a narrow range 10^-2.8, 10^-2.6, ... */
static void write_decades(const struct view *view, struct slices heuristics, struct buffer *out)
{
    double least = INFINITY;
    double greatest = -INFINITY;
    for (size_t h = 0; h < heuristics.count; h++) {
        const double decade = log10(slice_statistic(view, heuristics.items[h], STATISTIC_TIME));
        least = isfinite(decade) ? fmin(least, floor(decade - 0.05)) : least;
        greatest = isfinite(decade) ? fmax(greatest, ceil(decade + 0.05)) : greatest;
    }
    if (least < greatest)
        buffer_format(out, "  xmin=1e%d, xmax=1e%d, xtickten={%d,...,%d},\n", (int)least,
                      (int)greatest, (int)least, (int)greatest);
}

struct table figures_time(const struct view *view, struct buffer *out)
{
    const struct slices heuristics = slice_by_heuristic(view, slice_all(view));
    struct table table = start(view, "Quality against CPU time",
                               "Means over instances. Bars: 95% confidence intervals.");
    table_add_column(&table, words_statistic(view, STATISTIC_TIME), view->arena);
    table_add_column(&table, words_statistic(view, STATISTIC_ERROR), view->arena);
    figures_open(out);
    buffer_put(
        out,
        "\\begin{semilogxaxis}[width=0.8\\columnwidth, height=0.5\\columnwidth, ymajorgrids,\n");
    figures_axis_style(out, table.columns[0].path[0], table.columns[1].path[0]);
    write_decades(view, heuristics, out);
    figures_legend_style(view, out, 60, "0.5ex");
    buffer_put(out, "]\n");
    for (size_t h = 0; h < heuristics.count; h++) {
        struct cell *cells = add_heuristic(view, heuristics.items[h], &table)->cells;
        cells[0] = words_cell(view, heuristics.items[h],
                              (struct shown){STATISTIC_TIME, false, FIGURES_DECIMALS});
        cells[1] = words_cell(view, heuristics.items[h],
                              (struct shown){STATISTIC_ERROR, true, FIGURES_DECIMALS});
        if (!cells[0].number || !cells[1].number)
            continue;
        figures_legend_entry(view, out, heuristics.items[h], "only marks");
        figures_start_plot(out, heuristics.items[h].entries[0].heuristic);
        buffer_put(out, "only marks, " FIGURES_ERROR_BARS "]\n  coordinates {");
        figures_point(out, cells[0].text, &cells[1]);
        buffer_put(out, "};\n");
    }
    buffer_put(out, "\\end{semilogxaxis}\n");
    figures_close(out, &table, 0, true);
    return table;
}
