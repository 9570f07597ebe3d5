#include "report/charts/lines_chart.h"

#include "report/caveats.h"
#include "report/cells.h"
#include "report/charts/levels.h"
#include "report/charts/pages.h"
#include "report/charts/scale.h"
#include "report/headings.h"

#include <math.h>

enum {
    MOST_PANELS = 9,
    MOST_POINTS = 720, /* on a page: TeX takes some seconds over these, and holds few more */
    STEPS_A_MARKER = 3,
};

struct lines {
    const struct view *view;
    struct slices panels;
    struct slices heuristics;
    struct slices levels;       /* of the x axis */
    struct levels x;            /* where those go */
    struct chart_point *points; /* [(panel * heuristics + heuristic) * levels + level] */
    bool *failed;               /* likewise */
    struct range *ranges;       /* of each heuristic */
    struct range reached;       /* along x */
    bool cut_off;               /* some points are above those ranges */
};

static void place_levels(struct lines *lines)
{
    const struct view *view = lines->view;
    const char **names = NEW(view->arena, const char *, lines->levels.count);
    for (size_t l = 0; l < lines->levels.count; l++)
        names[l] = slice_level(view, lines->levels.items[l], view->exhibit->columns.items[0]);
    lines->x = levels_place(names, lines->levels.count, view->exhibit->look.x, view->arena);
}

static void measure_line(struct lines *lines, struct slice line, size_t first)
{
    const struct view *view = lines->view;
    const struct shown_value shown = view->exhibit->values[0];
    const struct slices parts = slice_split(view, line, view->exhibit->columns);
    for (const struct slice *part = parts.items; part < parts.items + parts.count; part++) {
        const size_t i = first + slice_find(view, lines->levels, view->exhibit->columns, *part);
        struct chart_point *point = &lines->points[i];
        lines->failed[i] = cells_has_failed(view, *part, shown.statistic);
        if (lines->failed[i])
            continue;
        point->y = slice_statistic(view, *part, shown.statistic);
        point->reach = shown.with_interval ? slice_interval(view, *part, shown.statistic) : NAN;
        if (!isnan(point->y))
            axis_include(&lines->reached, point->x);
    }
}

/* The values of a convergence figure's first moments may take half of the axis. Gives the highest
 * that is then drawn. */
static double find_ceiling(const struct lines *lines, size_t count)
{
    static const double early_share = 0.05;
    const struct exhibit *exhibit = lines->view->exhibit;
    const double early = early_share * lines->x.positions[lines->levels.count - 1];
    struct range later = {0};
    for (size_t i = 0; i < count; i++)
        if (lines->points[i].x >= early)
            axis_include(&later, lines->points[i].y);
    const bool cut = exhibit->type == EXHIBIT_CONVERGENCE && exhibit->look.y.scale == SCALE_AUTO &&
                     !scale_has_range(exhibit->look.y) && later.greatest > later.least;
    return cut ? later.greatest + (later.greatest - later.least) : INFINITY;
}

static void find_ranges(struct lines *lines, size_t count)
{
    const double ceiling = find_ceiling(lines, count);
    lines->ranges = NEW(lines->view->arena, struct range, lines->heuristics.count);
    for (size_t i = 0; i < count; i++) {
        const struct chart_point *point = &lines->points[i];
        lines->cut_off |= point->y > ceiling;
        if (point->y <= ceiling)
            axis_include_point(&lines->ranges[i / lines->levels.count % lines->heuristics.count],
                               point->y, point->reach);
    }
}

static void measure(struct lines *lines)
{
    const struct view *view = lines->view;
    const size_t count = lines->panels.count * lines->heuristics.count * lines->levels.count;
    lines->points = NEW(view->arena, struct chart_point, count);
    lines->failed = NEW(view->arena, bool, count);
    for (size_t i = 0; i < count; i++)
        lines->points[i] =
            (struct chart_point){lines->x.positions[i % lines->levels.count], NAN, NAN, i};
    const struct axes heuristic = {&(size_t){view->study->axis_count}, 1};
    for (size_t p = 0; p < lines->panels.count; p++) {
        const struct slices present = slice_by_heuristic(view, lines->panels.items[p]);
        for (const struct slice *line = present.items; line < present.items + present.count; line++)
            measure_line(lines, *line,
                         (p * lines->heuristics.count +
                          slice_find(view, lines->heuristics, heuristic, *line)) *
                             lines->levels.count);
    }
    find_ranges(lines, count);
}

static void add_row(const struct lines *lines, size_t i, struct chart *chart)
{
    const struct view *view = lines->view;
    const struct axes panels = view->exhibit->rows;
    const size_t line = i / lines->levels.count;
    struct row *row = table_add_row(&chart->table, view->arena);
    for (size_t p = 0; p < panels.count; p++)
        row->stub[p] = table_label(slice_level(
            view, lines->panels.items[line / lines->heuristics.count], panels.items[p]));
    row->stub[panels.count] = table_label(slice_level(
        view, lines->heuristics.items[line % lines->heuristics.count], view->study->axis_count));
    row->stub[panels.count + 1] = table_label(lines->x.names[i % lines->levels.count]);
    row->cells[0] = lines->failed[i] ? cells_failed
                                     : table_estimate(lines->points[i].y, lines->points[i].reach,
                                                      chart->decimals, view->arena);
}

