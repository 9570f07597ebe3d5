#include "report/charts/time_chart.h"

#include "report/cells.h"
#include "report/charts/pages.h"
#include "report/charts/scale.h"
#include "report/headings.h"

/* Their legend takes as much room as the panel. */
enum { MOST_DOTS = 30, FEW_DOTS = 12 };

struct chart time_chart(const struct view *view)
{
    struct arena *arena = view->arena;
    const struct slices heuristics = slice_by_heuristic(view, slice_all(view));
    const struct label x = headings_statistic(view, STATISTIC_TIME);
    const struct label y = headings_statistic(view, STATISTIC_ERROR);
    struct chart chart =
        pages_start(view, "Quality against CPU time",
                    arena_format(arena, "Means over %ss. Bars: %g%% confidence intervals.",
                                 slice_unit_name(view, heuristics.items[0]),
                                 100 * view->results->spec.confidence));
    struct chart_panel panel = {0};
    struct range times = {0};
    struct range *errors = NEW(arena, struct range, heuristics.count);
    for (const struct slice *slice = heuristics.items; slice < heuristics.items + heuristics.count;
         slice++) {
        const struct chart_point point = {slice_statistic(view, *slice, STATISTIC_TIME),
                                          slice_statistic(view, *slice, STATISTIC_ERROR),
                                          slice_interval(view, *slice, STATISTIC_ERROR),
                                          (size_t)(slice - heuristics.items)};
        if (!(point.x > 0 && chart_can_draw(point.y)))
            continue;
        struct chart_series *series = PUSH(arena, panel.series, panel.series_count);
        *series = pages_series(view, *slice, 1);
        series->joined = false;
        series->points[0] = point;
        axis_include(&times, point.x);
        axis_include_point(&errors[point.row], point.y, point.reach);
    }
    chart.decimals = axis_decimals(axis_join(errors, heuristics.count));
    chart.low = panel.series_count <= FEW_DOTS;
    table_add_column(&chart.table, x, arena);
    table_add_column(&chart.table, y, arena);
    for (const struct slice *slice = heuristics.items; slice < heuristics.items + heuristics.count;
         slice++) {
        struct cell *cells =
            pages_add_row(&chart, slice_level(view, *slice, view->study->axis_count), arena);
        cells[0] = cells_make(view, *slice,
                              (struct shown_value){STATISTIC_TIME, false, CHART_USUAL_DECIMALS});
        cells[1] =
            cells_make(view, *slice, (struct shown_value){STATISTIC_ERROR, true, chart.decimals});
    }
    if (view->results->imported_from && !view->study->given_times)
        table_add_note(&chart.table, "These results have no times.", arena);
    const struct look *look = &view->exhibit->look;
    panel.x = scale_axis((struct scale_request){x, look->x, &times, 1, pages_characters(view, 1)},
                         &chart, arena);
    panel.y =
        scale_axis((struct scale_request){y, look->y, errors, heuristics.count, 0}, &chart, arena);
    panel.y.grid = true;
    pages_spread(&chart, panel, MOST_DOTS, arena);
    return chart;
}
