#include "render/svg/panel.h"

#include "render/markup.h"

#include <stdlib.h>

enum { TICK = 4, GAP = 3, LINE = 18, BOX_HEIGHT = 22, SLANT = 35 /* degrees */ };

static const double slant_rise = 0.574;
static const double slant_run = 0.82;

/* With a real minus sign, and thin spaces between the thousands of a long one. */
static const char *tick_text(const struct chart_axis *axis, size_t tick, struct arena *arena)
{
    const char *text = axis->ticks[tick].text;
    if (axis->words || strpbrk(text, "eE+"))
        return text;
    struct buffer out = {0};
    const size_t sign = *text == '-';
    const size_t digits = strspn(text + sign, "0123456789");
    buffer_put(&out, sign ? "−" : "");
    for (size_t i = 0; i < digits; i++) {
        buffer_put(&out, i && digits > 4 && (digits - i) % 3 == 0 ? "\u2009" : "");
        buffer_put_char(&out, text[sign + i]);
    }
    buffer_put(&out, text + sign + digits);
    return buffer_finish(&out, arena);
}

static double tick_width(const struct chart_axis *axis, size_t tick)
{
    return svg_text_width(axis->ticks[tick].text) + (axis->exponents ? svg_text_width("10")
                                                     : axis->words   ? 0
                                                                     : GAP);
}

static double widest_tick(const struct chart_axis *axis)
{
    double widest = 0;
    for (size_t t = 0; t < axis->tick_count; t++)
        widest = fmax(widest, tick_width(axis, t));
    return widest;
}

static double ticks_depth(const struct chart_axis *x)
{
    return TICK + (x->slanted ? slant_rise * widest_tick(x) + SVG_FONT + GAP : LINE);
}

struct svg_margins svg_panel_margins(const struct chart_panel *panel)
{
    const struct chart_axis *x = &panel->x;
    struct svg_margins margins = {.left = (*panel->y.title.text ? LINE + GAP : GAP) +
                                          widest_tick(&panel->y) + GAP + TICK,
                                  .top = panel->title_count ? LINE + GAP : 2 * TICK,
                                  .right = 2 * TICK,
                                  .bottom = ticks_depth(x) + LINE + GAP};
    if (x->tick_count && x->slanted)
        margins.left = fmax(margins.left, slant_run * tick_width(x, 0));
    else if (x->tick_count)
        margins.right = fmax(margins.right, tick_width(x, x->tick_count - 1) / 2);
    return margins;
}

double svg_panel_height(const struct chart *chart, const struct chart_panel *panel, double width,
                        size_t across)
{
    if (chart->look.height > 0)
        return svg_pixels(chart->look.height);
    if (panel->y.words)
        return BOX_HEIGHT * (panel->y.maximum - panel->y.minimum);
    return width * chart_aspect(chart, across);
}

static void put_power(struct buffer *out, const char *exponent)
{
    buffer_format(out, "10<tspan dy=\"-5\" font-size=\"9\">%s</tspan>", exponent);
}

static void draw_tick_text(struct buffer *out, const struct chart_axis *axis, size_t tick,
                           struct svg_point at, const char *anchor, struct arena *arena)
{
    svg_open_text(out, at, axis->slanted ? -SLANT : 0, axis->slanted ? SVG_END : anchor);
    if (axis->exponents)
        put_power(out, tick_text(axis, tick, arena));
    else
        markup_text(out, tick_text(axis, tick, arena));
    buffer_put(out, "</text>\n");
}

static void draw_title(struct buffer *out, const struct chart_axis *axis, struct svg_point at,
                       double degrees, double room, struct arena *arena)
{
    if (!*axis->title.text)
        return;
    svg_open_text(out, at, degrees,
                  axis->title.symbol ? SVG_MIDDLE " font-style=\"italic\"" : SVG_MIDDLE);
    markup_text(out, svg_fit(axis->title.text, room, arena));
    if (axis->power) {
        buffer_put(out, " (× ");
        put_power(out, arena_format(arena, "%s%d", axis->power < 0 ? "−" : "", abs(axis->power)));
        buffer_put(out, "<tspan dy=\"5\">)</tspan>");
    }
    buffer_put(out, "</text>\n");
}

/* Across the frame. */
static void draw_rule(struct buffer *out, const struct svg_plot *plot, bool upright, double at,
                      const char *attributes)
{
    const struct svg_point corner = plot->corner;
    if (upright)
        svg_line(out, (struct svg_point){at, corner.y},
                 (struct svg_point){at, corner.y + plot->size.height}, attributes);
    else
        svg_line(out, (struct svg_point){corner.x, at},
                 (struct svg_point){corner.x + plot->size.width, at}, attributes);
}

