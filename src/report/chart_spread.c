/* Figures with one mark or curve for each heuristic: box plots, performance profiles, and quality
 * against time. */
#include "report/charts.h"

#include <math.h>

enum { MOST_BOXES = 40, MOST_DOTS = 30, PROFILE_STEPS = 100, STEPS_A_MARKER = 15 };

static const double margin = 0.05;

static struct cell *add_row(struct chart *chart, const char *heuristic, struct arena *arena)
{
    struct row *row = table_add_row(&chart->table, arena);
    row->stub[0] = table_label(heuristic);
    return row->cells;
}

static struct chart start(const struct view *view, const char *subject, const char *note)
{
    struct chart chart = {.table = words_start_table(view, subject)};
    table_add_stub(&chart.table, words_axis(view, view->study->axis_count), view->arena);
    table_add_note(&chart.table, note, view->arena);
    words_add_caveats(view, &chart.table);
    return chart;
}

/* Puts the panel's series or boxes on pages of `most`. Boxes are named along the y axis. */
static void spread(struct chart *chart, struct chart_panel whole, size_t most, struct arena *arena)
{
    const size_t count = whole.series_count + whole.box_count;
    const size_t needed = chart_count_parts(count, most);
    for (size_t number = 0; number < size_min(needed, CHART_MOST_PAGES); number++) {
        const struct chart_part part = chart_find_part(count, most, number);
        struct chart_panel *panel = chart_add_page(chart, 1, arena)->panels;
        *panel = whole;
        if (whole.box_count) {
            panel->boxes += part.first;
            panel->y.ticks += part.first;
            panel->box_count = panel->y.tick_count = part.end - part.first;
            panel->y.minimum += (double)part.first;
            panel->y.maximum -= (double)(count - part.end);
        } else if (count) {
            panel->series += part.first;
            panel->series_count = part.end - part.first;
        }
    }
    chart_note_pages(chart, needed, needed > 1, arena);
}

