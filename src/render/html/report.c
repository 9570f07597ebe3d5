#include "render/html/report.h"

#include "render/html/page.h"
#include "render/html/table.h"
#include "render/svg/chart.h"
#include "render/svg/series.h"

/* Fewer exhibits need no list. */
enum { LEAST_LISTED = 5 };

static void write_legend(const struct chart *chart, const struct chart_panel *panel,
                         struct buffer *out)
{
    enum { HEIGHT = 12 };
    buffer_put(out, "<ul class=\"legend\">\n");
    for (const struct chart_series *series = panel->series;
         series < panel->series + panel->series_count; series++) {
        buffer_format(out, "<li><svg width=\"%d\" height=\"%d\" aria-hidden=\"true\">",
                      SVG_SWATCH_WIDTH, HEIGHT);
        svg_draw_swatch(out, chart, series, (struct svg_point){0, HEIGHT / 2.0});
        buffer_put(out, "</svg>");
        html_text(out, series->label);
        buffer_put(out, "</li>\n");
    }
    buffer_put(out, "</ul>\n");
}

static void write_chart(const struct chart *chart, struct buffer *out)
{
    struct buffer svg = {0};
    if (chart->ranks)
        html_drawing(out, &svg, svg_write_ranks(chart, &svg));
    for (const struct chart_page *page = chart->pages; page < chart->pages + chart->page_count;
         page++) {
        if (chart_has_legend(page))
            write_legend(chart, page->panels, out);
        buffer_put(out, page->across > 1 ? "<div class=\"panels\">\n" : "<div>\n");
        for (size_t slot = 0; slot < page->panel_count; slot++)
            html_drawing(out, &svg, svg_write_panel(chart, page, slot, &svg));
        buffer_put(out, "</div>\n");
    }
    if (*chart->table.note)
        html_element(out, "p class=\"note\"", chart->table.note);
}

static void write_caption(struct buffer *out, const char *kind, size_t number,
                          const struct table *table)
{
    buffer_format(out, "<b>%s %zu.</b> ", kind, number);
    html_text(out, table->caption.text);
}

/* They are numbered as in report.tex. A name needs no escaping. */
void html_add_item(struct html_report *page, const struct report_item *item)
{
    const struct table *table = &item->table;
    const char *kind = item->chart ? "Figure" : "Table";
    const size_t number = item->chart ? ++page->figure_count : ++page->table_count;
    struct buffer *out = item->chart   ? &page->figures
                         : number == 1 ? &page->ranking
                                       : &page->tables;
    if (out == &page->ranking) {
        html_element(out, "p class=\"finding\"", item->finding);
        html_element(out, "h2", "Ranking");
    }
    buffer_format(&page->contents, "<li><a href=\"#%s\">", table->name);
    write_caption(&page->contents, kind, number, table);
    buffer_put(&page->contents, "</a></li>\n");
    buffer_format(out, "<figure id=\"%s\">\n<figcaption>", table->name);
    write_caption(out, kind, number, table);
    buffer_put(out, "</figcaption>\n");
    if (item->chart)
        write_chart(item->chart, out);
    else
        html_write_table(table, out);
    buffer_put(out, "</figure>\n");
}

static void write_section(const char *heading, const struct buffer *content, struct buffer *out)
{
    if (!content->length)
        return;
    html_element(out, "h2", heading);
    buffer_add(out, content->bytes, content->length);
}

static void write_paragraphs(const char *text, struct buffer *out)
{
    struct arena arena = {0};
    for (const char *end; (end = strstr(text, "\n\n")); text = end + 2) {
        html_text(out, arena_slice(&arena, text, (size_t)(end - text)));
        buffer_put(out, "</p>\n<p>");
    }
    html_text(out, text);
    arena_destroy(&arena);
}

static void write_setup(const struct prose *setup, struct buffer *out)
{
    buffer_put(out, "<h2>Set-up</h2>\n<p>");
    for (const struct passage *passage = setup->passages;
         passage < setup->passages + setup->passage_count; passage++) {
        write_paragraphs(passage->text, out);
        for (size_t i = 0; i < passage->work_count; i++) {
            buffer_put(out, i ? "; " : " (");
            html_text(out, setup->bibliography.works[passage->works[i]].brief);
        }
        buffer_put(out, passage->work_count ? ")" : "");
    }
    buffer_put(out, "</p>\n");
}

static void write_sources(const struct bibliography *bibliography, struct buffer *out)
{
    buffer_put(out, "<h2>Sources</h2>\n<ul class=\"sources\">\n");
    for (size_t i = 0; i < bibliography->count; i++)
        html_element(out, "li", bibliography->works[i].text);
    buffer_put(out, "</ul>\n");
}

void html_write_report(const struct html_report *page, const char *title, const struct prose *setup,
                       struct buffer *out)
{
    html_open_page(out, title);
    buffer_add(out, page->ranking.bytes, page->ranking.length);
    html_notes(out, &setup->notes);
    if (page->table_count + page->figure_count >= LEAST_LISTED)
        buffer_format(out,
                      "<nav><details><summary>All tables and "
                      "figures</summary><ul>\n%s</ul></details></nav>\n",
                      page->contents.bytes);
    write_section("Figures", &page->figures, out);
    write_section("Tables", &page->tables, out);
    write_setup(setup, out);
    if (setup->bibliography.count)
        write_sources(&setup->bibliography, out);
    html_close_page(out);
}

void html_destroy_report(struct html_report *page)
{
    buffer_destroy(&page->contents);
    buffer_destroy(&page->ranking);
    buffer_destroy(&page->figures);
    buffer_destroy(&page->tables);
}
