#include "render/svg/series.h"

#include "render/markup.h"
#include "render/palette.h"

/* Outlines around a point. */
static const char *const markers[] = {
    "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0z",
    "m-3.2-3.2h6.4v6.4h-6.4z",
    "m0-4.6l4.2 7.4h-8.4z",
    "m0-4.8l3.8 4.8l-3.8 4.8l-3.8-4.8z",
    "m0-4.2l4 2.9l-1.5 4.7h-5l-1.5-4.7z",
    "m0 4.6l4.2-7.4h-8.4z",
    "m-1.4-4.2h2.8v2.8h2.8v2.8h-2.8v2.8h-2.8v-2.8h-2.8v-2.8h2.8z",
};
enum { DIAMOND = 3 };

/* Shares of the two axes. */
struct spot {
    double across;
    double up;
};

static double share_of(const struct chart_axis *axis, double value)
{
    const double share = chart_share(axis, value);
    return axis->reversed ? 1 - share : share;
}

static bool is_within(double share)
{
    static const double rounding = 1e-6;
    return share >= -rounding && share <= 1 + rounding;
}

static struct svg_point point_at(const struct svg_plot *plot, struct spot spot)
{
    return (struct svg_point){plot->corner.x + plot->size.width * fmin(1, fmax(0, spot.across)),
                              plot->corner.y + plot->size.height * (1 - fmin(1, fmax(0, spot.up)))};
}

double svg_x(const struct svg_plot *plot, double value)
{
    return point_at(plot, (struct spot){share_of(&plot->panel->x, value), 0}).x;
}

double svg_y(const struct svg_plot *plot, double value)
{
    return point_at(plot, (struct spot){0, share_of(&plot->panel->y, value)}).y;
}

static struct spot spot_of(const struct svg_plot *plot, const struct chart_point *point)
{
    return (struct spot){share_of(&plot->panel->x, point->x), share_of(&plot->panel->y, point->y)};
}

/* Narrows the part [*first, *last] of a segment to where it is within one axis. */
static void clip(double from, double to, double *first, double *last)
{
    if (is_within(from) && is_within(to))
        return;
    const double ends[] = {-from / (to - from), (1 - from) / (to - from)};
    *first = from == to ? INFINITY : fmax(*first, fmin(ends[0], ends[1]));
    *last = fmin(*last, fmax(ends[0], ends[1]));
}

static void put_step(struct buffer *out, const char *command, struct svg_point to)
{
    buffer_put(out, command);
    svg_number(out, to.x);
    buffer_put_char(out, ' ');
    svg_number(out, to.y);
}

static struct spot along(struct spot from, struct spot to, double part)
{
    return (struct spot){from.across + part * (to.across - from.across),
                         from.up + part * (to.up - from.up)};
}

static void put_course(struct buffer *out, const struct svg_plot *plot,
                       const struct chart_series *series)
{
    bool joined = false;
    for (const struct chart_point *point = series->points;
         point + 1 < series->points + series->point_count; point++) {
        const struct spot from = spot_of(plot, point);
        const struct spot to = spot_of(plot, point + 1);
        double first = isfinite(from.across + from.up + to.across + to.up) ? 0 : INFINITY;
        double last = 1;
        clip(from.across, to.across, &first, &last);
        clip(from.up, to.up, &first, &last);
        if (first <= last && !(joined && first == 0))
            put_step(out, "M", point_at(plot, along(from, to, first)));
        if (first <= last)
            put_step(out, "L", point_at(plot, along(from, to, last)));
        joined = first <= last && last == 1;
    }
}

static void put_bars(struct buffer *out, const struct svg_plot *plot,
                     const struct chart_series *series)
{
    for (const struct chart_point *point = series->points;
         point < series->points + series->point_count; point++) {
        if (!chart_can_draw(point->y - point->reach) || !chart_can_draw(point->y + point->reach) ||
            !is_within(spot_of(plot, point).across))
            continue;
        put_step(out, "M",
                 (struct svg_point){svg_x(plot, point->x), svg_y(plot, point->y - point->reach)});
        buffer_put_char(out, 'V');
        svg_number(out, svg_y(plot, point->y + point->reach));
    }
}

static struct number colour_of(const struct chart *chart, size_t style)
{
    return chart->look.colouring == COLOUR_OFF ? (struct number){"000"} : palette_colour(style);
}

/* Markers are full, hollow and pale in turn. */
static void open_series(struct buffer *out, const struct chart *chart,
                        const struct chart_series *series)
{
    const struct number own = colour_of(chart, series->style);
    const char *colour = own.text;
    const char *const fills[] = {colour, "fff",
                                 chart->look.colouring == COLOUR_OFF ? "999" : colour};
    buffer_format(out, "<g data-series=\"%zu\" stroke=\"#%s\" fill=\"#%s\" stroke-width=\"1.1\">\n",
                  series->style, colour, fills[series->style % COUNT(fills)]);
}

