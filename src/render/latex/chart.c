/* Charts in pgfplots, in black and grey unless colour is asked for. A page is a float. */
#include "render/latex/chart.h"

#include "render/latex/axis.h"
#include "render/latex/escape.h"
#include "render/latex/float.h"
#include "render/palette.h"

#include <math.h>
#include <stdio.h>

/* Heights are in points. */
enum { BOX_HEIGHT = 13, BAR_SPACING = 4, NAME_SPACING = 11, TITLE_HEIGHT = 13 };

/* What a legend's line holds, in characters, of which an entry's image takes some. */
enum { NARROW_LEGEND = 66, WIDE_LEGEND = 90, LEGEND_IMAGE = 8 };

static void define_colour(struct buffer *out, const struct chart *chart, size_t style)
{
    if (chart->look.colouring == COLOUR_ON)
        buffer_format(out, "\\definecolor{flowlab%zu}{HTML}{%s}%%\n", style,
                      palette_colour(style).text);
}

/* `page` is NULL for a diagram of ranks. */
static void open_picture(struct buffer *out, const struct chart *chart,
                         const struct chart_page *page)
{
    latex_open_float(out);
    for (size_t s = 0; page && s < page->panels->series_count; s++)
        define_colour(out, chart, page->panels->series[s].style);
    if (page && page->panels->box_count)
        define_colour(out, chart, 0);
    buffer_put(out, "\\pgfplotsset{compat=1.16}%\n\\begin{tikzpicture}\n");
}

static void close_picture(struct buffer *out, const struct table *table, size_t part, bool last)
{
    buffer_put(out, "\\end{tikzpicture}%\n");
    latex_close_float(out, table, true, part, last);
}

static struct number colour_of(const struct chart *chart, size_t style)
{
    struct number name = {"black"};
    if (chart->look.colouring == COLOUR_ON)
        snprintf(name.text, sizeof name.text, "flowlab%zu", style);
    return name;
}

static void write_style(struct buffer *out, const struct chart *chart,
                        const struct chart_series *series)
{
    static const char *const marks[] = {"*",         "square*",     "triangle*",  "diamond*",
                                        "pentagon*", "halfcircle*", "halfsquare*"};
    static const char *const tints[] = {"", "!0", "!40"};
    static const char *const dashes[] = {"solid", "densely dashed", "densely dotted", "dashdotted",
                                         "dashed"};
    const struct number colour = colour_of(chart, series->style);
    buffer_format(
        out, "%s, semithick, %s, mark=%s, mark size=2pt, mark options={solid, thin, fill=%s%s}, ",
        colour.text, series->joined ? dashes[series->style % COUNT(dashes)] : "only marks",
        marks[series->style % COUNT(marks)], colour.text, tints[series->style % COUNT(tints)]);
}

static void write_legend_style(struct buffer *out, const struct chart *chart,
                               const struct chart_page *page)
{
    static const double character = 1.3; /* in millimetres */
    const struct chart_panel *panel = page->panels;
    size_t characters = page->across == 1 ? NARROW_LEGEND : WIDE_LEGEND;
    if (chart->look.width > 0)
        characters = (size_t)((chart->look.width - CHART_LABELS_WIDTH) / character);
    buffer_format(
        out,
        "  legend columns=%zu, legend cell align=left,\n"
        "  legend style={at={(0,1)}, anchor=south west, yshift=%s, draw=none, fill=none, inner "
        "xsep=0pt,\n"
        "    font=\\scriptsize, /tikz/every even column/.append style={column sep=0.6em}},\n",
        chart_legend_columns(panel, characters, LEGEND_IMAGE),
        panel->title_count ? "4ex" : "0.5ex");
}

/* With its own image: pgfplots drops an empty plot, and would give its label to the next. */
static void write_legend_entry(struct buffer *out, const struct chart *chart,
                               const struct chart_series *series)
{
    buffer_put(out, "\\addlegendimage{");
    write_style(out, chart, series);
    buffer_put(out, "}\n\\addlegendentry{");
    latex_escape(out, series->label);
    buffer_put(out, "}\n");
}

