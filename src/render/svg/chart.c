#include "render/svg/chart.h"

#include "render/svg/panel.h"
#include "render/svg/ranks.h"

enum {
    LEAST_FRAME = 60,
    LEAST_BOX_FRAME = 220,
    PANEL_GAP = 14,
    LEGEND_LINE = 18,
    LEGEND_GAP = 6,
    PAGE_GAP = 16
};

/* By the panels in a row: of a file, and of one panel on a web page. */
static const double file_widths[] = {[1] = 560, [2] = 740, [3] = 760};
static const double inline_widths[] = {[1] = 480, [2] = 400, [3] = 290};

static double width_of(const struct chart *chart, double usual)
{
    return chart->look.width > 0 ? svg_pixels(chart->look.width) : usual;
}

static double least_frame(const struct chart *chart, const struct chart_panel *panel)
{
    return panel->y.words && chart->look.width == 0 ? LEAST_BOX_FRAME : LEAST_FRAME;
}

/* Gives its lower right corner. */
static struct svg_point draw_legend(struct buffer *out, const struct chart *chart,
                                    const struct chart_panel *panel, struct svg_point at,
                                    double width)
{
    static const double character = 7.2;
    const size_t image = (size_t)((SVG_SWATCH_WIDTH + 3 * LEGEND_GAP) / character);
    const size_t columns = chart_legend_columns(panel, (size_t)(width / character), image);
    struct svg_point end = at;
    for (size_t column = 0; column < columns; column++, at.x = end.x + 2 * LEGEND_GAP) {
        double y = at.y + LEGEND_LINE / 2.0;
        for (size_t s = column; s < panel->series_count; s += columns, y += LEGEND_LINE) {
            const struct chart_series *series = &panel->series[s];
            const double x = at.x + SVG_SWATCH_WIDTH + LEGEND_GAP;
            svg_draw_swatch(out, chart, series, (struct svg_point){at.x, y});
            svg_text(out, (struct svg_point){x, y + SVG_BASELINE}, "", series->label);
            end = (struct svg_point){fmax(end.x, x + svg_text_width(series->label)),
                                     fmax(end.y, y + LEGEND_LINE / 2.0)};
        }
    }
    return end;
}

static struct svg_margins widest_margins(const struct chart_page *page)
{
    struct svg_margins all = {0};
    for (size_t slot = 0; slot < page->panel_count; slot++) {
        const struct svg_margins own = svg_panel_margins(&page->panels[slot]);
        all = (struct svg_margins){fmax(all.left, own.left), fmax(all.top, own.top),
                                   fmax(all.right, own.right), fmax(all.bottom, own.bottom)};
    }
    return all;
}

/* Below what is drawn already, which grows by it. */
static void draw_page(struct buffer *out, const struct chart *chart, const struct chart_page *page,
                      struct svg_size *drawn)
{
    const struct svg_margins margins = widest_margins(page);
    const double across = (double)page->across;
    const double room = width_of(chart, file_widths[page->across]) - margins.left - margins.right;
    const double gap = fmax(PANEL_GAP, 2 * margins.right - PANEL_GAP);
    const double width = fmax(least_frame(chart, page->panels), (room + gap) / across - gap);
    const struct svg_size frame = {width,
                                   svg_panel_height(chart, page->panels, width, page->across)};
    struct svg_point end = {0, drawn->height + (drawn->height > 0 ? PAGE_GAP : 0)};
    if (chart_has_legend(page))
        end = draw_legend(out, chart, page->panels,
                          (struct svg_point){margins.left, end.y + LEGEND_GAP}, room);
    for (size_t slot = 0; slot < page->panel_count; slot++) {
        const size_t column = slot % page->across;
        if (column == 0)
            end.y += margins.top + frame.height + margins.bottom;
        const struct svg_plot plot = {
            chart,
            &page->panels[slot],
            {margins.left + (double)column * (width + gap), end.y - margins.bottom - frame.height},
            frame};
        svg_draw_panel(out, &plot, column == 0);
        end.x = fmax(end.x, plot.corner.x + width + margins.right);
    }
    *drawn = (struct svg_size){fmax(drawn->width, end.x), end.y};
}

void svg_write_chart(const struct chart *chart, struct buffer *out)
{
    struct buffer body = {0};
    struct svg_size size = {0};
    if (chart->ranks)
        size = svg_draw_ranks(&body, chart, width_of(chart, file_widths[1]));
    for (size_t p = 0; p < chart->page_count; p++)
        draw_page(&body, chart, &chart->pages[p], &size);
    svg_wrap(out, &body, size, chart->table.caption.text, SVG_FILE);
}

double svg_write_panel(const struct chart *chart, const struct chart_page *page, size_t slot,
                       struct buffer *out)
{
    const struct chart_panel *panel = &page->panels[slot];
    const struct svg_margins margins = widest_margins(page);
    const double whole =
        page->across == 1 ? width_of(chart, inline_widths[1]) : inline_widths[page->across];
    const double width = fmax(least_frame(chart, panel), whole - margins.left - margins.right);
    const struct svg_plot plot = {chart,
                                  panel,
                                  {margins.left, margins.top},
                                  {width, svg_panel_height(chart, panel, width, page->across)}};
    const struct svg_size size = {margins.left + width + margins.right,
                                  margins.top + plot.size.height + margins.bottom};
    struct buffer body = {0};
    svg_draw_panel(&body, &plot, true);
    svg_wrap(out, &body, size, chart->table.caption.text, SVG_INLINE);
    return size.width;
}

double svg_write_ranks(const struct chart *chart, struct buffer *out)
{
    struct buffer body = {0};
    const struct svg_size size = svg_draw_ranks(&body, chart, width_of(chart, inline_widths[1]));
    svg_wrap(out, &body, size, chart->table.caption.text, SVG_INLINE);
    return size.width;
}
