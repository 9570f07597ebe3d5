#include "report/charts/means_chart.h"

#include "report/charts/pages.h"
#include "report/charts/scale.h"
#include "report/headings.h"
#include "report/tables/anova_table.h"

/* Each panel has its own x axis, so a page has one row of them. */
enum { ACROSS = 3, MOST_LEVELS = 40, LONGEST_TICK = 30 };

/* What a panel shows: one factor, or two with a line for each level of the second. */
struct effect {
    size_t axes[2];
    size_t count;
    struct slices levels; /* of the first */
    struct slices lines;
    double reach;
};

static size_t factor_of(const struct factorial *factorial, size_t axis)
{
    size_t factor = 0;
    while (factorial->factors.items[factor] != axis)
        factor++;
    return factor;
}

static struct effect find_effect(const struct view *view, const struct factorial *factorial,
                                 const size_t *axes, size_t count)
{
    const struct slice all = slice_all(view);
    struct effect effect = {.axes = {axes[0], axes[count - 1]}, .count = count};
    effect.levels = slice_split(view, all, (struct axes){effect.axes, 1});
    effect.lines = slice_split(view, all, (struct axes){effect.axes + 1, count - 1});
    effect.reach =
        anova_tukey_reach(&factorial->anova, factor_of(factorial, effect.axes[0]),
                          factor_of(factorial, effect.axes[1]), view->results->spec.significance);
    return effect;
}

static struct chart_axis make_x_axis(const struct view *view, const struct effect *effect,
                                     size_t characters)
{
    const size_t drawn = size_min(effect->levels.count, MOST_LEVELS);
    struct chart_axis axis = {.title = headings_axis_title(view, effect->axes[0]),
                              .minimum = 0.5,
                              .maximum = (double)drawn + 0.5,
                              .words = true};
    size_t widest = 0;
    for (size_t l = 0; l < drawn; l++) {
        const char *text = text_shorten(
            view->arena, slice_level(view, effect->levels.items[l], effect->axes[0]), LONGEST_TICK);
        axis_add_tick(&axis, (double)l + 1, text, view->arena);
        widest = size_max(widest, text_width(text));
    }
    axis.slanted = (widest + 2) * drawn > characters;
    return axis;
}

/* The lines are set a little apart, so that their intervals do not hide each other. */
static struct chart_series measure_line(const struct view *view, const struct effect *effect,
                                        size_t line)
{
    static const double width = 0.4; /* that they take together, between two levels */
    const struct slice slice = effect->lines.items[line];
    const struct slices cells =
        slice_split(view, slice, (struct axes){&(size_t){effect->axes[0]}, 1});
    const double shift = width * (((double)line + 0.5) / (double)effect->lines.count - 0.5);
    struct chart_series series = pages_series(view, slice, cells.count);
    series.label = effect->count > 1 ? headings_level(view, slice, effect->axes[1]).text : NULL;
    series.style = line;
    series.joined = effect->count > 1;
    for (size_t l = 0; l < cells.count; l++) {
        const double mean = slice_statistic(view, cells.items[l], STATISTIC_ERROR);
        series.points[l] = (struct chart_point){(double)l + 1 + shift, mean, effect->reach, 0};
    }
    return series;
}

static void tabulate(const struct view *view, const struct effect *effect,
                     const struct chart_panel *panel, struct chart *chart)
{
    for (size_t line = 0; line < effect->lines.count; line++) {
        for (size_t l = 0; l < effect->levels.count; l++) {
            panel->series[line].points[l].row = chart->table.row_count;
            struct row *row = table_add_row(&chart->table, view->arena);
            row->stub[0] = table_label(
                effect->count > 1 ? slice_level(view, effect->lines.items[line], effect->axes[1])
                                  : study_axis(view->study, effect->axes[0])->name);
            row->stub[1] = table_label(slice_level(view, effect->levels.items[l], effect->axes[0]));
            row->cells[0] =
                table_number(panel->series[line].points[l].y, chart->decimals, view->arena);
            row->cells[1] = table_number(effect->reach, chart->decimals, view->arena);
        }
    }
}