/* As one path: pgfplots' own error bars take three times as long, and far more memory. */
static void write_error_bars(struct buffer *out, const struct chart *chart,
                             const struct chart_series *series, struct latex_scale x,
                             struct latex_scale y)
{
    bool any = false;
    for (const struct chart_point *point = series->points;
         point < series->points + series->point_count; point++) {
        if (!chart_can_draw(point->y - point->reach) || !chart_can_draw(point->y + point->reach))
            continue;
        const struct number at = latex_axis_coordinate(x, point->x);
        if (!any)
            buffer_format(out, "\\draw[thin, %s!55]", colour_of(chart, series->style).text);
        buffer_format(out, "\n  (%s,%s) -- (%s,%s)", at.text,
                      latex_axis_coordinate(y, point->y - point->reach).text, at.text,
                      latex_axis_coordinate(y, point->y + point->reach).text);
        any = true;
    }
    buffer_put(out, any ? ";\n" : "");
}

static void write_series(struct buffer *out, const struct chart *chart,
                         const struct chart_series *series, struct latex_scale x,
                         struct latex_scale y)
{
    write_error_bars(out, chart, series, x, y);
    buffer_put(out, "\\addplot[forget plot, ");
    write_style(out, chart, series);
    if (series->marker_step > 1)
        buffer_format(out, "mark repeat=%zu, mark phase=%zu", series->marker_step,
                      series->marker_first + 1);
    buffer_put(out, "]\n  coordinates {");
    for (size_t p = 0; p < series->point_count; p++) {
        const struct chart_point *point = &series->points[p];
        buffer_format(
            out, " (%s,%s)", latex_axis_coordinate(x, point->x).text,
            latex_axis_coordinate(y, chart_can_place(x.axis, y.axis, point) ? point->y : NAN).text);
    }
    buffer_put(out, "};\n");
}

static void write_box(struct buffer *out, const struct chart *chart, const struct chart_box *box,
                      struct latex_scale x, struct latex_scale y)
{
    static const double half_height = 0.3;
    if (!chart_can_draw(box->low) || !chart_can_draw(box->high))
        return;
    const struct number middle = latex_axis_coordinate(y, box->y);
    const struct number top = latex_axis_coordinate(y, box->y - half_height);
    const struct number bottom = latex_axis_coordinate(y, box->y + half_height);
    const struct number median = latex_axis_coordinate(x, box->median);
    buffer_format(out, "\\addplot[black, mark=none] coordinates {(%s,%s) (%s,%s)};\n",
                  latex_axis_coordinate(x, box->low).text, middle.text,
                  latex_axis_coordinate(x, box->high).text, middle.text);
    buffer_format(out, "\\draw[fill=%s!%d] (%s,%s) rectangle (%s,%s);\n", colour_of(chart, 0).text,
                  chart->look.colouring == COLOUR_ON ? 25 : 12,
                  latex_axis_coordinate(x, box->first_quartile).text, top.text,
                  latex_axis_coordinate(x, box->third_quartile).text, bottom.text);
    buffer_format(out, "\\draw[thick] (%s,%s) -- (%s,%s);\n", median.text, top.text, median.text,
                  bottom.text);
    buffer_format(out,
                  "\\addplot[black, mark=diamond*, mark size=1.8pt, mark options={fill=white}] "
                  "coordinates {(%s,%s)};\n",
                  latex_axis_coordinate(x, box->mean).text, middle.text);
}

/* The names along an upright axis are as wide as the longest. */
static double labels_width(const struct chart_axis *axis)
{
    static const double character = 1.7; /* in millimetres */
    size_t widest = 0;
    for (size_t t = 0; axis->words && t < axis->tick_count; t++)
        widest = size_max(widest, text_width(axis->ticks[t].text));
    return fmax(CHART_LABELS_WIDTH, character * (double)(widest + 2));
}