static void draw_break(struct buffer *out, const struct svg_plot *plot, bool upright, double at)
{
    draw_rule(out, plot, upright, at, " stroke=\"#888\" stroke-width=\"4.4\"");
    draw_rule(out, plot, upright, at, " stroke=\"#fff\" stroke-width=\"3\"");
}

static void draw_x_axis(struct buffer *out, const struct svg_plot *plot, struct arena *arena)
{
    const struct chart_axis *axis = &plot->panel->x;
    const double foot = plot->corner.y + plot->size.height;
    buffer_put(out, "<g class=\"x\">\n");
    for (size_t t = 0; t < axis->tick_count; t++) {
        const double x = svg_x(plot, axis->ticks[t].at);
        if (axis->grid)
            draw_rule(out, plot, true, x, " stroke=\"" SVG_GRID "\"");
        svg_line(out, (struct svg_point){x, foot}, (struct svg_point){x, foot + TICK},
                 " stroke=\"#666\"");
        draw_tick_text(out, axis, t,
                       (struct svg_point){x, foot + TICK + SVG_FONT + (axis->exponents ? GAP : 1)},
                       SVG_MIDDLE, arena);
    }
    buffer_put(out, "</g>\n");
    if (axis->gap.at > 0)
        draw_break(out, plot, true, plot->corner.x + axis->gap.at * plot->size.width);
    draw_title(out, axis,
               (struct svg_point){plot->corner.x + plot->size.width / 2,
                                  foot + ticks_depth(axis) + SVG_FONT + GAP},
               0, plot->size.width, arena);
}

static void draw_y_axis(struct buffer *out, const struct svg_plot *plot, bool labelled,
                        struct arena *arena)
{
    const struct chart_axis *axis = &plot->panel->y;
    const double left = plot->corner.x;
    buffer_put(out, "<g class=\"y\">\n");
    for (size_t t = 0; t < axis->tick_count; t++) {
        const double y = svg_y(plot, axis->ticks[t].at);
        if (axis->grid)
            draw_rule(out, plot, false, y, " stroke=\"" SVG_GRID "\"");
        svg_line(out, (struct svg_point){left - TICK, y}, (struct svg_point){left, y},
                 " stroke=\"#666\"");
        if (labelled)
            draw_tick_text(out, axis, t, (struct svg_point){left - TICK - GAP, y + SVG_BASELINE},
                           SVG_END, arena);
    }
    buffer_put(out, "</g>\n");
    if (axis->gap.at > 0)
        draw_break(out, plot, false, plot->corner.y + (1 - axis->gap.at) * plot->size.height);
    if (labelled)
        draw_title(out, axis,
                   (struct svg_point){left - TICK - widest_tick(axis) - 3 * GAP - 1,
                                      plot->corner.y + plot->size.height / 2},
                   -90, plot->size.height + LINE, arena);
}

static void draw_heading(struct buffer *out, const struct svg_plot *plot, struct arena *arena)
{
    const struct chart_panel *panel = plot->panel;
    const char *heading = "";
    for (size_t t = 0; t < panel->title_count; t++)
        heading = arena_format(arena, "%s%s%s", heading, t ? ", " : "", panel->titles[t].text);
    if (panel->title_count)
        svg_text(
            out,
            (struct svg_point){plot->corner.x + plot->size.width / 2, plot->corner.y - 2 * GAP},
            SVG_MIDDLE, svg_fit(heading, plot->size.width, arena));
}

void svg_draw_panel(struct buffer *out, const struct svg_plot *plot, bool leftmost)
{
    const struct chart_panel *panel = plot->panel;
    struct arena arena = {0};
    buffer_put(out, "<g class=\"panel\">\n");
    draw_heading(out, plot, &arena);
    draw_x_axis(out, plot, &arena);
    draw_y_axis(out, plot, leftmost, &arena);
    svg_rectangle(out, plot->corner, plot->size, " fill=\"none\" stroke=\"#666\"");
    for (size_t s = 0; s < panel->series_count; s++)
        svg_draw_series(out, plot, &panel->series[s]);
    for (size_t b = 0; b < panel->box_count; b++)
        svg_draw_box(out, plot, &panel->boxes[b]);
    buffer_put(out, "</g>\n");
    arena_destroy(&arena);
}