struct chart charts_box(const struct view *view)
{
    static const char *const headings[] = {"p5", "p25", "median", "p75", "p95", "mean"};
    static const double fractions[] = {0.05, 0.25, 0.5, 0.75, 0.95};
    static const double half_row = 0.6;
    struct arena *arena = view->arena;
    const struct slices heuristics = slice_by_heuristic(view, slice_all(view));
    const struct contest contest = contest_gather(view, heuristics, QUANTITY_ERROR);
    struct chart chart =
        start(view, arena_format(arena, "Spread of the error over %ss", contest_unit(&contest)),
              "Box: quartiles and median. Line: 5th to 95th percentile. Diamond: mean.");
    struct chart_panel panel = {.y = {.title = table_label(""),
                                      .minimum = 1 - half_row,
                                      .maximum = (double)size_max(1, contest.count) + half_row,
                                      .words = true,
                                      .reversed = true}};
    struct chart_range range = {0};
    double(*values)[COUNT(headings)] = arena_new(arena, contest.count, sizeof *values);
    for (size_t i = 0; i < contest.count; i++) {
        double *at = values[i];
        sample_quantiles(contest.samples[i], fractions, COUNT(fractions), at);
        at[COUNT(fractions)] =
            slice_statistic(view, heuristics.items[contest.entrants[i]], STATISTIC_ERROR);
        for (size_t v = 0; v < COUNT(headings); v++)
            chart_include(&range, at[v]);
        *PUSH(arena, panel.boxes, panel.box_count) =
            (struct chart_box){(double)i + 1, at[0], at[1], at[2], at[3], at[4], at[5]};
        chart_add_tick(&panel.y, (double)i + 1,
                       text_shorten(arena, contest.labels[i], CHART_LONGEST_LABEL), arena);
    }
    chart.decimals = chart_decimals(range);
    for (size_t v = 0; v < COUNT(headings); v++)
        table_add_column(&chart.table, table_label(headings[v]), arena);
    for (size_t i = 0; i < contest.count; i++) {
        struct cell *cells = add_row(&chart, contest.labels[i], arena);
        for (size_t v = 0; v < COUNT(headings); v++)
            cells[v] = table_number(values[i][v], chart.decimals, arena);
    }
    panel.x =
        chart_linear_axis(words_statistic(view, STATISTIC_ERROR), range, margin, CHART_WIDE, arena);
    panel.x.grid = true;
    spread(&chart, panel, MOST_BOXES, arena);
    return chart;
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

/* From the best to the worst of those distances; or a little way, if there are none. */
static struct chart_range find_limits(const struct contest *contest, bool ratios)
{
    static const double rounding = 1e-11; /* of a ratio */
    static const double little = 1e-5;
    const double best = ratios ? 1 : 0;
    struct chart_range range = {true, best, best};
    double worst = best;
    for (size_t h = 0; h < contest->count; h++)
        for (size_t i = 0; i < contest->samples[h].count; i++)
            worst = contest->samples[h].values[i] > worst ? contest->samples[h].values[i] : worst;
    chart_include(&range, worst);
    if (range.greatest <= best * (1 + rounding))
        range.greatest = best + little;
    return range;
}

/* The share of a sample that is within each of evenly spaced limits. */
static void trace_profile(struct sample sample, struct chart_range limits,
                          struct chart_point *points)
{
    static const double nearly_one = 1 - 1e-6; /* rounds up, but not for a rounding error */
    const double span = limits.greatest - limits.least;
    size_t newcomers[PROFILE_STEPS + 2] = {0};
    size_t within = 0;
    for (size_t i = 0; i < sample.count; i++) {
        const double step = (sample.values[i] - limits.least) / span * PROFILE_STEPS + nearly_one;
        newcomers[step < PROFILE_STEPS + 1 ? (size_t)step : PROFILE_STEPS + 1]++;
    }
    for (size_t step = 0; step <= PROFILE_STEPS; step++) {
        within += newcomers[step];
        points[step] = (struct chart_point){limits.least + span * (double)step / PROFILE_STEPS,
                                            (double)within / (double)sample.count, NAN};
    }
}

struct chart charts_profile(const struct view *view)
{
    static const double headroom = 1.03;
    struct arena *arena = view->arena;
    const struct slices heuristics = slice_by_heuristic(view, slice_all(view));
    const struct contest contest = contest_gather(view, heuristics, QUANTITY_OBJECTIVE);
    const bool ratios = relate_to_best(&contest);
    const struct chart_range limits = find_limits(&contest, ratios);
    const struct chart_range shares = {true, 0, headroom};
    const struct label x = {"τ", NULL, "tau"};
    const struct label y = {arena_format(arena, "Share of %ss", contest_unit(&contest)), NULL,
                            "share"};
    struct chart chart = start(
        view, "Performance profiles",
        arena_format(arena,
                     "Each curve is the share of %ss on which the mean objective value is %s "
                     "the best of these heuristics.",
                     contest_unit(&contest), ratios ? "within a factor τ of" : "at most τ above"));
    struct chart_panel panel = {.x = chart_linear_axis(x, limits, 0, CHART_WIDE, arena),
                                .y = chart_linear_axis(y, shares, 0, 0, arena)};
    panel.y.grid = true;
    chart.decimals = chart_decimals(shares);
    table_add_column(&chart.table, x, arena);
    table_add_column(&chart.table, y, arena);
    for (size_t i = 0; i < contest.count; i++) {
        struct chart_series series =
            charts_series(view, heuristics.items[contest.entrants[i]], PROFILE_STEPS + 1);
        series.marker_step = STEPS_A_MARKER;
        series.marker_first = 3 * i % STEPS_A_MARKER; /* staggered, where curves coincide */
        trace_profile(contest.samples[i], limits, series.points);
        for (size_t step = 0; step <= PROFILE_STEPS; step++) {
            struct cell *cells = add_row(&chart, contest.labels[i], arena);
            cells[0] = table_number(series.points[step].x, chart_decimals(limits) + 2, arena);
            cells[1] = table_number(series.points[step].y, chart.decimals, arena);
        }
        *PUSH(arena, panel.series, panel.series_count) = series;
    }
    spread(&chart, panel, CHARTS_MOST_LINES, arena);
    return chart;
}

struct chart charts_time(const struct view *view)
{
    struct arena *arena = view->arena;
    const struct slices heuristics = slice_by_heuristic(view, slice_all(view));
    const struct label x = words_statistic(view, STATISTIC_TIME);
    const struct label y = words_statistic(view, STATISTIC_ERROR);
    struct chart chart =
        start(view, "Quality against CPU time",
              arena_format(arena, "Means over %ss. Bars: 95%% confidence intervals.",
                           slice_unit_name(view, heuristics.items[0])));
    struct chart_panel panel = {0};
    struct chart_range times = {0};
    struct chart_range errors = {0};
    for (const struct slice *slice = heuristics.items; slice < heuristics.items + heuristics.count;
         slice++) {
        const struct chart_point point = {slice_statistic(view, *slice, STATISTIC_TIME),
                                          slice_statistic(view, *slice, STATISTIC_ERROR),
                                          slice_interval(view, *slice, STATISTIC_ERROR)};
        if (!(point.x > 0 && chart_can_draw(point.y)))
            continue;
        struct chart_series *series = PUSH(arena, panel.series, panel.series_count);
        *series = charts_series(view, *slice, 1);
        series->joined = false;
        series->points[0] = point;
        chart_include(&times, point.x);
        chart_include(&errors, point.y);
        chart_include(&errors, point.y - point.reach);
        chart_include(&errors, point.y + point.reach);
    }
    chart.decimals = chart_decimals(errors);
    table_add_column(&chart.table, x, arena);
    table_add_column(&chart.table, y, arena);
    for (const struct slice *slice = heuristics.items; slice < heuristics.items + heuristics.count;
         slice++) {
        struct cell *cells =
            add_row(&chart, slice_level(view, *slice, view->study->axis_count), arena);
        cells[0] =
            words_cell(view, *slice, (struct shown){STATISTIC_TIME, false, CHART_USUAL_DECIMALS});
        cells[1] = words_cell(view, *slice, (struct shown){STATISTIC_ERROR, true, chart.decimals});
    }
    if (view->results->imported_from)
        table_add_note(&chart.table, "These results have no times.", arena);
    panel.x = chart_logarithmic_axis(x, times, arena);
    panel.y = chart_linear_axis(y, errors, margin, 0, arena);
    panel.y.grid = true;
    spread(&chart, panel, MOST_DOTS, arena);
    return chart;
}
