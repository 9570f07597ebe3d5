#include "report/charts/profile_chart.h"

#include "report/charts/pages.h"
#include "report/charts/scale.h"
#include "report/headings.h"
#include "results/comparison.h"

#include <math.h>

enum { PROFILE_STEPS = 100, STEPS_A_MARKER = 15 };

/* Replaces each value by its distance from the best on its instance: a ratio if all are positive
 * (Dolan and Moré, 2002) and none is a deviation, and otherwise a difference. Tells which. */
static bool relate_to_best(const struct comparison *comparison, const struct study *study)
{
    const size_t instances = comparison->count ? comparison->samples[0].count : 0;
    const double sign = study->maximize ? -1 : 1;
    bool positive = study->reference != REFERENCE_NONE;
    for (size_t h = 0; h < comparison->count; h++)
        for (size_t i = 0; i < instances; i++)
            positive &= sign * comparison->samples[h].values[i] > 0;
    for (size_t i = 0; i < instances; i++) {
        double best = INFINITY;
        for (size_t h = 0; h < comparison->count; h++)
            best =
                comparison->samples[h].values[i] < best ? comparison->samples[h].values[i] : best;
        for (size_t h = 0; h < comparison->count; h++) {
            double *value = &comparison->samples[h].values[i];
            *value = !positive ? *value - best : study->maximize ? best / *value : *value / best;
        }
    }
    return positive;
}

/* From the best to the worst of those distances, or as far as the user asks; or a little way, if
 * there are none. A curve that ends far past the others is cut off. */
static struct range find_limits(const struct view *view, const struct comparison *comparison,
                                double best, struct chart *chart)
{
    static const double rounding = 1e-11; /* of a ratio */
    static const double little = 1e-5;
    const struct axis_choice choice = view->exhibit->look.x;
    struct range *ranges = NEW(view->arena, struct range, comparison->count);
    struct range *first = ranges; /* the curve that ends first stands for the start too */
    for (size_t h = 0; h < comparison->count; h++) {
        double end = best;
        for (size_t i = 0; i < comparison->samples[h].count; i++)
            end = fmax(end, comparison->samples[h].values[i]);
        axis_include(&ranges[h], end);
        first = end < first->greatest ? &ranges[h] : first;
    }
    axis_include(first, best);
    const double least = isnan(choice.least) ? best : choice.least;
    double greatest = axis_join(ranges, comparison->count).greatest;
    struct range near;
    struct range far;
    if (!isnan(choice.greatest)) {
        greatest = choice.greatest;
    } else if (choice.scale == SCALE_AUTO &&
               scale_find_outliers(ranges, comparison->count, &near, &far) &&
               far.least > near.least) {
        greatest = near.greatest;
        table_add_note(&chart->table, "The axis ends where most curves have reached 1.",
                       view->arena);
    }
    if (greatest <= least + rounding * fabs(least))
        greatest = least + little * fmax(1, fabs(least));
    return (struct range){true, least, greatest, least > 0 ? least : greatest / PROFILE_STEPS};
}

/* The share of a sample that is within each of evenly spaced limits. */
static void trace_profile(struct sample sample, struct range limits, struct chart_point *points)
{
    static const double nearly_one = 1 - 1e-6; /* rounds up, but not for a rounding error */
    const double span = limits.greatest - limits.least;
    size_t newcomers[PROFILE_STEPS + 2] = {0};
    size_t within = 0;
    for (size_t i = 0; i < sample.count; i++) {
        const double step = (sample.values[i] - limits.least) / span * PROFILE_STEPS + nearly_one;
        newcomers[step < 0 ? 0 : step < PROFILE_STEPS + 1 ? (size_t)step : PROFILE_STEPS + 1]++;
    }
    for (size_t step = 0; step <= PROFILE_STEPS; step++) {
        within += newcomers[step];
        points[step] = (struct chart_point){limits.least + span * (double)step / PROFILE_STEPS,
                                            (double)within / (double)sample.count, NAN, 0};
    }
}

struct chart profile_chart(const struct view *view)
{
    static const double headroom = 1.03;
    struct arena *arena = view->arena;
    const struct slices heuristics = slice_by_heuristic(view, slice_all(view));
    const struct comparison comparison = comparison_gather(view, heuristics, QUANTITY_OBJECTIVE);
    const size_t *places = comparison_as_given(&comparison, heuristics.count, arena);
    const bool ratios = relate_to_best(&comparison, view->study);
    const struct range shares = {true, 0, headroom, 0};
    const struct label x = table_keyed_label(
        ratios ? "τ, the ratio to the best" : "τ, the distance from the best", "tau");
    const struct label y = table_keyed_label(
        arena_format(arena, "Share of %ss", comparison_unit(&comparison)), "share");
    struct chart chart = pages_start(
        view, "Performance profiles",
        arena_format(arena,
                     "Each curve is the share of %ss on which the mean objective value is %s "
                     "the best of these heuristics.",
                     comparison_unit(&comparison),
                     ratios                  ? "within a factor τ of"
                     : view->study->maximize ? "at most τ below"
                                             : "at most τ above"));
    const struct range limits = find_limits(view, &comparison, ratios ? 1 : 0, &chart);
    struct chart_panel panel = {
        .x = (view->exhibit->look.x.scale == SCALE_LOG ? axis_logarithmic : axis_linear)(
            x, limits, 0, pages_characters(view, 1), arena),
        .y = axis_linear(y, shares, 0, 0, arena)};
    panel.y.grid = true;
    chart.decimals = axis_decimals(shares);
    table_add_column(&chart.table, x, arena);
    table_add_column(&chart.table, y, arena);
    for (size_t i = 0; i < comparison.count; i++) {
        struct chart_series series = pages_series(
            view, heuristics.items[comparison.heuristics[places[i]]], PROFILE_STEPS + 1);
        series.marker_step = STEPS_A_MARKER;
        series.marker_first = 3 * i % STEPS_A_MARKER; /* staggered, where curves coincide */
        trace_profile(comparison.samples[places[i]], limits, series.points);
        for (size_t step = 0; step <= PROFILE_STEPS; step++) {
            series.points[step].row = chart.table.row_count;
            struct cell *cells = pages_add_row(&chart, comparison.labels[places[i]], arena);
            cells[0] = table_number(series.points[step].x, axis_decimals(limits) + 2, arena);
            cells[1] = table_number(series.points[step].y, chart.decimals, arena);
        }
        *PUSH(arena, panel.series, panel.series_count) = series;
    }
    pages_spread(&chart, panel, PAGES_MOST_LINES, arena);
    return chart;
}