static void write_size(struct buffer *out, const struct chart *chart, const struct chart_page *page,
                       double gap)
{
    static const double full_width = 0.9; /* of the text, as is the gap */
    static const double gap_width = 4;    /* about, in millimetres */
    const struct chart_axis *y = &page->panels->y;
    const double across = (double)page->across;
    const double room = fmax(chart->look.width / 3, chart->look.width - labels_width(y));
    const double width = (room + gap_width) / across - gap_width;
    const double aspect = chart_aspect(chart, page->across);
    if (chart->look.width > 0)
        buffer_format(out, "  width=%.1fmm, ", width);
    else if (page->across == 1)
        buffer_format(out, "  width=%s\\columnwidth, ", y->words ? "0.7" : "0.8");
    else
        buffer_format(out, "  width=%.3f\\textwidth, ", full_width / across - gap);
    if (chart->look.height > 0)
        buffer_format(out, "height=%.1fmm,\n", chart->look.height);
    else if (y->words)
        buffer_format(out, "height=%.0fpt,\n", BOX_HEIGHT * (y->maximum - y->minimum));
    else if (chart->look.width > 0)
        buffer_format(out, "height=%.1fmm,\n", aspect * width);
    else if (page->across == 1)
        buffer_format(out, "height=%.3f\\columnwidth,\n", 0.8 * aspect);
    else
        buffer_put(out, "height=0.24\\textwidth,\n");
}

static void write_place(struct buffer *out, const struct chart *chart,
                        const struct chart_page *page, size_t slot)
{
    static const double gap = 0.025;
    write_size(out, chart, page, gap);
    if (slot % page->across)
        buffer_format(out, "  at={(panel%zu.east)}, anchor=west, xshift=%g\\textwidth,\n", slot - 1,
                      gap);
    else if (slot)
        buffer_format(out,
                      "  at={(panel%zu.below south west)}, anchor=above north west, yshift=-1ex,\n",
                      slot - page->across);
}

/* A title is no wider than its panel, so that it does not run into the next. */
static void write_title(struct buffer *out, const struct chart_panel *panel)
{
    if (!panel->title_count)
        return;
    buffer_put(
        out,
        "  title style={yshift=-1.2ex}, title={\\flowlabfit{\\pgfkeysvalueof{/pgfplots/width}}{");
    for (size_t t = 0; t < panel->title_count; t++) {
        buffer_put(out, t ? ", " : "");
        latex_label(out, panel->titles[t]);
    }
    buffer_put(out, "}},\n");
}

static void write_breaks(struct buffer *out, const struct chart_panel *panel)
{
    static const char draw[] = "\\draw[black!60, very thin, double, double distance=1.5pt]";
    if (panel->x.gap.at > 0)
        buffer_format(out, "%s (rel axis cs:%g,0) -- (rel axis cs:%g,1);\n", draw, panel->x.gap.at,
                      panel->x.gap.at);
    if (panel->y.gap.at > 0)
        buffer_format(out, "%s (rel axis cs:0,%g) -- (rel axis cs:1,%g);\n", draw, panel->y.gap.at,
                      panel->y.gap.at);
}

static void write_panel(struct buffer *out, const struct chart *chart,
                        const struct chart_page *page, size_t slot)
{
    const struct chart_panel *panel = &page->panels[slot];
    const struct latex_scale x = latex_axis_scale(&panel->x);
    const struct latex_scale y = latex_axis_scale(&panel->y);
    const bool leftmost = slot % page->across == 0;
    buffer_format(
        out,
        "\\begin{axis}[name=panel%zu, unbounded coords=jump, scale only axis,\n"
        "  tick align=outside, tick pos=left, scaled ticks=false, grid style={black!12},\n",
        slot);
    write_place(out, chart, page, slot);
    latex_axis_write(out, &panel->x, 'x', slot + page->across >= page->panel_count, true);
    latex_axis_write(out, &panel->y, 'y', leftmost, leftmost);
    write_title(out, panel);
    const bool legend = !slot && chart_has_legend(page);
    if (legend)
        write_legend_style(out, chart, page);
    buffer_put(out, "]\n");
    write_breaks(out, panel);
    for (size_t s = 0; legend && s < panel->series_count; s++)
        write_legend_entry(out, chart, &panel->series[s]);
    for (size_t s = 0; s < panel->series_count; s++)
        write_series(out, chart, &panel->series[s], x, y);
    for (size_t b = 0; b < panel->box_count; b++)
        write_box(out, chart, &panel->boxes[b], x, y);
    buffer_put(out, "\\end{axis}\n");
}

