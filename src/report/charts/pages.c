#include "report/charts/pages.h"

#include "report/caveats.h"
#include "report/headings.h"

size_t pages_count_parts(size_t items, size_t most)
{
    return size_max(1, (items + most - 1) / most);
}

struct part pages_find_part(size_t items, size_t most, size_t part)
{
    const size_t parts = pages_count_parts(items, most);
    return (struct part){(items * part + parts - 1) / parts,
                         (items * (part + 1) + parts - 1) / parts};
}

/* The usual ones are for a journal's column and page. */
size_t pages_characters(const struct view *view, size_t across)
{
    static const size_t usual[] = {[1] = 56, [2] = 44, [3] = 29};
    static const double character = 1.9; /* in millimetres */
    const double width = view->exhibit->look.width;
    return width > 0 ? (size_t)((width - CHART_LABELS_WIDTH) / (double)across / character)
                     : usual[across];
}

struct chart_page *pages_add(struct chart *chart, size_t panels, struct arena *arena)
{
    struct chart_page *page = PUSH(arena, chart->pages, chart->page_count);
    *page = (struct chart_page){NEW(arena, struct chart_panel, panels), panels, 1};
    return page;
}

void pages_note(struct chart *chart, size_t needed, bool by_heuristic, struct arena *arena)
{
    if (by_heuristic)
        table_add_note(&chart->table, "The heuristics are spread over several parts, on one scale.",
                       arena);
    if (needed > chart->page_count)
        table_add_note(&chart->table,
                       arena_format(arena,
                                    "Only the first %zu of %zu parts are drawn; %s.csv has all the "
                                    "numbers.",
                                    chart->page_count, needed, chart->table.name),
                       arena);
}

struct chart_series pages_series(const struct view *view, struct slice heuristic, size_t points)
{
    return (struct chart_series){
        .label = text_shorten(view->arena, slice_level(view, heuristic, view->study->axis_count),
                              CHART_LONGEST_LABEL),
        .style = heuristic.entries[0].heuristic,
        .points = NEW(view->arena, struct chart_point, points),
        .point_count = points,
        .joined = true,
        .marker_step = 1,
    };
}

struct cell *pages_add_row(struct chart *chart, const char *heuristic, struct arena *arena)
{
    struct row *row = table_add_row(&chart->table, arena);
    row->stub[0] = table_label(heuristic);
    return row->cells;
}

struct chart pages_start(const struct view *view, const char *subject, const char *note)
{
    struct chart chart = {.table = headings_start_table(view, subject)};
    table_add_stub(&chart.table, headings_axis(view, view->study->axis_count), view->arena);
    table_add_note(&chart.table, note, view->arena);
    caveats_add(view, &chart.table);
    return chart;
}

void pages_spread(struct chart *chart, struct chart_panel whole, size_t most, struct arena *arena)
{
    const size_t count = whole.series_count + whole.box_count;
    const size_t needed = pages_count_parts(count, most);
    for (size_t number = 0; number < size_min(needed, CHART_MOST_PAGES); number++) {
        const struct part part = pages_find_part(count, most, number);
        struct chart_panel *panel = pages_add(chart, 1, arena)->panels;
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
    pages_note(chart, needed, needed > 1, arena);
}