static void start_table(const struct view *view, const struct factorial *factorial,
                        bool interaction, struct table *table)
{
    struct arena *arena = view->arena;
    const size_t *shown = view->exhibit->columns.items;
    *table = headings_start_table(view, interaction ? "Mean error by two factors"
                                                    : "Mean error at each level");
    table_add_stub(table, interaction ? headings_axis(view, shown[1]) : table_label("factor"),
                   arena);
    table_add_stub(table, interaction ? headings_axis(view, shown[0]) : table_label("level"),
                   arena);
    table_add_column(table, headings_statistic(view, STATISTIC_ERROR), arena);
    table_add_column(table, table_label("half_width"), arena);
    table_add_note(
        table,
        arena_format(
            arena,
            "Bars: Tukey's honestly significant difference; two means of a panel "
            "differ at the %g%% level if their bars do not overlap. The error is the "
            "interaction of those means with the %s, with the Greenhouse–Geisser correction.",
            100 * view->results->spec.significance, factorial->unit),
        arena);
}

/* Only so much of a panel is drawn. */
static void trim(struct chart_panel *panel, struct chart *chart, struct arena *arena)
{
    if (panel->series_count > PAGES_MOST_LINES || panel->series->point_count > MOST_LEVELS)
        table_add_note(&chart->table,
                       arena_format(arena, "Only the first levels are drawn; %s.csv has all.",
                                    chart->table.name),
                       arena);
    panel->series_count = size_min(panel->series_count, PAGES_MOST_LINES);
    for (size_t s = 0; s < panel->series_count; s++)
        panel->series[s].point_count = size_min(panel->series[s].point_count, MOST_LEVELS);
}

struct chart means_chart(const struct view *view, const struct factorial *factorial)
{
    struct arena *arena = view->arena;
    const struct axes shown = view->exhibit->columns;
    const size_t count = shown.count ? 1 : factorial->factors.count;
    struct effect *effects = NEW(arena, struct effect, count);
    struct chart_panel *panels = NEW(arena, struct chart_panel, count);
    struct range *ranges = NULL; /* of each mean, since any may be an outlier */
    size_t range_count = 0;
    bool untested = false;
    for (size_t e = 0; e < count; e++) {
        effects[e] = shown.count ? find_effect(view, factorial, shown.items, shown.count)
                                 : find_effect(view, factorial, &factorial->factors.items[e], 1);
        untested |= isnan(effects[e].reach);
        panels[e].x =
            make_x_axis(view, &effects[e], pages_characters(view, size_min(count, ACROSS)));
        for (size_t line = 0; line < effects[e].lines.count; line++)
            *PUSH(arena, panels[e].series, panels[e].series_count) =
                measure_line(view, &effects[e], line);
        for (const struct chart_series *series = panels[e].series;
             series < panels[e].series + panels[e].series_count; series++)
            for (size_t l = 0; l < series->point_count; l++)
                axis_include_point(PUSH(arena, ranges, range_count), series->points[l].y,
                                   series->points[l].reach);
    }
    struct chart chart = {.decimals = axis_decimals(axis_join(ranges, range_count))};
    start_table(view, factorial, shown.count > 1, &chart.table);
    anova_table_explain(view, factorial, untested, &chart.table);
    struct chart_axis y =
        scale_axis((struct scale_request){chart.table.columns[0].path[0], view->exhibit->look.y,
                                          ranges, range_count, 0},
                   &chart, arena);
    y.grid = true;
    for (size_t e = 0; e < count; e++) {
        tabulate(view, &effects[e], &panels[e], &chart);
        trim(&panels[e], &chart, arena);
        panels[e].y = y;
    }
    for (size_t first = 0; first < count; first += ACROSS)
        *PUSH(arena, chart.pages, chart.page_count) = (struct chart_page){
            panels + first, size_min(ACROSS, count - first), size_min(ACROSS, count)};
    return chart;
}
