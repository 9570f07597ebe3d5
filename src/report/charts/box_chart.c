#include "report/charts/box_chart.h"

#include "report/charts/pages.h"
#include "report/charts/scale.h"
#include "report/headings.h"
#include "results/comparison.h"

/* As many as fit on a page. */
enum { MOST_BOXES = 40 };

struct chart box_chart(const struct view *view)
{
    static const char *const headings[] = {"p5", "p25", "median", "p75", "p95", "mean"};
    static const double fractions[] = {0.05, 0.25, 0.5, 0.75, 0.95};
    static const double half_row = 0.6;
    struct arena *arena = view->arena;
    const struct slices heuristics = slice_by_heuristic(view, slice_all(view));
    const struct comparison comparison = comparison_gather(view, heuristics, QUANTITY_ERROR);
    const size_t *places = comparison_as_given(&comparison, heuristics.count, arena);
    struct chart chart = pages_start(
        view, arena_format(arena, "Spread of the error over %ss", comparison_unit(&comparison)),
        "Box: quartiles and median. Line: 5th to 95th percentile. Diamond: mean.");
    struct chart_panel panel = {.y = {.title = headings_axis(view, view->study->axis_count),
                                      .minimum = 1 - half_row,
                                      .maximum = (double)size_max(1, comparison.count) + half_row,
                                      .words = true,
                                      .reversed = true}};
    struct range *ranges = NEW(arena, struct range, comparison.count);
    double(*values)[COUNT(headings)] = arena_new(arena, comparison.count, sizeof *values);
    for (size_t i = 0; i < comparison.count; i++) {
        double *at = values[i];
        sample_quantiles(comparison.samples[places[i]], fractions, COUNT(fractions), at);
        at[COUNT(fractions)] = slice_statistic(
            view, heuristics.items[comparison.heuristics[places[i]]], STATISTIC_ERROR);
        for (size_t v = 0; v < COUNT(headings); v++)
            axis_include(&ranges[i], at[v]);
        *PUSH(arena, panel.boxes, panel.box_count) =
            (struct chart_box){(double)i + 1, at[0], at[1], at[2], at[3], at[4], at[5], i};
        axis_add_tick(&panel.y, (double)i + 1,
                      text_shorten(arena, comparison.labels[places[i]], CHART_LONGEST_LABEL),
                      arena);
    }
    chart.decimals = axis_decimals(axis_join(ranges, comparison.count));
    for (size_t v = 0; v < COUNT(headings); v++)
        table_add_column(&chart.table, table_label(headings[v]), arena);
    for (size_t i = 0; i < comparison.count; i++) {
        struct cell *cells = pages_add_row(&chart, comparison.labels[places[i]], arena);
        for (size_t v = 0; v < COUNT(headings); v++)
            cells[v] = table_number(values[i][v], chart.decimals, arena);
    }
    panel.x = scale_axis((struct scale_request){headings_statistic(view, STATISTIC_ERROR),
                                                view->exhibit->look.x, ranges, comparison.count,
                                                pages_characters(view, 1)},
                         &chart, arena);
    panel.x.grid = true;
    pages_spread(&chart, panel, MOST_BOXES, arena);
    return chart;
}