static void tabulate(const struct lines *lines, struct chart *chart)
{
    const struct view *view = lines->view;
    const struct exhibit *exhibit = view->exhibit;
    const struct label x = headings_axis(view, exhibit->columns.items[0]);
    const struct label y = headings_statistic(view, exhibit->values[0].statistic);
    struct table *table = &chart->table;
    *table =
        headings_start_table(view, exhibit->type == EXHIBIT_CONVERGENCE
                                       ? arena_format(view->arena, "%s against CPU time", y.text)
                                       : arena_format(view->arena, "%s by %s", y.text, x.key));
    for (size_t p = 0; p < exhibit->rows.count; p++)
        table_add_stub(table, headings_axis(view, exhibit->rows.items[p]), view->arena);
    table_add_stub(table, headings_axis(view, view->study->axis_count), view->arena);
    table_add_stub(table, x, view->arena);
    table_add_column(table, y, view->arena);
    for (size_t i = 0; i < lines->panels.count * lines->heuristics.count * lines->levels.count; i++)
        add_row(lines, i, chart);
    const struct slice point = slice_split(view, lines->panels.items[0], exhibit->columns).items[0];
    if (table_column_has_intervals(table, 0))
        table_add_note(table,
                       arena_format(view->arena, "Bars: %g%% confidence intervals over %ss.",
                                    100 * table->confidence, slice_unit_name(view, point)),
                       view->arena);
    caveats_add(view, table);
}

static void fill_panel(const struct lines *lines, size_t p, struct part heuristics,
                       struct chart_panel *panel)
{
    const struct view *view = lines->view;
    const struct axes axes = view->exhibit->rows;
    for (size_t a = 0; a < axes.count; a++)
        *PUSH(view->arena, panel->titles, panel->title_count) =
            headings_level(view, lines->panels.items[p], axes.items[a]);
    for (size_t h = heuristics.first; h < heuristics.end; h++) {
        const struct chart_point *all =
            lines->points + (p * lines->heuristics.count + h) * lines->levels.count;
        struct chart_series series = pages_series(view, lines->heuristics.items[h],
                                                  size_min(lines->levels.count, LEVELS_MOST_DRAWN));
        size_t drawn = 0;
        for (size_t point = 0; point < series.point_count; point++) {
            series.points[point] = all[levels_drawn(&lines->x, point)];
            drawn += isnan(series.points[point].y) ? 0 : 1;
        }
        if (view->exhibit->type == EXHIBIT_CONVERGENCE && drawn > 2 * STEPS_A_MARKER) {
            series.marker_step = STEPS_A_MARKER;
            series.marker_first = h % STEPS_A_MARKER; /* staggered, where curves coincide */
        }
        *PUSH(view->arena, panel->series, panel->series_count) = series;
    }
}

/* Whole rows of panels, as many as keep a page within its points. */
static size_t panels_a_page(const struct lines *lines)
{
    const size_t series = pages_find_part(lines->heuristics.count, PAGES_MOST_LINES, 0).end;
    const size_t fit =
        MOST_POINTS / size_max(1, series * size_min(lines->levels.count, LEVELS_MOST_DRAWN));
    if (lines->panels.count <= size_min(fit, MOST_PANELS))
        return MOST_PANELS;
    return fit > 4 ? size_min(MOST_PANELS, fit / 3 * 3) : size_max(1, fit);
}

/* All panels share one scale, so that they can be compared. */
static void lay_out(const struct lines *lines, struct chart *chart)
{
    struct arena *arena = lines->view->arena;
    const size_t room = panels_a_page(lines);
    const size_t fullest = size_min(room, lines->panels.count);
    const size_t across = fullest == 4 ? 2 : size_min(fullest, 3);
    const size_t groups = pages_count_parts(lines->heuristics.count, PAGES_MOST_LINES);
    const size_t needed = groups * pages_count_parts(lines->panels.count, room);
    const struct view *view = lines->view;
    struct chart_panel blank = {0};
    blank.x = levels_axis(&lines->x, headings_axis_title(view, view->exhibit->columns.items[0]),
                          lines->reached, pages_characters(view, across), chart, arena);
    blank.y =
        scale_axis((struct scale_request){chart->table.columns[0].path[0], view->exhibit->look.y,
                                          lines->ranges, lines->heuristics.count, 0},
                   chart, arena);
    blank.y.grid = true;
    if (lines->cut_off)
        table_add_note(&chart->table,
                       arena_format(arena, "Some early values lie above the axis; %s.csv has all.",
                                    chart->table.name),
                       arena);
    for (size_t number = 0; number < size_min(needed, CHART_MOST_PAGES); number++) {
        const size_t first = number / groups * room;
        struct chart_page *page =
            pages_add(chart, size_min(room, lines->panels.count - first), arena);
        page->across = across;
        for (size_t p = 0; p < page->panel_count; p++) {
            page->panels[p] = blank;
            fill_panel(lines, first + p,
                       pages_find_part(lines->heuristics.count, PAGES_MOST_LINES, number % groups),
                       &page->panels[p]);
            if (levels_dodge(&page->panels[p]))
                table_add_note(&chart->table,
                               "Points are set a little apart where their bars overlap.", arena);
        }
    }
    if (lines->levels.count > LEVELS_MOST_DRAWN)
        table_add_note(
            &chart->table,
            arena_format(arena, "Only %d of the %zu points of a line are drawn; %s.csv has all.",
                         LEVELS_MOST_DRAWN, lines->levels.count, chart->table.name),
            arena);
    pages_note(chart, needed, groups > 1, arena);
}

struct chart lines_chart(const struct view *view)
{
    const struct slice all = slice_all(view);
    struct lines lines = {
        .view = view,
        .panels = slice_split(view, all, view->exhibit->rows),
        .heuristics = slice_by_heuristic(view, all),
        .levels = slice_split(view, all, view->exhibit->columns),
    };
    place_levels(&lines);
    measure(&lines);
    struct chart chart = {.decimals =
                              axis_decimals(axis_join(lines.ranges, lines.heuristics.count))};
    tabulate(&lines, &chart);
    lay_out(&lines, &chart);
    return chart;
}
