#include "render/svg/ranks.h"

#include "render/svg/series.h"

enum { LEAST_SCALE = 200, OVERHANG = 14, GAP = 4, BAR_SPACING = 6, NAME_SPACING = 17, LINE = 24 };

#define STROKE " stroke=\"" SVG_INK "\""

struct scale_line {
    const struct chart_axis *axis;
    struct svg_point start;
    double length;
};

static double x_of(const struct scale_line *line, double rank)
{
    return line->start.x + line->length * chart_share(line->axis, rank);
}

static void draw_level(struct buffer *out, double from, double to, double y, const char *attributes)
{
    svg_line(out, (struct svg_point){from, y}, (struct svg_point){to, y}, attributes);
}

static void draw_upright(struct buffer *out, double x, double from, double to)
{
    svg_line(out, (struct svg_point){x, from}, (struct svg_point){x, to}, STROKE);
}

/* One that is longer than the scale has an open end. */
static void draw_difference(struct buffer *out, const struct scale_line *line, double difference)
{
    struct arena arena = {0};
    const double share = difference / (line->axis->maximum - line->axis->minimum);
    const double end = line->start.x + line->length * fmin(1, share);
    const double y = line->start.y - LINE - GAP;
    draw_level(out, line->start.x, end, y, STROKE);
    draw_upright(out, line->start.x, y - GAP, y + GAP);
    if (share <= 1)
        draw_upright(out, end, y - GAP, y + GAP);
    svg_text(out, (struct svg_point){(line->start.x + end) / 2, y - 2 * GAP}, SVG_MIDDLE,
             arena_format(&arena, "CD = %.2f", difference));
    arena_destroy(&arena);
}

static void draw_scale(struct buffer *out, const struct scale_line *line)
{
    const double y = line->start.y;
    draw_level(out, line->start.x, line->start.x + line->length, y, STROKE);
    for (const struct chart_tick *tick = line->axis->ticks;
         tick < line->axis->ticks + line->axis->tick_count; tick++) {
        draw_upright(out, x_of(line, tick->at), y - GAP, y);
        svg_text(out, (struct svg_point){x_of(line, tick->at), y - 2 * GAP}, SVG_MIDDLE,
                 tick->text);
    }
}

/* The better half is named on the left. */
struct svg_size svg_draw_ranks(struct buffer *out, const struct chart *chart, double width)
{
    const struct chart_ranks *ranks = chart->ranks;
    const size_t count = ranks->entry_count;
    const bool critical = !isnan(ranks->critical_difference);
    static const double slack = 1.1; /* the reader's font may be wider */
    double sides[2] = {0};
    for (size_t e = 0; e < count; e++)
        sides[2 * e >= count] =
            fmax(sides[2 * e >= count], slack * svg_text_width(ranks->entries[e].text));
    const double beside = sides[0] + sides[1] + 2 * (OVERHANG + 2 * GAP);
    const struct scale_line line = {
        &ranks->axis,
        {sides[0] + OVERHANG + 2 * GAP, NAME_SPACING + (critical ? 2 * LINE + GAP : LINE)},
        fmax(LEAST_SCALE, width - beside)};
    svg_text(out, (struct svg_point){line.start.x + line.length / 2, SVG_FONT + GAP}, SVG_MIDDLE,
             ranks->axis.title.text);
    draw_scale(out, &line);
    if (critical)
        draw_difference(out, &line, ranks->critical_difference);
    double depth = line.start.y + GAP;
    for (const struct chart_bar *bar = ranks->bars; bar < ranks->bars + ranks->bar_count; bar++) {
        depth += BAR_SPACING;
        draw_level(out, x_of(&line, bar->from) - GAP, x_of(&line, bar->to) + GAP, depth,
                   STROKE " stroke-width=\"3\"");
    }
    double foot = depth;
    for (size_t e = 0; e < count; e++) {
        const bool left = 2 * e < count;
        const double x = x_of(&line, ranks->entries[e].at);
        const double y = depth + NAME_SPACING * (double)(left ? e + 1 : count - e);
        const double end = line.start.x + (left ? -OVERHANG : line.length + OVERHANG);
        svg_open_point(out, chart, e);
        draw_upright(out, x, line.start.y, y);
        draw_level(out, x, end, y, STROKE);
        svg_text(out, (struct svg_point){end + (left ? -GAP : GAP), y + SVG_BASELINE},
                 left ? SVG_END : "", ranks->entries[e].text);
        buffer_put(out, "</g>\n");
        foot = fmax(foot, y);
    }
    return (struct svg_size){line.length + beside, foot + SVG_FONT};
}
