#include "render/svg/draw.h"

#include "render/markup.h"

#include <math.h>
#include <utf8proc.h>

void svg_wrap(struct buffer *out, struct buffer *body, struct svg_size size, const char *title,
              enum svg_use use)
{
    size = (struct svg_size){ceil(size.width), ceil(size.height)};
    buffer_format(
        out,
        "<svg%s width=\"%.0f\" height=\"%.0f\" viewBox=\"0 0 %.0f %.0f\" font-size=\"%d\" "
        "font-family=\"Helvetica, Arial, sans-serif\" fill=\"" SVG_INK
        "\" role=\"img\" aria-label=\"",
        use == SVG_FILE ? " xmlns=\"http://www.w3.org/2000/svg\"" : "", size.width, size.height,
        size.width, size.height, SVG_FONT);
    markup_text(out, title);
    buffer_put(out, "\">\n");
    if (use == SVG_FILE)
        svg_rectangle(out, (struct svg_point){0, 0}, size, " fill=\"#fff\"");
    buffer_add(out, buffer_text(body), body->length);
    buffer_put(out, "</svg>\n");
    buffer_destroy(body);
}

void svg_number(struct buffer *out, double value)
{
    static const double farthest = 1e7;
    char text[16];
    char *first = text + sizeof text;
    long tenths = lround(10 * fmin(fabs(value), farthest));
    const bool negative = value < 0 && tenths;
    if (tenths % 10) {
        *--first = (char)('0' + tenths % 10);
        *--first = '.';
    }
    do
        *--first = (char)('0' + (tenths /= 10) % 10);
    while (tenths >= 10);
    if (negative)
        *--first = '-';
    buffer_add(out, first, (size_t)(text + sizeof text - first));
}

static void put_pair(struct buffer *out, const char *before, double a, const char *between,
                     double b)
{
    buffer_put(out, before);
    svg_number(out, a);
    buffer_put(out, between);
    svg_number(out, b);
}

static void end_tag(struct buffer *out, const char *attributes, const char *end)
{
    buffer_put_char(out, '"');
    buffer_put(out, attributes);
    buffer_put(out, end);
}

void svg_line(struct buffer *out, struct svg_point from, struct svg_point to,
              const char *attributes)
{
    put_pair(out, "<path d=\"M", from.x, " ", from.y);
    put_pair(out, "L", to.x, " ", to.y);
    end_tag(out, attributes, "/>\n");
}

void svg_rectangle(struct buffer *out, struct svg_point corner, struct svg_size size,
                   const char *attributes)
{
    put_pair(out, "<rect x=\"", corner.x, "\" y=\"", corner.y);
    put_pair(out, "\" width=\"", size.width, "\" height=\"", size.height);
    end_tag(out, attributes, "/>\n");
}

void svg_open_text(struct buffer *out, struct svg_point at, double degrees, const char *attributes)
{
    put_pair(out, "<text x=\"", at.x, "\" y=\"", at.y);
    if (degrees != 0) {
        put_pair(out, "\" transform=\"rotate(", degrees, " ", at.x);
        buffer_put_char(out, ' ');
        svg_number(out, at.y);
        buffer_put_char(out, ')');
    }
    end_tag(out, attributes, ">");
}

void svg_text(struct buffer *out, struct svg_point at, const char *attributes, const char *text)
{
    svg_open_text(out, at, 0, attributes);
    markup_text(out, text);
    buffer_put(out, "</text>\n");
}

/* In units of the font's size. */
static double character_width(int32_t character)
{
    if (character >= 0x7f)
        return utf8proc_charwidth(character) == 2 ? 1.02 : 0.68 * utf8proc_charwidth(character);
    if (strchr(" !'(),-./:;I[]fijlrt|", character))
        return 0.36;
    if (strchr("#%+<=>@MWmw~", character))
        return 0.95;
    return character >= 'A' && character <= 'Z' ? 0.7 : 0.62;
}

double svg_text_width(const char *text)
{
    double width = 0;
    while (*text)
        width += character_width(text_next(&text));
    return SVG_FONT * width;
}

const char *svg_fit(const char *text, double width, struct arena *arena)
{
    enum { LEAST = 3, NARROWEST = 4 /* pixels of a character */ };
    const char *shown = text;
    for (size_t most = size_min(strlen(text), (size_t)fmax(0, width / NARROWEST));
         svg_text_width(shown) > width && shown[0]; most--) {
        shown = text_shorten(arena, text, size_max(LEAST, most));
        if (most <= LEAST)
            break;
    }
    return shown;
}