/* After "<path d=\"" and its steps. */
static void end_line(struct buffer *out, const struct chart_series *series)
{
    static const char *const dashes[] = {"none", "6 3", "1.5 2.5", "7 2.5 1.5 2.5", "10 5"};
    buffer_format(out,
                  "\" fill=\"none\" stroke-width=\"1.5\" stroke-linejoin=\"round\" "
                  "stroke-dasharray=\"%s\"/>\n",
                  dashes[series->style % COUNT(dashes)]);
}

static void put_marker(struct buffer *out, struct svg_point at, size_t style, const char *end)
{
    put_step(out, "<path d=\"M", at);
    buffer_put(out, markers[style % COUNT(markers)]);
    buffer_put(out, end);
}

static void put_fact(struct buffer *out, bool first, struct label heading, const char *text)
{
    buffer_put(out, first ? "" : "\n");
    markup_text(out, heading.text);
    buffer_put(out, ": ");
    markup_text(out, text);
}

void svg_open_point(struct buffer *out, const struct chart *chart, size_t row)
{
    const struct table *table = &chart->table;
    buffer_put(out, "<g class=\"point\"><title>");
    for (size_t s = 0; s < table->stub_count; s++)
        put_fact(out, s == 0, table->stub_headings[s], table->rows[row].stub[s].text);
    for (size_t c = 0; c < table->column_count; c++) {
        const struct cell *cell = &table->rows[row].cells[c];
        put_fact(out, false, table->columns[c].path[0], cell->text ? cell->text : "");
        buffer_put(out, cell->interval ? " ± " : "");
        buffer_put(out, cell->interval ? cell->interval : "");
    }
    buffer_put(out, "</title>");
}

void svg_draw_series(struct buffer *out, const struct svg_plot *plot,
                     const struct chart_series *series)
{
    open_series(out, plot->chart, series);
    buffer_put(out, "<path d=\"M0 0");
    put_bars(out, plot, series);
    buffer_put(out, "\" stroke-opacity=\"0.55\"/>\n");
    if (series->joined) {
        buffer_put(out, "<path d=\"M0 0");
        put_course(out, plot, series);
        end_line(out, series);
    }
    for (size_t p = 0; p < series->point_count; p++) {
        const struct spot spot = spot_of(plot, &series->points[p]);
        const bool marked =
            p >= series->marker_first && (p - series->marker_first) % series->marker_step == 0;
        /* The end of a curve tells its value even without a marker. */
        if (!is_within(spot.across) || !is_within(spot.up) ||
            (!marked && p + 1 < series->point_count))
            continue;
        svg_open_point(out, plot->chart, series->points[p].row);
        put_marker(out, point_at(plot, spot), series->style,
                   marked ? "\"/></g>\n" : "\" opacity=\"0\"/></g>\n");
    }
    buffer_put(out, "</g>\n");
}

void svg_draw_box(struct buffer *out, const struct svg_plot *plot, const struct chart_box *box)
{
    static const double half_height = 0.3;
    const struct chart_axis *axis = &plot->panel->x;
    if (!chart_can_draw(box->low) || !chart_can_draw(box->high))
        return;
    const double y = svg_y(plot, box->y);
    const double top = svg_y(plot, box->y - half_height);
    const double bottom = svg_y(plot, box->y + half_height);
    const double left = svg_x(plot, box->first_quartile);
    const double median = svg_x(plot, box->median);
    svg_open_point(out, plot->chart, box->row);
    svg_line(out, (struct svg_point){svg_x(plot, box->low), y},
             (struct svg_point){svg_x(plot, box->high), y}, " stroke=\"" SVG_INK "\"");
    svg_rectangle(out, (struct svg_point){left, top},
                  (struct svg_size){svg_x(plot, box->third_quartile) - left, bottom - top},
                  plot->chart->look.colouring == COLOUR_OFF
                      ? " stroke=\"" SVG_INK "\" fill=\"#e0e0e0\""
                      : " stroke=\"" SVG_INK "\" fill=\"#bfdcec\"");
    if (is_within(share_of(axis, box->median)))
        svg_line(out, (struct svg_point){median, top}, (struct svg_point){median, bottom},
                 " stroke=\"" SVG_INK "\" stroke-width=\"2\"");
    if (is_within(share_of(axis, box->mean)))
        put_marker(out, (struct svg_point){svg_x(plot, box->mean), y}, DIAMOND,
                   "\" stroke=\"" SVG_INK "\" fill=\"#fff\"/>");
    buffer_put(out, "</g>\n");
}

void svg_draw_swatch(struct buffer *out, const struct chart *chart,
                     const struct chart_series *series, struct svg_point at)
{
    open_series(out, chart, series);
    if (series->joined) {
        put_step(out, "<path d=\"M", at);
        put_step(out, "l", (struct svg_point){SVG_SWATCH_WIDTH, 0});
        end_line(out, series);
    }
    at.x += SVG_SWATCH_WIDTH / 2.0;
    put_marker(out, at, series->style, "\"/></g>\n");
}