/* The scale runs from 0 to 1, over half a column. The better half is named on its left. */
static void write_ranks(struct buffer *out, const struct chart_ranks *ranks, double width)
{
    static const double overhang = 0.04;
    const struct chart_axis *axis = &ranks->axis;
    const struct latex_scale scale = {axis->minimum, axis->maximum - axis->minimum, 4, axis};
    if (width > 0)
        buffer_format(out, "\\tikzset{x=%.1fmm, y=1pt}\n", 0.4 * width);
    else
        buffer_put(out, "\\tikzset{x=0.5\\columnwidth, y=1pt}\n");
    buffer_format(out, "\\draw (0,0) -- (1,0);\n\\node[above] at (0.5,%d) {",
                  isnan(ranks->critical_difference) ? TITLE_HEIGHT : 3 * TITLE_HEIGHT);
    latex_label(out, axis->title);
    buffer_put(out, "};\n");
    for (size_t t = 0; t < axis->tick_count; t++)
        buffer_format(out, "\\draw (%s,0) -- +(0,3pt) node[above] {%s};\n",
                      latex_axis_coordinate(scale, axis->ticks[t].at).text, axis->ticks[t].text);
    if (!isnan(ranks->critical_difference)) /* one that is longer than the scale has an open end */
        buffer_format(out, "\\draw[|-%s] (0,22) -- node[above] {CD $=$ %.2f} +(%.4f,0);\n",
                      ranks->critical_difference > scale.unit ? ">" : "|",
                      ranks->critical_difference, fmin(1, ranks->critical_difference / scale.unit));
    size_t depth = BAR_SPACING / 2;
    for (size_t b = 0; b < ranks->bar_count; b++) {
        depth += BAR_SPACING;
        buffer_format(
            out, "\\draw[line width=2pt, shorten <=-3pt, shorten >=-3pt] (%s,-%zu) -- (%s,-%zu);\n",
            latex_axis_coordinate(scale, ranks->bars[b].from).text, depth,
            latex_axis_coordinate(scale, ranks->bars[b].to).text, depth);
    }
    for (size_t e = 0; e < ranks->entry_count; e++) {
        const bool left = 2 * e < ranks->entry_count;
        buffer_format(out, "\\draw (%s,0) |- (%g,-%zu) node[%s] {",
                      latex_axis_coordinate(scale, ranks->entries[e].at).text,
                      left ? -overhang : 1 + overhang,
                      depth + NAME_SPACING * (1 + (left ? e : ranks->entry_count - 1 - e)),
                      left ? "left" : "right");
        latex_escape(out, ranks->entries[e].text);
        buffer_put(out, "};\n");
    }
}

static size_t load_of(const struct chart_page *page)
{
    size_t markers = 0;
    for (const struct chart_panel *panel = page->panels; panel < page->panels + page->panel_count;
         panel++)
        for (size_t s = 0; s < panel->series_count; s++)
            markers += panel->series[s].point_count / panel->series[s].marker_step;
    return 1 + markers / LATEX_MARKERS_A_LOAD;
}

size_t latex_write_chart(const struct chart *chart, struct buffer *out)
{
    buffer_put(out, "% Needs \\usepackage{pgfplots}\n");
    if (chart->ranks) {
        open_picture(out, chart, NULL);
        write_ranks(out, chart->ranks, chart->look.width);
        close_picture(out, &chart->table, 0, true);
        return 1;
    }
    buffer_put(out, "\\providecommand{\\flowlabfit}[2]{%\n"
                    "  \\resizebox{\\ifdim\\width>#1#1\\else\\width\\fi}{!}{\\strut#2}}%\n");
    size_t load = 0;
    for (size_t p = 0; p < chart->page_count; p++) {
        open_picture(out, chart, &chart->pages[p]);
        for (size_t slot = 0; slot < chart->pages[p].panel_count; slot++)
            write_panel(out, chart, &chart->pages[p], slot);
        close_picture(out, &chart->table, p, p + 1 == chart->page_count);
        latex_add_load(out, &load, load_of(&chart->pages[p]), p + 1 == chart->page_count);
    }
    return load;
}
